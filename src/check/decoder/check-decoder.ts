import { exampleOf, Findings, type Report, type Samples } from '../findings.js';
import { Counts } from '../paths/counts.js';
import type { PathNode } from '../paths/path-node.js';
import { follow, type KeyChain, keysOf } from '../paths/walk.js';
import { clipped } from '../values/preview.js';
import { entriesOf, isContainer, type Key, memberAt, parseValue, type Value } from '../values/value.js';
import { type Reads, watched } from './reads.js';

/** Why a decoder refused a sample, and the keys that lead to the value it refused. */
export type Rejection = { keys: Key[]; message: string };

/** A user's decoder, ready to run. It gives undefined for a sample that it accepts. */
export type Decoder = (json: unknown) => Rejection | undefined | Promise<Rejection | undefined>;

/** Runs a decoder on every sample, to find the samples that it rejects and, in the others, what it never reads. */
export async function checkDecoder(root: PathNode, samples: Samples, decoder: Decoder): Promise<Report> {
  const counts = new Counts();
  const findings = new Findings();
  let total = 0;
  for await (const sample of samples()) {
    total++;
    const whole = parseValue(sample.text);
    const { json, reads } = watched(sample.text);
    const rejection = await decoder(json);
    if (rejection) {
      const { keys, value } = existing(whole, rejection.keys);
      const { path } = follow(root, whole, keys).node;
      const detail = clipped(rejection.message, 200);
      findings.add({ kind: 'rejected', path, detail, of: () => total, example: () => exampleOf(sample, keys, value) });
      continue;
    }
    counts.addSample(root, whole);
    const isFreeForm = (chain: KeyChain): boolean => follow(root, whole, keysOf(chain)).node.expected.kind === 'any';
    for (const { keys, value } of unread(whole, reads, undefined, isFreeForm)) {
      const { node, omitted } = follow(root, whole, keys);
      findings.add({
        kind: omitted ? 'discarded' : 'unread',
        path: node.path,
        of: () => counts.possible(node),
        example: () => exampleOf(sample, keys, value),
      });
    }
  }
  return findings.report(total);
}

/** The outermost values that were not read. Free-form data may be taken whole, as `Decode.value` takes it. */
function* unread(
  value: Value,
  reads: Reads,
  chain: KeyChain,
  isFreeForm: (chain: KeyChain) => boolean,
): Iterable<{ keys: Key[]; value: Value }> {
  const entries = [...entriesOf(value)];
  const isRead = (key: Key): boolean => reads.keys.has(String(key));
  if (entries.length === 0 || (!entries.some(([key]) => isRead(key)) && isFreeForm(chain))) return;
  for (const [key, member] of entries) {
    const inner = isContainer(member) ? reads.inside.get(String(key)) : undefined;
    if (!isRead(key)) yield { keys: keysOf({ key, up: chain }), value: member };
    else if (inner) yield* unread(member, inner, { key, up: chain }, isFreeForm);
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
