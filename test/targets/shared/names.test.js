import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inCasing } from '../../../src/model/words.js';
import { legalName, uniqueNames } from '../../../src/targets/shared/identifiers.js';

const fields = { casing: 'camel', noun: 'field', reserved: new Set(['type']), letters: /\p{L}/u };
const types = { casing: 'pascal', noun: 'type', reserved: new Set(['Nothing']), letters: /\p{L}/u };
const ascii = { casing: 'snake', noun: 'field', reserved: new Set(['fn']), escape: (name) => `r#${name}` };
const namesOf = (texts, rules = fields) =>
  uniqueNames(
    texts.map((text) => ({ text })),
    rules,
  );

test.each([
  ['HTTPServer', 'httpServer'],
  ['imageURLs', 'imageUrls'],
  ['created_at', 'createdAt'],
  ['', 'empty'],
  [' ', 'space'],
  ['!==', 'notEqualEqual'],
  ['c++', 'cPlusPlus'],
  ['-1', 'minus1'],
  ['$ref', 'ref'],
  ['v1.23', 'v1_23'],
  ['🙂', 'u1f642'],
])('%j in camel case is %s', (text, name) => {
  expect(inCasing(text, 'camel')).toBe(name);
});

test.each([
  ['404', fields, 'field404'],
  ['颜色', fields, 'field颜色'],
  ['цена', types, 'Цена'],
  ['isHTML', fields, 'isHTML'],
  ['type', fields, 'type_'],
  ['café', ascii, 'cafe'],
  ['幅', ascii, 'u5e45'],
  ['fn', ascii, 'r#fn'],
])('the legal name of %j', (text, rules, name) => {
  expect(legalName(text, rules)).toBe(name);
});

describe('names in one scope', () => {
  test('clashes are settled by what differs', () => {
    expect(namesOf(['lot-no', 'LotNo', 'lot_no', 'lotNo'])).toEqual(['lotDashNo', 'upperLotNo', 'lot_no', 'lotNo']);
  });

  test('an escaped keyword leaves a real key its name', () => {
    expect(namesOf(['type', 'type_'])).toEqual(['typeField', 'type_']);
  });

  test("the user's choice comes first and keeps its spelling", () => {
    expect(uniqueNames([{ text: 'a_b' }, { text: 'a_b', chosen: true }], fields)).toEqual(['aB', 'a_b']);
  });

  test('rivals, and reserved or taken names, use their alternatives', () => {
    const requests = ['Door Open', 'Ticket Open', 'Door Shut', 'Ticket Nothing', 'Ticket Done'].map((full) => ({
      text: full.split(' ')[1],
      alternatives: [full],
    }));
    expect(uniqueNames(requests, types, ['Done'])).toEqual([
      'DoorOpen',
      'TicketOpen',
      'Shut',
      'TicketNothing',
      'TicketDone',
    ]);
  });

  test('any keys get distinct legal names, whatever their order', () => {
    const key = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'aA_-1 '), maxLength: 3 }),
    );
    const property = fc.property(fc.uniqueArray(key, { maxLength: 30 }), (keys) => {
      const names = namesOf(keys);
      expect(new Set(names).size).toBe(keys.length);
      for (const name of names) expect(name).toMatch(/^\p{Ll}[\p{L}\w]*$/u);
      expect(namesOf(keys.toReversed())).toEqual(names.toReversed());
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
