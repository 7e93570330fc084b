// What every check reports: occurrences grouped by kind and unified path, each group with one example.
import { formatPath } from '../guidance/path.js';
import { compareText, entry } from '../model/collections.js';
import type { Scalar } from '../model/model.js';
import { preview } from './values/preview.js';
import type { Key, Value } from './values/value.js';

/** One valid sample, and where it starts. */
export type Sample<Content = Value> = { file: string; line: number; offset: number; value: Content };

/** Starts a pass through the samples, which are in the same order each time. */
export type Samples<Content = Value> = () => AsyncIterable<Sample<Content>>;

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

/** `keys` lead from the sample to the value. Where a saved profile cannot show one, there is only a file's name. */
export type Example = { file: string; line?: number; keys?: Key[]; value?: string; sampleOffset?: number };

/** All the occurrences of one thing at one unified path. It happened `count` times where it could have `of` times. */
export type Finding<Shown = Example> = {
  kind: FindingKind;
  path: string;
  detail?: string;
  count: number;
  of: number;
  /** In a diff: the side that the count and the example are from. */
  corpus?: 'old' | 'new';
  example: Shown;
};

/** Something that the schema has and no sample uses. */
export type Unused = { kind: 'field' | 'variant' | 'value'; path: string; value?: Scalar };

export type Report = {
  samples: number;
  /** The most frequent first. */
  findings: Finding[];
  /** What would be findings, were it not omitted in guidance. */
  discarded: Finding[];
  /** Where `--decoder` cannot tell whether values are lost, or a profile whether they have drifted. These are no failure. */
  unsure?: Finding[];
  /** Whether `--decoder` had an encoder. */
  roundTrip?: boolean;
  /** With `--against`. */
  unused?: Unused[];
  /** How many different keywords of the schema, such as `pattern`, were not checked. */
  uncheckedKeywords?: number;
};

/** The detail of an `added` finding where an absent field came back as null. */
export const addedNull = 'null';

export function isAddedNull({ kind, detail }: Pick<Finding, 'kind' | 'detail'>): boolean {
  return kind === 'added' && detail === addedNull;
}

export function exampleOf({ file, line, offset }: Sample, keys: Key[], value?: Value): Example {
  return { file, line, sampleOffset: offset, keys, ...(value !== undefined && { value: preview(value) }) };
}

/** The path of one value, as opposed to a unified path. */
export function concretePath(keys: Key[]): string {
  return formatPath(
    keys.map((key) => (typeof key === 'number' ? { kind: 'index', index: key } : { kind: 'key', key })),
  );
}

export function byFrequency(a: Finding<unknown>, b: Finding<unknown>): number {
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
export const mostDetails = 20;
export const otherDetails = 'and others';

export class Findings {
  private readonly groups = new Map<string, Map<string | undefined, Omit<Finding, 'of'> & Pick<Observation, 'of'>>>();

  add({ kind, path, detail: given, of, example }: Observation, times = 1): void {
    const group = entry(this.groups, `${kind} ${path}`, () => new Map());
    const detail = group.has(given) || group.size < mostDetails ? given : otherDetails;
    const known = group.get(detail);
    if (known) known.count += times;
    else
      group.set(detail, { kind, path, ...(detail !== undefined && { detail }), count: times, of, example: example() });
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
