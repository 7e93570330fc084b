// Looks for a sample's scalars in the result. That proves nothing, since an equal value may come from elsewhere, but
// it tells apart the occurrences of one path: the one URL in a million that is not in the result gets its own probes.
import { sum } from '../../../model/collections.js';
import { scalarOf, type Value } from '../../values/value.js';
import type { Occurrence } from './occurrence.js';
import { Branch, type Snapshot } from './snapshot.js';

/** How often each scalar stands in a result, and the keys of its objects. */
export class Appearances {
  private readonly scalars = new Map<unknown, number>();
  private readonly keys = new Set<string>();
  private readonly keyLists = new Set<string[]>();

  constructor(snapshot: Snapshot) {
    this.add(snapshot);
  }

  /** How often a scalar is there, as it is or converted in a usual way that loses nothing. */
  count(value: Value): number {
    return this.scalars.get(scalarOf(value)) ?? this.countConverted(value);
  }

  /** In all of those ways together. */
  countAll(value: Value): number {
    return (this.scalars.get(scalarOf(value)) ?? 0) + this.countConverted(value) + Number(this.hasKey(value));
  }

  hasKey(value: Value): boolean {
    return this.keys.has(String(scalarOf(value)));
  }

  private countConverted(value: Value): number {
    return sum(conversionsOf(scalarOf(value)).map((each) => this.scalars.get(each) ?? 0));
  }

  private add(snapshot: Snapshot): void {
    if (snapshot instanceof Branch) {
      for (const member of snapshot.members) this.add(member);
      const { keys } = snapshot;
      if (!keys || this.keyLists.has(keys)) return;
      this.keyLists.add(keys);
      for (const key of keys) this.keys.add(key);
    } else if (snapshot !== null) this.scalars.set(snapshot, (this.scalars.get(snapshot) ?? 0) + 1);
  }
}

function conversionsOf(scalar: unknown): unknown[] {
  if (typeof scalar === 'number') {
    const seconds = Math.abs(scalar) > 1e8 ? [Math.round(scalar * 1000)] : [];
    return [String(scalar), ...seconds, ...(Number.isInteger(scalar) ? [BigInt(scalar)] : [])];
  }
  if (typeof scalar !== 'string' || scalar.length > 40) return [];
  if (/^-?\d+$/.test(scalar)) return scalar.length > 15 ? [BigInt(scalar)] : [Number(scalar), BigInt(scalar)];
  if (/^-?\d+\.\d+$/.test(scalar)) return [Number(scalar)];
  const isTime = /^\d{4}-\d\d-\d\d(?!.*\.\d{3}0*[1-9])/.test(scalar) && !Number.isNaN(Date.parse(scalar));
  return isTime ? [Date.parse(scalar)] : [];
}

/** A value that a result is likely to have by chance, such as a default. */
export function isCommon(value: Value): boolean {
  const scalar = scalarOf(value);
  return typeof scalar === 'boolean' || scalar === null || scalar === '' || scalar === 0 || scalar === 1;
}

/** A value that shows its container to be in the result. A short one may well be there by chance. */
function isDistinctive(value: Value): boolean {
  return !isCommon(value) && String(scalarOf(value)).length >= 3;
}

/** Sets `appears` throughout a sample: `all` if the result has a value as often as the decoder fetched it. */
export function markAppearances(sample: Occurrence, result: Appearances): void {
  const fetched = new Map<unknown, number>();
  const note = (scalar: unknown): unknown => fetched.set(scalar, (fetched.get(scalar) ?? 0) + 1);
  function tally(occurrence: Occurrence): void {
    if (!occurrence.children) note(scalarOf(occurrence.value));
    for (const child of occurrence.members()) {
      if (!child.isFetched) continue;
      // Where the result has a dict's key among its values, it is no sign of a value that is spelled the same.
      if (child.isRepeated && typeof child.key === 'string' && !result.hasKey(child.key)) note(child.key);
      tally(child);
    }
  }
  function mark(occurrence: Occurrence): void {
    const { value, children } = occurrence;
    if (!children && value !== null) {
      const count = result.count(value);
      if (count >= (fetched.get(scalarOf(value)) ?? 0)) occurrence.appears = 'all';
      else if (count > 0 || result.hasKey(value)) occurrence.appears = 'some';
    }
    for (const child of occurrence.members()) {
      if (!child.isFetched) continue;
      mark(child);
      if (child.appears === 'all' && (child.children || isDistinctive(child.value))) occurrence.appears = 'all';
    }
  }
  tally(sample);
  mark(sample);
}
