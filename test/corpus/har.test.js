import path from 'node:path';
import { expect, test } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { analyze } from '../../src/infer/analyze.js';
import { typeLabel } from '../../src/model/type-label.js';
import { har } from '../support/har.js';
import { scratch } from '../support/program.js';

const corpusOf = (text, each = true) => findCorpus([path.join(scratch({ 'a.har': text }), 'a.har')], { each });

const dock = (id) => ({ id, depth: 4.5, berths: 3, keeper: { login: 'ann', email: 'a@b.example', since: 2001 } });

const calls = [
  ['GET /index.html', 200, '<p>hello'],
  ['GET /api/v2/docks?page=1', 200, [dock(1), dock(2)]],
  ['GET /api/v2/docks/1', 200, dock(1)],
  ['GET /api/v2/docks/22', 200, dock(22)],
  ['GET /api/v2/docks/9', 404, { message: 'no such dock' }],
  ['POST /api/v2/docks', 201, dock(3), { length: 40 }],
];

test('each endpoint has roots for its response, its request and its errors, and they share their types', async () => {
  const corpus = await corpusOf(har(calls));
  const { analysis, invalid } = await analyze(corpus, noGuidance, {});
  const { roots, declarations } = analysis.model;
  const summary = (name) => {
    const { kind, type, doc } = declarations.find((each) => each.name === name);
    return `${name} = ${type ? typeLabel(type) : kind}: ${doc}`;
  };
  expect(invalid).toEqual([]);
  expect(roots.declarations.map(summary)).toEqual([
    'GetDocks = List Dock: The response of GET /api/v2/docks',
    'PostDocksRequest = record: The request of POST /api/v2/docks',
    'PostDocks = Dock: The response of POST /api/v2/docks',
    'GetDock = Dock: The response of GET /api/v2/docks/{id}',
    'GetDockError = record: An error of GET /api/v2/docks/{id}',
  ]);
  expect(declarations).toHaveLength(7);
  expect(corpus.files[0].name).toMatch(/a.har\/entries\/1\/response$/);
});

test('without --each it is one document', async () => {
  const { analysis } = await analyze(await corpusOf(har(calls), false), noGuidance, {});
  expect([analysis.samples, analysis.model.roots, analysis.places.has('$.log.entries')]).toEqual([1, undefined, true]);
});

test.each([
  [['/a/17', '/a/3f2b8c1e-0000-4000-8000-00000000abcd', '/a/cus_Nf3xK29a', '/a/ann%40b.example'], ['/a/{id}']],
  [
    ['/v1/oauth2', '/v1beta1/s3'],
    ['/v1/oauth2', '/v1beta1/s3'],
  ],
  [
    ['/users/ann=ann', '/users/bob=bob', '/users/eve/keys', '/users/search'],
    ['/users/search', '/users/{id}', '/users/{id}/keys'],
  ],
  [
    ['/api/articles=articles', '/api/people'],
    ['/api/articles', '/api/people'],
  ],
  [
    ['/cards/1/moves', '/cards/open/moves'],
    ['/cards/open/moves', '/cards/{id}/moves'],
  ],
])('the paths %j are the endpoints %j', async (paths, endpoints) => {
  const recorded = paths.map((each) => each.split('=')).map(([url, echo]) => [`GET ${url}`, 200, { echo }]);
  const { roots } = await corpusOf(har(recorded));
  expect(roots.map(({ doc }) => doc.split(' ').at(-1))).toEqual(endpoints);
});

test('what cannot be read is told', async () => {
  const entry = (content) => ({ request: { url: 'https://a.example/x' }, response: { status: 200, content } });
  const entries = [
    null,
    entry({ mimeType: 'application/json', size: 9 }),
    entry({ mimeType: 'a/b+json', text: '{"a' }),
  ];
  const { invalid, warnings } = await analyze(await corpusOf({ log: { entries } }), noGuidance, {});
  expect(invalid).toMatchObject([{ title: 'Invalid JSON', file: expect.stringMatching(/entries\/2\/response$/) }]);
  expect(warnings).toMatchObject([{ title: 'Missing bodies' }]);
  expect((await corpusOf('[]')).problems).toMatchObject([{ message: expect.stringContaining('no HAR') }]);
});
