// The keys of the guidance that are no annotations.
import { describe, expect, test } from 'vitest';
import { optionKeys, sourceKeys } from '../../src/guidance/keys.js';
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

describe('O', () => {
  function open(source) {
    const driver = new Driver();
    driver.state = { ...driver.state, setup: { ...driver.state.setup, source } };
    return driver.press('O');
  }
  const sourceOf = ({ status: { current } }) => ({ ...current, file: undefined, nodes: undefined });
  const type = (driver, name, text) =>
    driver.choose(`    ${name}`).press('ctrl-u').send({ kind: 'paste', text }).press('enter');

  test('has every key that says where the samples are', () => {
    expect(namesIn(open({ samples: ['shop'] }))).toEqual(Object.keys(sourceKeys));
  });

  test.each([
    ['include', '*.{json,txt}, a\\,b', { samples: ['shop'], each: true, include: ['*.{json,txt}', 'a,b'] }],
    ['at', '$.items[*]', { samples: ['shop'], each: true, at: '$.items[*]' }],
    ['roots', 'A=a.json, B=b, A=c', { roots: { A: ['a.json', 'c'], B: ['b'] } }],
  ])('sets %s to %s, shows it so, and undoes that', (name, text, source) => {
    const driver = type(open({ samples: ['shop'], each: true }), name, text);
    expect(sourceOf(driver)).toEqual(source);
    expect(driver.press('O').choose(`    ${name}`).press('enter').state.undo).toHaveLength(1);
    expect(sourceOf(driver.press('u'))).toEqual({ samples: ['shop'], each: true });
  });

  test('keeps the paths of roots that it removes', () => {
    expect(sourceOf(type(open({ roots: { A: ['a'], B: ['b'] } }), 'roots', ''))).toEqual({ samples: ['a', 'b'] });
  });

  test.each([
    ['samples', '', 'at least one'],
    ['at', 'items', 'starts with $'],
    ['roots', 'a.json', 'Name=PATH'],
  ])('refuses %s of "%s"', (name, text, words) => {
    const { state, effects } = type(open({ samples: ['shop'] }), name, text);
    expect([state.message.text, effects]).toEqual([expect.stringContaining(words), []]);
  });

  test('says that a pipe cannot be read again', () => {
    expect(open({ samples: ['-'] }).state.message.text).toContain('Standard input');
  });
});
