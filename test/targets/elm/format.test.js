import fc from 'fast-check';
import { expect, test } from 'vitest';
import { docComment } from '../../../src/targets/elm/declarations/comments.js';
import { fieldRules } from '../../../src/targets/elm/naming/rules.js';
import { elm } from '../../../src/targets/elm/target.js';
import { runElm, unformatted } from '../../support/elm.js';
import { runBuilds } from '../../support/elm-builds.js';
import { enumeration, field, int, model, record } from '../../support/model-builders.js';

test('a doc keeps its paragraphs, bullets, links and code', () => {
  const doc = 'Sets max_age (see https://example.com/a).\nUse `x`:\n* **one**\n* [two](https://example.com)\n\nDone.';
  expect(docComment({ doc })).toBe(`{-| Sets \`max_age\` (see <https://example.com/a>). Use \`x\`:

  - **one**
  - [two](https://example.com)

Done.

-}
`);
});

test('elm-format leaves any doc alone', async () => {
  const pieces = [
    ...'    \n\t\u00a0é日🙂1a!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~',
    ...['\n\n', '\n- ', '\n1. ', '\n    ', '**bold**', '`code`', '```', '[a](https://example.com)', 'mailto:'],
    ...['https://example.com/a_b', '&amp;', '<p>', '---', '@docs', 'words that go on for most of a line or so'],
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }).map((all) => all.join(''));
  const declarations = fc.sample(texts, { seed: 1, numRuns: 300 }).map((doc, index) => {
    const fields = [field('a', int, { doc }), field('b', { kind: 'null' }), field('c', int, { deprecated: doc })];
    return record(`Item${index}`, fields, index % 4 ? { doc } : { deprecated: doc });
  });
  expect(await unformatted(elm.generate(model(...declarations), {}).files)).toEqual([]);
});

test('any string or number is a literal that elm-format leaves alone, and that keeps its value', async () => {
  const scalar = fc.oneof(
    // elm-format escapes characters that are newer than its Unicode tables, so these are old ones.
    fc.string({ unit: fc.integer({ min: 0, max: 0x36f }).map((code) => String.fromCharCode(code)), maxLength: 4 }),
    // Past 2^53, elm-format and JavaScript can differ on which digits are the shortest.
    fc.double({ noNaN: true, min: -(2 ** 53), max: 2 ** 53 }).filter((value) => value !== 0),
  );
  const known = [
    '\r\u00a0\u200b\ue000\ufeff',
    '\ud800',
    '🙂\u{f0000}',
    "'\\u{41}",
    0.05,
    1e-7,
    -1e21,
    2 ** 53,
    2 ** 31,
    1234.5,
  ];
  const values = [...new Set([...known, ...fc.sample(scalar, { seed: 1, numRuns: 150 })])];
  const given = model(enumeration('Scalar', Object.fromEntries(values.map((value, index) => [`Case${index}`, value]))));
  const inputs = values.map((value) => JSON.stringify(value));
  expect(await runBuilds([{ files: elm.generate(given, {}).files, inputs }])).toEqual([
    { outcomes: inputs.map((text) => ({ text })) },
  ]);
});

test('the compiler takes every letter that a name may keep', async () => {
  const letters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((letter) =>
    fieldRules.letters.test(letter),
  );
  const definitions = [
    `x${letters.join('')} = 1`,
    ...letters.filter((letter) => /\p{Ll}/u.test(letter)).map((letter) => `${letter} = 1`),
    ...letters.filter((letter) => /\p{Lu}/u.test(letter)).map((letter) => `type alias ${letter} = Int`),
  ];
  expect(await runElm([], `${definitions.join('\n')}\nrun text = text`, ['ran'])).toEqual(['ran']);
});
