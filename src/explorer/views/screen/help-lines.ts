import { best } from '../../../model/collections.js';
import { type Group, keyLabel } from '../../state/commands/command.js';
import { commands } from '../../state/commands/commands.js';
import { type Line, lineWidth, pad, paragraph, span, stack } from '../../text/line.js';
import { table } from '../../text/table.js';

const groups: Group[] = ['Samples', 'Annotate', 'Find', 'Look', 'Move', 'Other'];

const firstSteps =
  'Press ] to go to a doubtful guess, then a to accept it or Enter to correct it. Press w to export code. Press v for the samples behind a row, and f to count only those.';

const marks: Line[][] = [
  [[span('?', 'doubt')], [span('a doubtful guess')]],
  [[span('✎', 'good')], [span('annotated')]],
  [[span('×3')], [span('a type used in 3 places')]],
  [[span('↻')], [span('a type inside itself')]],
  [[span('key?')], [span('an optional field')]],
  [[span('<tag>')], [span('a variant of a union')]],
  [[span('* [*]')], [span('dict values, list items')]],
  [[span('██▌', 'bar'), span(' 42%')], [span('how often it is present')]],
  [[span('1,234', 'faint')], [span('how many values there are')]],
  [[span('not here', 'faint')], [span('a variant seen at other uses')]],
  [[span('lost', 'bad')], [span('what a check found here')]],
  [[span('(3 lost)', 'bad')], [span('and inside this row')]],
  [[span('Unknown', 'type')], [span('no sample has a value')]],
];

function keyRows(group: Group): Line[][] {
  const keysByText = new Map<string, string[]>();
  for (const { help, keys } of commands) {
    const labels = keys.length > 2 ? [`${keys[0]}–${keys.at(-1)}`] : keys.map(keyLabel);
    if (help?.[0] === group) keysByText.set(help[1], [...(keysByText.get(help[1]) ?? []), ...labels]);
  }
  return Array.from(keysByText, ([text, keys]) => [[span(keys.join(' '), 'type')], [span(text)]]);
}

export function helpLines(width: number): Line[] {
  return stack([paragraph(firstSteps, width), keyColumns(width)]);
}

/** The groups of keys and the marks, in as many columns as fit. */
function keyColumns(width: number): Line[] {
  const block = (title: string, rows: Line[][]): Line[] => [
    [span(title, 'strong')],
    ...table(rows, ['left', 'left'], width),
  ];
  const blocks = [...groups.map((group) => block(group, keyRows(group))), block('Marks', marks)];
  for (const columnCount of [3, 2]) {
    const columns = inColumns(blocks, columnCount);
    const widths = columns.map((lines) => Math.max(...lines.map(lineWidth)));
    const gap = Math.min(6, Math.floor((width - widths.reduce((sum, next) => sum + next)) / (columnCount - 1)));
    if (gap < 2) continue;
    return Array.from({ length: Math.max(...columns.map((lines) => lines.length)) }, (_, row) =>
      columns.flatMap((lines, index) =>
        pad(lines[row] ?? [], (widths[index] ?? 0) + (index < columnCount - 1 ? gap : 0)),
      ),
    );
  }
  return stack(blocks);
}

/** Each block goes under the shortest column so far. */
function inColumns(blocks: Line[][], count: number): Line[][] {
  const columns: Line[][] = Array.from({ length: count }, () => []);
  for (const block of blocks) {
    const shortest = columns.indexOf(best(columns, ({ length }) => -length) ?? []);
    columns[shortest] = stack([columns[shortest] ?? [], block]);
  }
  return columns;
}
