// A probe runs the decoder on a sample with one value changed, and compares the result with the unchanged sample's.
// Its sample is first cut down to what surrounds the value, so a probe costs about the same however large that is.
import { type Key, plainJson, type Value, withValueAt } from '../../values/value.js';
import type { Decoder } from '../decoder.js';
import { Appearances } from './appearances.js';
import type { Occurrence } from './occurrence.js';
import { compare, type Snapshot, sizeOf, snapshotOf } from './snapshot.js';

export type Effect = { kind: 'rejected' | 'same' } | { kind: 'different'; result: Snapshot };

/** Thrown when probes of large samples have taken all the time that they may. */
export class TooCostly extends Error {}

/** A run on fewer values than this is free. Larger runs share an allowance, which grows with the corpus. */
const freeSize = 2000;
const firstAllowance = 2_000_000;
const allowancePerValue = 2;

/** Runs the decoder on changed samples. */
export class Runner {
  readonly decoder: Decoder;
  private allowance = firstAllowance;

  constructor(decoder: Decoder) {
    this.decoder = decoder;
  }

  allowFor(sample: Occurrence): void {
    this.allowance += allowancePerValue * sample.size;
  }

  canAfford(size: number): boolean {
    return size < freeSize || size <= this.allowance;
  }

  /** Undefined if the decoder rejects the value. */
  async run(value: Value, size: number): Promise<{ result: Snapshot } | undefined> {
    if (!this.canAfford(size)) throw new TooCostly();
    if (size >= freeSize) this.allowance -= size;
    const outcome = await this.decoder.decode(plainJson(value), true);
    return 'result' in outcome ? { result: snapshotOf(outcome.result, this.decoder) } : undefined;
  }
}

/** A sample that the decoder accepts, with its result. */
export class Baseline {
  readonly sample: Value;
  readonly result: Snapshot;
  /** A probe's result was the same, but had a part that cannot be compared. */
  hasHiddenPart = false;

  private readonly runner: Runner;
  private readonly size: number;
  private appearances: Appearances | undefined;

  constructor(runner: Runner, sample: Value, size: number, result: Snapshot) {
    this.runner = runner;
    this.sample = sample;
    this.size = size;
    this.result = result;
  }

  /** Undefined if the decoder rejects the sample. */
  static async of(runner: Runner, sample: Value): Promise<Baseline | undefined> {
    const size = valueCount(sample);
    const accepted = await runner.run(sample, size);
    return accepted && new Baseline(runner, sample, size, accepted.result);
  }

  /** The baseline of this sample with another value in one place. */
  with(keys: Key[], replacement: Value | undefined): Promise<Baseline | undefined> {
    return Baseline.of(this.runner, withValueAt(this.sample, keys, replacement));
  }

  /** Replaces the value that the keys lead to, or removes it. `old` is that value, where it is a scalar. */
  probe(keys: Key[], replacement: Value | undefined, old?: Value): Promise<Effect> {
    return this.effectOf(withValueAt(this.sample, keys, replacement), old);
  }

  async effectOf(changed: Value, old?: Value): Promise<Effect> {
    const after = await this.runner.run(changed, this.size);
    if (!after) return { kind: 'rejected' };
    const different: Effect = { kind: 'different', result: after.result };
    let likeness = compare(this.result, after.result);
    if (likeness === 'different' && !(old !== undefined && this.loses(old, different))) {
      // The second run comes after the probe, so a clock that ticked before the probe has ticked for it too.
      const again = await this.runner.run(this.sample, this.size);
      if (again) likeness = compare(this.result, after.result, again.result);
    }
    this.hasHiddenPart ||= likeness === 'hidden';
    return likeness === 'different' ? different : { kind: 'same' };
  }

  /** The probe took this scalar out of the result, so it was there. */
  loses(value: Value, effect: Effect): boolean {
    return this.surplusOf(value, effect) < 0;
  }

