import type { Unused } from '../../check/drift/from-schema.js';
import { concretePath, type Finding, type FindingKind, type Report } from '../../check/findings.js';
import { groupBy, sum } from '../../model/collections.js';
import { counted, figure, percent } from '../../model/numbers.js';
import { formatPosition } from '../../problem/format.js';
import { printable } from '../../problem/printable.js';
import { columns } from './columns.js';

/** In the order that a report shows them. */
const headings: Record<FindingKind, string> = {
  rejected: 'Samples that are rejected',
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

export function formatCheck({ samples, findings, discarded, unused = [] }: Report & { unused?: Unused[] }): string {
  const rows = unused.map(({ kind, path, value }) => [
    kind,
    kind === 'value' ? `${path}: ${printable(JSON.stringify(value))}` : path,
  ]);
  const summary = [
    `${findings.length > 0 ? counted(findings.length, 'finding') : 'Nothing found'} in ${counted(samples, 'sample')}.`,
    ...(discarded.length > 0
      ? [`Guidance omits ${counted(sum(discarded.map((each) => each.count)), 'value')}, knowingly discarded.`]
      : []),
  ];
  const notFailures =
    rows.length > 0 ? `In the schema, but in no sample (no failure)\n${columns(rows, '<<', '  ')}\n` : '';
  return `${formatFindings(findings)}${notFailures}${summary.join(' ')}\n`;
}

/** A finding as `--json` gives it. */
export function findingJson({ example: { file, line, keys, value }, ...finding }: Finding): object {
  const { kind, path, detail, count: times, of, ...others } = finding;
  return {
    kind,
    path,
    detail,
    count: times,
    of,
    share: times / of,
    ...others,
    example: { file, line, path: concretePath(keys), value },
  };
}
