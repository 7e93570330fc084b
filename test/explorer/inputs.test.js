// The built explorer on an archive of several roots, one of which has JSON inside its strings.
import { expect, onTestFinished, test } from 'vitest';
import { zip } from '../support/archives.js';
import { jsonLines, scratch, shapescope } from '../support/program.js';
import { PseudoTerminal } from './support/terminal.js';

test('roots are the top rows, examples name their members, and annotations work from a root', async () => {
  const queue = jsonLines([1, 2].map((seq) => ({ seq, body: JSON.stringify({ crop: `kale ${seq}` }) })));
  const cwd = scratch({
    'farm.zip': zip([
      ['beds.yaml', '# plots\nname: north\narea: 2.5\n'],
      ['queue.jsonl', queue],
    ]),
  });
  const terminal = new PseudoTerminal(['farm.zip', '--each', '--include', '*.yaml', '--include', '*.jsonl'], { cwd });
  onTestFinished(() => terminal.close());
  await terminal.shows(/ values.*❯ +▾ Beds .*▾ Queue /s);
  terminal.type('h/area\r\t');
  await terminal.shows('beds.yaml:3');
  terminal.type('/body\r\r');
  await terminal.shows('Instead: JSON inside a string');
  terminal.type('j\r');
  await terminal.shows('Body in a string');
  terminal.type('/crop\r');
  await terminal.shows(/queue.jsonl:1.*"kale 1"/s);
  terminal.type('hd');
  await terminal.shows('(Dict String) in a string');
  terminal.type('q');
  await terminal.exited;
  expect(terminal.text).toContain('npx shapescope generate -g farm.shapescope.json --to elm');
  const { stdout, stderr } = await shapescope(['generate', '-g', 'farm.shapescope.json', '--to', 'elm'], { cwd });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^module Farm .*jsonString \(Decode.dict/s), '']);
});
