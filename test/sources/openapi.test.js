import { describe, expect, test } from 'vitest';
import { yamlAsJson } from '../../src/corpus/formats/yaml.js';
import { formatProblem } from '../../src/problem/format.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import * as m from '../support/model-builders.js';
import { failureOf, roundTripFaults } from './support.js';

/** Only the first file is given. */
function readFiles(files, options) {
  const readFile = (path) => {
    const file = path.replaceAll('\\', '/');
    const content = files[file];
    return content && { file, text: typeof content === 'string' ? content : JSON.stringify(content) };
  };
  return parseJsonSchema([readFile(Object.keys(files)[0])], { ...options, readFile, readYaml: yamlAsJson });
}
const read = (document, options) => readFiles({ 'api.json': document }, options);
const api = (schemas, paths = {}, more = {}) => ({ openapi: '3.0.3', paths, components: { schemas, ...more } });
const namesOf = ({ model }) => model.declarations.map(({ name }) => name).sort();
const named = ({ model }, name) => model.declarations.find((each) => each.name === name);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = []) => ({ type: 'object', properties, required });
const json = (schema, media = 'application/json') => ({ content: { [media]: { schema } } });

describe('a discriminator', () => {
  const job = (properties, kind = string) => object({ kind, ...properties }, ['kind']);
  const by = (mapping, propertyName = 'kind') => ({ discriminator: { propertyName, mapping } });
  const heir = (parent, properties) => ({ allOf: [to(parent), object(properties)] });
  const mapping = { water: to('Water').$ref, feed: to('Feed').$ref };
  const plain = { Water: job({ litres: number }), Feed: job({ grams: number }) };
  const heirs = { Water: heir('Job', { litres: number }), Feed: heir('Job', { grams: number }) };
  const oneOf = [to('Water'), to('Feed')];
  const kinds = { enum: ['water', 'feed', 'rest'] };

  /** Each has the tags of `Job`, of which the second is a `Feed`. */
  const cases = {
    'on oneOf': [{ Job: { oneOf, ...by(mapping) }, ...plain }, ['water', 'feed']],
    'on anyOf, with no mapping': [{ Job: { anyOf: oneOf, ...by() }, ...plain }, ['Water', 'Feed']],
    'with part of a mapping, by name': [{ Job: { oneOf, ...by({ feed: 'Feed' }) }, ...plain }, ['Water', 'feed']],
    'with two tags for a schema': [
      { Job: { oneOf, ...by({ ...mapping, mulch: 'Feed' }) }, ...plain },
      ['water', 'feed', 'mulch'],
    ],
    'with tags that are numbers': [
      {
        Job: { oneOf, ...by({ 1: 'Water', 2: 'Feed' }) },
        Water: job({ litres: number }, number),
        Feed: job({ grams: number }, number),
      },
      [1, 2],
    ],
    'where the variants state their tags': [
      {
        Job: { oneOf, ...by() },
        Water: job({ litres: number }, { const: 'w' }),
        Feed: job({ grams: number }, { enum: ['f'] }),
      },
      ['w', 'f'],
    ],
    'where the variants share an enum': [
      { Job: { oneOf, ...by(mapping) }, Water: job({ litres: number }, kinds), Feed: job({ grams: number }, kinds) },
      ['water', 'feed'],
    ],
    'over wrapped references': [
      { Job: { oneOf: oneOf.map((each) => ({ allOf: [each] })), ...by() }, ...plain },
      ['Water', 'Feed'],
    ],
    'over a nested oneOf': [{ Job: { oneOf: [{ oneOf }], ...by(mapping) }, ...plain }, ['water', 'feed']],
    'that maps more than its oneOf lists': [
      { Job: { oneOf: [to('Water')], ...by(mapping) }, ...plain },
      ['water', 'feed'],
    ],
    'beside the oneOf in an allOf': [{ Job: { allOf: [by(mapping), { oneOf }] }, ...plain }, ['water', 'feed']],
    'on a oneOf that its variants extend': [{ Job: { ...job(), oneOf, ...by(mapping) }, ...heirs }, ['water', 'feed']],
    'on a oneOf that maps a tag to itself': [
      { Job: { ...job(), oneOf, ...by({ ...mapping, rest: 'Job' }) }, ...heirs },
      ['water', 'feed', 'rest'],
    ],
    'on a parent': [{ Job: { ...job(), ...by(mapping) }, ...heirs }, ['water', 'feed']],
    'on a parent, with no mapping': [{ Job: { ...job(), ...by() }, ...heirs }, ['Water', 'Feed', 'Job']],
    'on a parent that lists more tags': [
      { Job: { ...job({}, kinds), ...by(mapping) }, ...heirs },
      ['water', 'feed', 'rest'],
    ],
    'on a parent that nothing extends': [{ Job: { ...job(), ...by(mapping) }, ...plain }, ['water', 'feed']],
    'on a grandparent': [
      { Job: { ...job(), ...by(mapping) }, Water: heirs.Water, Feed: heir('Water', { grams: number }) },
      ['water', 'feed'],
    ],
    'on the parent of the variants': [
      {
        Job: { oneOf },
        Base: { ...job(), ...by(mapping) },
        Water: heir('Base', {}),
        Feed: heir('Base', { grams: number }),
      },
      ['water', 'feed'],
    ],
    'as in Swagger 2': [
      {
        Job: { ...job(), discriminator: 'kind' },
        ...heirs,
        Feed: { ...heirs.Feed, 'x-ms-discriminator-value': 'feed' },
      },
      ['Water', 'feed', 'Job'],
    ],
  };

  test.each(Object.entries(cases))('%s makes a tagged union', (name, [schemas, tags]) => {
    const result = read(api(schemas), { name: 'Job' });
    const { tagging, variants } = named(result, 'Job');
    expect([tagging, variants.flatMap(({ tag }) => tag)]).toEqual([{ kind: 'field', keys: ['kind'] }, tags]);
    // `Feed` itself serves unless it has several tags, lacks the parent's keys, or is also used with no tag.
    expect(variants[1].payload).toEqual(
      m.ref(/two tags|nothing extends|wrapped|nested/.test(name) ? 'JobFeed' : 'Feed'),
    );
    expect(result.warnings).toEqual([]);
  });

  test('and each variant keeps its fields', async () => {
    const jobs = Object.entries(cases).map(([name, [schemas, tags]]) => ({
      name,
      model: read(api(schemas), { name: 'Job' }).model,
      values: [{ kind: tags[0] }, { kind: tags[1], grams: 30 }],
    }));
    expect(await roundTripFaults('typescript', jobs)).toEqual([]);
  });

  test('an object may lack a tag that is not required', async () => {
    const loose = (properties) => object({ kind: string, ...properties });
    const jobs = [
      { Job: { oneOf, ...by() }, ...plain, Feed: loose({ grams: number }) },
      { Job: { oneOf, ...by() }, Water: loose({ litres: number }), Feed: loose({ grams: number }) },
      { Job: { ...loose(), ...by(mapping) }, ...heirs },
    ].map((schemas, name) => ({ name, ...read(api(schemas), { name: 'Job' }), values: [{ grams: 30 }] }));
    expect(jobs.map((each) => named(each, 'Job').variants.at(-1).tag)).toEqual(jobs.map(() => [m.absent]));
    expect(jobs.map(({ warnings }) => warnings.length)).toEqual([0, 1, 1]);
    expect(await roundTripFaults('typescript', jobs)).toEqual([]);
  });

  test('a variant that is also used alone takes any tag there', () => {
    const result = read(api({ Job: { oneOf, ...by(mapping) }, ...plain, Tank: object({ last: to('Water') }) }));
    expect(named(result, 'Water').fields[0]).toEqual(m.field('kind', m.string));
    expect(named(result, 'Job').variants[0].payload).toEqual(m.ref('JobWater'));
  });

  test('an heir with heirs is a union of its own part of the family', () => {
    const result = read(api({ Job: { ...job(), ...by() }, ...heirs, Mist: heir('Water', { nozzle: string }) }));
    expect(named(result, 'Water').variants.flatMap(({ tag }) => tag)).toEqual(['Mist', 'Water']);
  });

  test('a variant can have a discriminator on another key', async () => {
    const Water = { oneOf: [to('Mist'), to('Soak')], ...by(undefined, 'how') };
    const how = (key) => object({ kind: string, how: string, [key]: number }, ['kind', 'how']);
    const { model } = read(api({ Job: { oneOf, ...by(mapping) }, ...plain, Water, Mist: how('a'), Soak: how('b') }));
    const values = [
      { kind: 'water', how: 'Soak', b: 1 },
      { kind: 'feed', grams: 1 },
    ];
    expect(await roundTripFaults('typescript', [{ name: 'Job', model, values }])).toEqual([]);
  });

  test.each([
    [{ Job: { oneOf: [to('Water'), job({ grams: number })], ...by() }, ...plain }, 'no tag of its own'],
    [{ Job: { ...job(), ...by() } }, 'selects no other schema'],
    [{ Job: { oneOf, ...by({ prune: 'Prune' }) }, ...plain }, 'names no schema'],
    [{ Job: { ...job({}, { enum: ['Feed'] }), ...by() }, ...heirs }, "no variant of its parent's union"],
    [{ Job: { ...job({}, { type: 'array' }), ...by() }, ...heirs }, 'selects no other schema'],
  ])('what it leaves open is reported: %#', (schemas, words) => {
    expect(messagesOf(read(api(schemas)))).toEqual([expect.stringContaining(words)]);
  });
});

