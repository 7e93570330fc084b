// A row's numbers in the filtered samples, beside those of the whole corpus.
import type { Place } from '../../../infer/analysis.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { childRows, commonestFirst, isFieldOrVariant, type Row } from '../../state/navigation/rows.js';
import { shownContrasts } from '../../state/samples/filtered.js';
import { partAt } from '../../state/samples/part.js';
import { subjectWords } from '../../state/samples/query.js';
import { type Share, valuesAt, valuesTitle } from '../../state/samples/values.js';
import type { State } from '../../state/state.js';
import { clipMiddle, type Line, paragraph, span, type Tone, wrap } from '../../text/line.js';
import { bar, table } from '../../text/table.js';
import { quoteIfBlank } from '../../text/words.js';
import { shareCell } from '../lists/list-view.js';
import { type Room, withRest } from './charts.js';

type Compared = Share & { label: string; all?: Share };

/** The bar, two shares, a count and the gaps. */
const figuresWidth = 31;

export function filterStats(state: State, row: Row, room: Room): Line[][] {
  const part = partAt(state, row);
  if (!part) return [paragraph('Counting the filtered samples…', room.width, 'faint')];
  const words = (place: Place, child: Row['child']): string =>
    isFieldOrVariant(child) && child.of > 0
      ? `in ${figure(child.count)} of ${figure(child.of)} (${percent(child.count, child.of)})`
      : counted(place.count, row.child ? 'value' : 'sample');
  const shares = table(
    [
      [[span('Filtered', 'strong')], [span(words(part.place, part.child))]],
      [[span('All', 'faint')], [span(words(row.place, row.child), 'faint')]],
    ],
    ['left', 'left'],
    room.width,
  );
  const members = childRows(state.analysis, row).flatMap((each): Compared[] => {
    const own = partAt(state, each)?.child;
    return isFieldOrVariant(own) && own.of > 0 ? [{ ...own, label: quoteIfBlank(own.label), all: each.child }] : [];
  });
  const gap = ({ count, of, all }: Compared): number => Math.abs(count / of - (all?.count ?? 0) / (all?.of || 1));
  const isUnion = row.place.children[0]?.role === 'variant';
  const values = part.place.count > 0 ? valuesAt(row.place, part.place) : [];
  return [
    contrastLines(state, room.width),
    shares,
    isUnion
      ? chart('Variants', commonestFirst(members), room)
      : chart(
          'Keys, most changed first',
          members.toSorted((a, b) => gap(b) - gap(a)),
          room,
        ),
    chart(valuesTitle(part.place), values, room, 'value'),
  ];
}

/** The counts behind the selected line of the contrasts, which are of values and not of samples. */
function contrastLines(state: State, width: number): Line[] {
  const selected = state.screen === 'contrast' ? shownContrasts(state)[state.entry] : undefined;
  if (!selected) return [];
  const { here, others } = selected;
  const text = `: ${figure(here.count)} times in ${figure(here.of)} among the filtered, ${figure(others.count)} in ${figure(others.of)} among the others.`;
  return wrap([span(subjectWords(selected), 'strong'), span(text)], width);
}

function chart(title: string, items: Compared[], { width, rows }: Room, tone: Tone = 'plain'): Line[] {
  if (items.length === 0) return [];
  const head = [[span(title, 'strong')], [], [], [span('here', 'faint')], [span('all', 'faint')]];
  return withRest(items, rows, (shown) => {
    const cells = shown.map((item) => [
      clipMiddle([span(item.label, tone)], width - figuresWidth),
      [bar(item.count / (item.of || 1), 6)],
      [span(figure(item.count))],
      shareCell(item),
      shareCell(item.all, true),
    ]);
    return table([head, ...cells], ['left', 'right', 'right', 'right', 'right'], width);
  });
}
