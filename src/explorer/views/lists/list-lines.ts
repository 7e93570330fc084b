import type { Analysis } from '../../../infer/analysis.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import type { Declaration } from '../../../model/model.js';
import { typeLabel } from '../../../model/type-label.js';
import { upperFirst } from '../../../model/words.js';
import { formatPosition } from '../../../problem/format.js';
import type { Area } from '../../state/areas.js';
import { nothingFound, type ShownFinding, shownFindings } from '../../state/findings/findings.js';
import { memo } from '../../state/memo.js';
import { allReviewed, doubts, listLength, namedTypes, problems } from '../../state/navigation/lists.js';
import { namesOfRows, pathFromType } from '../../state/navigation/rows.js';
import { valuesRow } from '../../state/samples/filtered.js';
import { pooledType, queryWords } from '../../state/samples/query.js';
import { isSearching } from '../../state/samples/sample-list.js';
import { valuesAt, valuesTitle } from '../../state/samples/values.js';
import type { ListName, State } from '../../state/state.js';
import { clip, clipStart, type Line, lineWidth, pad, paragraph, span, type Tone } from '../../text/line.js';
import { table } from '../../text/table.js';
import { toneOf } from '../panes/finding-pane.js';
import { cursorMark } from '../screen/tree-lines.js';
import { jsonLines } from './json-lines.js';
import type { ListView } from './list-view.js';
import { contrastLines, sampleLines, sampleNote, valueLines } from './sample-lines.js';

/** The screen's name, and a note at the end of its rule, which names the columns under it. */
export function captionOf(state: State): { title: string; note: string } {
  const isFiltered = state.filters.length > 0;
  switch (state.screen) {
    case 'tree':
      return { title: 'Tree', note: isFiltered ? 'filtered     all' : 'how often' };
    case 'review':
      return { title: 'Review', note: 'what matters most is first' };
    case 'types':
      return { title: 'Types', note: '' };
    case 'problems':
      return { title: 'Problems', note: '' };
    case 'values': {
      const row = valuesRow(state);
      const isPooled = row && pooledType(state.analysis, { row, value: valuesAt(row.place)[0] });
      const title = row ? `${valuesTitle(row.place)} of ${pathFromType(row)}${isPooled ? ' (all uses)' : ''}` : '';
      return { title, note: isFiltered ? 'filtered   all' : '' };
    }
    case 'samples':
      return { title: state.samples ? upperFirst(queryWords(state.samples.query, 2)) : '', note: sampleNote(state) };
    case 'json':
      return {
        title: state.json?.file ?? '',
        note: `sample ${figure((state.trail.at(-1)?.entry ?? 0) + 1)} of ${figure(state.samples?.entries.length ?? 1)}`,
      };
    case 'contrast':
      return { title: 'What sets them apart', note: 'filtered  others' };
    case 'findings':
      return { title: `Findings of ${state.check?.subject}`, note: state.filters.length > 0 ? 'in all samples' : '' };
  }
}

/** `52% sure`, and the gaps between the columns. */
const sureWidth = 12;

/** An empty list says whether it is still to come, so that it never reads as "nothing found" too soon. */
function whenEmpty(state: State, list: ListName): [text: string, tone: Tone] {
  const { check, samples, filtered } = state;
  const isCounting = state.filters.length > 0 && !filtered;
  switch (list) {
    case 'review':
      return [allReviewed, 'good'];
    case 'types':
      return ['There are no named types.', 'good'];
    case 'problems':
      return ['There are no problems.', 'good'];
    case 'values':
      return [isCounting ? 'Counting the filtered samples…' : 'There are no values here.', 'faint'];
    case 'samples':
      if (isSearching(state)) return ['Searching…', 'faint'];
      if (samples?.isStopped) return ['None was found before the search was stopped.', 'plain'];
      return [samples?.progress?.unread ? 'There is none in what could be read.' : 'There is none.', 'plain'];
    case 'json':
      return state.json?.isGone ? ['The file is gone, or has changed.', 'bad'] : ['Reading…', 'faint'];
    case 'contrast':
      if (!state.contrasts) return ['Counting the filtered samples…', 'faint'];
      return ['No key, variant or value differs by more than chance would explain in so many samples.', 'plain'];
    case 'findings':
      if (check?.isRunning) return ['Checking…', 'faint'];
      if (!check?.result?.findings) return ['The check failed.', 'bad'];
      return [`${upperFirst(nothingFound(state).text)}.`, nothingFound(state).isSure ? 'good' : 'doubt'];
  }
}

const linesOf: Record<ListName, (state: State, view: ListView) => Line[]> = {
  review: reviewLines,
  types: typeLines,
  problems: problemLines,
  values: valueLines,
  samples: sampleLines,
  json: jsonLines,
  contrast: contrastLines,
  findings: findingLines,
};

export function listLines(state: State, list: ListName, top: number, { width, height }: Area): Line[] {
  if (listLength(state, list) === 0) {
    const [text, tone] = whenEmpty(state, list);
    return paragraph(text, width - 2, tone)
      .slice(0, height)
      .map((line) => [span(' '), ...line]);
  }
  const view: ListView = {
    width: width - 3,
    shown: (all) => all.slice(top, top + height),
    name: (text, index) => [span(text, top + index === state.entry ? 'selected' : 'plain')],
  };
  return linesOf[list](state, view).map((line, index) => [cursorMark(top + index === state.entry), span(' '), ...line]);
}

function findingLines(state: State, { width, shown, name }: ListView): Line[] {
  const findings = shown(shownFindings(state));
  const widest = (text: (finding: ShownFinding) => string): number =>
    Math.max(...findings.map((each) => text(each).length));
  // The share, and the gaps between the four columns.
  const room = width - widest(({ word }) => word) - widest(({ count }) => figure(count)) - 10;
  const cells = findings.map(({ word, path, detail, count, of }, index) => {
    const isStep = detail?.startsWith('<');
    const place = clipStart(name(isStep ? path + detail : path, index), room);
    const about = detail === undefined || isStep ? [] : [span(`  ${detail}`, 'faint')];
    return [
      [span(word, toneOf(word))],
      [...place, ...clip(about, room - lineWidth(place))],
      [span(figure(count))],
      [span(percent(count, of), 'faint')],
    ];
  });
  return table(cells, ['left', 'left', 'right', 'right'], width);
}

const doubtNames = memo((analysis: Analysis): string[] => namesOfRows(doubts(analysis).map(({ row }) => row)));

function reviewLines({ analysis }: State, { width, shown, name }: ListView): Line[] {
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

function typeLines({ analysis }: State, { width, shown, name }: ListView): Line[] {
  const nameWidth = Math.min(longestName(analysis), Math.floor(width / 2));
  const cells = shown(namedTypes(analysis)).map(({ declaration, uses }, index) => [
    pad(name(declaration.name, index), nameWidth),
    [span(summary(declaration), 'faint')],
    [span(uses.length > 1 ? counted(uses.length, 'use') : '')],
  ]);
  return table(cells, ['left', 'left', 'right'], width);
}

function problemLines(state: State, { width, shown, name }: ListView): Line[] {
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
