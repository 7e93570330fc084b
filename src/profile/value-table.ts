import { decodeStart, hashRange, textOf } from '../json/tape/text.js';
import type { TableLimits } from './plan.js';
import type { ValueTable, ValueTally } from './profile.js';
import { inCorpusOrder, mergeMaps, mergeTallies } from './tally.js';

const usualLimits: TableLimits = { cap: 512, kept: 256, longest: 128 };
const exactLimits: TableLimits = { cap: 20_000, kept: 256, longest: 4096 };

export function tableLimits(exact: boolean | undefined): TableLimits {
  return exact ? exactLimits : usualLimits;
}

const hashDigits = 6;

/** Long values that start alike need different keys, so the key ends with the hash of the whole. */
export function clippedKey(start: string, hash: number): string {
  return `${start}…${hash.toString(36).padStart(hashDigits, '0')}`;
}

/** The value of an entry, or its start if it is clipped. */
export function entryText(key: string, tally: ValueTally): string {
  return tally.clipped ? key.slice(0, -hashDigits - 1) : key;
}

function entryHash(key: string, tally: ValueTally): number {
  return tally.clipped ? Number.parseInt(key.slice(-hashDigits), 36) : textOf(key).hash;
}

/** Exact until the table overflows, then an estimate that is usually within a tenth, and at most the `total` of values. */
export function distinctCount(table: ValueTable, total = Number.POSITIVE_INFINITY): number {
  if (!table.overflowed) return table.entries.size;
  let largest = 0;
  for (const [key, tally] of table.entries) largest = Math.max(largest, entryHash(key, tally));
  const estimate = Math.round(((table.entries.size - 1) * hashRange) / (largest + 1));
  return Math.min(total, Math.max(estimate, tableLimits(table.exact).cap + 1));
}

/** The largest hash that an overflowed table keeps. */
export function hashThreshold(hashes: number[], kept: number): number {
  return Int32Array.from(hashes).sort()[kept - 1] ?? hashRange;
}

export function mergeValueTables(a: ValueTable, b: ValueTable): ValueTable {
  const entries = mergeMaps(a.entries, b.entries, (x, y) => ({
    ...mergeTallies(x, y),
    samples: x.samples + y.samples,
  }));
  return boundedTable([...entries], a.overflowed || b.overflowed, a.exact && b.exact, a.limits);
}

/** A table of distinct values that are given whole. */
export function tableOf(values: [string, ValueTally][], exact?: true): ValueTable {
  const { longest } = tableLimits(exact);
  const entries = values.map(([value, tally]): [string, ValueTally] => {
    const text = textOf(value);
    if (text.length <= longest) return [value, tally];
    return [clippedKey(decodeStart(text.bytes, 0, longest), text.hash), { ...tally, clipped: true }];
  });
  return boundedTable(entries, false, exact);
}

function boundedTable(
  entries: [string, ValueTally][],
  overflowed: boolean,
  exact: true | undefined,
  limits?: TableLimits,
): ValueTable {
  const { cap, kept } = limits ?? tableLimits(exact);
  const size = { ...(exact && { exact }), ...(limits && { limits }) };
  if (!overflowed && entries.length <= cap) return { entries: inCorpusOrder(entries), overflowed, ...size };
  const hashes = entries.map(([key, tally]) => entryHash(key, tally));
  const threshold = hashThreshold(hashes, kept);
  const smallest = entries.filter((_, index) => (hashes[index] as number) <= threshold);
  return { entries: inCorpusOrder(smallest), overflowed: true, ...size };
}

/** Whether the table lists every value in full. */
export function isComplete(table: ValueTable): boolean {
  return !table.overflowed && ![...table.entries.values()].some((tally) => tally.clipped);
}
