import { type Example, locationKey } from '../engine/messages.js';
import { exampleChoices } from '../state/examples.js';
import type { Area } from '../state/layout.js';
import type { Row } from '../state/rows.js';
import type { State } from '../state/state.js';
import { clip, clipStart, indented, type Line, paragraph, span, spread } from '../text/line.js';

export function exampleBlocks(state: State, row: Row, { width, height }: Area): Line[][] {
  const choices = exampleChoices(state.analysis, row);
  if (choices.length === 0) return [paragraph('No sample has a value here.', width, 'faint')];
  const isWhole = state.reading === 'pane';
  const linesEach = isWhole ? Number.POSITIVE_INFINITY : Math.max(6, Math.floor(height / choices.length) - 3);
  return choices.slice(0, isWhole ? undefined : height).map(({ label, at }) => {
    const example = state.examples.get(locationKey(at));
    const title = span(label, 'strong');
    if (!example) return [clip([title], width), [span('Reading…', 'faint')]];
    const place = clipStart(
      [span([example.file, example.line].filter(Boolean).join(':'), 'faint')],
      Math.max(width / 2, width - title.width - 2) | 0,
    );
    return [spread([title], place, width), ...exampleLines(example, width, linesEach)];
  });
}

function exampleLines(example: Example, width: number, most: number): Line[] {
  const lines = indented(example.lines.slice(0, most + 2), width, 'plain');
  if (lines.length > most + 1) return [...lines.slice(0, most), [span('… z shows the rest', 'faint')]];
  return example.clipped ? [...lines, [span('… the file has the rest', 'faint')]] : lines;
}
