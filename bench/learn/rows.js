// Runs inference on draws of each format's documents, and keeps the measures and label of every decision.
import fs from 'node:fs';
import path from 'node:path';
import { corpusFolder } from '../corpora.js';
import { expectationsOf } from '../judge.js';
import { scratch } from './engine.js';
import { labeller, labellerOfExpected } from './labels.js';

const realDraws = [1, 2, 3, 3, 5, 5, 5, 5, 8, 12, 25, 25, 100, 300];

/** Examples are few, so all are drawn, and half as well where that leaves enough over. */
function drawsOf({ samples, origin }) {
  const areReal = origin === 'documents';
  const sizes = areReal ? realDraws : [samples.length, ...(samples.length >= 6 ? [samples.length >> 1] : [])];
  return sizes.flatMap((size, draw) => {
    const stride = Math.floor(samples.length / size);
    if (areReal && stride < 2) return [];
    const isDrawn = (index) => index % stride === (7 * draw + 3) % stride && index < stride * size;
    return [
      [samples.filter((_, index) => isDrawn(index)), samples.filter((_, index) => !isDrawn(index)).slice(0, 300)],
    ];
  });
}

async function rowsFrom(files, labelOf, engine) {
  const corpus = {
    name: 'root',
    files: files.map((path) => ({ name: path, path, bytes: fs.statSync(path).size })),
    problems: [],
  };
  const listed = engine.listDecisions((await engine.analyze(corpus, { nodes: [] }, {})).analysis);
  return listed.flatMap((each) => {
    const label = each.decision.basis && labelOf(each, listed);
    return label === undefined ? [] : [{ ...each.decision.basis, label, path: each.paths[0] }];
  });
}

/** `format` has a schema and samples, or else is the name of a corpus with expected decisions. */
export async function rowsOf(format, engine) {
  const { name, publisher, origin } = format;
  const rows = [];
  if (origin === 'expected') {
    const folder = await corpusFolder(name);
    const files = fs
      .readdirSync(folder)
      .sort()
      .map((file) => path.join(folder, file));
    rows.push(...(await rowsFrom(files, labellerOfExpected(expectationsOf(name)), engine)));
  }
  for (const [drawn, leftOver] of format.samples ? drawsOf(format) : []) {
    const file = path.join(scratch, 'samples.jsonl');
    fs.writeFileSync(file, drawn.map((sample) => `${JSON.stringify(sample)}\n`).join(''));
    rows.push(...(await rowsFrom([file], labeller(format, drawn, leftOver, engine.parsePath), engine)));
  }
  return rows.map((row) => ({ ...row, name, publisher, origin }));
}

/**
 * How much a place counts, and the most that one publisher's places count together. Examples and test files are made
 * up, and unlike what users have. Expected decisions are few, and the only labels of large corpora.
 */
const worth = { examples: [0.5, 6], documents: [1, 120], expected: [5, 60] };

export function weighted(rows) {
  const counts = new Map();
  const groupOf = ({ publisher, origin }) => `${publisher} ${origin}`;
  for (const row of rows) counts.set(groupOf(row), (counts.get(groupOf(row)) ?? 0) + 1);
  return rows.map((row) => {
    const [each, most] = worth[row.origin];
    return { ...row, weight: Math.min(each, most / counts.get(groupOf(row))) };
  });
}
