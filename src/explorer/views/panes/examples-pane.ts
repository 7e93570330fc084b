import { entry } from '../../../model/collections.js';
import { type Example, locationKey } from '../../engine/messages.js';
import type { Area } from '../../state/areas.js';
import { memo } from '../../state/memo.js';
import type { Row } from '../../state/navigation/rows.js';
import { exampleChoices } from '../../state/panes/examples.js';
import type { State } from '../../state/state.js';
import { clip, clipStart, indented, type Line, paragraph, span, spread } from '../../text/line.js';

const longLine = 200;

export function exampleBlocks(state: State, row: Row, { width, height }: Area): Line[][] {
  const choices = exampleChoices(state, row);
  if (state.filters.length > 0 && !state.filtered) return [paragraph('Counting the filtered samples…', width, 'faint')];
  if (choices.length === 0)
    return [paragraph(`No ${state.filtered ? 'filtered ' : ''}sample has a value here.`, width, 'faint')];
  const isWhole = state.fullScreen === 'pane';
  const linesEach = Math.max(6, Math.floor(height / choices.length) - 3);
  return choices.slice(0, isWhole ? undefined : height).map(({ label, at }) => {
    const example = state.examples.get(locationKey(at));
    const title = span(label, 'strong');
    if (!example) return [clip([title], width), [span('Reading…', 'faint')]];
    const place = clipStart(
      [span(placeOf(example), 'faint')],
      Math.max(Math.floor(width / 2), width - title.width - 2),
    );
    return [
      spread([title], place, width),
      ...(isWhole ? wholeLines(example, width) : firstLines(example, width, linesEach)),
    ];
  });
}

/** A line's number is enough to find a value, unless the line is as long as those of a minified file. */
export function placeOf({ file, line, column = 1 }: Pick<Example, 'file' | 'line' | 'column'>): string {
  return [file, line, column > longLine && column].filter(Boolean).join(':');
}

/** The long lines of an object or array are cut, since wrapping them would hide its shape. */
function firstLines(example: Example, width: number, most: number): Line[] {
  const texts = example.lines.slice(0, most + 2);
  const lines = texts.length > 1 ? texts.map((text) => clip([span(text)], width)) : wholeLines(example, width);
  const hasMore = lines.length > most + 1 || example.clipped;
  return hasMore ? [...lines.slice(0, most), [span('… press z for the rest', 'faint')]] : lines;
}

/** Scrolling through long examples would otherwise wrap thousands of lines for each key. */
const linesByWidth = memo((_: Example) => new Map<number, Line[]>());

export function wholeLines(example: Example, width: number): Line[] {
  return entry(linesByWidth(example), width, () => [
    ...indented(example.lines, width),
    ...(example.clipped ? [[span('… the file has the rest', 'faint')]] : []),
  ]);
}
