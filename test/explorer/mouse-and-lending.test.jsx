import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { buildSync } from 'esbuild';
import { render } from 'ink-testing-library';
import { expect, onTestFinished, test } from 'vitest';
import { mouseInMenu } from '../../src/explorer/state/dialog.js';
import { Explorer } from '../../src/explorer/views/explorer.js';
import { menuItemAt } from '../../src/explorer/views/screen/menu-layout.js';
import { scratch } from '../support/program.js';
import { Driver } from './support/drive.js';
import { PseudoTerminal } from './support/terminal.js';

test.runIf(process.platform !== 'win32').each([
  ['standard input', 'exec "$NODE" lender.cjs'],
  ['the terminal beside a pipe', 'trap : INT; echo | "$NODE" lender.cjs'],
])('with keys from %s, the mouse is heard, and the terminal is lent and given back whole', async (_, script) => {
  const cwd = scratch();
  const entryPoints = [fileURLToPath(new URL('support/lender.js', import.meta.url))];
  buildSync({ entryPoints, bundle: true, platform: 'node', outfile: path.join(cwd, 'lender.cjs') });
  const terminal = new PseudoTerminal(['-c', script], { command: 'sh', cwd, env: { NODE: process.execPath } });
  onTestFinished(() => terminal.close());
  const modes = () => [terminal.emulator.buffer.active.type, terminal.emulator.modes.mouseTrackingMode];
  await terminal.shows('heard: .');
  expect(modes()).toEqual(['alternate', 'none']);
  terminal.type('m\x1b[<0;3;2Mj\x1b[<65;1;1M');
  await terminal.shows('heard: m click@2,1 j wheel@0,0.');
  expect(modes()).toEqual(['alternate', 'vt200']);

  terminal.type('oo');
  await terminal.shows('lent');
  expect(modes()).toEqual(['normal', 'none']);
  terminal.type('\x03');
  await terminal.shows('interrupted');
  terminal.type('every key\r');
  await terminal.shows('wheel@0,0 o o.');
  expect(terminal.output.match(/lent|read every key/g)).toEqual(['lent', 'read every key']);
  expect(modes()).toEqual(['alternate', 'vt200']);
  terminal.type('k');
  await terminal.shows('o o k.');

  terminal.type('q');
  await terminal.exited;
  expect(modes()).toEqual(['normal', 'none']);
});

test.each([
  [80, 12, '3 ] enter G'],
  [100, 30, '3 ] enter'],
  [100, 30, '3 ] z enter'],
  [100, 30, '3 ] j t'],
])('at %d×%d after "%s", each item of the menu is found where it is drawn', (columns, rows, keys) => {
  const { state } = new Driver({ columns, rows }).press(keys);
  const screen = render(<Explorer state={state} />);
  onTestFinished(screen.unmount);
  const lines = stripVTControlCharacters(screen.lastFrame()).split('\n');
  const found = lines.flatMap((line, row) => {
    const item = state.dialog.items[menuItemAt(state, state.dialog, { column: columns - 1, row })];
    if (item) expect(line).toContain(item.label.slice(0, 12));
    return item ?? [];
  });
  expect(found).toContain(state.dialog.items[state.dialog.index]);
});

test('in a menu the wheel moves by one item, and a click chooses', () => {
  const { state } = new Driver().press('3 ] enter');
  const { dialog } = state;
  const cell = { column: 0, row: 3 };
  const turn = (rows) => mouseInMenu(state, dialog, { kind: 'wheel', rows, ...cell }).dialog.index;
  expect([turn(3), turn(-3)]).toEqual([1, 0]);
  expect(mouseInMenu(state, dialog, { kind: 'click', ...cell }, menuItemAt(state, dialog, cell))).toBe(state);
  const [{ edits }] = mouseInMenu(state, dialog, { kind: 'click', ...cell }, 1).effects;
  expect(edits).toMatchObject([{ path: '$.items', set: { as: 'record' } }]);
});
