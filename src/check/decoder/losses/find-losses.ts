// Finds the outermost values of one sample that do not reach the decoder's result.
import { Numeral, type Value, valueAt } from '../../values/value.js';
import type { Decoder } from '../decoder.js';
import { Appearances, markAppearances } from './appearances.js';
import { judgeContainer } from './judge-container.js';
import { judgeKey, judgeNull, judgeScalar, judgeUnopened } from './judge-value.js';
import type { Occurrence } from './occurrence.js';
import { Baseline, cutDown, leastSize, Runner, rebuilt, type Subject, TooCostly } from './probe.js';
import { nearValues, type SeenValues } from './replacements.js';
import { Precedents } from './reuse-verdicts.js';
import type { Snapshot } from './snapshot.js';
import { type Change, type Fate, isLoss, kept, unsure } from './verdict.js';

/** A verdict other than "kept". With `isKey` it is about the key of a dict's value. */
export type Judged = { occurrence: Occurrence; verdict: Fate; isKey?: boolean };

const neverRead: Fate = { kind: 'unread', isGeneral: true };

export class LossFinder {
  private readonly runner: Runner;
  private readonly seen: SeenValues;
  private readonly precedents = new Precedents();
  private readonly keyVerdicts = new Map<Occurrence['node'], Fate>();
  /** The fields of one record share their cut-down sample. */
  private readonly baselines = new WeakMap<Occurrence, Baseline | undefined>();

  constructor(decoder: Decoder, seen: SeenValues) {
    this.runner = new Runner(decoder);
    this.seen = seen;
  }

  /** `sample` has been watched while it was decoded to `result`. `answer` is that result encoded again. */
  async find(sample: Occurrence, result: Snapshot, answer?: Value): Promise<Judged[]> {
    if (result === undefined || (typeof result === 'boolean' && sample.children))
      return [{ occurrence: sample, verdict: unsure('noResult') }, ...unfetchedIn(sample)];
    this.runner.allowFor(sample);
    const appearances = new Appearances(result);
    markAppearances(sample, appearances);
    const whole = new Baseline(this.runner, sample.value, sample.size, result);
    const judged = await this.judgeAll([sample], whole, appearances);
    // A value that the round trip loses too needs no more proof, which spares a large sample a second decoding.
    const isGone = ({ value, keys }: Occurrence): boolean => {
      const returned = answer === undefined ? value : valueAt(answer, keys);
      return returned === undefined || (returned === null && value !== null);
    };
    const needsProof = ({ occurrence, verdict }: Judged): boolean =>
      isLoss(verdict) && verdict.change !== undefined && !isGone(occurrence);
    return judged.some(needsProof) ? this.confirmed(judged, sample, whole, appearances) : judged;
  }

  /** Goes down from some occurrences, in the order of the sample, and stops at whatever is lost. */
  private async judgeAll(starts: Occurrence[], whole: Baseline, result: Appearances): Promise<Judged[]> {
    const judged: Judged[] = [];
    const pending = starts.toReversed();
    for (let occurrence = pending.pop(); occurrence; occurrence = pending.pop()) {
      const verdict =
        evident(occurrence) ?? this.precedents.recall(occurrence) ?? (await this.probe(occurrence, whole));
      if (verdict.kind !== 'kept') judged.push({ occurrence, verdict });
      else if (isRounded(occurrence.value)) judged.push({ occurrence, verdict: unsure('rounded') });
      else for (const member of occurrence.members().toReversed()) pending.push(member);

      if (verdict.kind !== 'kept' || !mayLoseKey(occurrence, result)) continue;
      const ofKey = this.keyVerdicts.get(occurrence.node) ?? (await this.probeKey(occurrence, whole));
      if (ofKey.kind !== 'kept') judged.push({ occurrence, verdict: ofKey, isKey: true });
    }
    return judged;
  }

  private async probe(occurrence: Occurrence, whole: Baseline, onlyWhole = false): Promise<Fate> {
    const tooCostly = occurrence.isEntered && !onlyWhole ? kept : unsure('costly');
    if (!this.runner.canAfford(leastSize(occurrence))) return tooCostly;
    let verdict: Fate;
    try {
      const inWhole = { occurrence, baseline: whole, keys: occurrence.keys };
      const small = onlyWhole ? undefined : await this.cutDown(occurrence);
      verdict = await this.judge(small ?? inWhole);
      // It reaches the result of the small sample and is not in that of the real one, so what was cut away matters.
      if (small && verdict.kind === 'kept' && verdict.verbatim && occurrence.appears === 'none')
        verdict = await this.judge(inWhole);
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      return tooCostly;
    }
    this.precedents.record(occurrence, verdict);
    return verdict;
  }

  private async judge(subject: Subject): Promise<Fate> {
    const { occurrence, baseline } = subject;
    const judge = occurrence.isEntered
      ? judgeContainer
      : occurrence.children
        ? judgeUnopened
        : occurrence.value === null
          ? judgeNull
          : judgeScalar;
    const verdict = await judge(subject, this.seen);
    return verdict.kind === 'lost' && baseline.hasHiddenPart ? unsure('hidden') : verdict;
  }

