import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { afterAll, describe, expect, test } from 'vitest';
import { guidanceSchema as schema } from '../../src/guidance/file/file-rule.js';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { defaultGuidanceFile, parseGuidance, readGuidance } from '../../src/guidance/file/read.js';
import { annotationKeys, outputKeys } from '../../src/guidance/keys.js';
import { formatProblem } from '../../src/problem/format.js';

const fixture = fs.readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function problemsOf(text) {
  try {
    parseGuidance(text, 'g.json');
    return [];
  } catch (error) {
    return error.problems;
  }
}
const annotated = (annotation, at = '$.a') => JSON.stringify({ nodes: { [at]: annotation } });
const annotations = (guidance) => Object.fromEntries(guidance.nodes.map((node) => [node.path, node.annotation]));

describe('reading', () => {
  test('version 1 is read whole, and survives being written', () => {
    const { $schema, version, ...said } = parse(fixture);
    const guidance = parseGuidance(fixture, 'g.json');
    expect(guidance.nodes[1]).toMatchObject({ steps: [{ kind: 'key', key: 'labels' }], line: 15 });
    for (const read of [guidance, parseGuidance(formatGuidance(guidance), 'g.json')]) {
      expect({ ...read, nodes: annotations(read) }).toEqual({ ...said, file: 'g.json' });
    }
  });

  test.each(['', '// nothing yet\n', '{}'])('%j says nothing', (text) => {
    expect(parseGuidance(text, 'g.json')).toEqual({ file: 'g.json', nodes: [] });
  });

  test('__proto__ in a default is a plain key', () => {
    const { annotation } = parseGuidance('{"nodes":{"$.a":{"default":{"__proto__":{"x":1}}}}}', 'g.json').nodes[0];
    expect(JSON.stringify(annotation)).toBe('{"default":{"__proto__":{"x":1}}}');
  });

  const text = '{\r\n"nodes":{"$.größe":{"doc":"€"}}}';
  test.each([
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('a file in %s', (name, bytes) => {
    fs.writeFileSync(path.join(folder, name), bytes);
    expect(readGuidance(path.join(folder, name)).nodes).toMatchObject([
      { path: '$.größe', annotation: { doc: '€' }, line: 2 },
    ]);
  });

  test('a missing file is no guidance, and a folder is an error', () => {
    expect(readGuidance(path.join(folder, 'none.json'))).toBeUndefined();
    expect(() => readGuidance(folder)).toThrow('It is a folder, not a file.');
  });

  test.each([
    ['data/aws-services/', 'aws-services'],
    ['logs/events.jsonl.GZ', 'events'],
    ['events.2024.json', 'events.2024'],
    ['.hidden.json', '.hidden'],
    ['logs/**/day-*.json', 'logs'],
    ['data/**/tints.json', 'tints'],
    ['data/{a/b,c}/*.json', 'data'],
    ['.', path.basename(process.cwd())],
    ['-', 'stdin'],
  ])('the guidance for %s is named %s', (input, name) => {
    expect(defaultGuidanceFile([input, 'other'])).toBe(`${name}.shapescope.json`);
  });
});

describe('errors', () => {
  test('each has its place, an excerpt and a suggestion', () => {
    const text = '{\n  "nodes": {\n    "$.a": { "sameas": "$" },\n    "$.b[x]": { "as": "dcit" }\n  }\n}';
    expect(problemsOf(text).map(formatProblem).join('\n')).toBe(
      [
        'Invalid guidance: g.json:3:14',
        '  There is no key "sameas" here.',
        '    "$.a": { "sameas": "$" },',
        '             ^',
        '  Did you mean "sameAs"?',
        'Invalid guidance: g.json:4:10',
        '  Expected *, a position or a quoted key after [.',
        '    "$.b[x]": { "as": "dcit" }',
        '         ^',
        "  For example: [*], [0] or ['a key'].",
        'Invalid guidance: g.json:4:23',
        '  "as" cannot be "dcit".',
        '    "$.b[x]": { "as": "dcit" }',
        '                      ^',
        '  Did you mean "dict"?',
      ].join('\n'),
    );
  });

  test.each([
    ['{"version": 2, "future": 1}', 'This is version 2 guidance, and this shapescope reads version 1.'],
    ['{"version": "1"}', '"version" must be the number 1.'],
    ['[]', 'Guidance must be an object.'],
    ['{"nodes": {} "samples": []}', 'Expected a comma before this.'],
    ["{'nodes': {}}", 'This is not JSON. Keys and strings take double quotes.'],
    ['{"nodes": {', 'Expected a closing }.'],
    ['['.repeat(100_000), 'The file is nested too deeply to be guidance.'],
    ['{"constructor": 1}', 'There is no key "constructor" here.'],
    ['{"outputs": [{"to": "elm"}]}', 'Each item of "outputs" needs "out".'],
    ['{"nodes": {"$.a": {}, "$.a": {}}}', '"$.a" is given twice.'],
    [`{"nodes": {"$.a": {}, "$['a']": {}}}`, `"$['a']" is given twice.`],
    [annotated({ as: 'dict', tag: 'type' }), '"tag" goes with "as": "union", not "dict".'],
    [annotated({ as: 'string', open: true }), '"open" goes with "as": "enum" or "union", not "string".'],
    [annotated({ tagging: 'wrapper', tag: 'type' }), '"tag" goes with "tagging": "field", not "wrapper".'],
    [annotated({ optional: false, default: false }), '"default" goes with "optional": true, not false.'],
    [annotated({ tag: 't', contents: 't' }), 'One field cannot be both the tag and the contents.'],
    [annotated({ sameAs: '$', apart: true }), '"apart" and "sameAs" cannot stand together.'],
    [annotated({ sameAs: "$['a']" }), '"sameAs" names the path that it stands under.'],
    [annotated({ sameAs: '$..b' }), '"sameAs" must be a path to one place, with no "..".'],
    [annotated({ as: 'custom' }), '"as": "custom" needs "types".'],
    [annotated({ omit: true }, '$'), 'A whole sample cannot be omitted.'],
  ])('%#: an error with its cause', (text, message) => {
    expect(problemsOf(text).map((problem) => problem.message)).toEqual([message]);
  });
});

describe('the schema for editors', () => {
  const validate = new Ajv().compile(schema);
  const [annotation, output] = [schema.properties.nodes.additionalProperties, schema.properties.outputs.items];

  test('accepts version 1, and has the keys that the reader has', () => {
    expect(validate(parse(fixture))).toBe(true);
    expect(Object.keys(annotation.properties)).toEqual(Object.keys(annotationKeys));
    expect(Object.keys(output.properties)).toEqual(Object.keys(outputKeys));
  });

  test('agrees with the reader on every key, for values of every kind', () => {
    const choices = [annotation.properties.as, annotation.properties.tagging, output.properties.style].flatMap(
      (key) => key.enum,
    );
    const types = { elm: { type: 'T' } };
    const values = [
      null,
      true,
      1,
      2,
      '',
      'x',
      '$.b',
      [],
      ['a'],
      ['a', 'a'],
      [''],
      [1],
      {},
      types,
      { elm: {} },
      ...choices,
    ];
    const documents = values.flatMap((value) => [
      ...[...Object.keys(schema.properties), 'other'].map((key) => ({ [key]: value })),
      ...[...Object.keys(outputKeys), 'other'].map((key) => ({ outputs: [{ to: 'elm', out: 'a', [key]: value }] })),
      ...[...Object.keys(annotationKeys), 'other'].map((key) => ({
        nodes: { '$.a': { ...(value === 'custom' && key === 'as' && { types }), [key]: value } },
      })),
    ]);
    expect(documents.filter((each) => validate(each) !== (problemsOf(JSON.stringify(each)).length === 0))).toEqual([]);
  });

  test('offers every choice that the reader takes', () => {
    for (const key of ['as', 'tagging']) {
      const [{ hint }] = problemsOf(annotated({ [key]: '?' }));
      expect(hint).toBe(`The choices are: ${annotation.properties[key].enum.join(', ')}.`);
    }
  });
});

test.each(['$', '$.a', '$[*]', '$<a=1>'])('the path %s outside "nodes" is told where it belongs', (at) => {
  const problems = [expect.objectContaining({ hint: 'Paths stand directly under "nodes".' })];
  expect(() => parseGuidance(JSON.stringify({ [at]: {} }), 'g.json')).toThrow(expect.objectContaining({ problems }));
});
