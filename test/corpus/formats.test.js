import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { withoutNan } from '../../src/corpus/formats/nan.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { analyze } from '../../src/infer/analyze.js';
import { eachSample } from '../../src/json/samples/each-sample.js';
import { readExample } from '../../src/json/samples/examples.js';
import { tar, zip, zstd } from '../support/archives.js';
import { scratch, shapescope } from '../support/program.js';

/** Each sample as `name:line text`, each bad document as `name:line message`, and the warnings. */
async function read(files, { inputs = Object.keys(files), ...options } = {}) {
  const folder = scratch(files);
  const corpus = await findCorpus(
    inputs.map((input) => path.join(folder, input)),
    options,
  );
  const line = ({ file, line }, text) => `${[path.relative(folder, file), line].filter(Boolean).join(':')} ${text}`;
  const [samples, bad] = [[], []];
  for await (const each of eachSample(corpus, {})) {
    if (each.ok) samples.push(line(each, each.text));
    else bad.push(line(each.problem, [each.problem.message, each.problem.hint].join(' ').trim()));
  }
  const { warnings } = await analyze(corpus, noGuidance, {});
  return { corpus, samples, bad, warnings: warnings.map((each) => line(each, `${each.title}. ${each.message}`)) };
}

const members = [
  ['a.json', '{"crop":"kale","kg":2.0}'],
  ['sub/b.json', '\n{"crop":"leek","bed":[1]}'],
];
const lines = members.map(([, text]) => `${text.trim()}\n`).join('');
const yaml = 'crop: kale\nkg: 2.0\n---\ncrop: leek\nbed:\n  - 1\n';

