import { describe, expect, test } from 'vitest';
import { formatProblem } from '../../src/problem/format.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import * as m from '../support/model-builders.js';
import { failureOf, throughSchema } from './support.js';

const readAll = (files, options) =>
  parseJsonSchema(
    Object.entries(files).map(([file, schema]) => ({ file, text: JSON.stringify(schema, null, 2) })),
    options,
  );
const read = (schema, options) => readAll({ 'root.json': schema }, options);
const declarationsOf = (schema, options) => read(schema, options).model.declarations;
const namesOf = ({ model }) => model.declarations.map(({ name }) => name);

const [string, integer, number] = ['string', 'integer', 'number'].map((type) => ({ type }));
const to = (name) => ({ $ref: `#/$defs/${name}` });
const open = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });
const closed = (...args) => ({ ...open(...args), additionalProperties: false });
const pair = (...prefixItems) => ({ type: 'array', prefixItems, minItems: prefixItems.length, items: false });

describe('types', () => {
  test.each([
    [true, m.any],
    [{ type: 'boolean' }, m.bool],
    [{ enum: [true, false] }, m.bool],
    [{ const: null }, m.nil],
    [{ type: ['integer', 'number'] }, m.float],
    [
      { type: 'integer', format: 'int64' },
      { kind: 'int', range: 'int64' },
    ],
    [{ type: 'integer', format: 'int64', minimum: 0, maximum: 100 }, m.int],
    [
      { type: 'integer', maximum: 2 ** 64 },
      { kind: 'int', range: 'uint64' },
    ],
    [
      { type: 'string', format: 'uri' },
      { kind: 'string', format: 'uri' },
    ],
    [{ type: ['string', 'null'] }, m.nullable(m.string)],
    [{ type: 'string', nullable: true }, m.nullable(m.string)],
    [{ items: string, nullable: true }, m.nullable(m.list(m.string))],
    [{ anyOf: [{ type: 'null' }, { type: ['string', 'null'] }] }, m.nullable(m.string)],
    [
      {
        oneOf: [
          { ...string, pattern: 'a' },
          { ...string, pattern: 'b' },
        ],
      },
      m.string,
    ],
    [{ allOf: [number, { type: ['integer', 'string'] }] }, m.int],
    [{ items: string }, m.list(m.string)],
    [{ type: 'array' }, m.list(m.any)],
    [pair(string, integer), m.tuple(m.string, m.int)],
    [{ items: [string, integer], additionalItems: false, minItems: 2 }, m.tuple(m.string, m.int)],
    [{ type: 'array', maxItems: 0 }, m.tuple()],
    [{ prefixItems: [string], items: string }, m.list(m.string)],
    [{ type: 'object' }, m.dict(m.any)],
    [{ patternProperties: { '^.*$': string } }, m.dict(m.string)],
    [{ patternProperties: { '^x-': string } }, m.dict(m.any)],
    [{ additionalProperties: integer }, m.dict(m.int)],
    [{ patternProperties: { '^x-': string }, additionalProperties: false }, m.dict(m.string)],
  ])('%j', (schema, type) => {
    expect(declarationsOf(schema)).toEqual([m.alias('Root', type)]);
  });

  test('a record has fields, constants, a rest and comments', () => {
    const properties = {
      version: { const: 2 },
      name: { ...string, description: 'Shown to people.' },
      size: { ...integer, default: 1, deprecated: true },
      banned: false,
    };
    const schema = { ...open(properties, ['version', 'name']), additionalProperties: number, description: 'A file.' };
    expect(declarationsOf(schema)).toEqual([
      m.record(
        'Root',
        [
          m.field('name', m.string, { doc: 'Shown to people.' }),
          m.optional('size', m.int, { doc: 'Default: 1.', deprecated: true }),
        ],
        { constants: [{ key: 'version', value: 2 }], rest: m.float, doc: 'A file.' },
      ),
    ]);
  });

  test.each(['safe', 'int64', 'uint64', 'big'])('the width %s survives our own schema', async (range) => {
    const type = m.list(m.nullable({ kind: 'int', range }));
    expect((await throughSchema(m.model(m.alias('Root', type)))).model.declarations[0].type).toEqual(type);
  });

  test('keys keep their order and are only data', () => {
    const text = '{"properties": {"b": true, "10": true, "2": true, "__proto__": true}}';
    const [{ fields }] = parseJsonSchema([{ file: 'root.json', text }]).model.declarations;
    expect(fields.map(({ key }) => key)).toEqual(['b', '10', '2', '__proto__']);
  });

  test('allOf merges properties and narrows those that repeat', () => {
    const Base = closed({ id: { type: ['integer', 'null'] }, note: string }, ['id']);
    const [root] = declarationsOf({ allOf: [to('Base'), open({ id: integer, extra: string })], $defs: { Base } });
    expect(root.fields).toEqual([m.field('id', m.int), m.optional('note', m.string), m.field('extra', m.string)]);
  });

  test('a reference can be nullable when its target states no type', () => {
    const owner = { allOf: [to('User')], nullable: true };
    expect(declarationsOf({ ...open({ owner }), $defs: { User: { properties: { name: string } } } })).toEqual([
      m.record('Root', [m.field('owner', m.nullable(m.ref('User')))]),
      m.record('User', [m.optional('name', m.string)]),
    ]);
  });

  test('a nullable definition is a record with nullable references', () => {
    const Node = { ...open({ next: to('Node') }), type: ['object', 'null'] };
    expect(declarationsOf({ ...open({ head: to('Node') }), $defs: { Node } })).toEqual([
      m.record('Root', [m.field('head', m.nullable(m.ref('Node')))]),
      m.record('Node', [m.field('next', m.nullable(m.ref('Node')))]),
    ]);
  });

  test('a schema with no type is a plain record, and null only where a key could be bare', () => {
    const typeless = (required) => ({ properties: { a: string }, required });
    const [root] = declarationsOf(
      open({ on: typeless([]), job: typeless(['a']), steps: { type: 'array', items: typeless([]) } }),
    );
    expect(root.fields.map(({ type }) => type)).toEqual([m.nullable(m.ref('On')), m.ref('Job'), m.list(m.ref('Step'))]);
  });

  test('a tuple of open length is still a tuple first', () => {
    const payloads = (schema) => declarationsOf(schema)[0].variants.map(({ payload }) => payload);
    expect(payloads({ prefixItems: [string] })).toEqual([m.tuple(m.string), m.list(m.any)]);
    expect(payloads({ prefixItems: [string], items: false })).toEqual([m.tuple(m.string), m.tuple()]);
  });

  test('a list can hold itself', () => {
    expect(declarationsOf({ items: { $ref: '#' } })).toEqual([m.alias('Root', m.list(m.ref('Root')))]);
    expect(declarationsOf(open({ tree: { items: { $ref: '#/properties/tree' } } }))).toHaveLength(2);
  });

  test('constants make an enum, which any string opens', () => {
    const cases = [{ const: 'r', title: 'Read', description: 'Only looks.' }, { enum: ['w'] }];
    const expected = [
      { name: 'Read', value: 'r', doc: 'Only looks.' },
      { name: 'W', value: 'w' },
    ];
    expect(declarationsOf({ oneOf: cases })).toEqual([{ kind: 'enum', name: 'Root', cases: expected }]);
    expect(declarationsOf({ anyOf: [...cases, string] })[0]).toMatchObject({ cases: expected, open: true });
  });
});

