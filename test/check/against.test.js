import { expect, test } from 'vitest';
import { jsonLines, scratch, services, shapescope } from '../support/program.js';
import { findingsOf, objectSchema as object } from './support.js';

const schema = {
  ...object(
    {
      id: { type: 'integer' },
      level: { enum: ['low', 'high'] },
      span: { type: 'array', prefixItems: [{ type: 'number' }, { type: 'number' }], items: false, minItems: 2 },
      owner: {
        anyOf: [{ type: 'string' }, object({ team: { type: 'string' } }), object({ user: { type: 'string' } })],
      },
      fax: { type: 'string' },
      step: { $ref: '#/$defs/Step' },
    },
    ['id'],
  ),
  $defs: {
    Step: {
      oneOf: [
        object({ do: { const: 'wait' } }),
        object({ do: { const: 'stop' } }),
        object({ do: { const: 'repeat' }, body: { $ref: '#/$defs/Step' } }),
      ],
    },
  },
};
const fitting = {
  id: 1,
  level: 'low',
  span: [1, 2.5],
  owner: { user: 'u' },
  step: { do: 'repeat', body: { do: 'wait' } },
};
const against = (samples, files) => [
  ['check', 'log.jsonl', '--against', 'schema.json'],
  {
    cwd: scratch({
      'schema.json': schema,
      'log.jsonl': typeof samples === 'string' ? samples : jsonLines(samples),
      ...files,
    }),
  },
];

test('what the schema has and no sample uses is listed, and is no failure', async () => {
  const { status, report } = await findingsOf(
    ...against([fitting, { id: 2, owner: 'o' }, { id: 3, owner: { team: 't' } }]),
  );
  expect([status, report.findings]).toEqual([0, []]);
  expect(report.unused).toEqual([
    { kind: 'field', path: '$.fax' },
    { kind: 'value', path: '$.level', value: 'high' },
    { kind: 'variant', path: '$.step<do=stop>' },
  ]);
});

test('each kind of drift is found, at any depth of a recursion', async () => {
  const { status, lines, report } = await findingsOf(
    ...against([
      fitting,
      { id: '2', level: 'dire', colour: { deep: 1 }, span: [1, 2, 3] },
      { colour: null, owner: 7, step: { do: 'repeat', body: { do: 'repeat', body: { do: 'jump' } } } },
      { id: 4.5, step: { do: 'repeat', body: { do: 'repeat' } } },
    ]),
  );
  expect(lines).toEqual([
    'new-field $.colour 2/4',
    'missing-field $.id 1/4',
    'changed-kind $.id float, not int 1/3',
    'changed-kind $.id string, not int 1/3',
    'new-value $.level "dire" 1/2',
    'changed-kind $.owner int, which fits no variant 1/2',
    'changed-kind $.span an array of 3, not of 2 1/2',
    'new-variant $.step <do=jump> 1/7',
    'missing-field $.step<do=repeat>.body 1/5',
  ]);
  expect([status, report.findings[0].example]).toEqual([
    1,
    { file: 'log.jsonl', line: 2, path: '$.colour', value: '{"deep":1}' },
  ]);
});

test.each([
  [
    'a few faults deep inside do not rule a variant out',
    { job: { id: 1, log: { a: 1, b: 2, c: 3 } }, sender: 's' },
    ['new-field $<Run>.job.log.a 1/1', 'new-field $<Run>.job.log.b 1/1', 'new-field $<Run>.job.log.c 1/1'],
  ],
  [
    'nor does a wrong constant deep inside',
    { job: { id: 1, log: { format: 2 } }, sender: 's' },
    ['new-value $<Run>.job.log.format 2 1/1'],
  ],
  [
    "a variant's own wrong constant rules it out",
    { job: { id: 1, log: {} }, sender: 's', version: 2 },
    ['new-field $<Ping>.job 1/1', 'new-field $<Ping>.version 1/1'],
  ],
])('a sample that fits no untagged variant is held to the nearest: %s', async (_, sample, expected) => {
  const sender = { type: 'string' };
  const job = object({ id: { type: 'integer' }, log: object({ format: { const: 1 } }, []) });
  const $defs = {
    Ping: object({ sender }),
    Push: object({ commits: { type: 'array' }, sender }),
    Run: object({ job, sender, ...(sample.version && { version: { const: 1 } }) }),
  };
  const events = { anyOf: Object.keys($defs).map((name) => ({ $ref: `#/$defs/${name}` })), $defs };
  const { lines } = await findingsOf(...against([sample], { 'schema.json': events }));
  expect(lines).toEqual(expected);
});

