import { exampleOf, Findings, type Report, type Sample } from '../findings.js';
import { Counts } from '../paths/counts.js';
import type { PathNode } from '../paths/path-node.js';
import { follow } from '../paths/walk.js';
import { differences } from '../values/differences.js';
import { preview } from '../values/preview.js';
import { type Key, parseValue, type Value } from '../values/value.js';
import { ignoresCase, isAllowedChange } from './allowed-changes.js';

/** Compares each sample with what came back from decoding and encoding it. */
export async function checkRoundTrip(root: PathNode, pairs: AsyncIterable<[Sample, Value]>): Promise<Report> {
  const counts = new Counts();
  const findings = new Findings();
  let total = 0;
  for await (const [sample, answer] of pairs) {
    total++;
    const whole = parseValue(sample.text);
    counts.addSample(root, whole);
    const mayRespell = (keys: Key[]): boolean => ignoresCase(follow(root, whole, keys).node);
    for (const { keys, before, after } of differences(whole, answer, mayRespell)) {
      const { node, omitted } = follow(root, whole, keys);
      if (isAllowedChange(node, { keys, before, after })) continue;
      const kind = before === undefined ? 'added' : after === undefined ? 'dropped' : 'changed';
      const value = (): string =>
        [before, after]
          .flatMap((each) => (each === undefined ? [] : preview(each, kind === 'changed' ? 30 : 60)))
          .join(' → ');
      findings.add({
        kind: omitted && kind === 'dropped' ? 'discarded' : kind,
        path: node.path,
        of: () => (kind === 'changed' ? counts.values(node) : counts.possible(node)),
        example: () => ({ ...exampleOf(sample, keys), value: value() }),
      });
    }
  }
  return findings.report(total);
}