describe('unions', () => {
  const tagsOf = ({ tagging, variants }) => [tagging, ...variants.map(({ tag }) => tag)];
  const tagged = (value, more) => closed({ kind: { const: value }, ...more });
  const byKind = { kind: 'field', keys: ['kind'] };

  test.each([
    ['a field', [tagged('a', { x: string }), tagged('b')], [byKind, ['a'], ['b']]],
    ['several values', [tagged('a'), closed({ kind: { enum: ['b', 'c'] } })], [byKind, ['a'], ['b'], ['c']]],
    ['an absent tag', [closed({ x: string }), tagged(true)], [byKind, [m.absent], [true]]],
    ['a nested choice', [tagged('a'), { oneOf: [tagged('b'), tagged('c')] }], [byKind, ['a'], ['b'], ['c']]],
    [
      'two keys',
      [tagged('a', { v: { const: 1 } }), tagged('a', { v: { const: 2 } }), tagged('b', { v: { const: 1 } })],
      [{ kind: 'field', keys: ['kind', 'v'] }, ['a', 1], ['a', 2], ['b', 1]],
    ],
    ['a wrapper', [closed({ a: string }), { const: 'b' }], [{ kind: 'wrapper' }, ['a'], ['b']]],
    ['a pair', [pair({ const: 'a' }, string), pair({ const: 'b' })], [{ kind: 'pair' }, ['a'], ['b']]],
    [
      'nothing, when tags repeat',
      [tagged('a', { x: string }), tagged('a', { y: string })],
      [{ kind: 'untagged' }, [], []],
    ],
  ])('are tagged by %s', (_, oneOf, expected) => {
    expect(tagsOf(declarationsOf({ oneOf })[0])).toEqual(expected);
  });

  test('a payload under one key needs no record', () => {
    const [root, ...others] = declarationsOf({
      oneOf: [tagged('a', { value: string }), tagged('b', { value: integer })],
    });
    expect(root.variants[1]).toEqual(m.variant('B', ['b'], m.int, { contents: 'value' }));
    expect(others).toEqual([]);
  });

  test('a catch-all keeps the tag only if it refuses the known ones', () => {
    const known = [tagged('a', { v: { const: 1 } }), tagged('b', { v: { const: 2 } })];
    const guard = { not: { anyOf: [open({ v: { enum: [1, 2] } })] } };
    expect(declarationsOf({ oneOf: [...known, guard] })[0]).toMatchObject({ tagging: { keys: ['v'] }, open: true });
    expect(declarationsOf({ anyOf: [...known, true] })[0]).toMatchObject({ tagging: { kind: 'untagged' }, open: true });
  });

  test('objects among other kinds keep their tag', () => {
    const [root, objects] = declarationsOf({ anyOf: [integer, tagged('a'), tagged('b')] });
    expect(root.variants).toEqual([m.variant('Int', [], m.int), m.variant('Object', [], m.ref('RootObject'))]);
    expect(objects.tagging).toEqual(byKind);
  });

  test('variants can inherit from their union', () => {
    const pet = (kind) => ({ allOf: [to('Pet'), open({ kind: { const: kind } })] });
    const Pet = { ...open({ name: string }), oneOf: [to('Cat'), to('Dog')] };
    const [root, cat] = declarationsOf({ ...to('Pet'), $defs: { Pet, Cat: pet('cat'), Dog: pet('dog') } });
    expect(root.variants).toEqual([m.variant('Cat', ['cat'], m.ref('Cat')), m.variant('Dog', ['dog'], m.ref('Dog'))]);
    expect(cat).toEqual(m.record('Cat', [m.field('name', m.string)], { constants: [{ key: 'kind', value: 'cat' }] }));
  });

  test('a narrow variant goes before a wide one that would take its values', () => {
    const $defs = { Short: open({ a: string }), Long: open({ a: string, b: string }) };
    const [root] = declarationsOf({ anyOf: [number, to('Short'), integer, to('Long')], $defs });
    expect(root.variants.map(({ name }) => name)).toEqual(['Int', 'Float', 'Long', 'Short']);
  });

  test("a variant with no record gets one if it could take a later variant's keys", () => {
    const anyOf = [closed({ x: { oneOf: [tagged('a'), tagged('b')] } }), closed({ x: { type: 'object' } })];
    expect(
      declarationsOf({ anyOf })
        .filter(({ rest }) => rest)
        .map(({ name }) => name),
    ).toEqual(['XA', 'XB']);
  });

  test('where no order helps, the earlier record keeps the keys it does not know, at any depth', () => {
    const $defs = { A: open({ a: string }, []), B: open({ b: string }, []) };
    const declarations = declarationsOf({
      anyOf: [closed({ x: { items: to('A') }, y: string }), closed({ x: { items: to('B') }, y: string })],
      $defs,
    });
    expect(declarations.filter(({ rest }) => rest).map(({ name }) => name)).toEqual(['A']);
  });
});

