// Values from the tape and from the streaming reader.
import type { CorpusFile } from '../../corpus/corpus.js';
import { ignoring, readDocuments } from '../../json/documents/documents.js';
import { type ReadOptions, usualSizes } from '../../json/options.js';
import type { SampleBuilder } from '../../json/samples/each-sample.js';
import { indexValue } from '../../json/tape/indexer.js';
import { Arr, Int, Null, Obj, padding, Str, Tape, True } from '../../json/tape/tape.js';
import { TextTable } from '../../json/tape/text-table.js';
import { Numeral, unread, type Value } from './value.js';

/** Once `left` values have been made, containers are `unread`. `whole` gets those that have none such, by token. */
type Budget = { left: number; whole?: Map<number, Value> };

/** Past its budget, a container keeps this many more members, since a tag may come last. */
const mostPastBudget = 10_000;

export function valueOn(tape: Tape, token: number, budget?: Budget): Value {
  const kind = tape.kind(token);
  if (budget) budget.left--;
  if (kind === Str) return tape.text(token).toString();
  if (kind < Int) return kind === Null ? null : kind === True;
  if (kind < Arr) return numeralOn(tape, token);
  if (budget && budget.left < 0) return unread;
  const end = tape.next(token);
  const value: Value = kind === Obj ? new Map() : [];
  for (let at = token + 4, spare = mostPastBudget; at < end; at = tape.next(at)) {
    if (budget && budget.left < 0 && spare-- === 0) break;
    if (Array.isArray(value)) value.push(valueOn(tape, at, budget));
    else {
      at += 4;
      value.set(keyOn(tape, at - 4), valueOn(tape, at, budget));
    }
  }
  if (budget && budget.left >= 0) budget.whole?.set(token, value);
  return value;
}

const shortNumerals = new TextTable<Numeral>();

/** There are few short numbers, and they are most of those in a sample, so each is made once. */
function numeralOn(tape: Tape, token: number): Numeral {
  const digits = tape.digits(token);
  if (digits.length > 4) return new Numeral(digits.toString());
  return shortNumerals.get(digits) ?? shortNumerals.add(digits, new Numeral(digits.toString()));
}

let keys = new TextTable<string>();
const mostKeys = 20_000;

/** Most keys have been met before, and then need no new string. */
export function keyOn(tape: Tape, token: number): string {
  const text = tape.text(token);
  if (text.length > 64) return text.toString();
  if (keys.entries.length > mostKeys) keys = new TextTable();
  return keys.get(text) ?? keys.add(text, text.toString());
}

/**
 * A value with little of what is inside: of an array, the length and the first item; of an object, the keys, and the
 * scalars that `wantsValue` picks. With no `wantsValue`, an object has no keys either.
 */
export function outlineOf(tape: Tape, token: number, wantsValue?: (key: string) => boolean): Value {
  const kind = tape.kind(token);
  if (kind < Arr) return valueOn(tape, token);
  const shallow = (at: number): Value => (tape.kind(at) < Arr ? valueOn(tape, at) : unread);
  if (kind === Arr) return tape.size(token) === 0 ? [] : withLength([shallow(token + 4)], tape.size(token));
  const members = new Map<string, Value>();
  for (let at = token + 4; wantsValue && at < tape.next(token); at = tape.next(at + 4)) {
    const key = keyOn(tape, at);
    members.set(key, wantsValue(key) ? shallow(at + 4) : null);
  }
  return members;
}

function withLength(items: Value[], length: number): Value[] {
  items.length = length;
  return items;
}

/** Makes a value from the members of a streamed one. `isNeeded` picks keys to keep whatever the budget. */
class Assembly {
  private readonly budget: Budget | undefined;
  private readonly isNeeded: (key: string) => boolean;
  private readonly levels: { value: Value[] | Map<string, Value>; size: number; spare: number }[] = [];
  private result: Value = null;

  constructor(budget?: Budget, isNeeded: (key: string) => boolean = () => false) {
    this.budget = budget;
    this.isNeeded = isNeeded;
  }

  get isSpent(): boolean {
    return this.budget !== undefined && this.budget.left < 0;
  }

  value(tape: Tape, token: number): void {
    this.add(tape, () => valueOn(tape, token, this.budget));
  }

  open(tape: Tape, token: number): void {
    const isRead = !this.budget || this.budget.left-- > 0;
    const value = !isRead ? unread : tape.kind(token) === Obj ? new Map() : [];
    this.add(tape, () => value);
    this.levels.push({ value, size: 0, spare: mostPastBudget });
  }

  close(): void {
    const level = this.levels.pop();
    if (this.levels.length === 0 && Array.isArray(level?.value)) withLength(level.value, level.size);
  }

  finish(): Value {
    return this.result;
  }

  private add(tape: Tape, make: () => Value): void {
    const level = this.levels.at(-1);
    if (!level) this.result = make();
    else if (level.value !== unread) {
      level.size++;
      const isKept = !this.budget || this.budget.left > 0 || level.spare-- > 0;
      if (Array.isArray(level.value)) {
        if (isKept) level.value.push(make());
      } else if (isKept || this.isNeeded(keyOn(tape, 0))) level.value.set(keyOn(tape, 0), make());
    }
  }
}

export const valueBuilder: SampleBuilder<Value> = {
  whole: (tape, token) => valueOn(tape, token),
  inPieces: () => new Assembly(),
};

/**
 * About `most` values of a container of any size. With `isNeeded` it is read to its end, so that it has those keys too,
 * or its true length, with holes for the items left out.
 */
export async function peekAt(
  file: CorpusFile,
  offset: number,
  { sizes }: ReadOptions,
  most: number,
  isNeeded?: (key: string) => boolean,
): Promise<Value> {
  const assembly = new Assembly({ left: most }, isNeeded);
  const sink = {
    ...ignoring,
    done: false,
    value(tape: Tape, token: number): void {
      assembly.value(tape, token);
      sink.done = !isNeeded && assembly.isSpent;
    },
    open: (tape: Tape, token: number): void => assembly.open(tape, token),
    close: (): void => assembly.close(),
  };
  await readDocuments({ file, from: offset, until: offset + 1, start: 'inner' }, { sizes }, sink);
  return assembly.finish();
}

/** Tapes that are not in use. There are several where the JSON in a string has such a string too. */
const spareTapes: Tape[] = [];

/** Indexes some text, which must be valid JSON, as if it stood at `offset` of a file. Gives nothing if it nests too deeply. */
export function onTape<Result>(text: string, use: (tape: Tape) => Result, offset = 0): Result | undefined {
  const length = Buffer.byteLength(text);
  let tape = spareTapes.pop();
  // There is a token for every other byte at most, and the pages that stay empty take no memory.
  if (!tape || tape.bytes.length < length + padding) {
    const window = Math.max(2 * length, 65_536);
    tape = new Tape({ ...usualSizes, window, tokens: Math.min(window / 2 + 1, mostTokens) });
  }
  tape.base = offset;
  tape.end = tape.bytes.write(text);
  tape.bytes.fill(0, tape.end, tape.end + padding);
  try {
    return indexValue(tape, 0, 0, 0) < 0 ? undefined : use(tape);
  } finally {
    spareTapes.push(tape);
  }
}

const mostTokens = 100_000_000;

/** `text` must be valid JSON. Of a key that is given twice, the last value counts. */
export function parseValue(text: string): Value {
  const value = onTape(text, (tape) => valueOn(tape, 0));
  if (value === undefined) throw new SyntaxError('The JSON is too large, or nests too deeply.');
  return value;
}
