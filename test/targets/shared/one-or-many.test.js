import { describe, expect, test } from 'vitest';
import { elm } from '../../../src/targets/elm/target.js';
import { haskell } from '../../../src/targets/haskell/target.js';
import { field, int, list, model, record, ref, string, union, variant } from '../../support/model-builders.js';

const entry = record('Entry', [field('id', int)]);
const either = (noun, one, type, item = type) =>
  union(`${noun}OrList`, 'untagged', [variant(one, [], type), variant('List', [], list(item))]);

describe.each([elm, haskell])('$name', (target) => {
  const constructorsOf = (...declarations) => {
    const { text } = target.generate(model(...declarations), {}).files[0];
    return /^(?:type|data) \w+OrList\s+= (\w+).*\s+\| (\w+)/m.exec(text).slice(1);
  };

  test('a value or a list of such values is one or many', () => {
    expect(constructorsOf(either('Entry', 'Entry', ref('Entry')), entry)).toEqual(['OneEntry', 'ManyEntries']);
    expect(constructorsOf(either('Int', 'Number', int))).toEqual(['OneInt', 'ManyInts']);
  });

  test('a list of something else is not many of it', () => {
    expect(constructorsOf(either('String', 'String', string, int))).toEqual(['StringOrListString', 'StringOrListList']);
  });

  test('a record keeps its own name', () => {
    const taken = record('OneString', [field('id', int)]);
    expect(constructorsOf(either('String', 'String', string), taken)).toEqual(['StringOrListString', 'ManyStrings']);
  });
});
