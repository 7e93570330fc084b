import { counted } from '../../model/numbers.js';
import { formatProblem } from '../../problem/format.js';
import { type Example, locationKey } from '../engine/messages.js';
import type { Area } from '../state/layout.js';
import { focus, problems } from '../state/lists.js';
import type { Row } from '../state/rows.js';
import { panes, type State } from '../state/state.js';
import { declarationOf, exampleChoices } from '../state/wanted.js';
import { clip, clipStart, type Line, paragraph, span, spread, stack, type Tone, wrap } from '../text/line.js';
import { statsBlocks } from './stats-pane.js';

/** In a pane this low, empty lines would crowd out what they separate. */
const lowPane = 12;
const mostChartRows = 300;

export function paneTabs({ pane, target, screen }: State): Line {
  if (screen === 'problems') return [span('Details', 'strong')];
  return panes.flatMap((each, index) => {
    const title = { stats: 'Stats', examples: 'Examples', code: `Code: ${target}` }[each];
    return [span(index ? ' ' : ''), each === pane ? span(`[${title}]`, 'strong') : span(` ${title} `, 'faint')];
  });
}

/** All that the pane has to say. On the whole screen nothing in it is abridged. */
export function paneLines(state: State, { width, height }: Area): Line[] {
  if (state.screen === 'problems') return problemLines(state, width);
  const row = focus(state);
  if (!row) return [];
  const isWhole = state.screen === 'pane';
  const join = (blocks: Line[][]): Line[] => (height < lowPane ? blocks.flat() : stack(blocks));
  switch (state.pane) {
    case 'stats':
      return join(
        statsBlocks(state, row, { width, rows: isWhole ? mostChartRows : Math.max(6, Math.floor(height / 3)) }),
      );
    case 'examples':
      return join(exampleBlocks(state, row, { width, height }));
    case 'code':
      return codeLines(state, row, { width, height: isWhole ? Number.POSITIVE_INFINITY : height });
  }
}

/** Wrapped lines hang under the start of their text. */
function indentedLines(texts: string[], width: number, tone: Tone): Line[] {
  return texts.flatMap((text) => wrap([span(text, tone)], width, text.length - text.trimStart().length + 4));
}

function exampleBlocks(state: State, row: Row, { width, height }: Area): Line[][] {
  const choices = exampleChoices(state.analysis, row);
  if (choices.length === 0) return [paragraph('No sample has a value here.', width, 'faint')];
  const isWhole = state.screen === 'pane';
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
  const lines = indentedLines(example.lines.slice(0, most + 2), width, 'plain');
  if (lines.length > most + 1) return [...lines.slice(0, most), [span('… z shows the rest', 'faint')]];
  return example.clipped ? [...lines, [span('… the file has the rest', 'faint')]] : lines;
}

function codeLines({ preview, analysis, target }: State, row: Row, { width, height }: Area): Line[] {
  const declaration = declarationOf(row) ?? analysis.model.root;
  if (!preview) return paragraph(`Generating ${declaration}…`, width, 'faint');
  const texts = preview.code.replaceAll('\t', '    ').trimEnd().split('\n');
  const margin = texts.reduce((least, text) => (text.trim() ? Math.min(least, text.search(/\S/)) : least), width);
  // The last preview stays, faint, until the next has come, so that the pane does not flicker.
  if (preview.declaration !== declaration || preview.target !== target) {
    return indentedLines(
      texts.slice(0, height).map((text) => text.slice(margin)),
      width,
      'faint',
    );
  }
  const name = fieldWord(row);
  const isAbout = (text: string): boolean =>
    name !== undefined && text.split(/[^\p{L}\p{N}_-]+/u).some((word) => bare(word) === name);
  const lines = texts.flatMap((text) => indentedLines([text.slice(margin)], width, isAbout(text) ? 'strong' : 'plain'));
  // A field far down a long record would be out of sight.
  const first = lines.findIndex((line) => line.some(({ tone }) => tone === 'strong'));
  if (first < height - 1) return lines;
  return [
    ...lines.slice(0, 1),
    [span('    …', 'faint')],
    ...lines.slice(first - Math.max(0, Math.floor(height / 2) - 2)),
  ];
}

/** A name without the casing and punctuation in which targets differ. */
function bare(word: string): string {
  return word.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The name of a field that is shown as a part of its record. */
function fieldWord(row: Row): string | undefined {
  const isPart =
    row.child?.role === 'field' && row.parent !== undefined && declarationOf(row) === declarationOf(row.parent);
  return (isPart && bare(row.place.annotation.field ?? row.child?.label ?? '')) || undefined;
}

function problemLines(state: State, width: number): Line[] {
  const problem = problems(state)[state.entry];
  if (!problem) return [];
  const [title = '', ...rest] = formatProblem({ ...problem, excerpt: undefined, hint: undefined }).split('\n');
  return [
    ...paragraph(title, width, 'bad'),
    ...rest.flatMap((text) => paragraph(text.trim(), width)),
    ...(problem.excerpt ? excerptLines(problem.excerpt, width) : []),
    ...(problem.hint ? paragraph(problem.hint, width, 'faint') : []),
  ];
}

function excerptLines({ text, caret }: { text: string; caret: number }, width: number): Line[] {
  const before = clipStart([span(text.slice(0, caret))], Math.floor(width * 0.7));
  const indent = before.reduce((sum, each) => sum + each.width, 0);
  return [clip([...before, span(text.slice(caret))], width), [span(`${' '.repeat(indent)}^`, 'bad')]];
}

/** A pane that holds more than it shows says so on its last line. */
export function withinHeight(lines: Line[], height: number): Line[] {
  if (lines.length <= height) return lines;
  const shown = Math.max(0, height - 1);
  return [...lines.slice(0, shown), [span(`… z shows ${counted(lines.length - shown, 'more line')}`, 'faint')]];
}
