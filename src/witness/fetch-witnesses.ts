import type { Corpus, CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import type { DocumentSink } from '../json/documents/documents.js';
import type { ReadOptions } from '../json/options.js';
import { readSamples } from '../json/samples/select.js';
import { TextTable, tableOfTexts } from '../json/tape/text-table.js';
import type { Plan } from '../profile/plan.js';
import { routingKeysOfPlan } from '../profile/routing.js';
import { chooseWitnesses, type Gaps, type WitnessLocation } from '../scan/gaps.js';
import { pacer } from '../scan/pacer.js';
import type { Survey } from '../survey/specimen.js';
import { SpecimenSink } from '../survey/specimen-sink.js';
import { Thinner } from '../survey/thin.js';

/** In tokens. */
const budgets = { all: 30_000, least: 60, most: 1000 };

/**
 * Goes back to the documents where the scan met gaps in its plan, and makes specimens of them. A scan notes only
 * where, so that the choice can be made once, whichever thread saw what.
 */
export async function fetchWitnesses(
  corpus: Corpus,
  plan: Plan,
  gaps: Gaps,
  options: ReadOptions,
  signal?: AbortSignal,
): Promise<Survey['samples']> {
  const pause = pacer(() => signal?.throwIfAborted());
  const locations = chooseWitnesses(gaps);
  const budget = Math.max(budgets.least, Math.min(Math.floor(budgets.all / locations.length), budgets.most));
  const routingKeys = [...routingKeysOfPlan(plan)];
  const keys = tableOfTexts(new Set(routingKeys.flatMap((key) => [key, ...key.split('.')])));
  const holders = tableOfTexts(new Set(routingKeys.flatMap((key) => key.split('.').slice(0, -1))));
  const keysMet = new TextTable<string>();
  const witnesses: Survey['samples'] = [];
  for (const visit of visits(corpus, locations)) {
    const { file: index, document: from } = visit[0] as WitnessLocation;
    const file = corpus.files[index] as CorpusFile;
    const offsets = visit.flatMap(({ offset, member }) => [offset, member ?? offset]).sort((a, b) => a - b);
    const last = offsets.at(-1) as number;
    const sink: SpecimenSink & DocumentSink = new SpecimenSink(
      index,
      file.root,
      new Thinner({ offsets, budget, keys, holders }, keysMet),
      (tape, token) => {
        const { wantsMembers } = sink;
        sink.done = tape.offset(token) > last && !wantsMembers && !sink.awaitsTags;
        return wantsMembers ? budgets.least : 0;
      },
    );
    sink.pause = () => pause();
    // A file's first document is often its only one, and is best read in one go.
    const until = from === 0 ? Number.POSITIVE_INFINITY : last + 1;
    await readSamples({ file, from, until, start: 'document' }, options, sink);
    witnesses.push(...sink.finish());
    await pause();
  }
  return witnesses;
}

/** One visit to each document, or one to each file that can be read only from its start. */
function visits(corpus: Corpus, locations: WitnessLocation[]): WitnessLocation[][] {
  const groups: WitnessLocation[][] = [];
  for (const location of locations) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    const isSameFile = last?.file === location.file;
    const file = corpus.files[location.file] as CorpusFile;
    if (group && isSameFile && (last.document === location.document || !isSeekable(file))) group.push(location);
    else groups.push([location]);
  }
  return groups;
}