describe('references and names', () => {
  test('follow pointers, anchors and $id across files', () => {
    const { model } = readAll({
      'order.schema.json': {
        $id: 'https://example.com/order',
        ...open({
          byId: { $ref: 'people/user' },
          byPath: { $ref: 'lib/user.json#/definitions/a~1b%20c' },
          byAnchor: { $ref: 'people/user#mail' },
          byOldAnchor: { $ref: 'people/user#old' },
        }),
      },
      'lib/user.json': {
        $id: 'https://example.com/people/user',
        ...open({ name: string }),
        definitions: { 'a/b c': integer, email: { $anchor: 'mail', ...string }, legacy: { id: '#old', ...number } },
      },
    });
    expect(model.declarations.map(({ module, name }) => `${module}.${name}`)).toEqual([
      'Order.Order',
      'User.User',
      'User.ABC',
      'User.Email',
      'User.Legacy',
    ]);
  });

  test('keywords beside $ref count only after draft 7', () => {
    const schema = { items: { ...to('N'), ...integer }, $defs: { N: number } };
    expect(declarationsOf(schema)[0].type).toEqual(m.list(m.int));
    const old = { $schema: 'http://json-schema.org/draft-07/schema#', ...schema };
    expect(declarationsOf(old)[0].type).toEqual(m.list(m.ref('N')));
  });

  test('an inner type is named by its key, and by its parent on a clash', () => {
    const inner = () => open({ options: open({ on: string }) });
    const names = namesOf(read(open({ models: { items: inner() }, endpoint: inner() })));
    expect(names).toEqual(['Root', 'Model', 'ModelOptions', 'Endpoint', 'EndpointOptions']);
  });

  test('the name picks a definition, or else names the schema', () => {
    const schema = { items: to('user'), $defs: { user: open({ id: integer }), unused: string } };
    expect(namesOf(read(schema, { name: 'User' }))).toEqual(['User', 'Root', 'Unused']);
    expect(namesOf(read(schema, { name: 'Users' }))).toEqual(['Users', 'User', 'Unused']);
    expect(failureOf(() => read({ $defs: schema.$defs }, { name: 'Usr' }))).toContain('Did you mean "User"?');
  });

  test('a long chain of definitions is read', () => {
    const links = Array.from({ length: 5000 }, (_, at) => [`T${at}`, open({ next: to(`T${(at + 1) % 5000}`) })]);
    expect(declarationsOf({ $defs: Object.fromEntries(links) })).toHaveLength(5000);
  });
});

