import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wordsOf } from '../../src/model/words.js';

test('plain texts have the words that the rules for any text give', () =>
  fc.assert(
    fc.property(fc.stringMatching(/^[aAsSzZ1]{1,8}([-_ ][aAsS1]{1,4}){0,2}$/), (text) => {
      // A full stop adds no word, but makes the text one that is not plain.
      expect(wordsOf(text)).toEqual(wordsOf(`${text}.`));
    }),
    { seed: 1, numRuns: 2000 },
  ));
