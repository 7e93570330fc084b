import { expect, test } from 'vitest';
import { field, int, model, optional, record, string } from '../../support/model-builders.js';
import { findFaults } from './prove.js';
import { spoil } from './spoil.js';

const point = model(record('Point', [field('x', int), optional('label', string)]));
const job = { name: 'point', model: point, accepts: ['{"x":1}'], rejects: [{ text: '{}', mentions: ['x'] }] };

test.each([
  [{ outcomes: [{ text: '{"x":1.0}' }, { error: 'no x' }] }, []],
  [{ outcomes: [{ text: '{"x":2}' }, { error: 'no x' }] }, ['came back changed at $.x']],
  [{ outcomes: [{ error: 'no' }, { text: '{}' }] }, ['was rejected', 'was accepted']],
  [{ outcomes: [{ crash: 'overflow' }, { error: 'no' }] }, ['crashed', 'no mention of x']],
  [{ outcomes: [] }, ['2 inputs gave 0 outcomes']],
  [{ failure: 'unused variable' }, ['does not build: unused variable']],
])('judges %j', async (result, faults) => {
  const runner = { target: 'typescript', run: async () => [result] };
  expect(await findFaults(runner, [job])).toEqual([faults.map((fault) => expect.stringContaining(fault))]);
});

test('spoils a sample in every way that the model rules out, and in no other', () => {
  const spoiled = spoil(point, ['{"x":1,"label":"a"}'], 100);
  expect(spoiled).toEqual(
    expect.arrayContaining(['[]', '{"label":"a"}', '{"x":7.5,"label":"a"}', '{"x":1,"label":null}']),
  );
  expect(spoiled).not.toContain('{"x":1}');
  expect(spoiled).not.toContain('{"x":1,"label":"spoiled"}');
});
