import type { Corpus, CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import type { Plan } from '../profile/plan.js';
import { routingKeysOfPlan } from '../profile/routing.js';
import type { Survey } from '../profile/specimen.js';
import { chooseSightings, type Sighting, type Surprises } from '../profile/surprises.js';
import { TextTable, tableOfTexts } from '../profile/text-table.js';
import type { DocumentSink } from './documents.js';
import type { ReadOptions } from './options.js';
import { readSamples } from './select.js';
import { Sketcher } from './sketch.js';
import { SketchSink } from './sketch-sink.js';

/** In tokens. */
const budgets = { all: 30_000, least: 60, most: 1000 };

/**
 * Goes back to the documents where the scan was surprised, and sketches what it met. A scan notes only
 * where, so that the choice can be made once, whichever thread saw what.
 */
export async function fetchWitnesses(
  corpus: Corpus,
  plan: Plan,
  surprises: Surprises,
  options: ReadOptions,
  pause: () => void | Promise<void>,
): Promise<Survey['samples']> {
  const sightings = chooseSightings(surprises);
  const budget = Math.max(budgets.least, Math.min(Math.floor(budgets.all / sightings.length), budgets.most));
  const keys = tableOfTexts(routingKeysOfPlan(plan));
  const keysMet = new TextTable<string>();
  const witnesses: Survey['samples'] = [];
  for (const visit of visits(corpus, sightings)) {
    const { file: index, document: from } = visit[0] as Sighting;
    const offsets = visit.flatMap(({ offset, member }) => [offset, member ?? offset]).sort((a, b) => a - b);
    const last = offsets.at(-1) as number;
    const sink: SketchSink & DocumentSink = new SketchSink(
      index,
      new Sketcher({ offsets, budget, keys }, keysMet),
      (tape, token) => {
        const { wantsMembers } = sink;
        sink.done = tape.offset(token) > last && !wantsMembers && !sink.awaitsTags;
        return wantsMembers ? budgets.least : 0;
      },
    );
    sink.pause = pause;
    // A file's first document is often its only one, and is best read in one go.
    const until = from === 0 ? Number.POSITIVE_INFINITY : last + 1;
    await readSamples({ file: corpus.files[index] as CorpusFile, from, until, start: 'document' }, options, sink);
    witnesses.push(...sink.finish());
    await pause();
  }
  return witnesses;
}

/** One visit to each document, or one to each file that can be read only from its start. */
function visits(corpus: Corpus, sightings: Sighting[]): Sighting[][] {
  const groups: Sighting[][] = [];
  for (const sighting of sightings) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    const isSameFile = last?.file === sighting.file;
    const { path } = corpus.files[sighting.file] as CorpusFile;
    if (group && isSameFile && (last.document === sighting.document || !isSeekable(path))) group.push(sighting);
    else groups.push([sighting]);
  }
  return groups;
}
