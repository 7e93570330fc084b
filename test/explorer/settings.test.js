// The keys of the guidance that are no annotations.
import { describe, expect, test } from 'vitest';
import { optionKeys } from '../../src/guidance/keys.js';
import { targetNames } from '../../src/targets/registry.js';
import { Driver } from './support/drive.js';

const namesIn = ({ state }) =>
  state.dialog.items.flatMap(({ label }) => /^(?:\[.\]| {3}) (\w+)/.exec(label)?.[1] ?? []);

describe('the options of an output', () => {
  const open = (...outputs) => new Driver({ outputs }).press('w').choose('Options of');
  const outputsOf = (driver) => driver.status.current.outputs;

  test('are those of its target, and together all that there are', () => {
    const offered = targetNames.map((to) => namesIn(open({ to, out: 'a' })));
    expect(offered[0]).toEqual(['name', 'module', 'strict', 'open', 'absentIsEmpty', 'style', 'tests', 'project']);
    expect(new Set(offered.flat())).toEqual(new Set(['name', ...Object.keys(optionKeys)]));
  });

  test('are changed one after another, written with, and undone', () => {
    const output = { to: 'elm', out: 'client/', strict: true };
    const driver = open(output).choose('[ ] open').choose('    style').choose('codec').choose('    module');
    const changed = { to: 'elm', module: 'Api', open: true, style: 'codec' };
    expect(outputsOf(driver.press('Api enter'))).toEqual([{ ...changed, out: 'client/' }]);
    expect(driver.press('w').effects.at(-1).request).toEqual({ output: changed, file: 'client/', overwrite: true });
    expect(outputsOf(driver.press('uuu'))).toEqual([output]);
  });

  test('are checked', () => {
    const derives = (text) => open({ to: 'rust', out: 'a.rs' }).choose('    derives').press(`${text} enter`);
    expect(outputsOf(derives('Eq, space Hash'))[0].derives).toEqual(['Eq', 'Hash']);
    expect(derives('E-q').state.message.text).toContain('a name such as Eq');
  });

  test('include removing it', () => {
    const outputs = [
      { to: 'elm', out: 'A.elm' },
      { to: 'rust', out: 'a.rs' },
    ];
    const driver = open(...outputs).choose('Remove');
    expect(outputsOf(driver)).toEqual(outputs.slice(1));
    expect(outputsOf(driver.press('u'))).toEqual(outputs.toReversed());
  });
});

test("a user's own target is exported to by its file", () => {
  const { effects } = new Driver().press('w').choose('A target of your own').press('kotlin.js enter enter');
  expect(effects[0].request).toEqual({ output: { to: './kotlin.js' }, file: 'generated/', overwrite: false });
});