describe('operations', () => {
  const Bed = object({ crop: string });

  test('name their bodies', () => {
    const paths = {
      '/beds': {
        get: { operationId: 'listBeds', responses: { 200: json(object({ page: object({ next: string }) })) } },
        post: {
          operationId: 'beds/add',
          requestBody: json(to('Bed'), 'application/merge-patch+json'),
          responses: { 201: json(to('Bed')), 409: json(object({ clash: string })), 500: json(to('Bed')) },
          callbacks: { grown: { '{$url}': { post: { operationId: 'grown', requestBody: json(Bed) } } } },
        },
      },
      '/beds/{id}': {
        get: { responses: { 200: json(string, 'text/plain'), 404: { $ref: '#/components/responses/Missing' } } },
        put: { requestBody: json(Bed), responses: { default: { $ref: '#/components/responses/Missing' } } },
      },
    };
    const result = read(api({ Bed }, paths, { responses: { Missing: json(object({ why: string })) } }));
    expect(namesOf(result)).toEqual([
      'Bed',
      'BedsAdd409Response',
      'BedsAddRequest',
      'BedsAddResponse',
      'GrownRequest',
      'ListBedsResponse',
      'ListBedsResponsePage',
      'MissingResponse',
      'PutBedsByIdRequest',
      'PutBedsByIdResponse',
    ]);
    expect([result.model.root, named(result, 'BedsAddResponse').type]).toEqual(['Bed', m.ref('Bed')]);
    expect(result.warnings).toEqual([]);
  });

  test('a body that may be null stays so', () => {
    const get = { operationId: 'bed', responses: { 200: json({ ...Bed, nullable: true }) } };
    expect(named(read(api({ Tool: string }, { '/': { get } })), 'BedResponse').type.kind).toBe('nullable');
  });

  test('are read from Swagger 2', () => {
    const schema = { $ref: '#/definitions/Bed' };
    const post = {
      operationId: 'addBed',
      parameters: [
        { in: 'query', name: 'dry', type: 'boolean' },
        { in: 'body', name: 'bed', schema },
      ],
      responses: { 200: { schema: { type: 'array', items: schema } }, 202: { schema: { type: 'file' } } },
    };
    const definitions = { Bed: object({ crop: { ...string, 'x-nullable': true } }) };
    const { model, warnings } = read({
      swagger: '2.0',
      host: 'example.com',
      paths: { '/beds': { post } },
      definitions,
    });
    expect([model.declarations, warnings]).toEqual([
      [
        m.record('Bed', [m.optional('crop', m.nullable(m.string))]),
        m.alias('AddBedRequest', m.ref('Bed')),
        m.alias('AddBedResponse', m.list(m.ref('Bed'))),
      ],
      [],
    ]);
  });

  test('a key that only travels one way is optional where its type travels the other', () => {
    const schemas = { Bed: object({ id: { ...string, readOnly: true } }, ['id']) };
    const fieldsWith = (post) => named(read(api(schemas, { '/beds': { post } })), 'Bed').fields;
    expect(fieldsWith({ responses: { 200: json(to('Bed')) } })).toEqual([m.field('id', m.string)]);
    expect(fieldsWith({ requestBody: json(to('Bed')) })).toEqual([m.optional('id', m.string)]);
  });

  test('keywords beside $ref demand something only from OpenAPI 3.1', () => {
    const document = api({ Plot: object({ bed: { ...to('Bed'), required: ['crop'], nullable: true } }), Bed });
    expect(named(read(document), 'Plot').fields[0].type).toEqual(m.nullable(m.ref('Bed')));
    expect(named(read({ ...document, openapi: '3.1.0' }), 'PlotBed').fields).toEqual([m.field('crop', m.string)]);
  });
});