  private async probeKey(occurrence: Occurrence, whole: Baseline): Promise<Fate> {
    if (!this.runner.canAfford(leastSize(occurrence))) return unsure('costly');
    try {
      const subject = await this.cutDown(occurrence);
      const verdict = await judgeKey(subject ?? { occurrence, baseline: whole, keys: occurrence.keys });
      this.keyVerdicts.set(occurrence.node, verdict);
      return verdict;
    } catch (error) {
      if (error instanceof TooCostly) return unsure('costly');
      throw error;
    }
  }

  /** Undefined if the decoder rejects the smaller sample. */
  private async cutDown(occurrence: Occurrence): Promise<Subject | undefined> {
    const { sample, keys } = cutDown(occurrence);
    const owner = occurrence.children || occurrence.isRepeated ? undefined : occurrence.parent;
    const baseline =
      owner && this.baselines.has(owner) ? this.baselines.get(owner) : await Baseline.of(this.runner, sample);
    if (owner) this.baselines.set(owner, baseline);
    return baseline && { occurrence, baseline, keys };
  }

  /**
   * A loss may have been found in a cut-down sample, or passed on from another. So all are changed at once in the real
   * sample, whose result must stay the same. If it does not, halving finds the values that are not lost after all.
   */
  private async confirmed(
    judged: Judged[],
    sample: Occurrence,
    whole: Baseline,
    result: Appearances,
  ): Promise<Judged[]> {
    const revised = new Map<Judged, Judged[]>();
    const confirm = async (claims: Judged[]): Promise<void> => {
      const [first] = claims;
      if (!first) return;
      try {
        if ((await whole.effectOf(changed(sample, claims))).kind === 'same') return;
      } catch (error) {
        if (!(error instanceof TooCostly)) throw error;
        for (const claim of claims) revised.set(claim, [{ ...claim, verdict: unsure('costly') }]);
        return;
      }
      if (claims.length > 1) {
        await confirm(claims.slice(0, claims.length >> 1));
        return confirm(claims.slice(claims.length >> 1));
      }
      const { occurrence } = first;
      const verdict = await this.probe(occurrence, whole, true);
      const inside =
        verdict.kind === 'kept' ? await this.judgeAll([...occurrence.members()], whole, result) : undefined;
      revised.set(first, inside ? await this.confirmed(inside, sample, whole, result) : [{ occurrence, verdict }]);
    };
    await confirm(judged.filter(({ verdict }) => isLoss(verdict) && verdict.change));
    return judged.flatMap((each) => revised.get(each) ?? each);
  }
}

/** The verdicts that need no probe. */
function evident(occurrence: Occurrence): Fate | undefined {
  const { value, parent, children, isEntered } = occurrence;
  if (!occurrence.isFetched) return neverRead;
  if (children)
    return occurrence.isHeld || (isEntered && (occurrence.appears === 'all' || children.length === 0))
      ? kept
      : undefined;
  if (parent?.isHeld && !parent.isModified) return kept;
  // A null that was asked for and became `Nothing`, or a default, has lost nothing.
  return value === null && (occurrence.isNamed || occurrence.isRepeated || !parent) ? kept : undefined;
}

function mayLoseKey({ key, parent, isRepeated }: Occurrence, result: Appearances): boolean {
  if (!isRepeated || typeof key !== 'string' || !parent || parent.listings === 0) return false;
  return !result.hasKey(key) && result.count(key) === 0;
}

function isRounded(value: Value): boolean {
  if (!(value instanceof Numeral)) return false;
  const number = Number(value.text);
  if (!Number.isFinite(number)) return true;
  return (
    value.text.length > 15 && value.isInteger && BigInt(value.text) !== BigInt(number) && String(number) !== value.text
  );
}

/** Free-form data may be taken whole, with nothing in it read. */
function* unfetchedIn(occurrence: Occurrence): Iterable<Judged> {
  if (!occurrence.isFetched) yield { occurrence, verdict: neverRead };
  else if (occurrence.isEntered || occurrence.node.expected.kind !== 'any')
    for (const member of occurrence.members()) yield* unfetchedIn(member);
}

/** The sample with each claim's change made. */
function changed(sample: Occurrence, claims: Judged[]): Value {
  const changes = new Map<Occurrence, Change | undefined>();
  for (const { occurrence, verdict } of claims) {
    changes.set(occurrence, isLoss(verdict) ? verdict.change : undefined);
    for (let above = occurrence.parent; above && !changes.has(above); above = above.parent)
      changes.set(above, undefined);
  }
  const valueFor = (occurrence: Occurrence): Value => {
    if (!changes.has(occurrence)) return occurrence.value;
    const change = changes.get(occurrence);
    if (change === 'near') return nearValues(occurrence.value)[0] ?? null;
    if (typeof change === 'object') return change.replacement;
    const remaining = [...occurrence.members()].filter((member) => changes.get(member) !== 'remove');
    return rebuilt(occurrence, remaining, valueFor);
  };
  return valueFor(sample);
}
