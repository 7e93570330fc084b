import { expect, test } from 'vitest';
import { targets } from '../../../src/targets/registry.js';
import {
  enumeration,
  field,
  list,
  model,
  optional,
  record,
  ref,
  string,
  union,
  variant,
} from '../../support/model-builders.js';

// DEL, two C1 controls, marks that reorder or join text, a line separator, and a format mark past U+FFFF.
const text = 'a\u007f\u0085\u009b\u061c\u200d\u202e\u2066\u2028\ufeff\u{e0001}b';
const remarks = { doc: text, deprecated: text };
const given = model(
  record(
    'Row',
    [
      field(text, ref(`Kind${text}`), remarks),
      optional('notes', list(string), { default: [text] }),
      field('shape', ref('Shape')),
    ],
    remarks,
  ),
  enumeration(`Kind${text}`, { [`Case${text}`]: text }),
  union('Shape', [text], [variant(`Dot${text}`, [text])]),
);

test.each(targets)('$name writes no character that hides or reorders text', async ({ load }) => {
  const { files } = (await load()).generate(given, {});
  const written = files.map((file) => file.text).join('');
  expect(written.match(/(?![\n\t])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu)).toBeNull();
});

test('the keys of a schema keep their value', async () => {
  const { files } = (await targets.find(({ name }) => name === 'json-schema').load()).generate(given, {});
  expect(Object.keys(JSON.parse(files[0].text).$defs.Row.properties)).toContain(text);
});
