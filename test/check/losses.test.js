// What reaches a decoder's result. The decoders are JavaScript, but the method is the same for Elm.
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { corpusOf, decoderOf, lineOf } from './support.js';

async function linesOf(values, decode, nodes) {
  const { findings, unsure } = await (await corpusOf(values, nodes)).check(decoderOf(decode));
  return [...findings, ...unsure].map(lineOf);
}

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const each = (key, ...values) => values.map((value) => ({ [key]: value }));
const parser = (shape) => {
  const schema = z.object(shape);
  return (json) => schema.parse(json);
};
const maybe = (schema) => schema.optional().catch(undefined);
const refuse = () => {
  throw new Error('No.');
};

describe('nothing is found in', () => {
  class Point {
    constructor({ x }) {
      this.x = x;
    }
  }
  const order = (text) => ({ asc: 1, desc: -1 })[text] ?? refuse();
  test.each([
    ['a constant that is checked', each('v', '2.0', '2.0'), (json) => (json.v === '2.0' ? {} : refuse())],
    ['an enum that is converted', each('o', 'asc', 'desc', 'asc'), (json) => order(json.o)],
    ['a value that equals its default', [{ n: 10 }, { n: 3 }, {}], (json) => ({ n: json.n ?? 10 })],
    ['a value that equals its fallback', each('n', 0, 3), parser({ n: z.number().min(0).catch(0) })],
    [
      'a record that equals its default',
      each('c', { a: 'x' }),
      parser({ c: z.object({ a: z.string() }).catch({ a: 'x' }) }),
    ],
    ['an empty list that equals its default', each('l', [], ['a']), (json) => (json.l ?? []).map(String)],
    ['a null that is read as absent', each('n', null, 'a'), (json) => [json.n ?? undefined]],
    ['a value that is kept whole', each('v', { a: [1, { b: null }], c: {} }), (json) => ({ raw: json.v })],
    ['a boolean that is negated', each('b', true, false), (json) => ({ off: !json.b })],
    ['a Date', each('t', '2024-02-29T23:59:59Z', '1999-01-01T00:00:00.120Z'), (json) => new Date(json.t)],
    ['a Map and a Set', each('m', { a: ['x', 'y'] }), (json) => new Map([['a', new Set(json.m.a)]])],
    ['a class instance', each('x', 1, 2), (json) => new Point(json)],
    ['a URL and bytes', [{ u: 'https://a.example/b', b: 'aGk=' }], ({ u, b }) => [new URL(u), Buffer.from(b)]],
    ['a result with a cycle', each('x', 5), (json) => ((node) => Object.assign(node, { self: node }))({ x: json.x })],
    ['a clone', each('v', { a: 1 }), (json) => structuredClone(json)],
    ['a sample that is changed in place', [{ n: '12', s: 'a' }], (json) => Object.assign(json, { n: Number(json.n) })],
  ])('%s', async (_, values, decode) => {
    expect(await linesOf(values, decode)).toEqual([]);
  });

  test('a graph in which every object leads to every other', async () => {
    const decode = ({ names }) => {
      const people = names.map((name) => ({ name }));
      return people.map((person) => Object.assign(person, { friends: people }));
    };
    expect(await linesOf([{ names: times(30, (n) => `Name ${n}`) }], decode)).toEqual([]);
  });

  test('a list that is read only through references to it', async () => {
    const people = times(30, (id) => ({ id, name: `Name ${id}` }));
    const decode = (json) =>
      json.seats.map((id) => ({ ...json.people.map((p) => ({ ...p })).find((p) => p.id === id) }));
    expect(await linesOf([{ people, seats: times(30, (id) => 29 - id) }], decode)).toEqual([]);
  });
});

