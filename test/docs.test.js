// Runs the `npx shapescope`, `npx tsc` and `node` lines of the manual's ```sh blocks, each page in its own copy of the
// project's data. A line that ends in `# exits with 1` must do so. Each line of a ```text output block must be printed by
// the block above. A block under a line that is only a file's name in backticks is first saved as that file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { annotationKeys, outputKeys } from '../src/guidance/keys.js';
import { writeFiles } from './support/files.js';
import { program, projectRoot, scratch, shapescope } from './support/program.js';

const markdownIn = (folder) =>
  fs
    .readdirSync(path.join(projectRoot, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.posix.join(folder, name));
const pages = [...markdownIn('.'), ...markdownIn('docs')];
const read = (page) => fs.readFileSync(path.join(projectRoot, page), 'utf8').replaceAll('\r\n', '\n');
const unspaced = (text) => text.replace(/[ \t]+/g, ' ').trim();

const tsc = path.join(projectRoot, 'node_modules', 'typescript', 'bin', 'tsc');

function examplesIn(page) {
  const file = /^`(?<name>[\w/]+\.[\w.]+)`\n\n```\w+\n(?<text>.*?)^```\n/;
  const commands = /^```sh\n(?<script>.*?)^```\n(?:\n```text output\n(?<output>.*?)^```)?/;
  const blocks = read(page).matchAll(new RegExp(`${file.source}|${commands.source}`, 'gms'));
  return Array.from(blocks, ({ groups: { name, text, script = '', output = '' } }) => ({
    files: name ? [{ path: name, text }] : [],
    commands: script
      .replaceAll('\\\n', ' ')
      .split('\n')
      .filter((line) => /npx (shapescope|tsc)|^node /.test(line)),
    shown: output.split('\n').filter((line) => !['', '…'].includes(line.trim())),
  })).filter(({ files, commands }) => files.length + commands.length > 0);
}

test.each(pages.filter((page) => examplesIn(page).length > 0))('the commands in %s run as written', (page) => {
  const cwd = scratch();
  for (const folder of ['samples', 'docs', 'test/cases'])
    fs.cpSync(path.join(projectRoot, folder), path.join(cwd, folder), { recursive: true });
  fs.writeFileSync(path.join(cwd, 'package.json'), '{"type": "module"}');
  for (const { files, commands, shown } of examplesIn(page)) {
    writeFiles(cwd, files);
    const printed = commands.map((command) => {
      const script = command
        .replaceAll('npx shapescope', '"$0" "$1"')
        .replace('npx tsc', '"$0" "$2"')
        .replace(/^node /, '"$0" ');
      const options = { cwd, encoding: 'utf8', input: '', maxBuffer: 1 << 26 };
      const { status, stdout, stderr } = spawnSync(
        'bash',
        ['-o', 'pipefail', '-c', script, process.execPath, program, tsc],
        options,
      );
      expect(status, `${command}\n${stderr}`).toBe(Number(/# exits with (\d)$/.exec(command)?.[1] ?? 0));
      return stdout + stderr;
    });
    for (const line of shown) expect(unspaced(printed.join(''))).toContain(unspaced(line.replace(/…$/, '')));
  }
});

test('docs/commands.md has every command and flag', async () => {
  const commands = (await shapescope(['--help'])).stdout.split('\n\n')[1].match(/(?<=^ {2}shapescope )\w+/gm);
  const helps = await Promise.all(commands.map((command) => shapescope([command, '--help'])));
  const flags = new Set(helps.flatMap(({ stdout }) => stdout.match(/(?<=^ {2}(?:-\w,| {3}) )--[\w-]+/gm) ?? []));
  const page = read('docs/commands.md');
  expect([...commands, ...flags]).toEqual(expect.arrayContaining(['generate', '--to', '--guidance']));
  expect(commands.filter((command) => !page.includes(`## ${command}`))).toEqual([]);
  expect([...flags].filter((flag) => !new RegExp(`${flag}[ \`]`).test(page))).toEqual([]);
});

test('docs/guidance.md has every key', () => {
  const page = read('docs/guidance.md');
  expect(Object.keys({ ...annotationKeys, ...outputKeys }).filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const prose = (file) => read(file).replace(/^```.*?^```/gms, '');
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsIn = (file) => Array.from(prose(file).matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading));
  const links = Array.from(
    prose(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)\s]+)\)/g),
    ([, link]) => link,
  );
  const isBroken = (link) => {
    const [name, anchor] = link.split('#');
    const file = name ? path.join(path.dirname(page), name) : page;
    return !fs.existsSync(path.join(projectRoot, file)) || (anchor !== undefined && !anchorsIn(file).includes(anchor));
  };
  expect(links.filter(isBroken)).toEqual([]);
});
