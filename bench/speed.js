// Prints the tables of docs/performance.md. Usage: node bench/speed.js [part…], where a part is a table or TABLE:ROW.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { generate as generateCode, infer } from '../dist/index.js';
import { corpusFolder, quicktypeScript } from './corpora.js';
import { asArray, asFiles, asLines, copiesOf, manyKeys, underKey } from './speed/corpora.js';
import { measure, node, run, scratchFile, withCorpus } from './speed/measure.js';
import { nativeReaders, parseLoop } from './speed/rivals.js';
import { irregular, lateKeys, logEvents, shapes, tracks } from './speed/shapes.js';

const program = fileURLToPath(new URL('../bin/shapescope.js', import.meta.url));
const shapescope = (...args) => node(program, ...args, '--no-guidance');
const generate = (folder, ...flags) => shapescope('generate', folder, '--to', 'elm', ...flags);
const aws = await corpusFolder('aws-services');

/** Every command that reads samples. The checks are given code that was generated from the folder. */
async function commandsOn(folder, wanted) {
  const { model } = await infer([folder], { name: 'Sample' });
  const codeIn = async (target) => (await generateCode(model, target)).files[0].text;
  const schema = scratchFile(`${path.basename(path.dirname(folder))}.schema.json`, await codeIn('json-schema'));
  const { code } = transformSync(await codeIn('typescript'), { loader: 'ts' });
  const decoder = `${scratchFile(`${path.basename(path.dirname(folder))}.mjs`, code)}#decodeSample`;
  const all = {
    generate: generate(folder),
    review: shapescope('review', folder),
    profile: shapescope('profile', folder, '--out', '-'),
    paths: shapescope('paths', folder),
    'check --against': shapescope('check', folder, '--against', schema),
    diff: shapescope('diff', folder, folder),
    'check --decoder': shapescope('check', folder, '--decoder', decoder),
  };
  return wanted.map((name) => all[name]);
}

const unfinished = 'did not finish';
const memory = ({ mebibytes }) => (mebibytes > 0 ? `, ${Math.round(mebibytes).toLocaleString('en')} MiB` : '');
const cost = (figures) => (figures ? `${figures.seconds.toFixed(2)} s${memory(figures)}` : unfinished);
const ratio = (a, b, digits = 2) => (a && b ? (a.seconds / b.seconds).toFixed(digits) : '');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const code = (text) => `\`${text}\``;

let awsCost;

/** The cost of `generate` on the AWS corpus in this run, which makes figures from different machines comparable. */
function yardstick() {
  awsCost ??= measure([generate(aws)], { rounds: 5 })[0];
  return awsCost;
}

function rootInWords({ root, declarations }) {
  const top = declarations.find(({ name }) => name === root);
  const counted = (list, noun) => `${list.length.toLocaleString('en')} ${noun}${list.length === 1 ? '' : 's'}`;
  const records = declarations.filter(({ kind }) => kind === 'record');
  const widest = records.toSorted((a, b) => b.fields.length - a.fields.length)[0];
  if (top.kind === 'union') return `a union of ${counted(top.variants, 'variant')}`;
  if (top.kind !== 'record') return `a ${top.type?.kind ?? top.kind}`;
  const free = records.filter(({ rest }) => rest).length;
  const fields = `${records.length > 1 ? 'the widest ' : ''}of ${counted(widest.fields, 'field')}`;
  return `${counted(records, 'record')}, ${fields}${free > 0 ? `; ${free} with free keys too` : ''}`;
}

const checks = ['paths', 'check --against', 'diff'];
const everyCommand = ['generate', 'review', 'profile', ...checks, 'check --decoder'];