describe('a loss is found in', () => {
  const asAbsent = 'some values decode as if absent';
  const state = z.enum(['open', 'shut']);
  test.each([
    ['a field that is only listed', [{ a: 1, b: 2 }], (json) => [{ ...json }.a], ['unread $.b 1/1']],
    ['a field that is thrown away', each('a', 'x', 'y'), (json) => [json.a].fill(0), ['lost $.a 2/2']],
    [
      'an enum that is checked and thrown away',
      each('s', 'open', 'shut'),
      (json) => [state.parse(json.s)].fill(0),
      ['lost $.s 2/2'],
    ],
    [
      'a wrong kind',
      each('a', true, null),
      parser({ a: maybe(z.string()) }),
      ['lost $.a a bool, but the decoder takes a string 1/2'],
    ],
    [
      'an object of a wrong kind',
      each('a', { b: 1 }, {}),
      parser({ a: maybe(z.string()) }),
      ['lost $.a an object, but the decoder takes a string 2/2'],
    ],
    [
      'an unknown enum value',
      each('s', 'open', 'ajar', 'shut', 'ajar'),
      parser({ s: maybe(state) }),
      [`lost $.s ${asAbsent} 2/4`],
    ],
    [
      'a number out of range',
      each('n', 100, 101),
      parser({ n: maybe(z.number().max(100)) }),
      [`lost $.n ${asAbsent} 1/2`],
    ],
    ['a zero under ||', each('n', 0, 4), (json) => [json.n || 10], [`lost $.n ${asAbsent} 1/2`]],
    [
      'two values that share a fallback',
      each('s', 'a', 'b', 'c'),
      ({ s }) => [s.trim() === 'a' ? 1 : 2],
      ['lost $.s decodes as an unknown value would 2/3'],
    ],
    ['a value that is deleted', [{ a: 1, b: 2 }], (json) => delete json.b && json, ['unread $.b 1/1']],
    ['a value that is overwritten', [{ a: 1, b: 2 }], (json) => Object.assign(json, { b: 0 }), ['unread $.b 1/1']],
    [
      'a result with a random id and a counter',
      [{ a: 'x', b: 'y' }],
      ((count) => (json) => [Math.random(), count++, json.a, typeof json.b === 'symbol'])(0),
      ['lost $.b 1/1'],
    ],
    [
      'all items but the first',
      each(
        'l',
        times(9, (n) => n % 2 === 0),
      ),
      (json) => json.l.map(Boolean).slice(0, 1),
      ['lost $.l[*] 8/9'],
    ],
  ])('%s', async (_, values, decode, lines) => {
    expect(await linesOf(values, decode)).toEqual(lines);
  });

  test('the keys of a dict, unless its values repeat them', async () => {
    const nodes = { '$.d': { as: 'dict' } };
    const decode = (json) => Object.values(json.d).map(({ name }) => name);
    expect(await linesOf(each('d', { k1: { name: 'a' }, k2: { name: 'b' } }), decode, nodes)).toEqual([
      'lost $.d.* its key 2/2',
    ]);
    expect(await linesOf(each('d', { a: { name: 'a' } }), decode, nodes)).toEqual([]);
  });

  test('an item that a later one with its id replaces', async () => {
    const items = times(40, (n) => ({ id: n === 17 ? 25 : n, name: `Name ${n}` }));
    const decode = (json) => new Map(json.items.map(({ id, name }) => [id, name]));
    expect(await linesOf([{ items }], decode)).toEqual([expect.stringMatching(/^lost \$\.items\[\*\]\S* 1\/40$/)]);
  });

  test('a flag that is kept only beside some values of another field', async () => {
    const values = times(300, (n) => ({ role: n % 100 === 99 ? 'guest' : 'member', admin: n % 2 === 0 }));
    const decode = ({ role, admin }) => (role === 'guest' ? { role } : { role, admin });
    expect(await linesOf(values, decode)).toEqual(['lost $.admin 3/300']);
  });
});

