// Times the built explorer from outside, in a pseudo-terminal: from writing a key to reading the frame that shows it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PseudoTerminal } from '../test/explorer/support/terminal.js';
import { corpusFolder } from './corpora.js';

const runs = Number(process.env.RUNS ?? 5);
const size = { columns: 160, rows: 50 };
const keyGapMs = 30;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-bench-'));

const hasTree = (text) => /^─ \$ ─.* 1 of /m.test(text);
const isScanning = (terminal) => terminal.lines[0].includes('provisional');

function open(samples, nodes = {}) {
  fs.writeFileSync(path.join(scratch, 'guidance.json'), JSON.stringify({ nodes }));
  return new PseudoTerminal([samples, '-g', 'guidance.json'], { ...size, cwd: scratch });
}

async function timeKey(terminal, key, wanted) {
  const start = performance.now();
  terminal.type(key);
  return (await terminal.shows(wanted)) - start;
}

/** Walks down the tree and up again, so that each key changes the pane too. */
async function walk(terminal, stride, goesOn) {
  const times = [];
  const place = (text) => /^─ (\$.*?) ─/m.exec(text)?.[1];
  while (goesOn(times)) {
    const before = place(terminal.text);
    const key = Math.floor(times.length / stride) % 2 && before !== '$' ? 'k' : 'j';
    times.push(await timeKey(terminal, key, (text) => place(text) !== before));
    await sleep(keyGapMs);
  }
  return times;
}

/** Times a key until its row is marked, and until the analysis has taken the annotation in. */
async function annotate(terminal, key, marked, analyzed) {
  const start = performance.now();
  terminal.type(key);
  const times = await Promise.all([terminal.shows(marked), terminal.shows(analyzed)]);
  return { marked: times[0] - start, analyzed: times[1] - start };
}

async function rename(terminal) {
  terminal.type('/metadata\rrServiceFacts');
  await terminal.shows('type: ServiceFacts');
  return annotate(terminal, '\r', /❯.* metadata\?? +ServiceFacts ✎/, '│ ServiceFacts ');
}

const makeDict = (terminal) => annotate(terminal, 'd', /❯.* metadata\?? +dict/i, '│ A dict ');

async function measure(samples) {
  const times = { first: [], scanKeys: [], keys: [], marked: [], rename: [], dict: [], scanRename: [], whole: [] };
  const record = (name, { marked, analyzed }) => {
    times.marked.push(marked);
    times[name].push(analyzed);
  };
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const terminal = open(samples);
    times.first.push((await terminal.shows(hasTree)) - start);
    const settled = terminal.settled();
    times.scanKeys.push(...(await walk(terminal, 6, () => isScanning(terminal))));
    times.whole.push((await settled) - start);
    terminal.type('9g');
    await terminal.shows(/─ \$ ─/);
    await sleep(200);
    times.keys.push(...(await walk(terminal, 60, ({ length }) => length < 120)));
    record('rename', await rename(terminal));
    await sleep(200);
    record('dict', await makeDict(terminal));
    await terminal.close();

    const early = open(samples);
    await early.shows(hasTree);
    record('scanRename', await rename(early));
    await early.close();
  }
  return times;
}

/** Presses keys until `goesOn` is false. Each moves the cursor by a row, if there is one to move to. */
async function keysWhile(terminal, goesOn) {
  const times = [];
  const position = (text) => /(\d+) of ([\d,]+) ─$/m.exec(text) ?? [];
  while (goesOn(terminal.text)) {
    const [, before, length] = position(terminal.text);
    const key = before === '1' ? 'j' : 'k';
    if (before && length !== '1') times.push(await timeKey(terminal, key, (text) => position(text)[1] !== before));
    await sleep(keyGapMs);
  }
  return times;
}

/** The rare field is in two services near the end of the corpus, and the filter keeps half of the samples. */
async function measureQueries(samples) {
  const times = { list: [], rare: [], filter: [], queryKeys: [] };
  const hasSample = /^❯ \S+\.json:\d/m;
  for (let run = 0; run < runs; run++) {
    for (const [name, key] of [
      ['list', 'jsonVersion'],
      ['rare', 'clientContextParams'],
      ['filter', 'protocol'],
    ]) {
      const terminal = open(samples);
      await terminal.settled();
      await timeKey(terminal, `/${key}\r${name === 'filter' ? '=f' : ''}`, name === 'filter' ? 'Lack it' : 'Match 1');
      await sleep(200);
      const isDone = (text) => /\d of [\d,]+ samples/.test(text);
      const shown = timeKey(terminal, 'v', name === 'filter' ? isDone : hasSample);
      await terminal.shows(name === 'filter' ? 'filter: ' : hasSample);
      times.queryKeys.push(...(await keysWhile(terminal, (text) => !isDone(text))));
      times[name].push(await shown);
      await terminal.close();
    }
  }
  return times;
}

async function measureWideRecord() {
  const members = Array.from({ length: 50_000 }, (_, index) => [`key${index}`, index]);
  fs.writeFileSync(path.join(scratch, 'wide.json'), JSON.stringify(Object.fromEntries(members)));
  const terminal = open('wide.json', { $: { as: 'record' } });
  await terminal.settled();
  await terminal.shows(' of 50,001 ');
  const times = await walk(terminal, 200, ({ length }) => length < 200);
  await terminal.close();
  return times;
}

function quantile(times, share) {
  const value = times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1];
  return value === undefined ? 'none timed' : `${Math.round(value).toLocaleString('en')} ms`;
}

try {
  const aws = await corpusFolder('aws-services');
  const copies = path.join(scratch, 'copies');
  for (let copy = 0; copy < 10; copy++) fs.cpSync(aws, path.join(copies, String(copy)), { recursive: true });
  const columns = [];
  for (const samples of [aws, copies])
    columns.push({ ...(await measure(samples)), ...(await measureQueries(samples)) });
  const row = (title, aim, name, share) =>
    `| ${title} | ${aim} | ${columns.map((times) => quantile(times[name], share)).join(' | ')} |`;
  const lines = [
    '| measure | aim | AWS services | ten copies |',
    '| --- | --- | --- | --- |',
    row('first tree, median', '1,000 ms', 'first', 0.5),
    row('key to frame, 95th percentile', '60 ms', 'keys', 0.95),
    row('key to frame during the scan, 95th percentile', '60 ms', 'scanKeys', 0.95),
    row('an annotation shows on its row, slowest', '200 ms', 'marked', 1),
    row('a new name is in the analysis, median', '', 'rename', 0.5),
    row('the same during the first scan, median', '', 'scanRename', 0.5),
    row('a record has become a dict, provisionally, median', '', 'dict', 0.5),
    row('end of the scan, with keys pressed throughout, median', '', 'whole', 0.5),
    row('first samples of a list, median', '300 ms', 'list', 0.5),
    row('the same for a field that only two late services have, median', '300 ms', 'rare', 0.5),
    row('a filtered tree, median', '1,500 ms', 'filter', 0.5),
    row('key to frame meanwhile, 95th percentile', '60 ms', 'queryKeys', 0.95),
    '',
    `Key to frame in a record of 50,000 fields, 95th percentile: ${quantile(await measureWideRecord(), 0.95)}.`,
    `${runs} runs at ${size.columns}×${size.rows}, Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}.`,
  ];
  console.log(['', ...lines].join('\n'));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
