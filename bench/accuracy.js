// How many of the expected decisions each tool gets right with no guidance. Arguments choose corpora.
// With `--owners CLONE`, a clone of sourcemeta-research/jsonschema-benchmark, it goes on to the figures of owners.js.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { corpusFolder, corpusNames, quicktypeScript } from './corpora.js';
import { expectationsOf, score } from './judge.js';
import { measureOwners } from './owners.js';

const { values, positionals } = parseArgs({ options: { owners: { type: 'string' } }, allowPositionals: true });
const program = fileURLToPath(new URL('../bin/shapescope.js', import.meta.url));
const quicktype = await quicktypeScript();

const copies = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-accuracy-'));
process.on('exit', () => fs.rmSync(copies, { recursive: true }));

const tools = {
  shapescope: (folder) => [program, 'generate', folder, '--to', 'json-schema', '--no-guidance'],
  // quicktype takes each folder inside its source folder as the samples of one type.
  quicktype(folder) {
    const source = path.join(copies, path.basename(folder));
    fs.cpSync(folder, path.join(source, 'Root'), { recursive: true });
    return [quicktype, '--lang', 'schema', '--src', source];
  },
};

function measure(args, expectations) {
  const started = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { maxBuffer: 2 ** 29, timeout: 600_000 });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  return status === 0
    ? { ...score(JSON.parse(stdout), expectations), seconds }
    : { right: 0, missed: [], records: 'failed', seconds };
}

const names = Object.keys(tools);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const totals = { expected: 0, ...Object.fromEntries(names.map((name) => [name, 0])) };
const misses = [];

row('corpus', 'decisions', ...names.flatMap((name) => [`${name}: right`, 'record types', 'seconds']));
row(...Array(2 + 3 * names.length).fill('---'));
for (const corpus of positionals.length > 0 ? positionals : corpusNames) {
  const [folder, expectations] = [await corpusFolder(corpus), expectationsOf(corpus)];
  const results = names.map((name) => measure(tools[name](folder), expectations));
  row(corpus, expectations.length, ...results.flatMap(({ right, records, seconds }) => [right, records, seconds]));
  totals.expected += expectations.length;
  for (const [index, name] of names.entries()) totals[name] += results[index].right;
  misses.push(...results[0].missed.map((line) => `${corpus}: ${line}`));
}
row('all', totals.expected, ...names.flatMap((name) => [totals[name], '', '']));
for (const miss of misses) console.log(`shapescope missed ${miss}`);

if (values.owners) {
  console.log();
  row('figure', 'shapescope', 'of');
  row('---', '---', '---');
  const figures = measureOwners(values.owners).sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  for (const { name, mean, of } of figures) row(name, `${(100 * mean).toFixed(1)}%`, of);
}
