// Writes src/infer/learned again, and prints the table of confidence in docs/inference.md. It takes about five minutes.
//   npm run learn -- SCHEMASTORE BENCHMARK
// The arguments are checkouts of SchemaStore/schemastore and sourcemeta-research/jsonschema-benchmark.
// The weights in use decide which places exist, so after a change to the clues run it twice.
import fs from 'node:fs';
import { loadEngine } from './engine.js';
import { calibration, crossValidate, fitTrust, fitWeights } from './fit.js';
import { rowsOf, weighted } from './rows.js';
import { eachSource, largestFormats, realFormats } from './sources.js';
import { countVotes, wordFigures } from './words.js';

const [schemaStore, benchmark] = process.argv.slice(2);
if (!benchmark) {
  console.error('Usage: npm run learn -- SCHEMASTORE BENCHMARK');
  process.exit(2);
}

const folds = 5;
const questions = ['dict', 'enum', 'sharing', 'tag', 'optional'];
const fileOf = (name) => new URL(`../../src/infer/learned/${name}.json`, import.meta.url);
const save = (name, figures) => fs.writeFileSync(fileOf(name), `${JSON.stringify(figures, null, 2)}\n`);

const { wordsOf } = await loadEngine();
const [votes, examples] = [{}, new Map()];
for await (const source of eachSource(schemaStore)) {
  countVotes(votes, source, wordsOf);
  examples.set(source.publisher, largestFormats(examples.get(source.publisher) ?? [], source));
}
save('words', wordFigures(votes));

// A place is measured with word figures, and judged with weights, that its own publisher had no part in.
const formats = [...[...examples.values()].flat(), ...(await realFormats(schemaStore, benchmark))];
const publishers = [...new Set(formats.map(({ publisher }) => publisher))].sort();
const foldOf = new Map(publishers.map((publisher, index) => [publisher, index % folds]));
// Only a field that is guessed optional gets a decision, so here every field that could be is.
const inUse = { ...JSON.parse(fs.readFileSync(fileOf('weights'))), optional: { base: -100 } };
const rows = [];
for (let fold = 0; fold < folds; fold++) {
  const engine = await loadEngine({ weights: inUse, words: wordFigures(votes, (name) => foldOf.get(name) !== fold) });
  for (const format of formats.filter(({ publisher }) => foldOf.get(publisher) === fold)) {
    for (const row of await rowsOf(format, engine)) rows.push({ ...row, fold });
  }
}

const weights = {};
const results = questions.map((question) => {
  const labelled = weighted(rows.filter((row) => row.question === question));
  const { trust, rows: judged } = fitTrust(crossValidate(labelled));
  weights[question] = { ...fitWeights(labelled), trust };
  return [question, judged];
});
save('weights', weights);

const percent = (share) => `${Math.round(100 * share)}%`;
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const bands = calibration([]).map(({ from, upTo }) => `${Math.round(100 * from)} to ${percent(upTo)} sure`);
console.log(`${examples.size} publishers vote on words; the places are of ${publishers.length} publishers.`);
print('guess', ...bands);
print(...Array(bands.length + 1).fill('---'));
for (const [question, judged] of [...results, ['all', results.flatMap(([, judged]) => judged)]]) {
  print(
    question,
    ...calibration(judged).map(({ count, right }) =>
      count ? `${percent(right)} of ${count.toLocaleString('en')}` : '',
    ),
  );
}