describe('files', () => {
  test('YAML is read, and a problem points into it', () => {
    const text =
      'openapi: 3.0.3\ncomponents:\n  schemas:\n    Bed:\n      properties:\n        crop: {type: string, pattern: a}\n';
    for (const file of ['api.yaml', 'stdin']) {
      const { model, warnings } = parseJsonSchema([{ file, text }], { readYaml: yamlAsJson });
      expect(model.declarations).toEqual([m.record('Bed', [m.optional('crop', m.string)])]);
      expect(warnings.map(formatProblem)).toEqual([expect.stringContaining(`${file}:6:30`)]);
    }
  });

  test('a split document is read as far as it is needed', () => {
    const result = readFiles({
      'api.json': api({ Plant: { $ref: 'schemas/seedling.yaml' } }, { '/beds': { $ref: 'paths/beds.json' } }),
      'paths/beds.json': {
        get: { operationId: 'getBed', responses: { 200: json({ $ref: '../schemas/all.json#/Bed' }) } },
      },
      'schemas/all.json': {
        type: string,
        Bed: object({ plant: { $ref: 'seedling.yaml' } }),
        Unused: { $ref: 'gone.json' },
      },
      'schemas/seedling.yaml': 'properties: {name: {type: string}}',
    });
    expect([namesOf(result), result.warnings]).toEqual([['Bed', 'GetBedResponse', 'Plant'], []]);
    expect(result.alsoRead).toEqual(['paths/beds.json', 'schemas/all.json', 'schemas/seedling.yaml']);
  });

  test.each([
    ['https://example.com/s/bed.json', undefined, true],
    ['https://example.org/bed', 'https://example.org/bed', true],
    ['https://example.org/bed.json', 'https://example.net/bed.json', false],
    ['/bed.json', undefined, false],
    ['file:///bed.json', undefined, false],
  ])('a file beside the schema may stand for %s', ($ref, $id, stands) => {
    const files = {
      'plot.json': { $id: 'https://example.com/s/plot.json', items: { $ref } },
      'bed.json': { $id, ...object({}) },
    };
    if (stands) expect(readFiles(files).alsoRead).toEqual(['bed.json']);
    else expect(failureOf(() => readFiles(files))).toContain('Nothing is fetched over the network.');
  });

  test('a schema that cannot be read costs only the types that need it', () => {
    const schemas = { Plot: object({ bed: to('Bed') }), Bed: object({ soil: { $ref: 'soil.json' } }), Tool: string };
    const files = { 'api.json': api(schemas, { '/a': { $ref: 'gone.json' } }), 'soil.json': '{"type"' };
    const result = readFiles(files);
    expect(namesOf(result)).toEqual(['Tool']);
    expect(messagesOf(result)).toEqual([
      expect.stringMatching(/Bed.*Plot|Plot.*Bed/),
      expect.stringContaining('get no types'),
    ]);
    expect(failureOf(() => readFiles(files, { name: 'Plot' }))).toContain('Invalid JSON: soil.json:1:8');
  });
});