  /** The probe put this scalar into the result. */
  gains(value: Value, effect: Effect): boolean {
    return this.surplusOf(value, effect) > 0;
  }

  /** The probe's result has something where this one has nothing. */
  grows(effect: Effect): boolean {
    return effect.kind === 'different' && sizeOf(effect.result) > sizeOf(this.result);
  }

  /** The probe's result has nothing where this one has something. */
  shrinks(effect: Effect): boolean {
    return effect.kind === 'different' && sizeOf(effect.result) < sizeOf(this.result);
  }

  private surplusOf(value: Value, effect: Effect): number {
    if (effect.kind !== 'different') return 0;
    this.appearances ??= new Appearances(this.result);
    return new Appearances(effect.result).countAll(value) - this.appearances.countAll(value);
  }
}

function valueCount(value: Value): number {
  let count = 1;
  if (value instanceof Map || Array.isArray(value)) for (const member of value.values()) count += valueCount(member);
  return count;
}

/** A baseline, and the keys that lead to one occurrence in its sample. */
export type Subject = { occurrence: Occurrence; baseline: Baseline; keys: Key[] };

/** An array this short may be a tuple to the decoder, whatever the model says. */
const shortList = 4;

/**
 * The sample around an occurrence, which stays whole. Records keep their fields. A dict keeps one entry, and a list
 * its ends too, so that an item that was not the first does not become it.
 */
export function cutDown(occurrence: Occurrence): { sample: Value; keys: Key[] } {
  const keys: Key[] = [];
  let sample = occurrence.value;
  for (let inner = occurrence; inner.parent; inner = inner.parent) {
    const kept = keptMembers(inner.parent, inner);
    const [onPath, value] = [inner, sample];
    keys.unshift(typeof inner.key === 'number' ? kept.indexOf(inner) : inner.key);
    sample = rebuilt(inner.parent, kept, (member) => (member === onPath ? value : thinned(member)));
  }
  return { sample, keys };
}

const fieldCounts = new WeakMap<Occurrence, number>();

/** No sample that is cut down around an occurrence has fewer values than this. It is quick to tell, and cutting is not. */
export function leastSize({ parent }: Occurrence): number {
  if (!parent) return 1;
  const count = fieldCounts.get(parent) ?? fieldCount(parent);
  fieldCounts.set(parent, count);
  return Math.max(count, leastSize(parent));
}

function fieldCount(occurrence: Occurrence): number {
  if (!(occurrence.value instanceof Map)) return 1;
  return occurrence.members().reduce((count, member) => count + (member.isRepeated ? 0 : fieldCount(member)), 1);
}

function thinned(occurrence: Occurrence): Value {
  return occurrence.children ? rebuilt(occurrence, keptMembers(occurrence), thinned) : occurrence.value;
}

function keptMembers(container: Occurrence, onPath?: Occurrence): Occurrence[] {
  const members = [...container.members()];
  if (Array.isArray(container.value)) {
    // A decoder that reads only some items goes by their positions.
    const lastRead = members.findLastIndex((member) => member.isFetched);
    if (lastRead < members.length - 1) return members.slice(0, Math.max(1, lastRead + 2));
    if (members.length <= shortList && members.every((member) => !member.children)) return members;
    const isEnd = (index: number): boolean => index === 0 || (onPath !== undefined && index === lastRead);
    return members.filter((member, index) => member === onPath || !member.isRepeated || isEnd(index));
  }
  const entry = onPath?.isRepeated ? onPath : members.find((member) => member.isRepeated);
  // Without a listing, the decoder asked for what it read by name, so to it this is a record.
  const isField = (member: Occurrence): boolean => !member.isRepeated || (member.isFetched && container.listings === 0);
  return members.filter((member) => member === entry || isField(member));
}

export function rebuilt(container: Occurrence, members: Occurrence[], valueFor: (member: Occurrence) => Value): Value {
  if (Array.isArray(container.value)) return members.map(valueFor);
  return new Map(members.map((member) => [String(member.key), valueFor(member)]));
}
