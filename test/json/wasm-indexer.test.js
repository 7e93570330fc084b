// The indexer must give the same tape whether WebAssembly starts on a value or not.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { indexValue } from '../../src/json/tape/indexer.js';
import { Reached } from '../../src/json/tape/memory.js';
import { padding, Tape } from '../../src/json/tape/tape.js';
import { textOf } from '../../src/json/tape/text.js';

const sizes = { window: 80_000, tokens: 1500 };
const fast = new Tape(sizes);
vi.stubGlobal('WebAssembly', undefined);
const plain = new Tape(sizes);
vi.unstubAllGlobals();

function indexed(tape, bytes, firstToken = 0, depthAbove = 0) {
  tape.end = bytes.copy(tape.bytes);
  tape.bytes.fill(0, tape.end, tape.end + padding);
  tape.tokens.fill(0);
  tape.duplicates = tape.firstDuplicate = 0;
  const after = indexValue(tape, 0, firstToken, depthAbove);
  const { keys, duplicates, firstDuplicate } = tape;
  return {
    after,
    keys,
    duplicates,
    firstDuplicate,
    tokens: tape.tokens.slice(0, tape.length).join(),
    stop: after < 0 && tape.stop,
  };
}

const agree = (bytes, ...rest) => expect(indexed(fast, bytes, ...rest)).toEqual(indexed(plain, bytes, ...rest));

const run = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' });
const digits = run(...'0123456789').map((text) => text || '0');
const space = fc.oneof(fc.constant(''), run(...'   \n\t\r'));
const letters = run(...'abc !#]é東').map((text) => `"${text}"`);
const escapes = run(...'abcdefgh', '\\n', '\\"', '\\\\', '\\u00e9').map((text) => `"${text}"`);
const number = fc
  .tuple(fc.constantFrom('', '-'), digits, fc.constantFrom('', '.', 'e', 'E-', '.5e+'), digits)
  .map(([sign, whole, mark, rest]) => sign + BigInt(whole) + (mark && mark + rest));

/** Valid text, with every kind of token at every length around the 16 bytes that are read at once. */
function validText(key) {
  const spaced = (text) => fc.tuple(space, text, space).map((parts) => parts.join(''));
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, tie('scalar'), tie('array'), tie('object')),
    scalar: fc.oneof(letters, escapes, number, fc.constantFrom('null', 'true', 'false')),
    array: fc.array(spaced(tie('value')), { maxLength: 5 }).map((items) => `[${items}]`),
    object: fc
      .array(fc.tuple(spaced(key), spaced(tie('value'))), { maxLength: 7 })
      .map((members) => `{${members.map((member) => member.join(':'))}}`),
  })).value;
}

const plainKey = fc.oneof(letters, fc.constantFrom('"a"', '"b"'));

test('WebAssembly alone indexes the whole of usual text', () =>
  fc.assert(
    fc.property(validText(plainKey), (text) => {
      const bytes = Buffer.from(text);
      agree(bytes);
      expect([fast, plain].map(({ memory }) => memory.reached[Reached.at])).toEqual([bytes.length, 0]);
    }),
    { seed: 1, numRuns: 1000 },
  ));

test('damaged and cut text gives the same tokens, and the same reason to stop', () => {
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('{}[],:"\\/*-+.eE019tfn \0')), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(byte, { maxLength: 2 })), { maxLength: 2 });
  const start = fc.tuple(fc.constantFrom(0, 4, 5960), fc.constantFrom(0, 1022));
  fc.assert(
    fc.property(validText(fc.oneof(plainKey, escapes)), edits, fc.nat(), start, (text, changes, cut, where) => {
      const bytes = [...Buffer.from(text)];
      for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
      agree(Buffer.from(bytes), ...where);
      agree(Buffer.from(bytes.slice(0, cut % (bytes.length + 1))), ...where);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('escapes are read alike, whatever follows the string', () => {
  const plainEscapes = run(...'abcdefghé', ...[...'"\\/bfnrt'].map((letter) => `\\${letter}`)).map(
    (text) => `"${text}"`,
  );
  const check = (text, after) => {
    const read = (tape) => {
      indexed(tape, Buffer.from(text + after));
      return [tape.text(0).toString(), tape.text(0).hash];
    };
    const value = JSON.parse(text);
    expect([read(fast), read(plain)]).toEqual(Array(2).fill([value, textOf(value).hash]));
  };
  fc.assert(fc.property(fc.oneof(escapes, plainEscapes), run(...' \\u"'), check), { seed: 1, numRuns: 2000 });
  for (const length of [65_533, 65_534, 65_535]) check(`"\\n${'a'.repeat(length)}"`, '');
});

test('strings of every length around a block get the hash of their text', () => {
  const source = Array.from({ length: 300 }, (_, at) => String.fromCharCode(97 + ((at * at) % 26))).join('');
  for (let length = 0; length <= source.length; length++) {
    const value = source.slice(0, length);
    agree(Buffer.from(`{"${value}":"${value}"}`));
    indexed(fast, Buffer.from(`"${value}"`));
    expect(fast.text(0).hash).toBe(textOf(value).hash);
  }
});

test('a repeated key is found among any number of others', () => {
  for (const count of [2, 8, 9, 16, 17, 33, 64, 65, 200]) {
    const members = Array.from({ length: count }, (_, at) => `"key${at}":1`);
    for (const repeated of [0, count - 1]) {
      const bytes = Buffer.from(`{${members},${members[repeated]}}`);
      agree(bytes);
      expect(indexed(fast, bytes).duplicates).toBe(1);
    }
  }
});

test('every byte at every place of a text is taken alike', () => {
  const text = Buffer.from('{"a":[-0.5e1,10,true,false,null],"b\\n":"c\\u0041", "a" : {} }');
  for (let at = 0; at < text.length; at++)
    for (let byte = 0; byte < 256; byte++) agree(Buffer.from(text).fill(byte, at, at + 1));
});

test.each([
  ['comments and trailing commas', '{"a": [1, 2,], /* b */ "b": {"c": 1,}, // d\n "a": 2}'],
  ['a long key', `{"${'k'.repeat(5000)}": 1, "b": 2}`],
  ['too long a key', `{"${'k'.repeat(70_000)}": 1}`],
  ['the deepest nesting', '['.repeat(1024) + ']'.repeat(1024)],
  ['too deep a nesting', '['.repeat(1025) + ']'.repeat(1025)],
  ['more values than fit', `[${Array(2000).fill(1)}]`],
])('%s', (_, text) => agree(Buffer.from(text)));

test('the program generates the same code without WebAssembly', () => {
  const args = ['bin/shapescope.js', 'generate', 'samples/services', '--no-guidance', '--to', 'elm'];
  const generate = (...flags) =>
    execFileSync(process.execPath, [...flags, ...args], { encoding: 'utf8', stdio: 'pipe' });
  expect(generate('--jitless')).toBe(generate());
});