/** Each table has headings, rows by name, and a way to measure and print one of them. */
const tables = {
  loop: {
    headings: ['corpus', 'size', '`JSON.parse` loop', 'shapescope', 'ratio'],
    rows: {
      aws: { title: 'AWS service definitions', fill: copiesOf(aws, 1), rounds: 11 },
      aws10: { title: 'ten copies of them', fill: copiesOf(aws, 10) },
      logs: { title: 'a JSON Lines log', fill: asLines(logEvents(165_000), 10) },
      numbers: { title: '200 files of coordinates', fill: asFiles(tracks(200)) },
      tiny: { title: '100,000 tiny files', fill: asFiles(logEvents(100_000)) },
    },
    print: ({ title, fill, rounds }) =>
      withCorpus(fill, (folder, size) => {
        const [loop, ours] = measure([parseLoop(folder), generate(folder)], { rounds });
        row(title, size, cost(loop), cost(ours), ratio(ours, loop));
      }),
  },

  rivals: {
    headings: ['corpus', 'tool', 'what it does', 'cost', 'ratio to the loop'],
    rows: {
      rows: { title: 'rows', fill: asLines(shapes.rows(200_000), 10), rivals: nativeReaders },
      aws: { title: 'AWS', fill: copiesOf(aws, 1), rivals: quicktype },
    },
    async print({ title, fill, rivals }) {
      const found = await rivals();
      const tools = [
        { name: '`JSON.parse` loop', does: 'only parses', command: parseLoop },
        { name: 'shapescope', does: 'generates Elm', command: generate },
        ...found.flatMap((tool) => (tool.version ? { ...tool, name: `${tool.name} ${tool.version}` } : [])),
      ];
      await withCorpus(fill, (folder, size) => {
        const costs = measure(tools.map(({ command }) => command(folder)));
        for (const [index, { name, does }] of tools.entries())
          row(index === 0 ? `${title}, ${size}` : '', name, does, cost(costs[index]), ratio(costs[index], costs[0]));
      });
      for (const { name, version, needs } of found) if (!version) row('', name, `skipped: it needs ${needs}`, '', '');
    },
  },

  huge: {
    headings: ['input', 'size', 'shapescope', 'ratio to AWS', 'a tenth of it', 'times as long'],
    rows: {
      lines: { title: 'one JSON Lines file', fill: (tenths) => asLines(logEvents(55_000), 10 * tenths) },
      array: { title: 'the same as one array', fill: (tenths) => asArray(logEvents(55_000), 10 * tenths) },
      at: {
        title: 'that array under a key, with `--at`',
        fill: (tenths) => underKey(logEvents(55_000), 10 * tenths),
        flags: ['--at', '$.items[*]'],
      },
      keys: { title: 'one object with five million keys', fill: (tenths) => manyKeys(500_000 * tenths) },
    },
    print: ({ title, fill, flags = [] }) =>
      withCorpus(fill(1), (small) =>
        withCorpus(fill(10), (large, size) => {
          const [tenth, whole] = measure([generate(small, ...flags), generate(large, ...flags)]);
          row(title, size, cost(whole), ratio(whole, yardstick(), 1), cost(tenth), ratio(whole, tenth, 1));
        }),
      ),
  },

  shapes: {
    headings: ['input', 'size', 'shapescope', 'ratio to AWS', 'result'],
    rows: {
      table: { title: 'a table of 1,000 columns', samples: shapes.table(1000) },
      wide: { title: 'a table of 5,000 columns', samples: shapes.table(5000) },
      events: { title: 'events of 2,000 types', samples: shapes.events(2000) },
      nested: { title: '1,000 nested record types', samples: shapes.nested(1000) },
      irregular: { title: 'a recursive record, broken in the last samples', samples: irregular(60_000) },
      late: { title: 'one late object with 1,500 ids as keys', samples: lateKeys(1500) },
    },
    print: ({ title, samples }) =>
      withCorpus(asLines(samples), async (folder, size) => {
        const [ours] = measure([generate(folder)], { seconds: 6 });
        const result = ours ? rootInWords((await infer([folder])).model) : '';
        row(title, size, cost(ours), ratio(ours, yardstick(), 1), result);
      }),
  },

  commands: {
    headings: ['input', 'command', 'cost', 'ratio to `generate`', 'ratio to AWS'],
    rows: {
      aws: { title: 'AWS', fill: copiesOf(aws, 1), names: ['generate', ...checks], rounds: 5 },
      document: {
        title: 'one document',
        fill: underKey(shapes.rows(210_000)),
        names: ['generate', ...checks, 'check --decoder'],
      },
      large: { title: 'one document', fill: underKey(shapes.rows(210_000), 10), names: ['generate', ...checks] },
    },
    print: ({ title, fill, names, rounds }) =>
      withCorpus(fill, async (folder, size) => {
        const costs = measure(await commandsOn(folder, names), { rounds, seconds: rounds ? 20 : 8 });
        for (const [index, own] of costs.entries()) {
          const input = index === 0 ? `${title}, ${size}` : '';
          row(input, code(names[index]), cost(own), ratio(own, costs[0], 1), ratio(own, yardstick(), 1));
        }
      }),
  },

  scaling: {
    headings: ['ten times the', 'from', ...everyCommand.map(code)],
    rows: {
      table: { title: 'columns', shape: shapes.table, size: 100 },
      events: { title: 'event types', shape: shapes.events, size: 50 },
      payloads: { title: 'event types with payloads', shape: shapes.payloads, size: 50 },
      nested: { title: 'nested record types', shape: shapes.nested, size: 50 },
      rows: { title: 'rows', shape: shapes.rows, size: 10_000 },
    },
    async print({ title, shape, size }) {
      const costsAt = (each) =>
        withCorpus(asLines(shape(each)), async (folder) => (await commandsOn(folder, everyCommand)).map(run));
      const [small, large] = [await costsAt(size), await costsAt(10 * size)];
      const cell = (own, index) => (own ? `${ratio(own, small[index], 1)}× (${own.seconds.toFixed(1)} s)` : unfinished);
      row(title, size.toLocaleString('en'), ...large.map(cell));
    },
  },
};

/** It takes the folder above as the samples of one type. */
async function quicktype() {
  const script = await quicktypeScript();
  const { version } = JSON.parse(fs.readFileSync(path.join(script, '../../package.json'), 'utf8'));
  const command = (folder) => node(script, '--lang', 'elm', '--src', path.dirname(folder));
  return [{ name: 'quicktype', does: 'generates Elm', version, command }];
}

const parts = Object.entries(tables).flatMap(([name, { rows }]) => [
  name,
  ...Object.keys(rows).map((each) => `${name}:${each}`),
]);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : parts;
if (!chosen.every((part) => parts.includes(part))) {
  console.error(`The parts are: ${parts.join(' ')}`);
  process.exit(2);
}

const processor = os.cpus()[0].model.trim();
console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${processor}, ${os.type()}.`);
for (const [name, { headings, rows, print }] of Object.entries(tables)) {
  const wanted = Object.keys(rows).filter((each) => chosen.includes(name) || chosen.includes(`${name}:${each}`));
  if (wanted.length === 0) continue;
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
  for (const each of wanted) await print(rows[each]);
}
if (awsCost) console.log(`\n"Ratio to AWS" is to ${cost(awsCost)}.`);
