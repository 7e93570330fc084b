import { ignoresCase, isAskedFor } from './asked-for.js';
import { Counts } from './counts.js';
import { differences } from './differences.js';
import { exampleOf, Findings, type Report, type Sample } from './findings.js';
import type { Site } from './sites.js';
import { glimpse, type Key, parseValue, type Value } from './value.js';
import { follow } from './walk.js';

/** Compares each sample with what came back from decoding and encoding it. */
export async function checkRoundTrip(root: Site, pairs: AsyncIterable<[Sample, Value]>): Promise<Report> {
  const counts = new Counts();
  const findings = new Findings();
  let total = 0;
  for await (const [sample, answer] of pairs) {
    total++;
    const whole = parseValue(sample.text);
    counts.addSample(root, whole);
    const mayRespell = (keys: Key[]): boolean => ignoresCase(follow(root, whole, keys).site);
    for (const { keys, before, after } of differences(whole, answer, mayRespell)) {
      const { site, omitted } = follow(root, whole, keys);
      if (isAskedFor(site, { keys, before, after })) continue;
      const kind = before === undefined ? 'added' : after === undefined ? 'dropped' : 'changed';
      const value = (): string =>
        [before, after]
          .flatMap((each) => (each === undefined ? [] : glimpse(each, kind === 'changed' ? 30 : 60)))
          .join(' → ');
      findings.add({
        kind: omitted && kind === 'dropped' ? 'discarded' : kind,
        path: site.path,
        of: () => (kind === 'changed' ? counts.values(site) : counts.chances(site)),
        example: () => ({ ...exampleOf(sample, keys), value: value() }),
      });
    }
  }
  return findings.report(total);
}