describe('problems', () => {
  test('each keyword that types cannot express is reported once', () => {
    const schema = open({ a: { ...string, pattern: 'a' }, b: { ...string, pattern: 'b', requierd: [], 'x-own': 1 } });
    expect(read(schema).warnings.map(formatProblem)).toEqual([
      [
        'Unchecked keyword: root.json:6:7',
        '  Types cannot express "pattern" (2 uses), so it is not checked.',
        '    "pattern": "a"',
        '    ^',
      ].join('\n'),
      expect.stringContaining('Did you mean "required"?'),
    ]);
    expect(read(pair(string)).warnings).toEqual([]);
    expect(read({ ...integer, format: 'int64', minimum: 0, maximum: 100 }).warnings).toEqual([]);
  });

  test.each([
    [{ prefixItems: [string] }, 'leaves the length of this tuple open'],
    [{ patternProperties: { '^a': string }, additionalProperties: false }, 'and the patterns are not'],
    [{ patternProperties: { '^a': string } }, 'no pattern matches'],
    [{ ...open({ a: string }, []), anyOf: [{ required: ['a'] }] }, 'differ only in rules'],
    [{ items: { $ref: 'http://json-schema.org/draft-07/schema#' } }, 'meta-schema is read as any JSON value'],
    [{ const: [1] }, 'checked only for its kind'],
    [{ allOf: [string, integer] }, 'No value fits'],
    [
      {
        allOf: Array.from({ length: 20 }, (_, at) => ({
          oneOf: [open({ [`a${at}`]: true }), open({ [`b${at}`]: true })],
        })),
      },
      'too many ways',
    ],
  ])('an inexact type is reported: %#', (schema, words) => {
    expect(read(schema).warnings.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });

  test('an unresolved reference has a title, an excerpt and a hint', () => {
    expect(failureOf(() => read({ items: to('Usr'), $defs: { User: string } }))).toBe(
      [
        'Unresolved reference: root.json:3:5',
        '  #/$defs/Usr leads nowhere: there is no "Usr".',
        '    "$ref": "#/$defs/Usr"',
        '    ^',
        '  Did you mean "User"?',
      ].join('\n'),
    );
  });

  test.each([
    [{ $ref: 'https://example.com/other.json' }, 'Nothing is fetched over the network.'],
    [{ $ref: '#nowhere' }, 'has the anchor nowhere'],
    [{ $defs: { A: to('B'), B: to('A') } }, 'Circular reference'],
    [{ type: 'strng' }, 'Did you mean "string"?'],
    [{ properties: { a: 'string' } }, 'must be a schema'],
    [{ oneOf: {} }, 'must be an array of schemas'],
    [[], 'must be a schema'],
  ])('%j is refused', (schema, words) => {
    expect(failureOf(() => read(schema))).toContain(words);
  });

  test('text that is no JSON is refused', () => {
    expect(failureOf(() => parseJsonSchema([{ file: 'a.json', text: '{"type" 1}' }]))).toContain(
      'Invalid JSON: a.json:1:9',
    );
  });
});
