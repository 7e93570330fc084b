import { entry } from '../../model/collections.js';
import { Failure, messageOf } from '../../problem/problem.js';
import { exampleOf, type Finding, Findings, type Report, type Sample, type Samples } from '../findings.js';
import { Counts } from '../paths/counts.js';
import type { PathNode } from '../paths/path-node.js';
import { follow } from '../paths/walk.js';
import type { Answer } from '../round-trip/added-nulls.js';
import { RoundTrips } from '../round-trip/check-round-trip.js';
import { clipped } from '../values/preview.js';
import { type Key, memberAt, plainJson, scalarOf, type Value } from '../values/value.js';
import type { Decoder, Outcome } from './decoder.js';
import { type Judged, LossFinder } from './losses/find-losses.js';
import { Occurrence } from './losses/occurrence.js';
import { groupOf, SeenValues } from './losses/replacements.js';
import { snapshotOf } from './losses/snapshot.js';
import { isLoss, whyUnsure } from './losses/verdict.js';

/**
 * Runs a decoder on every sample, to find the samples that it rejects and, in the others, the values that do not reach
 * its result. With an encoder, it also finds what else a round trip changes.
 */
export async function checkDecoder(root: PathNode, samples: Samples, decoder: Decoder): Promise<Report> {
  const finder = new LossFinder(decoder, await SeenValues.collect(root, samples));
  const counts = new Counts();
  const findings = new Findings();
  const roundTrips = new RoundTrips(root, counts, findings);
  const fallbacks = new Fallbacks();
  let total = 0;

  const refused = (kind: 'rejected' | 'not-encoded', sample: Sample, whole: Value, at: Key[], why: string): void => {
    const { keys, value } = existing(whole, at);
    const { path } = follow(root, whole, keys).node;
    const example = () => exampleOf(sample, keys, value);
    findings.add({ kind, path, detail: clipped(why, 200), of: () => total, example });
  };

  for await (const sample of samples()) {
    total++;
    const whole = sample.value;
    const tree = new Occurrence(whole, root);
    const outcome = await decodeWatched(decoder, tree);
    if ('rejection' in outcome) {
      refused('rejected', sample, whole, outcome.rejection.keys, outcome.rejection.message);
      continue;
    }
    counts.addSample(root, whole);
    const result = snapshotOf(outcome.result, decoder);
    tree.settleReads();
    const encoded = await encodedBy(decoder, outcome.result);
    if (encoded && 'error' in encoded) refused('not-encoded', sample, whole, [], encoded.error);
    const answer =
      encoded && 'answer' in encoded ? roundTrips.takeAddedNulls(sample, whole, encoded.answer) : undefined;

    // A round trip sees every value, so it settles what probes leave open.
    const judged = (await finder.find(tree, result, answer)).filter(
      ({ verdict }) => answer === undefined || isLoss(verdict),
    );
    for (const { occurrence, verdict } of judged) {
      if (verdict.kind === 'kept') continue;
      const { node, keys, value } = occurrence;
      const { omitted } = follow(root, whole, keys);
      if (omitted && !isLoss(verdict)) continue;
      if (verdict.detail === whyUnsure.fallback) fallbacks.add(occurrence);
      findings.add({
        kind: omitted ? 'discarded' : verdict.kind,
        path: node.path,
        detail: omitted ? undefined : verdict.detail,
        of: () => counts.possible(node),
        example: () => exampleOf(sample, keys, value),
      });
    }
    if (answer !== undefined) roundTrips.compare(sample, whole, answer, isWithin(tree, judged));
  }

  roundTrips.finish();
  const report = findings.report(total);
  const settled = report.findings.map((finding) => fallbacks.settle(finding));
  return {
    ...report,
    findings: settled.filter(({ kind }) => kind !== 'unsure'),
    unsure: settled.filter(({ kind }) => kind === 'unsure'),
    roundTrip: decoder.encode !== undefined,
  };
}

async function decodeWatched(decoder: Decoder, sample: Occurrence): Promise<Outcome> {
  const outcome = await decoder.decode(sample.watched(), false);
  // `structuredClone` refuses a proxy.
  if (!('rejection' in outcome && /could not be cloned/.test(outcome.rejection.message))) return outcome;
  sample.assumeAllRead();
  return decoder.decode(plainJson(sample.value), true);
}

async function encodedBy(
  { encode }: Decoder,
  result: unknown,
): Promise<{ answer: Answer } | { error: string } | undefined> {
  try {
    return encode && { answer: await encode(result) };
  } catch (error) {
    if (error instanceof Failure) throw error;
    return { error: messageOf(error).split('\n')[0] ?? '' };
  }
}

/** Whether some keys lead to a lost value, or into one. */
function isWithin(sample: Occurrence, losses: Judged[]): (keys: Key[]) => boolean {
  const lost = new Set(losses.flatMap(({ occurrence, isKey }) => (isKey ? [] : occurrence)));
  return (keys) => {
    let occurrence: Occurrence | undefined = sample;
    for (const key of keys) if (occurrence && !lost.has(occurrence)) occurrence = occurrence.member(key);
    return occurrence !== undefined && lost.has(occurrence);
  };
}

/**
 * The values that decode as an unknown one would. One alone may be what `_ -> Descending` means. Two cannot be told
 * apart in the result, so they are lost.
 */
class Fallbacks {
  private readonly byGroup = new Map<string, Set<unknown>>();
  private readonly byPath = new Map<string, Set<unknown>>();

  add({ node, value }: Occurrence): void {
    const values = entry(this.byGroup, groupOf(node), () => new Set());
    if (values.size < 2) values.add(scalarOf(value));
    this.byPath.set(node.path, values);
  }

  settle(finding: Finding): Finding {
    const isLost = finding.detail === whyUnsure.fallback && (this.byPath.get(finding.path)?.size ?? 0) > 1;
    return isLost ? { ...finding, kind: 'lost' } : finding;
  }
}

/** As much of a path as the sample has. An error may name a key that is missing, or spell a position as a key. */
function existing(sample: Value, given: Key[]): { keys: Key[]; value: Value } {
  const keys: Key[] = [];
  let value = sample;
  for (const each of given) {
    const key = Array.isArray(value) ? Number(each) : String(each);
    const member = memberAt(value, key);
    if (member === undefined) break;
    keys.push(key);
    value = member;
  }
  return { keys, value };
}
