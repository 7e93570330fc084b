// A row's numbers in the filtered samples, beside those of the whole corpus.
import type { Place } from '../../../infer/analysis.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { childRows, commonestFirst, isFieldOrVariant, type Row } from '../../state/navigation/rows.js';
import { partAt } from '../../state/samples/part.js';
import { hasUnlistedValues, type Share, valuesAt } from '../../state/samples/values.js';
import type { State } from '../../state/state.js';
import { clipMiddle, type Line, paragraph, span, type Tone } from '../../text/line.js';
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
  const someValues = hasUnlistedValues(part.place) && !part.place.slot.numbers;
  return [
    shares,
    isUnion
      ? chart('Variants', commonestFirst(members), room)
      : chart(
          'Keys, most changed first',
          members.toSorted((a, b) => gap(b) - gap(a)),
          room,
        ),
    chart(someValues ? 'A random few values' : 'Values', values, room, 'value'),
  ];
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
