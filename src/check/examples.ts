// A profile knows an example by its offset, and a round trip by its keys. One more reading of its file gives the rest.
import type { Corpus, CorpusFile } from '../corpus/corpus.js';
import { ignoring, wholeFile } from '../json/documents/documents.js';
import { LineCounter } from '../json/line-numbers.js';
import type { ReadOptions } from '../json/options.js';
import { readSamples } from '../json/samples/select.js';
import { Arr, Obj, Str, type Tape } from '../json/tape/tape.js';
import { entry, groupBy } from '../model/collections.js';
import type { Example, Finding } from './findings.js';
import type { ExampleLocation } from './stats/corpus-stats.js';
import { keyOn, onTape, peekAt, valueOn } from './values/from-tape.js';
import { preview } from './values/preview.js';
import type { Key } from './values/value.js';

/** A file with a `root` has that name as the first key of its examples. */
export type ExampleSource = { corpus: Corpus; options: ReadOptions };

/** More values than a preview has room for. */
const previewed = 200;

/** The findings with their examples read. One that cannot be read has only the name of a file. */
export async function withExamples(
  findings: Finding<ExampleLocation>[],
  { corpus, options }: ExampleSource,
  isReadable: (file: CorpusFile) => boolean = () => true,
): Promise<Finding[]> {
  const examples = new Map<ExampleLocation, Example>();
  const locations = findings.map(({ example }) => example);
  for (const [index, some] of groupBy(
    locations.filter(({ isUnknown }) => !isUnknown),
    ({ file }) => file,
  )) {
    const file = corpus.files[index];
    if (file && isReadable(file)) await readAt(file, options, some, examples);
  }
  const nameOf = ({ file, isUnknown }: ExampleLocation): string =>
    (isUnknown && corpus.saved?.find(({ files }) => files.includes(file))?.name) || (corpus.files[file]?.name ?? '');
  return findings.map((each) => ({ ...each, example: examples.get(each.example) ?? { file: nameOf(each.example) } }));
}

async function readAt(
  file: CorpusFile,
  options: ReadOptions,
  locations: ExampleLocation[],
  examples: Map<ExampleLocation, Example>,
): Promise<void> {
  type Reached = { keys: Key[]; offset: number; preview?: () => string; outer?: Reached };
  const pending = locations.toSorted((a, b) => b.offset - a.offset);
  const found: { example: Example; offset: number }[] = [];
  const nextOffset = (): number => pending.at(-1)?.offset ?? Number.POSITIVE_INFINITY;

  const enter: Enter<Reached> = (tape, token, isStreamed, outer, key) => {
    const offset = tape.offset(token);
    const end = isStreamed ? Number.POSITIVE_INFINITY : tape.base + tape.finish(token);
    while (nextOffset() < offset) pending.pop();
    if (nextOffset() >= end) return undefined;
    const keys = outer ? [...outer.keys, ...(key ? [key()] : [])] : file.root === undefined ? [] : [file.root];
    const here: Reached = { keys, offset, outer };
    if (!isStreamed) here.preview = () => preview(valueOn(tape, token, { left: previewed }));
    for (let at = pending.at(-1); at?.offset === offset; at = pending.at(-1)) {
      const shown = (at.isOuter && outer) || here;
      const example = { file: file.name, keys: shown.keys, value: shown.preview?.() };
      examples.set(at, example);
      found.push({ example, offset: shown.offset });
      pending.pop();
    }
    // What is left of a string's offsets is in the JSON that it holds.
    if (tape.kind(token) === Str && nextOffset() < end)
      onTape(tape.text(token).toString(), (inner) => descend(inner, 0, enter, here, undefined), offset);
    return here;
  };
  await search(file, options, enter, () => pending.length === 0);
  for (const { example, offset } of found) example.value ??= preview(await peekAt(file, offset, options, previewed));
  await setLines(file, found);
}

/** Moves each example from the line where its sample starts to the line of its own value, if the sample has that. */
export async function locateExamples(examples: Example[], { corpus, options }: ExampleSource): Promise<void> {
  type Wanted = { examples: Example[]; below: Map<Key, Wanted> };
  const at = <Label>(all: Map<Label, Wanted>, label: Label): Wanted =>
    entry(all, label, () => ({ examples: [], below: new Map() }));
  const byFile = groupBy(
    examples.filter(({ keys = [] }) => keys.length > 0),
    ({ file }) => file,
  );
  for (const file of corpus.files.filter(({ name }) => byFile.has(name))) {
    const samples = new Map<number | undefined, Wanted>();
    for (const example of byFile.get(file.name) ?? []) {
      const keys = example.keys?.slice(file.root === undefined ? 0 : 1) ?? [];
      keys.reduce((wanted, key) => at(wanted.below, key), at(samples, example.sampleOffset)).examples.push(example);
    }
    const found: { example: Example; offset: number }[] = [];
    const enter: Enter<Wanted> = (tape, token, _, outer, key) => {
      const offset = tape.offset(token);
      const wanted = outer && key ? outer.below.get(key()) : samples.get(offset);
      if (!outer) samples.delete(offset);
      for (const example of wanted?.examples ?? []) found.push({ example, offset });
      return wanted?.below.size ? wanted : undefined;
    };
    await search(file, options, enter, (isBetweenSamples) => isBetweenSamples && samples.size === 0);
    await setLines(file, found);
  }
}

async function setLines(file: CorpusFile, found: { example: Example; offset: number }[]): Promise<void> {
  const lines = new LineCounter(file);
  for (const { example, offset } of found.sort((a, b) => a.offset - b.offset)) {
    await lines.moveTo(offset);
    example.line = lines.line;
  }
  lines.close();
}

/** Called for a sample, and for each member of a value for which it gave a state. */
type Enter<State> = (
  tape: Tape,
  token: number,
  isStreamed: boolean,
  outer: State | undefined,
  key: (() => Key) | undefined,
) => State | undefined;

async function search<State>(
  file: CorpusFile,
  options: ReadOptions,
  enter: Enter<State>,
  isDone: (isBetweenSamples: boolean) => boolean,
): Promise<void> {
  const streamed: { state: State | undefined; index: number }[] = [];
  const arrive = (tape: Tape, token: number, isStreamed: boolean): State | undefined => {
    const outer = streamed.at(-1);
    if (outer && !outer.state) return undefined;
    const index = outer ? outer.index++ : 0;
    const key = outer && ((): Key => (token > 0 ? keyOn(tape, 0) : index));
    return isStreamed ? enter(tape, token, true, outer?.state, key) : descend(tape, token, enter, outer?.state, key);
  };
  await readSamples(wholeFile(file), options, {
    ...ignoring,
    get done() {
      return isDone(streamed.length === 0);
    },
    begin: () => void streamed.splice(0),
    value: (tape, token) => void arrive(tape, token, false),
    open: (tape, token) => void streamed.push({ state: arrive(tape, token, true), index: 0 }),
    close: () => void streamed.pop(),
  });
}

function descend<State>(
  tape: Tape,
  token: number,
  enter: Enter<State>,
  outer: State | undefined,
  key: (() => Key) | undefined,
): undefined {
  const state = enter(tape, token, false, outer, key);
  if (!state || tape.kind(token) < Arr) return;
  const isObject = tape.kind(token) === Obj;
  for (const [index, child] of tape.children(token).entries())
    descend(tape, child, enter, state, () => (isObject ? keyOn(tape, child - 4) : index));
}