describe('a record that is lost whole', () => {
  const fault = z.object({ code: z.string(), status: z.number().int(), ours: z.boolean() });
  const good = { code: 'Gone', status: 410, ours: true };
  const because = (cause, counts) => `lost $.e all of it, because ${cause} ${counts}`;
  test.each([
    [[good, { code: 'Busy', status: 503 }], [because('.ours is missing', '1/2')]],
    [[{ ...good, status: '410' }], [because('.status is a string', '1/1')]],
    [[good, { status: 500 }, { status: 502 }], [because('.code is missing and .ours is missing', '2/3')]],
  ])('names its cause: %j', async (faults, lines) => {
    expect(await linesOf(each('e', ...faults), parser({ e: maybe(fault) }), { '$.e': { as: 'record' } })).toEqual(
      lines,
    );
  });

  test('a long list is lost to one item in its middle', async () => {
    const list = (bad) => times(50, (n) => ({ ...good, code: `Code ${n}`, status: n === bad ? 0.5 : n }));
    expect(await linesOf(each('e', list(), list(20)), parser({ e: maybe(z.array(fault)) }))).toEqual([
      because('[*].status is a float', '1/2'),
    ]);
  });

  test('though the result has one of its numbers by chance', async () => {
    const parse = parser({ e: maybe(fault) });
    const lines = await linesOf(each('e', { status: 7, ours: true }), (json) => [parse(json), 7]);
    expect(lines).toEqual([because('.code is missing', '1/1')]);
  });

  test('is not blamed for the fields that are never read anyway', async () => {
    const values = each('a', { b: 'x', c: 1 }, { c: 2 });
    expect(await linesOf(values, (json) => [json.a?.b], { '$.a': { as: 'record' } })).toEqual(['unread $.a.c 2/2']);
  });
});

describe('the report says that it cannot judge', () => {
  class Secretive {
    #a;
    constructor(a) {
      this.#a = a;
    }
    is(a) {
      return this.#a === a;
    }
  }
  const hidden = 'unsure $.a may be kept in a function or a private field 1/1';
  test.each([
    ['a closure', [{ a: 'x', b: 1 }], ({ a }) => ({ get: () => a }), ['unread $.b 1/1', hidden]],
    ['a private field', each('a', 'x'), ({ a }) => new Secretive(a), [hidden]],
    [
      'a validator',
      [{ a: 'x', b: 1 }],
      ({ a }) => typeof a === 'string',
      ['unread $.b 1/1', 'unsure $ the decoder returns no data, so only reads are checked 1/1'],
    ],
    [
      'one value in a fallback',
      each('s', 'a', 'b'),
      ({ s }) => [s.trim() === 'a' ? 1 : 2],
      ['unsure $.s decodes as an unknown value would 1/2'],
    ],
    [
      'a string that is cut short',
      each('s', 'abc', 'abcdefgh'),
      ({ s }) => s.slice(0, 5),
      ['unsure $.s only a part of it changes the result 1/2'],
    ],
    ...[Math.round, Math.floor, Math.ceil].map((round) => [
      `a number under ${round.name}`,
      each('n', 1.5, 2.75, 12.99),
      ({ n }) => round(n),
      ['unsure $.n only a part of it changes the result 3/3'],
    ]),
    [
      'two values with one meaning',
      each('s', 'y', 'yes', 'no'),
      ({ s }) => ({ y: 1, yes: 1, no: 2 })[s] ?? refuse(),
      ['unsure $.s decodes as another value does 2/3'],
    ],
  ])('%s', async (_, values, decode, lines) => {
    expect(await linesOf(values, decode)).toEqual(lines);
  });

  test('more converted values than it tries', async () => {
    const values = times(500, (n) => ({ s: `name ${n}` }));
    expect(await linesOf(values, ({ s }) => s.toUpperCase())).toEqual([
      expect.stringMatching(/^unsure \$\.s converted, and too many to try each \d+\/500$/),
    ]);
  });
});

test('rare losses are counted exactly, with few more runs than samples', async () => {
  const isBad = (n) => n % 400 === 399;
  const values = times(2000, (n) => ({
    id: n,
    open: n % 3 === 0,
    site: isBad(n) ? `none ${n}` : `https://a.example/${n}`,
  }));
  const parse = parser({ id: z.number(), open: z.boolean(), site: maybe(z.url()) });
  let runs = 0;
  const lines = await linesOf(values, (json) => ++runs && parse(json));
  expect(lines).toEqual(['lost $.site some values decode as if absent 5/2000']);
  expect(runs).toBeLessThan(2300);
});

test('a container that is copied and then dropped is lost whole, whatever it holds', async () => {
  const values = [
    { id: 1, d: { a: { n: 5 } } },
    { id: 2, d: { a: { n: 6, l: [7] } } },
  ];
  expect(await linesOf(values, (json) => JSON.parse(JSON.stringify(json)).id)).toEqual(['lost $.d 2/2']);
});
