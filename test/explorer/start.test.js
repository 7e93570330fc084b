// The explorer with no arguments.
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findOffers } from '../../src/explorer/start/find-offers.js';
import { pickerFor, pickerLines, pressInPicker } from '../../src/explorer/start/picker.js';
import { lineWidth } from '../../src/explorer/text/line.js';
import { scratch } from '../support/program.js';
import { PseudoTerminal } from './support/terminal.js';

const project = {
  'a.json': { top: 1 },
  'notes.txt': '',
  'api.shapescope.json': { samples: ['test/data'], nodes: { $: { name: 'Order' } } },
  'broken.shapescope.json': '{',
  'piped.shapescope.json': {},
  'test/data/b.json': { id: 1 },
  'test/data/c.jsonl': '{"id": 2}',
  'deploy/d.yaml': 'a: 1',
  '.git/e.json': {},
  'node_modules/f.json': {},
};

const listed = ({ shown }) => shown.map(({ name, note }) => `${name} ${note}`.trim());
const after = (picker, ...keys) => keys.map((key) => ({ kind: 'key', key })).reduce(pressInPicker, picker);

test('guidance, folders and files are offered, and typing finds deeper ones or names any other', () => {
  const picker = pickerFor(findOffers(scratch(project)));
  expect(listed(picker)).toEqual([
    'api.shapescope.json 1 annotation on test/data',
    'broken.shapescope.json has a mistake',
    'deploy/ 1 file',
    'test/data/ 2 files',
    './ 3 files',
    'a.json',
  ]);
  expect(listed(after(picker, ...'DATA', 'space', 'b'))).toEqual(['test/data/b.json', 'DATA b as typed']);
  expect(after(picker, ...'a.json', 'enter', 'down').outcome.name).toBe('a.json');
  expect(after(picker, ...'../*.txt', 'enter').outcome.name).toBe('../*.txt');
  expect([after(picker, 'x', 'escape'), after(picker, 'escape').outcome]).toEqual([picker, 'quit']);
  for (const columns of [20, 80]) {
    const lines = pickerLines(after(picker, 'end'), `/${'東京'.repeat(50)}`, { columns, rows: 8 });
    expect([lines.length, Math.max(...lines.map(lineWidth))]).toEqual([8, columns]);
  }
});

test('a search that is cut short says so', () => {
  const files = { 'big/a.json': 1, 'big/b.json': 1, 'big/c.json': 1, 'small/a.json': 1 };
  const found = findOffers(scratch(files), { inFolder: 2, inAll: 100, folders: 100 });
  expect([found.isWhole, listed(pickerFor(found))]).toEqual([false, ['big/ 2+ files', 'small/ 1 file', './ 3+ files']]);
});

test('in a terminal: a folder is picked, split into roots, annotated at many places and exported with options', async () => {
  const cwd = scratch({
    'farm/beds.json': { area: 2.5, note: 'north', body: '{"crop": "kale"}' },
    'farm/tools.json': { serial: 'T-1', note: 'old' },
    'mine.mjs':
      "export default { name: 'mine', generate: (_, { strict }) => ({ files: [{ path: 'a', text: String(strict) }] }) }",
  });
  const terminal = new PseudoTerminal([], { cwd });
  onTestFinished(() => terminal.close());
  const step = async (keys, wanted) => {
    terminal.type(keys);
    await terminal.shows(wanted);
  };
  await terminal.shows(/❯ farm\/ +2 files/);
  await step('\r', / values .*1 to review/);
  await step('Ojj\r', / values .*▾ Beds .*▾ Tools /s);
  await step('/note\rx', 'Press * for all 2 keys called "note".');
  await step('*', / values .*omitted.*omitted/s);
  await step('A', /doubts? accepted.* Nothing is left to review/);
  await step('wGk\rmine.mjs\rout.txt\r', 'Wrote out.txt');
  await step('wj\rjjj\r', '[x] strict');
  await step('w', 'Wrote out.txt');
  terminal.type('q');
  await terminal.exited;
  expect(terminal.text).toContain('npx shapescope generate -g farm.shapescope.json\n');
  expect(fs.readFileSync(path.join(cwd, 'out.txt'), 'utf8')).toBe('true');
  expect(JSON.parse(fs.readFileSync(path.join(cwd, 'farm.shapescope.json'), 'utf8'))).toMatchObject({
    samples: ['farm'],
    each: true,
    outputs: [{ to: './mine.mjs', out: 'out.txt', strict: true }],
    nodes: { '$..note': { omit: true } },
  });
});

test('with nothing to offer, it says what to give', async () => {
  const terminal = new PseudoTerminal([], { cwd: scratch({ 'notes.txt': '' }) });
  expect([await terminal.exited, terminal.text]).toEqual([2, expect.stringContaining('No JSON was found')]);
});
