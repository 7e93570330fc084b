import { concretePath, type Finding, type FindingKind, isAddedNull, type Report } from '../../check/findings.js';
import { groupBy, sum } from '../../model/collections.js';
import { counted, figure, percent } from '../../model/format-numbers.js';
import { formatPosition } from '../../problem/format.js';
import { printable } from '../../problem/printable.js';
import { columns } from './columns.js';

/** In the order that a report shows them. */
const headings: Record<FindingKind, string> = {
  rejected: 'Samples that are rejected',
  'not-encoded': 'Samples that the encoder fails on',
  lost: 'Read and lost',
  unread: 'Never read',
  dropped: 'Dropped',
  removed: 'Removed',
  added: 'Added',
  changed: 'Changed',
  'new-field': 'New fields',
  'new-variant': 'New variants',
  'new-value': 'New enum values',
  'removed-variant': 'Variants that are gone',
  'removed-value': 'Enum values that are gone',
  'changed-kind': 'Changed kinds',
  'missing-field': 'Required fields that are missing',
  'now-optional': 'Always present before, and now missing',
  'now-required': 'Sometimes missing before, and now always present',
  unsure: 'Cannot be judged (no failure)',
  discarded: 'Knowingly discarded',
};

/** Each kind of finding under its heading. */
export function formatFindings(findings: Finding[]): string {
  const groups = groupBy(findings, (finding): string => finding.kind);
  return Object.entries(headings)
    .flatMap(([kind, heading]) => {
      const rows = groups.get(kind)?.map(rowOf);
      return rows ? `${heading}\n${columns(rows, '>><<<', '  ')}\n` : [];
    })
    .join('');
}

function rowOf({ kind, path, detail, count: times, of, example }: Finding): string[] {
  const what =
    detail === undefined
      ? path
      : kind.endsWith('-variant') && detail.startsWith('<')
        ? path + detail
        : `${path}: ${detail}`;
  const value = example.value === detail ? '' : (example.value ?? '');
  return [figure(times), percent(times, of), printable(what), formatPosition(example), value];
}

export function formatCheck(report: Report): string {
  const { findings, unsure = [], unused = [] } = report;
  const rows = unused.map(({ kind, path, value }) => [
    kind,
    kind === 'value' ? `${path}: ${printable(JSON.stringify(value))}` : path,
  ]);
  return [
    formatFindings(findings.filter((each) => !isAddedNull(each))),
    formatAddedNulls(findings.filter(isAddedNull)),
    formatFindings(unsure),
    rows.length > 0 ? `In the schema, but in no sample (no failure)\n${columns(rows, '<<', '  ')}\n` : '',
    `${summaryOf(report)}\n`,
  ].join('');
}

function formatAddedNulls(findings: Finding[]): string {
  const [commonest] = findings;
  if (!commonest) return '';
  const nulls = counted(sum(findings.map(({ count }) => count)), 'null');
  const paths = findings.length > 1 ? `${figure(findings.length)} paths, such as ` : '';
  return `Absent, and null after the round trip\n  ${nulls} at ${paths}${printable(commonest.path)}\n\n`;
}

function summaryOf(report: Report): string {
  const { samples, findings, discarded, unsure = [], roundTrip, unused, uncheckedKeywords } = report;
  const lines = findings.filter((each) => !isAddedNull(each)).length + Number(findings.some(isAddedNull));
  const found =
    lines > 0
      ? counted(lines, 'finding')
      : unsure.length > 0
        ? `No certain ${unused ? 'drift' : 'loss'}`
        : 'Nothing found';
  const total = (some: Finding[]): number => sum(some.map(({ count }) => count));
  const rejected = total(findings.filter(({ kind }) => kind === 'rejected'));
  return [
    `${found} in ${counted(samples, 'sample')}${roundTrip ? ', with a round trip' : ''}.`,
    rejected > 0 && `${counted(rejected, 'rejected sample')} could not be searched for losses.`,
    unjudgedPaths(unsure, roundTrip === false ? 'a round trip with --encoder' : undefined),
    uncheckedKeywords && `${counted(uncheckedKeywords, 'keyword')} of the schema could not be checked.`,
    discarded.length > 0 && `Guidance omits ${counted(total(discarded), 'value')}, knowingly discarded.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A sentence on the paths that cannot be judged, if there are any, and what would tell. */
export function unjudgedPaths(unsure: Finding[], remedy?: string): string {
  const paths = new Set(unsure.map(({ path }) => path)).size;
  return paths > 0 ? `${counted(paths, 'path')} could not be judged${remedy ? `: ${remedy} would tell` : ''}.` : '';
}

/** A finding as `--json` gives it. */
export type FindingJson = Omit<Finding, 'example'> & {
  share: number;
  example: { file: string; line?: number; path?: string; value?: string };
};

export function findingJson({ example: { file, line, keys, value }, ...finding }: Finding): FindingJson {
  const { kind, path, detail, count: times, of, ...others } = finding;
  return {
    kind,
    path,
    detail,
    count: times,
    of,
    share: times / of,
    ...others,
    example: { file, line, path: keys && concretePath(keys), value },
  };
}
