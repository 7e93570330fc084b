// The list of the samples that have or lack something.
import type { Stance } from '../../query/condition.js';
import type { ListProgress } from '../../query/list-samples.js';
import { ask } from '../dialog.js';
import { samplesOfFinding } from '../findings/finding-samples.js';
import { shownFindings } from '../findings/findings.js';
import { focus, withFocus } from '../navigation/lists.js';
import { goTo, isVisiting } from '../navigation/screens.js';
import { perform, type State, say } from '../state.js';
import { shownContrasts, shownValues } from './filtered.js';
import { maySomewhereLack, pooledType, type Query, queryFor, renewed, type Subject } from './query.js';
import { takesTypedValue, typedValue, valuesAt } from './values.js';

/** What `v` and `f` are about: the selected value, or else the row. */
export function subjectOf(state: State): Subject | undefined {
  if (state.screen === 'samples') return state.samples?.query;
  if (state.screen === 'contrast') return shownContrasts(state)[state.entry];
  const row = focus(state);
  return row && { row, value: state.screen === 'values' ? shownValues(state)[state.entry] : undefined };
}

export function withSubject(state: State, run: (subject: Subject) => State): State {
  return unlessSaved(state, () => withFocus(state, (row) => run(subjectOf(state) ?? { row })));
}

function unlessSaved(state: State, run: () => State): State {
  return state.corpus.isSaved ? say(state, 'A saved profile holds no samples.', 'bad') : run();
}

/** `V` in a list of those that lack a field goes on to those that lack it somewhere, and back. */
export function showSamples(state: State, wanted: Stance): State {
  const finding = state.screen === 'findings' && wanted === 'has' ? shownFindings(state)[state.entry] : undefined;
  return withSubject(state, (subject) => {
    if (finding) {
      const { stance, value, caveat } = samplesOfFinding(finding);
      const next = search(goTo(state, 'samples'), queryFor(state.analysis, { ...subject, value }, stance));
      return caveat ? say(next, caveat) : next;
    }
    const isAgain = state.screen === 'samples' && wanted === 'lacks' && state.samples?.query.stance === 'lacks';
    const stance = isAgain && maySomewhereLack(state.analysis, subject) ? 'somewhere-lacks' : wanted;
    return search(goTo(state, 'samples'), queryFor(state.analysis, subject, stance));
  });
}

/** Between every use of a shared type, which is what the row's numbers count, and the row's own path. */
export function toggleOnePath(state: State): State {
  const query = state.screen === 'samples' ? state.samples?.query : undefined;
  if (!query) return say(state, 'This is for a list of samples. Press v for one.');
  if (!pooledType(state.analysis, query)) return say(state, 'This is at one path only.');
  return search(
    goTo(state, 'samples'),
    queryFor(state.analysis, { ...query, isOnePath: !query.isOnePath }, query.stance),
  );
}

function search(state: State, query: Query): State {
  const id = (state.samples?.id ?? 0) + 1;
  const filters = state.filters.map(({ condition }) => condition);
  return perform(
    { ...state, samples: { id, query, entries: [] } },
    { kind: 'request', request: { kind: 'list', id, filters, asked: query.condition } },
  );
}

export function isSearching({ samples }: State): boolean {
  return samples !== undefined && !samples.isStopped && !samples.progress?.isComplete;
}

export function stopSearch(state: State): State {
  if (!state.samples || !isSearching(state)) return state;
  return perform(
    { ...state, samples: { ...state.samples, isStopped: true } },
    { kind: 'request', request: { kind: 'stop' } },
  );
}

export function receiveSamples(state: State, id: number, { from, added, ...progress }: ListProgress): State {
  const { samples } = state;
  if (samples?.id !== id || samples.isStopped) return state;
  return { ...state, samples: { ...samples, progress, entries: [...samples.entries.slice(0, from), ...added] } };
}

/** Searches again if the list is open and the files have changed, or the shape has in a way that bears on it. */
export function renewSamples(state: State, haveFilesChanged: boolean): State {
  const { samples } = state;
  if (!samples || !isVisiting(state, 'samples')) return state;
  const query = renewed(samples.query, state.analysis);
  return haveFilesChanged || (query !== samples.query && !samples.isStopped) ? search(state, query) : state;
}

export function showValues(state: State): State {
  return withFocus(state, (row) => {
    if (state.screen === 'values') return askForValue(state, { row }, (next, subject) => listThose(next, subject));
    if (valuesAt(row.place).length === 0)
      return say(state, 'This row has no values of its own. Press v for its samples, or → to go in.');
    return { ...goTo(state, 'values'), valuesOf: row };
  });
}

export function listThose(state: State, subject: Subject): State {
  return unlessSaved(state, () => search(goTo(state, 'samples'), queryFor(state.analysis, subject, 'has')));
}

export function askForValue(state: State, subject: Subject, use: (state: State, subject: Subject) => State): State {
  const { row } = subject;
  if (!takesTypedValue(row.place)) return say(state, 'Every value here is in the list.');
  const { strings, numbers } = row.place.slot;
  return ask(state, {
    question: (strings ?? numbers) ? 'Value' : 'Key',
    placeholder: '',
    hint: 'all of it, in the same case',
    answer: (next, text) => (text ? use(next, { ...subject, value: typedValue(text, row.place) }) : next),
  });
}
