import type { Analysis } from '../../../infer/analysis.js';
import { clamp, counted, percent } from '../../../model/format-numbers.js';
import type { Declaration } from '../../../model/model.js';
import { typeLabel } from '../../../model/type-label.js';
import { formatPosition } from '../../../problem/format.js';
import type { Area } from '../../state/areas.js';
import { memo } from '../../state/memo.js';
import { allReviewed, doubts, listLength, namedTypes, problems } from '../../state/navigation/lists.js';
import { namesOfRows } from '../../state/navigation/rows.js';
import type { ListName, Screen, State } from '../../state/state.js';
import { clipStart, type Line, pad, paragraph, span } from '../../text/line.js';
import { table } from '../../text/table.js';
import { cursorMark } from './tree-lines.js';

/** Each screen's name, and a note at the end of its rule. */
export const captions: Record<Screen, { title: string; note: string }> = {
  tree: { title: 'Tree', note: 'how often' },
  review: { title: 'Review', note: 'what matters most is first' },
  types: { title: 'Types', note: '' },
  problems: { title: 'Problems', note: '' },
};

/** The part of a list that is on the screen. `name` makes the first cell of an entry, by its index there. */
type View = { width: number; shown: <Item>(all: Item[]) => Item[]; name: (text: string, index: number) => Line };

/** `52% sure`, and the gaps between the columns. */
const sureWidth = 12;

const whenEmpty: Record<ListName, string> = {
  review: allReviewed,
  types: 'There are no named types.',
  problems: 'There are no problems.',
};

export function listLines(state: State, list: ListName, { width, height }: Area): Line[] {
  const length = listLength(state, list);
  if (length === 0) return paragraph(whenEmpty[list], width - 2, 'good').map((line) => [span(' '), ...line]);
  const top = clamp(state.entry - Math.floor(height / 2), 0, length - height);
  const view: View = {
    width: width - 3,
    shown: (all) => all.slice(top, top + height),
    name: (text, index) => [span(text, top + index === state.entry ? 'selected' : 'plain')],
  };
  const lines = { review: reviewLines, types: typeLines, problems: problemLines }[list](state, view);
  return lines.map((line, index) => [cursorMark(top + index === state.entry), span(' '), ...line]);
}

const doubtNames = memo((analysis: Analysis): string[] => namesOfRows(doubts(analysis).map(({ row }) => row)));

function reviewLines({ analysis }: State, { width, shown, name }: View): Line[] {
  const names = shown(doubtNames(analysis));
  const decisions = shown(doubts(analysis)).map(({ decision }) => decision);
  const choiceWidth = Math.min(Math.floor(width * 0.4), Math.max(...decisions.map(({ choice }) => choice.length)));
  const cells = decisions.map(({ choice, confidence }, index) => [
    clipStart(name(names[index] ?? '', index), width - choiceWidth - sureWidth),
    [span(choice, 'type')],
    [span(`${percent(confidence)} sure`, 'doubt')],
  ]);
  return table(cells, ['left', 'left', 'right'], width);
}

/** Of all the types, so that the columns stay put in scrolling. */
const longestName = memo((analysis: Analysis): number =>
  analysis.model.declarations.reduce((longest, { name }) => Math.max(longest, name.length), 0),
);

function typeLines({ analysis }: State, { width, shown, name }: View): Line[] {
  const nameWidth = Math.min(longestName(analysis), Math.floor(width / 2));
  const cells = shown(namedTypes(analysis)).map(({ declaration, uses }, index) => [
    pad(name(declaration.name, index), nameWidth),
    [span(summary(declaration), 'faint')],
    [span(uses.length > 1 ? counted(uses.length, 'use') : '')],
  ]);
  return table(cells, ['left', 'left', 'right'], width);
}

function problemLines(state: State, { width, shown, name }: View): Line[] {
  const listed = shown(problems(state));
  const titleWidth = Math.max(...listed.map(({ title }) => title.length));
  const placeWidth = Math.max(Math.floor(width / 2), width - 2 - titleWidth);
  const cells = listed.map((problem, index) => [
    name(problem.title, index),
    clipStart([span(problem.path ?? formatPosition(problem), 'faint')], placeWidth),
  ]);
  return table(cells, ['left', 'left'], width);
}

function summary(declaration: Declaration): string {
  switch (declaration.kind) {
    case 'record':
      return declaration.rest
        ? `dict, ${counted(declaration.fields.length, 'fixed key')}`
        : `record, ${counted(declaration.fields.length, 'field')}`;
    case 'enum':
      return `enum, ${counted(declaration.cases.length, 'value')}`;
    case 'union':
      return `union, ${counted(declaration.variants.length, 'variant')}`;
    case 'alias':
      return `= ${typeLabel(declaration.type)}`;
  }
}
