import { unseenInBrief } from '../../../infer/review/unseen-words.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { countsInBrief, nothingFound, shownFindings } from '../../state/findings/findings.js';
import { doubts, problems } from '../../state/navigation/lists.js';
import { queryWords } from '../../state/samples/query.js';
import type { State } from '../../state/state.js';
import { fitting, type Part, part } from '../../text/fit-line.js';
import { clip, clipMiddle, type Line, spaces, span, spread } from '../../text/line.js';
import { bar } from '../../text/table.js';
import { byteSize, duration, shortCount } from '../../text/words.js';

const barWidth = 10;

export function headerLine(state: State): Line {
  const width = state.size.columns - 2;
  const name = { rank: 0, line: clip([span(state.corpus.name, 'strong')], Math.floor(width / 3)) };
  const status = [...checkParts(state), ...statusParts(state)];
  const isFinal = state.phase === 'final' && !state.stale;
  const kept = fitting(
    [
      name,
      ...filterParts(state, width),
      ...(isFinal ? (state.filters.length > 0 ? [] : corpusParts(state)) : progressParts(state)),
      ...status,
    ],
    width,
  );
  const side = (isRight: boolean): Line =>
    kept.filter((each) => status.includes(each) === isRight).flatMap(({ line }) => line);
  return [spaces(1), ...spread(side(false), side(true).slice(1), width)];
}

/** The count of what is left always shows. */
function filterParts({ check, filters, filtered, filterRun, analysis }: State, width: number): Part[] {
  if (filters.length === 0) return [];
  const left = filtered
    ? `${figure(filtered.samples)} of ${counted(analysis.samples, 'sample')}`
    : `counting… ${filterRun.done > 0 ? percent(filterRun.done) : ''}`.trimEnd();
  const title = span(filters.length > 1 ? `${filters.length} filters: ` : 'filter: ', 'doubt');
  const words = span(filters.map((filter) => queryWords(filter).replace(/^has (?=.* = )/, '')).join(', '), 'doubt');
  const room = Math.max(8, width - left.length - title.width - (check ? 20 : 6));
  return [part(-1, title, ...clipMiddle([words], room)), part(-1, span(left))];
}

function checkParts(state: State): Part[] {
  const { check } = state;
  if (!check) return [];
  const findings = shownFindings(state);
  const result = !check.result?.findings
    ? span('check failed', 'bad')
    : findings.length === 0
      ? span(nothingFound(state).text, nothingFound(state).isSure ? 'good' : 'doubt')
      : span(countsInBrief(findings, state.filters.length > 0 ? 14 : 30), 'bad');
  return [part(0.5, check.isRunning ? span('checking…', 'doubt') : result)];
}

function sizeParts({ corpus }: State): Part[] {
  return [part(3, span(counted(corpus.files, 'file'), 'faint')), part(5, span(byteSize(corpus.bytes), 'faint'))];
}

function corpusParts(state: State): Part[] {
  const { samples, values, unseen } = state.analysis;
  return [
    ...sizeParts(state),
    ...(samples === state.corpus.files ? [] : [part(4, span(counted(samples, 'sample'), 'faint'))]),
    ...(unseen ? [part(2.5, span(unseenInBrief(unseen, samples), unseen.chance < 0.1 ? 'faint' : 'doubt'))] : []),
    part(6, span(`${shortCount(values)} ${values === 1 ? 'value' : 'values'}`, 'faint')),
  ];
}

function progressParts(state: State): Part[] {
  if (state.phase === 'starting') return sizeParts(state);
  const provisional = part(1, span('provisional', 'doubt'));
  if (!state.progress) return [provisional];
  const { bytes, totalBytes, seconds } = state.progress;
  if (bytes >= totalBytes) return [provisional, part(1, span('all read, checking the guesses…', 'faint'))];
  const filled = bar(bytes / totalBytes, barWidth).text.trimEnd();
  const track = span('░'.repeat(barWidth - filled.length), 'faint');
  const speed = bytes / seconds;
  const pace = (): Part[] => [
    part(4, span(`${byteSize(speed)}/s`, 'faint')),
    part(3, span(`${duration((totalBytes - bytes) / speed)} left`, 'faint')),
  ];
  return [
    provisional,
    part(1, span(filled, 'bar'), track, span(percent(bytes, totalBytes).padStart(5))),
    ...(bytes > 0 && seconds > 0.2 ? pace() : []),
  ];
}

function statusParts(state: State): Part[] {
  const { guidance, setup } = state;
  const doubtful = doubts(state.analysis).length;
  const trouble = problems(state).length;
  const annotations = guidance.current.nodes.length;
  const kept = guidance.unsaved
    ? span(`✎ ${figure(annotations)} not saved`, 'bad')
    : span(`✎ ${figure(annotations)} saved`, 'good');
  return [
    ...(trouble > 0 ? [part(1, span(`! ${counted(trouble, 'problem')}`, 'bad'))] : []),
    ...(doubtful > 0 ? [part(2, span(`? ${figure(doubtful)} to review`, 'doubt'))] : []),
    ...(doubtful + trouble === 0 && state.phase === 'final' ? [part(4, span('nothing to review', 'good'))] : []),
    ...(annotations > 0 || guidance.unsaved ? [part(guidance.unsaved ? 0 : 4, kept)] : []),
    ...(setup.watch ? [part(1.5, span('watching', 'faint'))] : []),
    ...(setup.readOnly ? [part(2, span('read-only', 'faint'))] : []),
  ];
}
