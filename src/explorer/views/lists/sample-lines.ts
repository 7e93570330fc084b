// The lists of samples, of a row's values, and of what sets the filtered samples apart.

import { concretePath } from '../../../check/findings.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import type { ListedSample } from '../../query/list-samples.js';
import { shownContrasts, shownValues } from '../../state/samples/filtered.js';
import { subjectWords } from '../../state/samples/query.js';
import type { State } from '../../state/state.js';
import { clip, clipMiddle, clipStart, type Line, lineWidth, pad, span } from '../../text/line.js';
import { bar, table } from '../../text/table.js';
import { shortCount } from '../../text/words.js';
import { placeOf } from '../panes/examples-pane.js';
import { type ListView, shareCell } from './list-view.js';

export function sampleLines({ samples }: State, { width, shown, name }: ListView): Line[] {
  const entries = shown(samples?.entries ?? []);
  const placeRoom = samples?.query.stance === 'lacks' ? width : Math.floor(width * 0.65);
  const places = entries.map((each, index) => clipStart(name(placeOf(each), index), placeRoom));
  const counts = entries.map(({ hits }) => [span(hits > 1 ? `×${shortCount(hits)}` : '', 'faint')]);
  const room = width - Math.max(...places.map(lineWidth)) - Math.max(...counts.map(lineWidth)) - 4;
  const isWithout = samples?.query.stance === 'somewhere-lacks';
  const about = ({ value }: ListedSample): Line =>
    isWithout
      ? clipStart([span(concretePath(value.keys), 'faint')], room)
      : clip([span(value.preview ?? '', 'value')], room);
  return table(
    entries.map((each, index) => [places[index] ?? [], counts[index] ?? [], about(each)]),
    ['left', 'right', 'left'],
    width,
  );
}

/** How far the search has come. A list that may be incomplete never reads as a total. */
export function sampleNote({ samples }: State): string {
  const { found = 0, searched = 0, done = 0, isComplete = false } = samples?.progress ?? {};
  if (isComplete) return `${figure(found)} of ${counted(searched, 'sample')}`;
  return `${figure(found)} so far, ${samples?.isStopped ? 'stopped at' : 'searched'} ${percent(Math.min(done, 0.995))}`;
}

const barWidth = 10;

export function valueLines(state: State, { width, shown, name }: ListView): Line[] {
  const values = shown(shownValues(state));
  const isFiltered = state.filters.length > 0;
  const cells = values.map((value, index) => [
    name(value.label, index),
    [bar(value.count / (value.of || 1), width < 40 ? 0 : barWidth)],
    [span(figure(value.count))],
    shareCell(value, !isFiltered),
    isFiltered ? shareCell(value.all, true) : [],
  ]);
  return withFirstFilling(cells, width);
}

export function contrastLines(state: State, { width, shown, name }: ListView): Line[] {
  const cells = shown(shownContrasts(state)).map((each, index) => {
    const isCommoner = each.here.count * each.others.of > each.others.count * each.here.of;
    return [
      name(subjectWords(each), index),
      [span(isCommoner ? 'more' : 'less', isCommoner ? 'good' : 'doubt')],
      shareCell(each.here),
      [span('  '), ...shareCell(each.others, true)],
    ];
  });
  return withFirstFilling(cells, width);
}

/** The other columns stand at the right edge, under the note on the rule that names them. */
function withFirstFilling(rows: Line[][], width: number): Line[] {
  const rests = table(
    rows.map((row) => row.slice(1)),
    (rows[0] ?? []).slice(1).map(() => 'right'),
    width,
  );
  const room = width - Math.max(...rests.map(lineWidth)) - 2;
  return rows.map(([first = []], index) => [...pad(clipMiddle(first, room), room + 2), ...(rests[index] ?? [])]);
}
