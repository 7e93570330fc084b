import { expect, test } from 'vitest';
import { go } from '../../../src/targets/go/target.js';
import {
  field,
  int,
  model,
  nullable,
  optional,
  record,
  ref,
  string,
  union,
  variant,
} from '../../support/model-builders.js';

const shop = model(
  union('Event', ['kind'], [variant('Sale', ['sale'], ref('Sale')), variant('Close', ['close'])]),
  record('Sale', [
    field('userId', int),
    optional('note', nullable(string)),
    optional('from', string, { doc: 'A shop.' }),
  ]),
);

test('a record', () => {
  expect(go.preview(shop, 'Sale', {})).toMatchInlineSnapshot(`
    "type Sale struct {
        UserID int64             \`json:"userId"\`
        Note   Optional[*string] \`json:"note,omitzero"\`
        // A shop.
        From *string \`json:"from,omitzero"\`
    }

    func (v *Sale) UnmarshalJSON(data []byte) error { return unmarshal(data, v) }

    func (v Sale) MarshalJSON() ([]byte, error) { return marshal(&v) }"
  `);
});

test('a union', () => {
  expect(go.preview(shop, 'Event', {})).toMatchInlineSnapshot(`
    "// Event has exactly one of its fields set.
    type Event struct {
        Sale  *Sale
        Close bool
    }

    func (v *Event) coder() coder {
        return taggedByKeys(
            []string{"kind"},
            when(&v.Sale, "sale"),
            when(&v.Close, "close"),
        )
    }

    func (v *Event) UnmarshalJSON(data []byte) error { return unmarshal(data, v) }

    func (v Event) MarshalJSON() ([]byte, error) { return marshal(&v) }

    // DecodeEvent reads one JSON text.
    func DecodeEvent(data []byte) (Event, error) {
        var v Event
        err := unmarshal(data, &v)
        return v, err
    }

    // EncodeEvent writes one JSON text.
    func EncodeEvent(v Event) ([]byte, error) { return marshal(&v) }"
  `);
});

test.each([
  ['Api.LoadTest', 'apiloadtest.go', 'loadtest'],
  ['Type', 'typetypes.go', 'typetypes'],
])('the module %s is the file %s in the package %s', (module, path, name) => {
  expect(go.generate(shop, { module }).files).toEqual([{ path, text: expect.stringContaining(`\npackage ${name}\n`) }]);
});
