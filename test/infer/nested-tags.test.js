import { expect, test } from 'vitest';
import { mayFit } from '../targets/harness/may-fit.js';
import { expectPinsToHold, inferFrom, times } from './from-file.js';

const payloads = [
  (id) => ['watered', { litres: id + 0.5, hose: `h${id}` }],
  (id) => ['harvested', { crop: `c${id}`, kg: id }],
  (id) => ['moved', { fromBed: id, toBed: id + 1 }],
];
const event = (id, [type, payload] = payloads[id % 3](id)) => ({ meta: { id, type }, payload });
const events = times(30, (id) => event(id));
const fits = ({ analysis: { model } }, value) => mayFit(model, { kind: 'ref', name: model.root }, value);

test('a tag in an inner object is found, and a payload under the wrong tag is rejected', async () => {
  const result = await inferFrom(events);
  expect(result.places.get('$')).toMatchObject({ form: 'union', tagKeys: ['meta.type'], children: { length: 3 } });
  expect(events.every((each) => fits(result, each))).toBe(true);
  expect(fits(result, { ...events[0], payload: events[1].payload })).toBe(false);
  await expectPinsToHold(result);
});

test('guidance can give it, at any depth and beside another key, and paths can name its variants', async () => {
  const samples = [1, 2].map((v) => ({ v, head: { of: { sort: `s${v}` } }, [`k${v}`]: true }));
  const result = await inferFrom(samples, {
    $: { tag: ['v', 'head.of.sort'] },
    '$<head.of.sort=s2>.k2': { omit: true },
  });
  expect(result.problems).toEqual([]);
  const others = [
    { ...samples[0], v: 2 },
    { ...samples[0], head: samples[1].head },
  ];
  expect([...samples, ...others].map((each) => fits(result, each))).toEqual([true, true, false, false]);
});

test('streaming, and a variant that only the scan meets, give the same', async () => {
  const streamed = await inferFrom(
    events,
    { $: { tag: 'meta.type' } },
    { sizes: { window: 256, chunk: 64, tokens: 10 } },
  );
  expect(streamed.analysis.model).toEqual((await inferFrom(events)).analysis.model);
  const late = event(7, ['sold', { price: 2 }]);
  const lines = [...times(1100, (id) => JSON.stringify(event(id)).padEnd(4000)), JSON.stringify(late)];
  const result = await inferFrom(lines.toSpliced(1000, 0, lines.pop()).slice(0, -1).join('\n'));
  expect([result.counted.survey.whole, result.places.get('$').children.length, fits(result, late)]).toEqual([
    false,
    4,
    true,
  ]);
  expect(fits(result, { ...late, meta: { id: 1, type: 'bought' } })).toBe(false);
});

test('a key with a dot in it is still a plain tag', async () => {
  const { analysis } = await inferFrom(
    [
      { 'a.b': 'x', c: 1 },
      { 'a.b': 'y', d: 1 },
    ],
    { $: { tag: 'a.b' } },
  );
  expect(analysis.model.declarations[0].tagging).toEqual({ kind: 'field', keys: ['a.b'] });
});

test('an inner type that explains only its own object, or nothing, is no tag of the outer one', async () => {
  const own = times(30, (id) => ({ id, data: { type: event(id).meta.type, ...event(id).payload } }));
  expect((await inferFrom(own)).places.get('$').form).toBe('record');
  const idle = times(30, (id) => ({ sender: { id, type: id % 2 ? 'User' : 'Bot' }, ...(id % 3 && { note: '' }) }));
  expect((await inferFrom(idle)).places.get('$').form).toBe('record');
});

test('an object without it contradicts the guidance', async () => {
  const { problems } = await inferFrom([...events, { payload: {} }], { $: { tag: 'meta.type' } });
  expect(problems).toEqual([expect.stringContaining('a nested tag must always be there')]);
});
