// Times whole processes, in turn, and prints medians as Markdown. Usage: node bench/speed.js [part…]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusFolder, quicktypeScript } from './corpora.js';
import { writeArray, writeCopies, writeKeys, writeLog, writeNumbers, writeTinyFiles } from './speed-data.js';

const program = fileURLToPath(new URL('../bin/shapescope.js', import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

function script(name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

const reportMemory = script(
  'memory.cjs',
  `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

const parseLoop = script(
  'parse.cjs',
  `const fs = require('node:fs');
  for (const name of fs.readdirSync(process.argv[2])) {
    const text = fs.readFileSync(process.argv[2] + '/' + name, 'utf8');
    if (!name.endsWith('.jsonl')) JSON.parse(text);
    else for (const line of text.split('\\n')) if (line) JSON.parse(line);
  }`,
);

/** Gives nothing if the process fails or takes over two minutes. */
function attempt(args, stderr = 'ignore') {
  const start = performance.now();
  const settings = { cwd: scratch, stdio: ['ignore', 'ignore', stderr, 'pipe'], timeout: 120_000 };
  const { status, output } = spawnSync(process.execPath, ['--require', reportMemory, ...args], settings);
  if (status !== 0 && stderr === 'pipe') throw new Error(`${args.join(' ')} failed:\n${output[2]}`);
  return status === 0
    ? { seconds: (performance.now() - start) / 1000, mebibytes: Number(output[3]) / 1024 }
    : undefined;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs the commands in turn, so that a slow spell falls on all alike. */
function measure(rounds, ...commands) {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => attempt(command, 'pipe')));
  return commands.map((_, index) => ({
    seconds: median(runs.map((round) => round[index].seconds)),
    mebibytes: median(runs.map((round) => round[index].mebibytes)),
  }));
}

const generate = (folder) => [program, 'generate', folder, '--no-guidance', '--to', 'elm'];
const cost = ({ seconds, mebibytes }) => `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB`;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** quicktype takes a folder's subfolder as the samples of one type. */
function withCorpus(fill, use) {
  const parent = fs.mkdtempSync(path.join(scratch, 'corpus-'));
  const folder = path.join(parent, 'samples');
  fs.mkdirSync(folder);
  fill(folder);
  const bytes = fs.readdirSync(folder).reduce((total, name) => total + fs.statSync(path.join(folder, name)).size, 0);
  use(folder, `${(bytes / 1e6).toFixed(0)} MB`);
  fs.rmSync(parent, { recursive: true });
}

const awsCopies = async (copies) => {
  const source = await corpusFolder('aws-services');
  return (folder) => writeCopies(folder, source, copies);
};

const comparisons = {
  aws: { title: 'AWS service definitions', rounds: 21, quicktype: true, filler: () => awsCopies(1) },
  aws10: { title: 'ten copies of them', rounds: 3, quicktype: true, filler: () => awsCopies(10) },
  logs: { title: 'a JSON Lines log', rounds: 3, filler: () => (folder) => writeLog(folder, 300e6) },
  numbers: { title: '200 files of coordinates', rounds: 3, filler: () => (folder) => writeNumbers(folder, 200) },
  tiny: { title: '100,000 tiny files', rounds: 3, filler: () => (folder) => writeTinyFiles(folder, 100_000) },
};

const hugeInputs = {
  array: { title: 'one array', write: writeArray, size: 1e9 },
  lines: { title: 'one JSON Lines file', write: writeLog, size: 1e9 },
  keys: { title: 'one object with five million keys', write: writeKeys, size: 5e6 },
};

const parts = [...Object.keys(comparisons), ...Object.keys(hugeInputs)];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : parts;
if (!chosen.every((part) => parts.includes(part))) throw new Error(`The parts are: ${parts.join(', ')}`);

function table(from, ...headings) {
  const rows = Object.entries(from).flatMap(([name, part]) => (chosen.includes(name) ? [part] : []));
  if (rows.length > 0) {
    console.log();
    row(...headings);
    row(...headings.map(() => '---'));
  }
  return rows;
}

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}, ${os.type()}.`,
);

for (const part of table(comparisons, 'corpus', 'size', '`JSON.parse` loop', 'shapescope', 'ratio', 'quicktype 26')) {
  const quicktype = part.quicktype && (await quicktypeScript());
  withCorpus(await part.filler(), (folder, size) => {
    const [loop, ours] = measure(part.rounds, [parseLoop, folder], generate(folder));
    const theirs = quicktype && attempt([quicktype, '--lang', 'elm', '--src', path.dirname(folder)]);
    const beside = theirs
      ? `${cost(theirs)}, ratio ${(theirs.seconds / loop.seconds).toFixed(1)}`
      : quicktype
        ? 'did not finish'
        : '';
    row(part.title, size, cost(loop), cost(ours), (ours.seconds / loop.seconds).toFixed(2), beside);
  });
}

for (const { title, write, size } of table(
  hugeInputs,
  'input',
  'size',
  'shapescope',
  'a tenth of it',
  'times as long',
)) {
  withCorpus(
    (folder) => write(folder, size / 10),
    (small) =>
      withCorpus(
        (folder) => write(folder, size),
        (large, bytes) => {
          const [tenth, whole] = measure(3, generate(small), generate(large));
          row(title, bytes, cost(whole), cost(tenth), (whole.seconds / tenth.seconds).toFixed(1));
        },
      ),
  );
}
