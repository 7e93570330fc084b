// Samples, filters, findings and watching, in a real pseudo-terminal.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { folderOf, linesOf } from '../support/corpora.js';
import { services, shapescope } from '../support/program.js';
import { PseudoTerminal } from './support/terminal.js';

/** `press` types keys, and waits for what they should show. */
function open(args, files, env) {
  const cwd = folderOf(files);
  const terminal = new PseudoTerminal(args, { cwd, env, columns: 110 });
  onTestFinished(() => terminal.close());
  const press = (keys, wanted) => {
    terminal.type(keys);
    return terminal.shows(wanted);
  };
  const file = (name) => path.join(cwd, name);
  return { terminal, press, file, write: (name, text) => fs.writeFileSync(file(name), text) };
}

const esc = '\x1b';
const editor = { 'editor.sh': 'echo "$@" >opened; cat "$2" >>opened; printf "Press Enter"; read answer' };
const withEditor = { VISUAL: '', EDITOR: 'sh editor.sh' };

test.runIf(process.platform !== 'win32')('from a row to its samples, into one, and out to the editor', async () => {
  const { terminal, press, file } = open([services, '--no-guidance'], editor, withEditor);
  await terminal.settled();
  await press('/clientContextParams\rv', '2 of 8 samples have');
  const [, name, line] = /❯ (\w+\.json):(\d+)/.exec(terminal.text);
  expect(fs.readFileSync(path.join(services, name), 'utf8').split('\n')[line - 1]).toContain('clientContextParams');
  await press('\r', /❯ +▾ clientContextParams: \{1 key\}/);
  await press('jl', /▾ \w+: \{2 keys\}\n.*: "/);
  await press('ko', 'Press Enter');
  await press('\r', '▾ clientContextParams');
  expect(fs.readFileSync(file('opened'), 'utf8')).toContain(`+${line} ${path.join(services, name)}\n`);
  await press('/ENDPOINTPRE\r', '─ $.metadata.endpointPrefix ─');
  await press('n', 'sample 2 of 2');
  await press(esc, '2 of 8 samples have');
  await press('V', '6 of 8 samples lack');

  await press('/$.operations.*.input.shape\rv', 'at any use of ShapeRef');
  await press('p', 'Have $.operations.*.input.shape');

  await press('/protocol\r=', 'Values of Metadata.protocol');
  const [, value, count] = /❯ ([\w-]+) .* (\d+) +\d+%/.exec(terminal.text);
  await press('fv', `filter: Metadata.protocol = ${value}  ${count} of 8 samples`);
  await press('/version\rfV', /2 filters: .*lacks Service.version +\d of 8 samples/);
  await press(esc, `filter: Metadata.protocol = ${value}  ${count} of 8 samples`);
  await press('c', 'What sets them apart');
  await press('cw\r\r', 'Wrote');
  const [written] = fs.readdirSync(file('.'), { recursive: true }).filter((each) => each.endsWith('.elm'));
  const whole = await shapescope(['generate', services, '--no-guidance', '--to', 'elm']);
  expect(fs.readFileSync(file(written), 'utf8')).toBe(whole.stdout);

  expect(terminal.emulator.modes.mouseTrackingMode).not.toBe('none');
  const row = terminal.lines.findIndex((each) => each.includes(' metadata ')) + 1;
  await press(`${esc}[<0;12;${row}M${esc}[<0;12;${row}m`, '─ $.metadata ─');
  await press(`${esc}[<65;12;${row}M`, (text) => !text.includes('─ $.metadata ─'));
  await press('M', 'The mouse is off');
  expect(terminal.emulator.modes.mouseTrackingMode).toBe('none');
});

const people = [
  { id: 1, name: 'Ada', home: { city: 'Oslo', zip: '0150' } },
  { id: 2, name: 'Bo', home: { city: 'Rome', zip: '00118' } },
];

test('a decoder is fixed while the explorer watches, and then the samples and the guidance change', async () => {
  const { terminal, press, write } = open(['data', '--decoder', 'api.mjs#parse', '--watch', '--no-mouse'], {
    'data/a.jsonl': linesOf(people),
    'api.mjs': `import { home } from './home.mjs';\nexport const parse = (json) => [json.id, json.name, home(json.home)];`,
    'home.mjs': 'export const home = ({ city }) => city;',
  });
  await terminal.shows(/zip +String +lost/);
  expect(terminal.emulator.modes.mouseTrackingMode).toBe('none');
  await press('}', 'Never read');
  write('home.mjs', 'export const home = ({ city, zip }) => [city, zip];');
  await terminal.shows('parse: nothing found.');
  expect(terminal.text).not.toContain('lost');
  write('data/b.jsonl', linesOf([{ ...people[0], age: 36 }]));
  await terminal.shows(/2 files[\s\S]*age\? +Int +lost/);
  write('data.shapescope.json', '{"nodes": {"$.age": {"omit": true}}}');
  await terminal.shows(/nothing found[\s\S]*age\? +omitted/);
  terminal.type('q');
  expect(await terminal.exited).toBe(0);
});

test('--against marks what is new and missing, and a list tells of samples that have changed since', async () => {
  const properties = { id: { type: 'integer' }, name: { type: 'string' }, email: { type: 'string' } };
  const { terminal, press, write } = open(['a.jsonl', '--against', 's.json'], {
    'a.jsonl': linesOf(people),
    's.json': JSON.stringify({ type: 'object', properties, required: ['email'] }),
  });
  await terminal.shows(/\(1 missing\)[\s\S]*home +\w+ +new/);
  await press('F', /new +\$\.home.*\n.*missing +\$\.email/);
  write('a.jsonl', '{}');
  await press('v', 'a.jsonl: It changed after being counted');
});

test.runIf(process.platform !== 'win32')(
  '--compare marks what came and went, and a packed sample opens as a copy',
  async () => {
    const files = {
      ...editor,
      'new.jsonl.gz': gzipSync(linesOf(people)),
      'old.jsonl': linesOf([{ id: 1, nick: 'A', name: 'Ada' }]),
    };
    const { terminal, press, file } = open(['new.jsonl.gz', '--compare', 'old.jsonl'], files, withEditor);
    await terminal.shows(/\(1 gone\)[\s\S]*home +\w+ +new/);
    await press('}o', 'Press Enter');
    await press('\r', 'a read-only copy of new.jsonl.gz');
    expect(fs.readFileSync(file('opened'), 'utf8')).toContain(linesOf(people));
  },
);

test('with no terminal, a check is refused and not silently left out', async () => {
  const { status, stderr } = await shapescope([services, '--decoder', 'api.mjs']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('use shapescope check')]);
});
