import { type Analysis, type Decision, isDoubtful, type Place } from '../../../infer/analysis.js';
import { subjectOf, urgencyOf } from '../../../infer/review/decisions.js';
import { entry } from '../../../model/collections.js';
import type { Declaration } from '../../../model/model.js';
import type { Problem } from '../../../problem/problem.js';
import { shownFindings } from '../findings/findings.js';
import { memo } from '../memo.js';
import { shownContrasts, shownValues, valuesRow } from '../samples/filtered.js';
import { jsonRows } from '../samples/json-view.js';
import { type ListName, type Screen, type State, say } from '../state.js';
import { distinctRows, followRow, type Row, usesByType } from './rows.js';
import { goTo } from './screens.js';
import { cursorRow, reveal } from './tree.js';

type Doubt = { row: Row; decision: Decision };

type NamedType = { declaration: Declaration; uses: Row[] };

/** The doubtful decisions, those that matter most first. A shared type is listed once, not at each use. */
export const doubts = memo((analysis: Analysis): Doubt[] => {
  const found = new Map<unknown, Doubt>();
  for (const row of distinctRows(analysis)) {
    for (const decision of row.child?.omitted ? [] : row.place.decisions.filter(isDoubtful)) {
      entry(found, subjectOf(decision, row.place), () => ({ row, decision }));
    }
  }
  const weight = ({ row, decision }: Doubt): number => urgencyOf(decision, row.place);
  return [...found.values()].sort((a, b) => weight(b) - weight(a));
});

export function doubtAt(place: Place): Decision | undefined {
  return place.decisions.find(isDoubtful);
}

export const namedTypes = memo((analysis: Analysis): NamedType[] =>
  analysis.model.declarations.map((declaration) => ({
    declaration,
    uses: usesByType(analysis).get(declaration.name) ?? [],
  })),
);

export function problems({ guidance, analysis, scanProblems, outOfDate }: State): Problem[] {
  const { failure, warnings = [] } = guidance;
  return [...(failure ? [failure] : []), ...outOfDate, ...warnings, ...problemsIn(analysis), ...scanProblems];
}

export function problemsIn({ contradictions, warnings }: Analysis): Problem[] {
  return [...contradictions.map(({ problem }) => problem), ...warnings];
}

export function isList(screen: Screen): screen is ListName {
  return screen !== 'tree';
}

const entriesOf: Record<ListName, (state: State) => unknown[]> = {
  problems,
  review: ({ analysis }) => doubts(analysis),
  types: ({ analysis }) => namedTypes(analysis),
  values: shownValues,
  samples: ({ samples }) => samples?.entries ?? [],
  json: jsonRows,
  contrast: shownContrasts,
  findings: shownFindings,
};

export function listLength(state: State, list: ListName): number {
  return entriesOf[list](state).length;
}

/** The row that the side pane describes and that annotations apply to. */
export function focus(state: State): Row | undefined {
  switch (state.screen) {
    case 'review':
      return doubts(state.analysis)[state.entry]?.row;
    case 'types':
      return namedTypes(state.analysis)[state.entry]?.uses[0];
    case 'problems':
      return rowOfProblem(state.analysis, problems(state)[state.entry]);
    case 'values':
      return valuesRow(state);
    case 'samples':
      return state.samples && followRow(state.analysis, state.samples.query.row);
    case 'contrast':
      return shownContrasts(state)[state.entry]?.row;
    case 'findings':
      return shownFindings(state)[state.entry]?.rows[0];
    case 'json':
      return undefined;
    case 'tree':
      return cursorRow(state.tree);
  }
}

function rowOfProblem(analysis: Analysis, problem: Problem | undefined): Row | undefined {
  const path = problem?.path;
  if (path === undefined) return undefined;
  return distinctRows(analysis).find((row) => row.path === path || row.place.annotatedBy.includes(path));
}

/** The decision that `a` accepts. */
export function focusedDecision(state: State, row: Row): Decision | undefined {
  const listed = state.screen === 'review' ? doubts(state.analysis)[state.entry]?.decision : undefined;
  return listed ?? doubtAt(row.place) ?? row.place.decisions.find(({ source }) => source === 'inferred');
}

export function toggleList(state: State, list: ListName): State {
  const inTree = goTo(state, 'tree');
  return state.screen === list && !state.fullScreen ? inTree : goTo(inTree, list);
}

export function withFocus(state: State, run: (row: Row) => State): State {
  const row = focus(state);
  if (row) return run(row);
  return state.screen === 'review' ? sayReviewed(state) : say(state, 'This has no place in the tree.');
}

export const allReviewed = 'Nothing is left to review. Press w to export code.';

const sayReviewed = (state: State): State => say(state, allReviewed, 'good');

export function showInTree(state: State): State {
  return withFocus(state, (row) => reveal({ ...state, screen: 'tree', fullScreen: undefined }, row));
}

/** From a doubt to its neighbour. From elsewhere, to the doubt last visited or the one that took its place. */
export function goToDoubt(state: State, direction: 1 | -1): State {
  const all = doubts(state.analysis);
  const here = focus(state)?.place;
  const at = all[state.doubt]?.row.place === here ? state.doubt : all.findIndex(({ row }) => row.place === here);
  const wanted = at >= 0 ? at + direction : state.doubt + Math.min(0, direction);
  const index = ((wanted % all.length) + all.length) % all.length;
  const doubt = all[index];
  if (!doubt) return sayReviewed(state);
  if (state.screen === 'review') return { ...state, doubt: index, entry: index };
  return say(
    reveal({ ...state, doubt: index, screen: 'tree', fullScreen: undefined, pane: 'stats' }, doubt.row),
    `Doubt ${index + 1} of ${all.length}: is it ${doubt.decision.choice}? Press a to accept, Enter for other choices.`,
  );
}

/** Keeps the selection on its entry when a new analysis reorders the list. */
export function carryEntryOver(before: State, after: State): number {
  const path = focus(before)?.path;
  const rows =
    after.screen === 'review'
      ? doubts(after.analysis).map(({ row }) => row)
      : after.screen === 'types'
        ? namedTypes(after.analysis).map(({ uses }) => uses[0])
        : [];
  const index = rows[before.entry]?.path === path ? -1 : rows.findIndex((row) => row?.path === path);
  return index >= 0 ? index : before.entry;
}
