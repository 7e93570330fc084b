// Adding and removing filters. They change the numbers on show, and never the analysis.
import type { Analysis } from '../../../infer/analysis.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import type { Request } from '../../engine/messages.js';
import type { Stance } from '../../query/condition.js';
import { offer } from '../dialog.js';
import { goTo } from '../navigation/screens.js';
import { reveal } from '../navigation/tree.js';
import { type MenuItem, type State, say } from '../state.js';
import { partAt } from './part.js';
import {
  maySomewhereLack,
  pooledType,
  type Query,
  queryFor,
  queryWords,
  renewed,
  type Subject,
  subjectWords,
} from './query.js';
import { askForValue, withSubject } from './sample-list.js';
import { takesTypedValue, valuesAt } from './values.js';

const valuesInMenu = 12;

export function openFilterMenu(state: State): State {
  return withSubject(state, (subject) => offerFilters(state, subject));
}

function offerFilters(state: State, subject: Subject): State {
  const { row, value, isOnePath } = subject;
  const item = (label: string, about: Subject, stance: Stance, more: Partial<MenuItem> = {}): MenuItem => ({
    label,
    details: [`Counts again over the samples that ${queryWords({ ...about, stance }, 2)}.`],
    choose: (next) => addFilter(next, about, stance),
    ...more,
  });
  const own = [
    item('Have it', subject, 'has', { key: 'v' }),
    item('Lack it', subject, 'lacks', { key: 'V' }),
    ...(maySomewhereLack(state.analysis, subject) ? [item('Lack it somewhere', subject, 'somewhere-lacks')] : []),
  ];
  const isWholeRow = !value && subject.text === undefined;
  const values = !isWholeRow ? [] : valuesAt(row.place, partAt(state, row)?.place).filter(({ count }) => count > 0);
  const equal = values.slice(0, valuesInMenu).map((each) => {
    // The counts are of all uses, and would mislead about one path.
    const figures = isOnePath ? undefined : [figure(each.count), percent(each.count, each.of)];
    return item(each.says, { ...subject, value: each }, 'has', { figures });
  });
  const typed: MenuItem = {
    label: 'Another value…',
    key: '=',
    details: ['Asks for it.'],
    choose: (next) => askForValue(next, subject, (last, about) => addFilter(last, about, 'has')),
  };
  const pooled = pooledType(state.analysis, subject);
  const scope: MenuItem = {
    label: isOnePath ? `At any use of ${pooled}…` : 'Only at this path…',
    key: 'p',
    details: [`The same choices, ${isOnePath ? `wherever ${pooled} is used` : `for ${row.path} alone`}.`],
    choose: (next) => offerFilters(next, { ...subject, isOnePath: !isOnePath }),
  };
  const items = [
    ...(!isWholeRow || row.child ? own : []),
    ...(pooled ? [scope] : []),
    ...equal,
    ...(isWholeRow && takesTypedValue(row.place) ? [typed] : []),
  ];
  if (items.length === 0) return say(state, 'Every sample has this. Choose a row under it.');
  const intro = `${subjectWords(subject)}${pooled && !isOnePath ? `, at any use of ${pooled}` : ''}. Keep the samples that…`;
  return offer(state, { title: 'Filter', intro, items });
}

function addFilter(state: State, subject: Subject, stance: Stance): State {
  const filter = queryFor(state.analysis, subject, stance);
  const next = withFilters(goTo(state, 'tree'), [...state.filters, filter]);
  return subject.text === undefined ? reveal(next, subject.row) : next;
}

export function removeFilter(state: State): State {
  const last = state.filters.at(-1);
  return last
    ? say(withFilters(state, state.filters.slice(0, -1)), `Removed the filter "${queryWords(last)}".`)
    : state;
}

function withFilters(state: State, filters: Query[]): State {
  return {
    ...state,
    filters,
    filtered: undefined,
    contrasts: undefined,
    filterRun: { id: state.filterRun.id + 1, done: 0 },
  };
}

/** For a new analysis, to which the filtered numbers of the last one do not belong. */
export function renewFilters(state: State): State {
  const isFinal = state.phase === 'final';
  const filters = state.filters.map((filter) => (isFinal ? renewed(filter, state.analysis) : filter));
  return {
    ...withFilters(state, filters),
    filterRun: {
      id: state.filterRun.id + 1,
      done: 0,
      isQuiet: state.filtered !== undefined || state.filterRun.isQuiet,
    },
  };
}

/** What the filters need of the engine, once it has the counts of the whole corpus to set them against. */
export function filterRequest({
  filters,
  filterRun,
  phase,
  stale,
}: State): Extract<Request, { kind: 'filter' }> | undefined {
  if (phase !== 'final' || stale) return undefined;
  const asked = filters.map(({ row, value }) => ({ place: row.place.path, hasValue: value !== undefined }));
  return { kind: 'filter', id: filterRun.id, filters: filters.map(({ condition }) => condition), asked };
}

export function receiveFiltered(state: State, id: number, filtered: Analysis): State {
  if (id !== state.filterRun.id) return state;
  const next = { ...state, filtered };
  if (state.filterRun.isQuiet || state.message || state.screen !== 'tree') return next;
  if (filtered.samples === 0) return say(next, 'No sample passes. Press Esc to remove the filter.', 'bad');
  const left = `${figure(filtered.samples)} of ${counted(state.analysis.samples, 'sample')}`;
  return say(next, `${left}. Press c for what sets them apart, or Esc to remove the filter.`);
}
