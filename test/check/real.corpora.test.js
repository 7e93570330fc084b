import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusNames } from '../../bench/corpora.js';
import { elmOnPath } from '../support/elm.js';
import { scratch, shapescope } from '../support/program.js';
import { elmApplication, findingsOf } from './support.js';

const incomplete = `module Api exposing (decoder)

import Json.Decode as D

decoder =
    D.map3 (\\id operations shapes -> ( id, operations, shapes ))
        (D.at [ "metadata", "serviceId" ] D.string)
        (D.field "operations" (D.dict (D.map2 Tuple.pair (D.field "name" D.string) (D.at [ "http", "method" ] D.string))))
        (D.field "shapes" (D.dict (D.field "type" D.string |> D.andThen shape)))

shape kind =
    if kind == "list" then D.at [ "member", "shape" ] D.string else D.succeed kind
`;

/** What that decoder skips, counted with nothing of shapescope's. */
function skippedIn(folder) {
  const counts = {};
  const allBut = (read, object, at) => {
    for (const key of Object.keys(object).filter((each) => !read.includes(each)))
      counts[`${at}.${key}`] = (counts[`${at}.${key}`] ?? 0) + 1;
  };
  for (const name of fs.readdirSync(folder)) {
    const service = JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));
    allBut(['metadata', 'operations', 'shapes'], service, '$');
    allBut(['serviceId'], service.metadata, '$.metadata');
    for (const operation of Object.values(service.operations)) {
      allBut(['name', 'http'], operation, '$.operations.*');
      allBut(['method'], operation.http, '$.operations.*.http');
    }
    for (const shape of Object.values(service.shapes)) {
      allBut(shape.type === 'list' ? ['type', 'member'] : ['type'], shape, `$.shapes.*<type=${shape.type}>`);
      if (shape.type === 'list') allBut(['shape'], shape.member, '$.shapes.*<type=list>.member');
    }
  }
  return counts;
}

test('an incomplete Elm decoder of the AWS services is told exactly what it skips', async () => {
  const folder = await corpusFolder('aws-services');
  const cwd = scratch({ 'elm.json': elmApplication, 'src/Api.elm': incomplete });
  const { status, report } = await findingsOf(['check', folder, '--decoder', 'src/Api.elm#decoder'], {
    cwd,
    env: elmOnPath,
  });
  expect(status).toBe(1);
  expect(Object.fromEntries(report.findings.map((finding) => [finding.path, finding.count]))).toEqual(
    skippedIn(folder),
  );
  for (const { path: at, example } of report.findings) {
    expect(fs.readFileSync(example.file, 'utf8').split('\n')[example.line - 1]).toContain(`"${at.split('.').at(-1)}"`);
  }
});

describe.each(corpusNames)('%s', (name) => {
  const nothing = { status: 0, lines: [] };

  test('the generated Elm decoder misses nothing', async () => {
    const [folder, cwd] = [await corpusFolder(name), scratch({ 'elm.json': elmApplication })];
    await shapescope(['generate', folder, '--name', 'Sample', '-o', 'src/Api.elm'], { cwd });
    expect(
      await findingsOf(['check', folder, '--decoder', 'src/Api.elm#sampleDecoder'], { cwd, env: elmOnPath }),
    ).toMatchObject(nothing);
  });

  test('it has not drifted from its own schema', async () => {
    const [folder, cwd] = [await corpusFolder(name), scratch()];
    await shapescope(['generate', folder, '-o', 'schema.json'], { cwd });
    expect(await findingsOf(['check', folder, '--against', 'schema.json'], { cwd })).toMatchObject(nothing);
  });

  test('guidance understands the paths that reports give', async () => {
    const folder = await corpusFolder(name);
    const { paths } = JSON.parse((await shapescope(['paths', folder, '--json'], { cwd: scratch() })).stdout);
    // A tag, whose type is its one value, is part of its variant and takes no annotation.
    const places = paths.filter(({ type }) => /^[A-Z(]/.test(type));
    const cwd = scratch({ 'g.json': { nodes: Object.fromEntries(places.map((row) => [row.path, { doc: 'Seen.' }])) } });
    const { stderr, status } = await shapescope(['generate', folder, '-g', 'g.json', '--to', 'json-schema'], { cwd });
    // Two of the corpora are schemas, and are warned of as such.
    const others = stderr.replace(/^Warning: A schema as a sample.*\n( .*\n)*/, '');
    expect([status, others.slice(0, 1000)]).toEqual([0, '']);
  });
});