describe('containers', () => {
  test('each gives the code that its plain JSON gives', async () => {
    const files = {
      'x.jsonl': lines,
      'x.zip': zip(members),
      'x.tar': tar(members),
      'x.tgz': gzipSync(tar(members)),
      'x.tar.zst': zstd(tar(members)),
      'x.jsonl.zst': zstd(lines),
      'x.yaml': yaml,
      'x.yml.gz': gzipSync(yaml),
    };
    const models = [];
    for (const [name, content] of Object.entries(files)) {
      const { corpus } = await read({ [name]: content });
      models.push((await analyze(corpus, noGuidance, {})).analysis.model);
    }
    expect(models[0].declarations[0].fields).toHaveLength(3);
    expect(models).toEqual(models.map(() => models[0]));
  });

  test('the built program loads each library, and reads an archive from a pipe', async () => {
    const cwd = scratch({ 'a.zip': zip(members), 'b.yaml.zst': zstd(yaml) });
    const args = ['paths', 'a.zip', 'b.yaml.zst', '-', '--jobs', '2'];
    const { stdout, stderr } = await shapescope(args, { cwd, input: gzipSync(tar(members)) });
    expect(stderr).toBe('');
    expect(stdout).toContain('$\tA\t100%\t6');
  });

  test.each([
    ['x.zip', zip],
    ['x.tar', tar],
  ])('the members of %s are chosen as the files of a folder are', async (name, pack) => {
    const others = ['../up.json', '.hidden/c.json', 'd.txt', 'e.yaml', 'f.zip', 'g.shapescope.json'];
    const files = { [name]: pack([...members, ...others.map((each) => [each, '1']), ['h.json.gz', gzipSync('2')]]) };
    const { corpus, warnings } = await read(files);
    const names = ({ files }) => files.map((file) => file.name.split(`${name}/`)[1]);
    expect(names(corpus)).toEqual(['../up.json', 'a.json', 'h.json.gz', 'sub/b.json']);
    expect(fs.readdirSync(path.dirname(corpus.files[0].path))).toEqual([name]);
    expect(await readExample(corpus, { file: 3, offset: 1 }, 99)).toMatchObject({
      line: 2,
      text: members[1][1].trim(),
    });
    expect(warnings).toEqual([expect.stringContaining('e.yaml'), expect.stringContaining('f.zip Passed over')]);
    expect(names((await read(files, { include: ['*.txt'] })).corpus)).toEqual(['d.txt']);
    expect(names((await read(files, { exclude: ['sub', '*.gz', 'up.json'] })).corpus)).toEqual(['a.json']);
  });

  test('a large member of a zip is streamed', async () => {
    const { samples } = await read({
      'a.zip': zip([
        ['big.json', `${' '.repeat(2 ** 21)}1`],
        ['small.json', '2'],
      ]),
    });
    expect(samples).toEqual(['a.zip/big.json:1 1', 'a.zip/small.json:1 2']);
  });

  test('damage is reported, and what comes before it is kept', async () => {
    const flipped = Buffer.from(zip(members));
    flipped[flipped.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    const { samples, bad } = await read({
      'a.zip': flipped,
      'b.zip': zip(members).subarray(0, 60),
      'c.tar': tar(members).subarray(0, 1540),
      'd.zst': zstd(lines.repeat(99)).subarray(0, 9 + lines.length),
      'e.zst': Buffer.concat([zstd('1\n'), Buffer.from('not zstd at all')]),
      'f.zip': zip([['lie.json', '[1, 2, 3]', 2]]),
      'g.tgz': gzipSync(tar(members)).subarray(0, -8),
    });
    expect(bad).toEqual([
      'a.zip/sub/b.json The zip data is damaged or cut short (its checksum is wrong).',
      expect.stringMatching(/^b.zip The zip data is damaged/),
      expect.stringMatching(/^c.tar\/sub\/b.json The tar data is damaged/),
      expect.stringMatching(/^c.tar The tar data is damaged/),
      'd.zst The zstd data is cut short.',
      expect.stringMatching(/^e.zst The zstd data is damaged/),
      expect.stringMatching(/^f.zip\/lie.json The zip data is damaged/),
      'g.tgz The gzip data is cut short.',
    ]);
    const places = ['a.zip/a.json:1', 'c.tar/a.json:1', 'd.zst:1', 'd.zst:2', 'e.zst:1', 'g.tgz/a.json:1'];
    expect(samples.map((sample) => sample.split(' ')[0])).toEqual([...places, 'g.tgz/sub/b.json:2']);
  });

  test.each([
    ['x.zip', zip],
    ['x.tar', tar],
  ])('%s is refused as soon as it claims too much', async (name, pack) => {
    await expect(read({ [name]: pack([['a.json', '1', 2 ** 31]]) })).rejects.toThrow(/more than 1 GiB and 200 times/);
  });
});

describe('folders', () => {
  const spare = { 'd/b.yaml': 'b: 1', 'd/c.zip': zip(members.slice(0, 1)), 'd/e.txt': '' };

  test('one that has JSON passes over YAML and archives, and says so', async () => {
    const files = { ...spare, 'd/a.json': '1' };
    expect(await read(files, { inputs: ['d'] })).toMatchObject({
      samples: ['d/a.json:1 1'],
      warnings: [expect.stringMatching(/^d Passed over.* 2 files of YAML or archives, such as .*b.yaml/)],
    });
    expect((await read(files, { inputs: ['d', 'd/b.yaml', 'd/c.zip'] })).warnings).toEqual([]);
    const included = await read(files, { inputs: ['d'], include: ['*.yaml', '*.zip'] });
    expect(included).toMatchObject({
      samples: ['d/b.yaml:1 {"b":1}', expect.stringContaining('c.zip/a.json')],
      warnings: [],
    });
  });

  test('one with no JSON reads them', async () => {
    expect(await read(spare, { inputs: ['d'] })).toMatchObject({ samples: { length: 2 }, warnings: [] });
  });
});

test('YAML keeps its lines, and a bad document costs only itself', async () => {
  const { samples, bad, corpus } = await read({ 'a.yaml': `${yaml}---\nx: !Ref y\n---\n# note\nz: 1`, b: '---\na: 1' });
  expect(samples.map((sample) => sample.split(' ')[0])).toEqual(['a.yaml:1', 'a.yaml:4', 'a.yaml:11', 'b:2']);
  expect(bad).toEqual(['a.yaml:8 This value has the tag !Ref, and JSON has none.']);
  const { analysis } = await analyze(corpus, noGuidance, {});
  const { first } = analysis.places.get('$.bed[*]').slot.kinds.int;
  expect(await readExample(corpus, first, 99)).toMatchObject({ line: 6, column: undefined, text: '1' });
});

describe('logs', () => {
  test('the JSON of each line is a sample, and other lines are counted', async () => {
    const log = [
      'pump-1  | {"a": "é}"}',
      'Started worker [1234]',
      '',
      '[main] {pid=7} \x1b[32mINFO\x1b[0m [{"a":2}] took 5 ms\r',
      'labels={"app":"x"} {"a":3} {}',
      '12:00 {"a": {"b": 1}, "c',
      '  "inner": {"b": 1},',
      '1714557600 {"a":4}',
    ];
    expect(await read({ 'd/a.log.1': log.join('\n'), 'd/b.log': 'none' }, { inputs: ['d'], log: true })).toMatchObject({
      samples: ['d/a.log.1:1 {"a":"é}"}', 'd/a.log.1:4 [{"a":2}]', 'd/a.log.1:5 {"a":3}', 'd/a.log.1:8 {"a":4}'],
      bad: [expect.stringMatching(/^d\/a.log.1:6 The line ends inside a string/)],
      warnings: [expect.stringMatching(/^d\/a.log.1:2 Skipped 3 lines/), expect.stringMatching(/:5 Several objects/)],
    });
  });

  test.each([
    'pump-1  |',
    '2024-05-01T10:00:00.000Z',
    'INFO:',
    '[2024-05-01 10:00] app.INFO:',
    'May  1 10:00:00 h a[1]:',
  ])('without the flag, the error names it and the prefix %s', async (prefix) => {
    const { bad } = await read({ 'a.log': `${prefix} {"a": 1}\n` });
    expect(bad).toEqual([expect.stringContaining(`comes after the prefix "${prefix}". Add --log`)]);
  });

  test.each(['[1, x, {"a": 1}]', '{a: {"b": 1}}', '[{"a": 1} x]'])('%s is taken for no log', async (text) => {
    expect((await read({ 'a.json': text })).bad).toEqual([expect.not.stringContaining('--log')]);
  });

  test('a number as a prefix is valid JSON, and gets a warning', async () => {
    const { warnings } = await read({ 'a.log': '{"a": 0}\n1714557600 {"a": 1}\n' });
    expect(warnings).toEqual([expect.stringMatching(/^a.log:2 Number before JSON/)]);
    expect((await read({ 'a.log': '1.5 {"a": 1}', 'b.json': '1' }, { each: true })).warnings).toHaveLength(1);
    expect((await read({ 'a.jsonl': '1\n{"a": 1}\n' })).warnings).toEqual([]);
  });
});

describe('NaN', () => {
  const text = '{"ph": 6.5}\n{"ph": NaN, "fault": "a \\" NaN"} // NaN "\n{"ph": -Infinity, "to": [Infinity]}\n';

  test('is refused with the name of the flag, and with it is a float', async () => {
    expect((await read({ 'a.jsonl': text })).bad[0]).toContain('--allow-nan');
    expect(await read({ 'a.jsonl': text }, { allowNan: true })).toMatchObject({
      samples: { 1: 'a.jsonl:2 {"ph":0e0,"fault":"a \\" NaN"}', 2: 'a.jsonl:3 {"ph":-1e308,"to":[1e308]}' },
      warnings: [expect.stringMatching(/^a.jsonl:2 Not strict JSON.* 3 times. Strict parsers refuse/)],
    });
  });

  test('is found wherever the text is cut into pieces', async () => {
    const convert = async (...pieces) => {
      let converted = '';
      for await (const piece of withoutNan(
        pieces.map((each) => Buffer.from(each)),
        () => {},
      ))
        converted += piece;
      return converted;
    };
    const whole = await convert(text);
    for (let cut = 0; cut < text.length; cut++) expect(await convert(text.slice(0, cut), text.slice(cut))).toBe(whole);
  });
});

test('a schema as a sample gets a hint, and a file that only names its schema gets none', async () => {
  const warningsOf = async (value) => (await read({ 'a.json': value })).warnings.join();
  expect(await warningsOf({ $schema: 'http://json-schema.org/draft-07/schema#' })).toContain('like a JSON Schema');
  expect(await warningsOf({ openapi: '3.1.0', info: {} })).toContain('like an OpenAPI document');
  expect(await warningsOf({ $schema: './config.schema.json', type: 'object' })).toBe('');
});

test('a URL is not fetched, and the hint shows how to pipe it in', async () => {
  const { problems } = await findCorpus(['https://example.invalid/a?b=1']).catch((error) => error);
  expect(problems[0].hint).toBe("Pipe it in: curl -fsSL 'https://example.invalid/a?b=1' | shapescope -");
});

test('guidance records --log and --allow-nan', async () => {
  const cwd = scratch({ 'a.log': 'pump | {"ph": NaN}\n' });
  await shapescope(['guidance', 'a.log', '--log', '--allow-nan', '-o', 'g.shapescope.json'], { cwd });
  const { stdout, stderr } = await shapescope(['paths', '--values', '-g', 'g.shapescope.json'], { cwd });
  expect(stdout).toContain('json.ph = 0e0;');
  expect(stderr).toContain('Not strict JSON: a.log:1');
});

test('a run on plain JSON loads no library for another format', async () => {
  const cwd = scratch({
    'a.json': { a: 1 },
    'a.yaml': 'a: 1',
    'loaded.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const loadedBy = async (...args) => {
    const { stderr } = await shapescope(args, { cwd, env: { NODE_OPTIONS: '--require ./loaded.cjs' } });
    return stderr.match(/\b(yaml|zstd|zip|tar)\.cjs/g);
  };
  const runs = [
    loadedBy('generate', 'a.json', '--to', 'elm'),
    loadedBy('check', 'a.json', '--through', 'cat'),
    loadedBy('paths', 'a.yaml'),
  ];
  expect(await Promise.all(runs)).toEqual([null, null, ['yaml.cjs']]);
});
