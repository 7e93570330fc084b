import { expect, test } from 'vitest';
import { python } from '../../../src/targets/python/target.js';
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
  expect(python.preview(shop, 'Sale', {})).toMatchInlineSnapshot(`
    "class Sale(_Model):
        kind: Literal["sale"]
        user_id: Annotated[int, Field(alias="userId")]
        note: str | None = None
        from_: Annotated[Omittable[str], Field(alias="from")] = None
        """A shop.""""
  `);
});

test('a union', () => {
  expect(python.preview(shop, 'Event', {})).toMatchInlineSnapshot(`
    "class CloseEvent(_Model):
        kind: Literal["close"]


    type Event = Annotated[Sale | CloseEvent, Field(discriminator="kind")]"
  `);
});

test("a module does not hide one of the library's", () => {
  expect(python.generate(shop, { module: 'Json' }).files[0].path).toBe('json_models.py');
});
