// `generate --watch` in a real pseudo-terminal.
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PseudoTerminal } from '../explorer/support/terminal.js';
import { scratch, shapescope } from '../support/program.js';

/** `run` changes a file, and gives what the run that follows prints. */
function watching(files, args) {
  const cwd = scratch(files);
  const terminal = new PseudoTerminal(['generate', ...args, '--watch'], { cwd, rows: 100 });
  onTestFinished(() => terminal.close());
  let runs = 0;
  const run = async (file, text) => {
    if (file) fs.writeFileSync(path.join(cwd, file), text);
    await terminal.shows((screen) => screen.split('^c stops.').length > runs + 1);
    return terminal.text.split('^c stops.')[runs++].trim();
  };
  return { run, terminal, read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8') };
}

test('the outputs follow the samples and the guidance, through an error, and start no run themselves', async () => {
  const { run, read, terminal } = watching({ 'in/a.json': { id: 1 } }, ['in', '-o', 'in/schema.json']);
  expect(await run()).toBe('Wrote in/schema.json\nWatching for changes;');
  expect(await run('in/b.json', '{"id": ')).toMatch(/^Changed: in\/b\.json\n.*Invalid JSON.*out of date/s);
  expect(await run('in/b.json', '{"id": 2, "note": "x"}')).toMatch(/^Changed: in\/b\.json\nWrote/);
  expect(read('in/schema.json')).toContain('"note"');
  const guidance = '{"nodes": {"$.note": {"doc": "A remark."}}}';
  expect(await run('in.shapescope.json', guidance)).toMatch(/^Changed: in\.shapescope\.json\nWrote/);
  expect(read('in/schema.json')).toContain('A remark.');
  terminal.type('\x03');
  await terminal.exited;
});

test('a file that a declaration imports is watched, even if it had a mistake from the start', async () => {
  const schema = { title: 'Pet', type: 'object', properties: { owner: { $ref: 'owner.json' } } };
  const files = { 'pet.json': schema, 'owner.json': '{' };
  const { run, read } = watching(files, ['pet.json', '--from', 'json-schema', '-o', 'pet.ts']);
  expect(await run()).toContain('out of date');
  expect(await run('owner.json', '{"type": "object", "properties": {"age": {"type": "number"}}}')).toContain('Wrote');
  expect(read('pet.ts')).toContain('age?: number');
});

test.each([
  [['-', '-o', 'a.ts'], '--watch needs files, and standard input can be read only once.'],
  [['a.json', '--to', 'elm'], '--watch needs an output on disk'],
  [['a.shapescope.json', '-o', 'a.ts'], 'give it as -g a.shapescope.json'],
])('%j is refused', async (args, message) => {
  const { status, stderr } = await shapescope(['generate', ...args, '--watch'], { cwd: scratch({ 'a.json': {} }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
