import { formatAnnotation } from '../../../guidance/file/format.js';
import type { Analysis, Growing } from '../../../infer/analysis.js';
import { type Decision, isDoubtful } from '../../../infer/analysis.js';
import { growingInWords, unseenInWords } from '../../../infer/review/unseen-words.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { typeLabel } from '../../../model/type-label.js';
import { upperFirst } from '../../../model/words.js';
import { focusedDecision } from '../../state/navigation/lists.js';
import { isFieldOrVariant, namesOfRows, otherUsesOf, type Row } from '../../state/navigation/rows.js';
import type { State } from '../../state/state.js';
import { clipStart, type Line, lineWidth, paragraph, type Span, span, spread, wrap } from '../../text/line.js';
import { table } from '../../text/table.js';
import { heading, type Room, withRest } from './charts.js';
import { filterStats } from './filter-stats.js';
import { findingLines } from './finding-pane.js';
import { valueStats } from './value-stats.js';
import { variantStats } from './variant-stats.js';

/** Blocks of lines, the most telling first, since a small pane shows only the top. */
export function statsBlocks(state: State, row: Row, room: Room): Line[][] {
  const { place } = row;
  const focused = focusedDecision(state, row);
  const main = focused && isDoubtful(focused) ? focused : place.decisions[0];
  const others = place.decisions.filter((decision) => decision !== main);
  const findings = findingLines(state, row, room);
  if (state.filters.length > 0) {
    const guesses = main ? [[span('Guessed from all samples', 'faint')], ...decisionLines(main, room.width)] : [];
    const isDoubt = main !== undefined && isDoubtful(main);
    return [findings, isDoubt ? guesses : [], ...filterStats(state, row, room), isDoubt ? [] : guesses];
  }
  const otherUses = otherUseLines(state, row, room);
  const growing = growingLines(state.analysis, row, room);
  const isAboutSharing = main?.about === 'sharing';
  return [
    findings,
    [...titleLines(row, room.width), ...(main ? decisionLines(main, room.width) : [])],
    guidanceLines(state, row, room.width),
    isAboutSharing ? otherUses : [],
    ...variantStats(state.analysis, row, room, state.fullScreen === 'pane' ? Number.POSITIVE_INFINITY : 1),
    row.child ? [] : growing,
    ...valueStats(place, otherUses.length > 0, room),
    ...others.map((decision) => decisionLines(decision, room.width)),
    isAboutSharing ? [] : otherUses,
    row.child ? growing : [],
  ];
}

/** At the two edges of one line if they fit, or else one after the other. */
function sides(left: Line, right: Span, width: number): Line[] {
  if (lineWidth([...left, right]) + 2 <= width) return [spread(left, [right], width)];
  return [...wrap(left, width, 2), ...wrap([right], width)];
}

function titleLines(row: Row, width: number): Line[] {
  const { isBare, type } = row.place;
  return sides([span(isBare ? 'A tag with no fields' : typeLabel(type), 'type')], span(frequencyOf(row)), width);
}

function frequencyOf({ place, child }: Row): string {
  if (!isFieldOrVariant(child)) return counted(place.count, child ? 'value' : 'sample');
  if (child.role === 'variant' && child.count === 0) return 'seen only at other uses of its union';
  return `in ${figure(child.count)} of ${figure(child.of)} (${percent(child.count, child.of)})`;
}

function sureness(decision: Decision): Span {
  if (decision.source === 'guidance') return span('✎ from guidance', 'good');
  const text = `${percent(Math.min(decision.confidence, 0.995))} sure`;
  return isDoubtful(decision) ? span(`? ${text}`, 'doubt') : span(text, 'faint');
}

function decisionLines(decision: Decision, width: number): Line[] {
  const { choice, reason, alternatives, source } = decision;
  const chosen = span(upperFirst(choice), 'strong');
  const sure = sureness(decision);
  const runnerUp = source === 'inferred' ? alternatives[0]?.choice : undefined;
  const aside = span(runnerUp ? ` (runner-up: ${runnerUp})` : '', 'faint');
  if (lineWidth([chosen, aside, sure]) + 2 <= width)
    return [spread([chosen, aside], [sure], width), ...paragraph(reason, width)];
  return [
    ...sides([chosen], sure, width),
    ...paragraph(reason, width),
    ...(runnerUp ? paragraph(`Runner-up: ${runnerUp}.`, width, 'faint') : []),
  ];
}

function guidanceLines({ guidance }: State, { place, path }: Row, width: number): Line[] {
  return guidance.current.nodes
    .filter((node) => place.annotatedBy.includes(node.path))
    .flatMap((node) => {
      const origin = span(node.path === path ? '' : ` at ${node.path}`, 'faint');
      return wrap([span(`✎ ${formatAnnotation(node.annotation)}`, 'good'), origin], width, 2);
    });
}

function otherUseLines({ analysis }: State, { place }: Row, { width, rows }: Room): Line[] {
  const elsewhere = otherUsesOf(analysis, place);
  if (elsewhere.length === 0) return [];
  return [
    ...heading('Also used at', [], width),
    ...withRest(namesOfRows(elsewhere), rows, (shown) => shown.map((name) => clipStart([span(name)], width))),
  ];
}

/** A root tells of the whole corpus, and any other row of itself. */
function growingLines({ unseen, samples }: Analysis, { place, child }: Row, { width, rows }: Room): Line[] {
  const isTop = !child || child.role === 'root';
  const growing = unseen?.growing.filter(({ path }) => isTop || path === place.path) ?? [];
  if (!unseen || (!isTop && growing.length === 0)) return [];
  const cellsOf = (each: Growing): Line[] => [
    clipStart([span(each.path)], Math.floor(width / 2)),
    [span(growingInWords(each), 'faint')],
  ];
  const linesOf = (shown: Growing[]): Line[] =>
    table(
      shown.map((each) => cellsOf(each).slice(isTop ? 0 : 1)),
      ['left', 'left'],
      width,
    );
  return [
    ...heading(growing.length > 0 ? 'Still growing' : 'Enough samples?', [], width),
    ...(isTop ? paragraph(unseenInWords(unseen, samples), width) : []),
    ...withRest(growing, rows, linesOf),
  ];
}
