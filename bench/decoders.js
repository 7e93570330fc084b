// How long generated TypeScript and Zod take to decode, as a multiple of what JSON.parse takes for the same text.
// Usage: node bench/decoders.js [rounds]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { generate, infer } from '../dist/index.js';
import { corpusFolder } from './corpora.js';

const rounds = Number(process.argv[2] ?? 7);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-decoders-'));

/** Documents in which every value is of a union of kinds, with each kind as likely as the others. */
function unionsOfKinds() {
  const folder = path.join(scratch, 'kinds');
  fs.mkdirSync(folder);
  const kinds = [
    (n) => `step ${n}`,
    (n) => n,
    (n) => n % 2 === 0,
    (n) => [`a${n}`, `b${n}`],
    (n) => ({ run: `job ${n}` }),
  ];
  const value = (n) => kinds[n % kinds.length](n);
  for (let file = 0; file < 100; file++) {
    const jobs = Array.from({ length: 2000 }, (_, at) => ({ needs: value(file + at), when: value(file + at * 3 + 1) }));
    fs.writeFileSync(path.join(folder, `${file}.json`), JSON.stringify({ jobs }));
  }
  return folder;
}

async function load(model, target, options = {}) {
  const [{ text }] = (await generate(model, target, options)).files;
  const outfile = path.join(scratch, `${fs.readdirSync(scratch).length}.mjs`);
  const stdin = { contents: text, loader: 'ts', resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  buildSync({ stdin, outfile, bundle: true, format: 'esm' });
  return import(pathToFileURL(outfile).href);
}

/** CPU time, which a busy machine stretches less than the clock's. It includes the garbage collector's threads. */
function millisecondsOf(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

async function measure(name, folder) {
  const { model } = await infer([folder], { name: 'Root' });
  const texts = fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
  const values = texts.map((text) => JSON.parse(text));
  const { rootSchema } = await load(model, 'zod');
  const steps = [
    [texts, (text) => JSON.parse(text)],
    [values, (await load(model, 'typescript')).decodeRoot],
    [values, (await load(model, 'typescript', { open: true })).decodeRoot],
    [values, (value) => rootSchema.parse(value)],
  ];
  // The steps take turns, so that a change in the machine's load falls on all of them.
  const times = Array.from({ length: rounds }, () =>
    steps.map(([inputs, step]) =>
      millisecondsOf(() => {
        for (const input of inputs) step(input);
      }),
    ),
  );
  const ratios = steps.slice(1).map((_, at) => `${median(times.map((round) => round[at + 1] / round[0])).toFixed(1)}×`);
  const megabytes = texts.reduce((total, text) => total + Buffer.byteLength(text), 0) / 1e6;
  const parsing = median(times.map(([parse]) => parse));
  console.log(`| ${[name, `${megabytes.toFixed(0)} MB`, `${parsing.toFixed(0)} ms`, ...ratios].join(' | ')} |`);
}

try {
  console.log(
    '| samples | size | `JSON.parse` | TypeScript | with `--open` | Zod |\n| --- | --- | --- | --- | --- | --- |',
  );
  await measure('AWS services', await corpusFolder('aws-services'));
  await measure('unions of kinds', unionsOfKinds());
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
