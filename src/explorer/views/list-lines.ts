import type { Declaration } from '../../model/model.js';
import { clamp, counted, percent } from '../../model/numbers.js';
import { formatPosition } from '../../problem/format.js';
import type { Area } from '../state/layout.js';
import { doubts, listLength, namedTypes, problems } from '../state/lists.js';
import type { ListName, Screen, State } from '../state/state.js';
import { clipStart, type Line, lineWidth, paragraph, span, type Tone } from '../text/line.js';
import { type Alignment, table } from '../text/table.js';
import { cursorMark } from './tree-lines.js';

/** Each screen's name, and a note at the end of its rule. */
export const captions: Record<Screen, { title: string; note: string }> = {
  tree: { title: 'Tree', note: 'how often' },
  review: { title: 'Review', note: 'what matters most is first' },
  types: { title: 'Types', note: '' },
  problems: { title: 'Problems', note: '' },
};

const whenEmpty: Record<ListName, string> = {
  review: 'Nothing is left to review. w exports the code.',
  types: 'There are no named types.',
  problems: 'There are no problems.',
};

export function listLines(state: State, list: ListName, { width, height }: Area): Line[] {
  const length = listLength(state, list);
  if (length === 0) return paragraph(whenEmpty[list], width - 2, 'good').map((line) => [span(' '), ...line]);
  const top = clamp(state.entry - Math.floor(height / 2), 0, length - height);
  const toneAt = (index: number): Tone => (top + index === state.entry ? 'selected' : 'plain');
  const { cells, alignments } = entries(state, list, (all) => all.slice(top, top + height), toneAt, width - 3);
  return table(cells, alignments, width - 3).map((line, index) => [
    cursorMark(top + index === state.entry),
    span(' '),
    ...line,
  ]);
}

function entries(
  state: State,
  list: ListName,
  shown: <Item>(all: Item[]) => Item[],
  toneAt: (index: number) => Tone,
  width: number,
): { cells: Line[][]; alignments: Alignment[] } {
  switch (list) {
    case 'review': {
      const all = doubts(state.analysis);
      const choiceWidth = Math.min(
        Math.floor(width * 0.4),
        Math.max(...shown(all).map(({ decision }) => decision.choice.length)),
      );
      const cells = shown(all).map(({ row, decision }, index) => [
        clipStart([span(row.path, toneAt(index))], width - choiceWidth - 12),
        [span(decision.choice, 'type')],
        [span(`${percent(decision.confidence)} sure`, 'doubt')],
      ]);
      return { cells, alignments: ['left', 'left', 'right'] };
    }
    case 'types': {
      const cells = shown(namedTypes(state.analysis)).map(({ declaration, uses }, index) => [
        [span(declaration.name, toneAt(index))],
        [span(summary(declaration), 'faint')],
        [span(uses.length > 0 ? counted(uses.length, 'use') : '')],
      ]);
      return { cells, alignments: ['left', 'left', 'right'] };
    }
    case 'problems': {
      const rows = shown(problems(state)).map((problem, index) => ({
        title: [span(problem.title, toneAt(index))],
        place: [span(problem.path ?? formatPosition(problem), 'faint')],
      }));
      const placeWidth = Math.max(
        Math.floor(width / 2),
        width - 2 - Math.max(...rows.map(({ title }) => lineWidth(title))),
      );
      return {
        cells: rows.map(({ title, place }) => [title, clipStart(place, placeWidth)]),
        alignments: ['left', 'left'],
      };
    }
  }
}

function summary(declaration: Declaration): string {
  switch (declaration.kind) {
    case 'record':
      return counted(declaration.fields.length, 'field');
    case 'enum':
      return `enum of ${declaration.cases.length}`;
    case 'union':
      return `union of ${declaration.variants.length}`;
    case 'alias':
      return 'alias';
  }
}
