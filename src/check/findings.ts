// What every check reports: occurrences grouped by kind and unified path, each group with one example.
import { formatPath } from '../guidance/path.js';
import { compareText, entry } from '../model/collections.js';
import type { Scalar } from '../model/model.js';
import { copyOf, preview } from './values/preview.js';
import type { Key, Value } from './values/value.js';

/** One valid sample: strict JSON on one line, and where it starts. */
export type Sample = { file: string; line: number; text: string };

/** Starts a pass through the samples, which are in the same order each time. */
export type Samples = () => AsyncIterable<Sample>;

export type FindingKind =
  | 'unread'
  | 'lost'
  | 'unsure'
  | 'rejected'
  | 'not-encoded'
  | 'dropped'
  | 'added'
  | 'removed'
  | 'changed'
  | 'new-field'
  | 'new-variant'
  | 'new-value'
  | 'removed-variant'
  | 'removed-value'
  | 'changed-kind'
  | 'missing-field'
  | 'now-optional'
  | 'now-required'
  | 'discarded';

/** `line` is where the sample starts, and `keys` lead from there to the value. */
export type Example = { file: string; line: number; keys: Key[]; value?: string };

/** All the occurrences of one thing at one unified path. It happened `count` times where it could have `of` times. */
export type Finding = {
  kind: FindingKind;
  path: string;
  detail?: string;
  count: number;
  of: number;
  /** In a diff: the side that the count and the example are from. */
  corpus?: 'old' | 'new';
  example: Example;
};

/** Something that the schema has and no sample uses. */
export type Unused = { kind: 'field' | 'variant' | 'value'; path: string; value?: Scalar };

export type Report = {
  samples: number;
  /** The most frequent first. */
  findings: Finding[];
  /** What would be findings, were it not omitted in guidance. */
  discarded: Finding[];
  /** Where `--decoder` cannot tell whether values are lost. These are no failure. */
  unsure?: Finding[];
  /** Whether `--decoder` had an encoder. */
  roundTrip?: boolean;
  /** With `--against`. */
  unused?: Unused[];
};

/** The detail of an `added` finding where an absent field came back as null. */
export const addedNull = 'null';

export function exampleOf({ file, line }: Sample, keys: Key[], value?: Value): Example {
  return structuredClone({ file, line, keys, ...(value !== undefined && { value: preview(value) }) });
}

/** The path of one value, as opposed to a unified path. */
export function concretePath(keys: Key[]): string {
  return formatPath(
    keys.map((key) => (typeof key === 'number' ? { kind: 'index', index: key } : { kind: 'key', key })),
  );
}

export function byFrequency(a: Finding, b: Finding): number {
  return b.count - a.count || compareText(a.path, b.path) || compareText(a.detail ?? '', b.detail ?? '');
}

export type Observation = {
  kind: FindingKind;
  path: string;
  detail?: string;
  /** Asked once every sample is counted. */
  of: () => number;
  /** Asked only of the first occurrence. */
  example: () => Example;
};

/** Past this many details at one path, the rest are counted together, since they may be data. */
const mostDetails = 20;

export class Findings {
  private readonly groups = new Map<string, Map<string | undefined, Omit<Finding, 'of'> & Pick<Observation, 'of'>>>();

  add({ kind, path, detail: given, of, example }: Observation, times = 1): void {
    const group = entry(this.groups, `${kind} ${path}`, () => new Map());
    const detail = group.has(given) || group.size < mostDetails ? given : 'and others';
    const known = group.get(detail);
    if (known) known.count += times;
    else {
      const kept = detail === undefined ? detail : copyOf(detail);
      group.set(kept, {
        kind,
        path,
        ...(kept !== undefined && { detail: kept }),
        count: times,
        of,
        example: example(),
      });
    }
  }

  report(samples: number): Report {
    const all = [...this.groups.values()]
      .flatMap((group) => [...group.values()])
      .map((finding) => ({ ...finding, of: Math.max(finding.count, finding.of()) }))
      .sort(byFrequency);
    const isDiscarded = ({ kind }: Finding): boolean => kind === 'discarded';
    return { samples, findings: all.filter((finding) => !isDiscarded(finding)), discarded: all.filter(isDiscarded) };
  }
}