test('a field that guidance omits is knowingly discarded', async () => {
  const guidance = { 'log.shapescope.json': { nodes: { '$..trace': { omit: true } } } };
  const { status, report } = await findingsOf(...against([{ id: 1, step: { do: 'wait', trace: 1 } }], guidance));
  expect([status, report.discarded.map(({ path }) => path)]).toEqual([0, ['$.step<do=wait>.trace']]);
});

test('guidance on declarations applies to the schema, as it does in generate', async () => {
  const declarations = { 'Schema.fax': { omit: true }, 'Schema.id': { as: 'string' } };
  const { lines, report } = await findingsOf(
    ...against([{ id: 'a', fax: 1 }], { 'log.shapescope.json': { declarations } }),
  );
  expect([lines, report.discarded.map(({ path }) => path)]).toEqual([[], ['$.fax']]);
});

test('keys that are data make a bounded report, and reach the terminal as text', async () => {
  const samples = Array.from({ length: 1000 }, (_, index) => ({ id: 1, [`\u001b[2J${index}`]: '\u009b' }));
  const { stdout } = await shapescope(...against(samples));
  expect(stdout).toMatch(/800 +100% +\$\.\* /);
  expect(stdout).toContain('201 findings in 1,000 samples.');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('an invalid sample is an error', async () => {
  expect(await shapescope(...against('{"id": 1}\n{"id": }\n'))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('log.jsonl:2:8'),
  });
});

test('samples have not drifted from their own schema, and use all of it', async () => {
  const cwd = scratch();
  await shapescope(['generate', services, '-o', 'schema.json'], { cwd });
  const { status, report } = await findingsOf(['check', services, '--against', 'schema.json'], { cwd });
  expect([status, report.findings]).toEqual([0, []]);
  expect(report.unused.filter(({ kind }) => kind !== 'field')).toEqual([]);
});

test('a schema that nests too deeply is bad input, and no crash', async () => {
  const cwd = scratch({ 'deep.json': `${'{"items":'.repeat(20_000)}{}${'}'.repeat(20_000)}` });
  const { status, stderr } = await shapescope(['check', services, '--against', 'deep.json'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Nested too deeply: deep.json')]);
});

test('long new values and tags that start alike are told apart', async () => {
  const [read, write] = ['read', 'write'].map(
    (name) => `https://accounts.example.com/authorization/scopes/organization/${name}`,
  );
  const { lines } = await findingsOf(
    ...against([read, write].map((url) => ({ id: 1, level: url, step: { do: url } }))),
  );
  expect(lines).toEqual([
    `new-value $.level "${read}" 1/2`,
    `new-value $.level "${write}" 1/2`,
    `new-variant $.step <do=${read}> 1/2`,
    `new-variant $.step <do=${write}> 1/2`,
  ]);
});

test('an OpenAPI document gives the type that is named, with its discriminator and its other files', async () => {
  const cwd = scratch({
    'api.yaml': [
      'openapi: 3.0.3',
      'paths: {/jobs: {get: {operationId: nextJob, responses: {200: {$ref: "jobs.json#/found"}}}}}',
      'components: {schemas: {Tool: {type: string}}}',
    ].join('\n'),
    'jobs.json': {
      found: { content: { 'application/json': { schema: { $ref: '#/Job' } } } },
      Job: { oneOf: [{ $ref: '#/Water' }, { $ref: '#/Feed' }], discriminator: { propertyName: 'kind' } },
      Water: object({ kind: { type: 'string' }, litres: { type: 'number' } }, ['kind']),
      Feed: object({ kind: { type: 'string' }, grams: { type: 'number' } }, ['kind']),
    },
    'log.jsonl': jsonLines([{ kind: 'Feed', grams: 1 }, { kind: 'Water', grams: 1 }, { kind: 'Prune' }]),
  });
  const args = ['check', 'log.jsonl', '--against', 'api.yaml'];
  const [{ lines }, unnamed, misnamed] = await Promise.all([
    findingsOf([...args, '--name', 'NextJobResponse'], { cwd }),
    shapescope(args, { cwd }),
    shapescope([...args, '--name', 'Jb'], { cwd }),
  ]);
  expect(lines).toEqual(['new-variant $ <kind=Prune> 1/3', 'new-field $<kind=Water>.grams 1/1']);
  expect(unnamed.stderr).toMatch(/Also read jobs\.json.*checked against Tool/s);
  expect(misnamed).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "Job"?') });
});
