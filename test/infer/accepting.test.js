import { expect, test } from 'vitest';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { analyze } from '../../src/infer/analyze.js';
import { corpusOf, linesOf } from '../support/corpora.js';
import { times } from '../support/lists.js';
import { acceptDoubts, analysisOf, cycle, doubtsOf } from './support.js';

test('a doubt about two places being one type is settled by accepting it', async () => {
  const samples = times(2, (i) => ({
    dose: { count: i, amount: { value: i, unit: `u${i}`, system: `s${i}`, code: `c${i}` } },
    supply: { refill: i > 0, amount: { value: i, unit: `v${i}` } },
  }));
  const { before, after } = await acceptDoubts(await corpusOf({ 'a.jsonl': linesOf(samples) }));
  expect(doubtsOf(before)).toEqual([['$.supply.amount', { sameAs: '$.dose.amount' }]]);
  expect([doubtsOf(after), after.model]).toEqual([[], before.model]);
});

test('guidance reaches a variant that only another place of its union has shown', async () => {
  const steps = [
    { type: 'move', x: 1, y: 2 },
    { type: 'wait', seconds: 3, quiet: true },
  ];
  const samples = times(30, () => ({
    setup: steps,
    script: [...steps, { type: 'call', target: 'a', options: { retries: 1 } }],
  }));
  const { places } = await analysisOf(samples, { '$.setup[*]<type=call>.options': { as: 'dict' } });
  const options = [...places.values()].filter(({ path }) => path.endsWith('.options'));
  expect(options.map(({ form }) => form)).toEqual(['dict']);
});

test('a path that picks a JSON kind says nothing of that kind inside its variants', async () => {
  const types = ['int', ['option', 'int'], ['option', [1, 2, 3]], ['array', { of: 'int' }]];
  const samples = times(40, (i) => ({ id: i, type: cycle(types, i) }));
  const { places, warnings } = await analysisOf(samples, { '$.type<List>': { as: 'union', tagging: 'pair' } });
  expect(places.get('$.type<List><option><List>').annotatedBy).toEqual([]);
  expect(warnings).toEqual([]);
});

test('while an accepted guess is scanned again, the other guesses keep the full counts', async () => {
  const samples = times(9000, (i) => ({ id: i, note: 'x'.repeat(500), size: { width: i, height: 2 } }));
  const corpus = await corpusOf({ 'a.jsonl': linesOf(samples) });
  const guidanceOf = (nodes) => parseGuidance(JSON.stringify({ nodes }), 'a.shapescope.json');
  const { counted } = await analyze(corpus, guidanceOf({}), {});
  const shown = [];
  const control = { previous: counted, onProvisional: ({ describe }) => shown.push(describe().samples) };
  await analyze(corpus, guidanceOf({ '$.size': { as: 'record' } }), {}, control);
  expect([counted.survey.whole, shown]).toEqual([false, [9000]]);
});

test('a guess that leans on another stays when that one is accepted', async () => {
  const samples = times(30, (i) => ({
    id: i,
    hosts: { [`10.0.0.${i}`]: { up: true }, [`10.0.1.${i}`]: { up: false } },
    ...(i === 0 && { standby: { since: 1, hosts: { north: { up: true }, south: { up: true } } } }),
  }));
  for (const nodes of [{}, { '$.hosts': { as: 'dict' } }]) {
    expect((await analysisOf(samples, nodes)).places.get('$.standby.hosts').form).toBe('dict');
  }
});

test('objects that have one key in common, and unlike things under it, are put up for review', async () => {
  const samples = times(20, (i) => ({
    notes: { list: [{ name: `n${i}`, on: true, size: i, colour: `c${i}`, icon: `i${i}` }] },
    inputs: { list: [{ name: `n${i}`, on: true, size: i, query: `q${i}`, sort: i }] },
  }));
  expect(doubtsOf(await analysisOf(samples))).toEqual([['$.inputs', { sameAs: '$.notes' }]]);
});
