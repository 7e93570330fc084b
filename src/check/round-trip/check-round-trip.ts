import { addedNull, exampleOf, Findings, type Report, type Sample } from '../findings.js';
import { Counts } from '../paths/counts.js';
import type { PathNode } from '../paths/path-node.js';
import { follow, holderOf, insideString } from '../paths/walk.js';
import { differences } from '../values/differences.js';
import { preview } from '../values/preview.js';
import type { Key, Value } from '../values/value.js';
import { AddedNulls, type Answer } from './added-nulls.js';
import { ignoresCase, isAllowedChange } from './allowed-changes.js';

/** Compares each sample with what came back from decoding and encoding it. */
export async function checkRoundTrip(root: PathNode, pairs: AsyncIterable<[Sample, Value]>): Promise<Report> {
  const counts = new Counts();
  const findings = new Findings();
  const roundTrips = new RoundTrips(root, counts, findings);
  let total = 0;
  for await (const [sample, answer] of pairs) {
    total++;
    const whole = sample.value;
    counts.addSample(root, whole);
    roundTrips.compare(sample, whole, roundTrips.takeAddedNulls(sample, whole, answer));
  }
  roundTrips.finish();
  return findings.report(total);
}

/** Adds the differences of round trips to some findings. */
export class RoundTrips {
  private readonly root: PathNode;
  private readonly counts: Counts;
  private readonly findings: Findings;
  private readonly addedNulls = new AddedNulls();

  constructor(root: PathNode, counts: Counts, findings: Findings) {
    this.root = root;
    this.counts = counts;
    this.findings = findings;
  }

  /** Counts them, and gives the answer without them. */
  takeAddedNulls(sample: Sample, whole: Value, answer: Answer): Value {
    return this.addedNulls.take(sample, this.root, whole, answer);
  }

  /** `isReported` picks the values whose loss is a finding already. */
  compare(sample: Sample, whole: Value, answer: Value, isReported?: (keys: Key[]) => boolean): void {
    this.compareFrom(this.root, [], sample, whole, answer, isReported);
  }

  /** `above` leads from the sample to `whole`, which is the sample itself or what a string in it holds. */
  private compareFrom(
    root: PathNode,
    above: Key[],
    sample: Sample,
    whole: Value,
    answer: Value,
    isReported?: (keys: Key[]) => boolean,
  ): void {
    const { counts } = this;
    const mayRespell = (keys: Key[]): boolean => ignoresCase(follow(root, whole, keys).node);
    for (const { keys, before, after } of differences(whole, answer, mayRespell)) {
      const { node, omitted } = follow(root, whole, keys);
      if (isReported?.(keys) || isAllowedChange(node, { keys, before, after })) continue;
      const [was, is] = [before, after].map((each) => insideString(holderOf(node, before ?? null), each));
      if (was && is && !omitted) {
        this.compareFrom(was.node, [...above, ...keys], sample, was.value, is.value);
        continue;
      }
      const kind = before === undefined ? 'added' : after === undefined ? 'dropped' : 'changed';
      const value = (): string =>
        [before, after]
          .flatMap((each) => (each === undefined ? [] : preview(each, kind === 'changed' ? 30 : 60)))
          .join(' → ');
      this.findings.add({
        kind: omitted && kind === 'dropped' ? 'discarded' : kind,
        path: node.path,
        of: () => (kind === 'changed' ? counts.values(node) : counts.possible(node)),
        example: () => ({ ...exampleOf(sample, [...above, ...keys]), value: value() }),
      });
    }
  }

  finish(): void {
    for (const [node, { count, example }] of this.addedNulls.byNode) {
      const of = (): number => this.counts.possible(node);
      this.findings.add({ kind: 'added', path: node.path, detail: addedNull, of, example: () => example }, count);
    }
  }
}
