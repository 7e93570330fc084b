import type { FindingKind } from '../../../check/findings.js';
import { figure, percent } from '../../../model/format-numbers.js';
import { formatPosition } from '../../../problem/format.js';
import { findingsAt, type ShownFinding, shownFindings } from '../../state/findings/findings.js';
import type { Row } from '../../state/navigation/rows.js';
import type { State } from '../../state/state.js';
import { clip, clipStart, indented, type Line, paragraph, span, type Tone, wrap } from '../../text/line.js';
import { type Room, withRest } from './charts.js';

const titles: Record<FindingKind, string> = {
  rejected: 'The decoder rejects the sample',
  'not-encoded': 'The encoder fails on the sample',
  lost: 'Read and lost',
  unread: 'Never read',
  dropped: 'Dropped in the round trip',
  changed: 'Changed in the round trip',
  'changed-kind': 'Of another kind',
  added: 'Added',
  'new-field': 'A field that the schema lacks',
  'new-variant': 'A new variant',
  'new-value': 'A new enum value',
  removed: 'Only in the old samples',
  'removed-variant': 'A variant that only the old samples have',
  'removed-value': 'A value that only the old samples have',
  'missing-field': 'Required by the schema, and missing',
  'now-optional': 'Always present before, and now missing',
  'now-required': 'Sometimes missing before, and now always present',
  unsure: 'Cannot be judged',
  discarded: 'Knowingly discarded',
};

export function toneOf(word: string): Tone {
  return word === 'unsure' ? 'doubt' : 'bad';
}

/** For the top of the Stats pane. */
export function findingLines(state: State, row: Row, { width, rows }: Room): Line[] {
  return withRest(findingsAt(state, row), Math.max(2, Math.floor(rows / 4)), (shown) =>
    shown.flatMap((finding) => linesOf(finding, finding.isInside || finding.path !== row.path, width)),
  );
}

/** The selected finding, and whatever the check wrote, which for a check that failed is the reason. */
export function findingBlocks(state: State, width: number): Line[][] {
  const finding = shownFindings(state)[state.entry];
  const { findings, output = '' } = state.check?.result ?? {};
  const said = output ? indented(output.split('\n'), width, findings ? 'faint' : 'plain') : [];
  const example =
    finding?.example.path && finding.example.path !== finding.path
      ? paragraph(`at ${finding.example.path}`, width, 'faint')
      : [];
  return [
    finding ? [...linesOf(finding, true, width), ...example] : [],
    findings && output ? [[span('The check also said', 'strong')], ...said] : said,
  ];
}

function linesOf(
  { kind, word, path, detail, count, of, example }: ShownFinding,
  showsPath: boolean,
  width: number,
): Line[] {
  const amount = span(`  ${figure(count)} of ${figure(of)} (${percent(count, of)})`);
  const place = clipStart([span(formatPosition(example), 'faint')], Math.floor(width * 0.6));
  return [
    ...wrap([span(titles[kind], toneOf(word)), amount], width),
    ...(showsPath ? paragraph(path, width, 'strong') : []),
    ...(detail ? paragraph(detail, width) : []),
    ...(kind === 'rejected' ? paragraph('A rejected sample cannot be searched for losses.', width, 'faint') : []),
    clip([...place, span(`  ${example.value ?? ''}`, 'value')], width),
  ];
}
