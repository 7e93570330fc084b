// Which paths of the guidance an annotation of a row is written to, and taken from.

import { formatAnnotation } from '../../../guidance/file/format.js';
import type { Annotation } from '../../../guidance/guidance.js';
import { tagKeysOf } from '../../../guidance/matchers.js';
import type { Analysis, Decision, Place } from '../../../infer/analysis.js';
import { listDecisions } from '../../../infer/review/decisions.js';
import { stepInside } from '../../../infer/variant-steps.js';
import { counted } from '../../../model/format-numbers.js';
import { withoutUndefined } from '../../../profile/merge-slots.js';
import { offer } from '../dialog.js';
import {
  ancestors,
  distinctRows,
  namesOfRows,
  otherUsesOf,
  pathFromType,
  pathsOfOtherUses,
  type Row,
} from '../navigation/rows.js';
import { type MenuItem, type State, say } from '../state.js';
import { type Annotate, commit, keysOf, writtenAt } from './history.js';
import { namesakesOf, pathOfNamesakes } from './namesakes.js';

type Key = keyof Annotation;

/** Keys that give the details of an `as`. They are removed when `as` is set again. */
const formKeys: Key[] = [
  'fields',
  'tag',
  'tagging',
  'markers',
  'contents',
  'open',
  'emptyAsList',
  'types',
  'keys',
  'distinct',
];

/** Keys that apply to one use of a type, and not to the type everywhere. */
const useKeys: Key[] = ['field', 'sameAs', 'apart', 'optional', 'nullable', 'default', 'nullIsAbsent', 'omit'];

/** The guidance paths that reach this place and no other. With `orItsType`, other uses of its type do not count. */
export function ownPaths(state: State, { place, path }: Row, orItsType: boolean): string[] {
  const others = [...state.analysis.places.values()].filter(
    (other) =>
      other !== place &&
      other.annotatedBy.length > 0 &&
      !(orItsType && place.declaration !== undefined && other.declaration === place.declaration),
  );
  const isOwn = (written: string): boolean =>
    written === path || written === place.path || !others.some((other) => other.annotatedBy.includes(written));
  return place.annotatedBy.filter(isOwn);
}

/** Edits that remove `keys` from each guidance path that reaches only this row. */
function removals(state: State, row: Row, keys: Key[]): Annotate[] {
  const own = ownPaths(state, row, false);
  return ownPaths(state, row, true).flatMap((path) => {
    const present = writtenAt(state.guidance.current, path);
    const remove = keys.filter((key) => key in present && (own.includes(path) || !useKeys.includes(key)));
    return remove.length > 0 ? [{ kind: 'annotate', path, remove }] : [];
  });
}

/** A shared type has one name, so a new one replaces a name that was given at another of its uses. */
function formerNames(state: State, row: Row): Annotate[] {
  const namesType = (use: Row): boolean => use.child?.role !== 'variant';
  const others = otherUsesOf(state.analysis, row.place).filter(namesType);
  const named = namesType(row) ? others.filter(({ place }) => place.annotation.name !== undefined) : [];
  return named.flatMap((use) => removals(state, use, ['name']));
}

/** The annotation that holds a place to the form it has now, for a key that makes sense only with that form. */
export function presentForm({ annotation, decisions, form }: Place): Annotation {
  const { as, tag, tagging, markers, contents } = annotation.as
    ? annotation
    : (decisions.find(({ accept }) => accept.as === form)?.accept ?? {});
  return withoutUndefined({ as, tag, tagging, markers, contents });
}

export function annotate(state: State, row: Row, set: Annotation): State {
  const next = commitAt(state, row, set, annotationEdits(state, row, set));
  const { length } = namesakesOf(state.analysis, row);
  if (length < 2 || set.sameAs) return next;
  const tip = `Press * for all ${state.phase === 'final' ? `${length} ` : ''}keys called ${JSON.stringify(row.child?.label)}.`;
  return say(next, `${next.message?.text}  ${tip}`, 'good');
}

export function accept(state: State, row: Row, decision: Decision): State {
  const rows = rowsToPin(state.analysis, row, decision);
  if (rows.length === 1) return annotate(state, row, decision.accept);
  const edits = rows.flatMap((each) => annotationEdits(state, each, decision.accept));
  return commitAt(state, row, decision.accept, edits);
}

/** Places with like values are judged together. Where they share no type, to pin one alone could tip the guess at the others. */
export function rowsToPin(analysis: Analysis, row: Row, decision: Decision): Row[] {
  if (decision.about !== 'enum' || row.place.declaration !== undefined) return [row];
  return [
    row,
    ...distinctRows(analysis).filter(({ place }) => place !== row.place && place.decisions.includes(decision)),
  ];
}

/** Each use of a union has a tag of its own, so a change of tag goes to them all. */
export function annotationEdits(state: State, row: Row, set: Annotation): Annotate[] {
  const { tagKeys, form } = row.place;
  if (isOfWhatIsInside(row, set)) {
    const remove = formKeys.filter((key) => !(key in set));
    return [{ kind: 'annotate', path: row.path + stepInside(row.place), set, remove }];
  }
  if (set.as === 'json') return editsAt(state, row, set, pathsToStrings(state.analysis, row));
  const setsObjectForm = set.as === 'record' || set.as === 'union';
  const dropsTag = form === 'union' && tagKeys && setsObjectForm && tagKeysOf(set).join() !== tagKeys.join();
  return editsAt(state, row, set, [row.path, ...(dropsTag ? pathsOfOtherUses(state.analysis, row, false) : [])]);
}

/** Strings are opened as the samples are read, before types are known, so each way into a shared type must be named. */
function pathsToStrings(analysis: Analysis, row: Row): string[] {
  if (ancestors(row).every(({ place }) => otherUsesOf(analysis, place).length === 0)) return [row.path];
  if (namesakesOf(analysis, row).length === 1) return [pathOfNamesakes(row)];
  return [row.path, ...(listDecisions(analysis).find(({ places }) => places.includes(row.place))?.paths ?? [])];
}

/** The `as` is about the JSON that a string holds, and not about the string. */
function isOfWhatIsInside({ place }: Row, { as }: Annotation): boolean {
  return place.inString === true && as !== undefined && !['string', 'json', 'any', 'custom'].includes(as);
}

function editsAt(state: State, row: Row, set: Annotation, given: string[]): Annotate[] {
  // Another tag leaves a union open. An enum has nothing else to change, so to choose one again is to close it.
  const keepsOpen = set.as === 'union' && row.place.annotation.as === 'union';
  const displaced = set.as ? formKeys.filter((key) => !(key in set) && !(key === 'open' && keepsOpen)) : [];
  // The same key under another path to this place would compete with the new one.
  const elsewhere = [
    ...removals(state, row, [...keysOf(set), ...displaced]),
    ...(set.name ? formerNames(state, row) : []),
  ];
  const paths = [...new Set(given)];
  return [
    ...elsewhere.filter(({ path }) => !paths.includes(path)),
    ...paths.map((path): Annotate => ({ kind: 'annotate', path, set, remove: displaced })),
  ];
}

function commitAt(state: State, row: Row, set: Annotation, edits: Annotate[]): State {
  const { length } = edits.filter((edit) => edit.set);
  const subject =
    length > 1 ? `${row.place.declaration ?? pathFromType(row)}, at ${counted(length, 'place')}` : pathFromType(row);
  const next = commit(state, row, `${subject}  ${formatAnnotation(set)}`, edits);
  return isOfWhatIsInside(row, set) ? next : { ...next, pending: { path: row.path, annotation: set } };
}

/** `sameAs` moves one place, so a whole type takes one at each of its uses. */
export function mergeInto(state: State, row: Row, sameAs: string): State {
  const keepsTag = state.analysis.places.get(sameAs)?.tagKeys?.join() === row.place.tagKeys?.join();
  const others = pathsOfOtherUses(state.analysis, row, keepsTag).filter((path) => path !== sameAs);
  return commitAt(state, row, { sameAs }, editsAt(state, row, { sameAs }, [row.path, ...others]));
}

export function unset(state: State, row: Row, key: Key): State {
  const edits = removals(state, row, [key]);
  return edits.length > 0
    ? commit(state, row, `${pathFromType(row)}  no "${key}"`, edits)
    : offerToClearShared(state, row);
}

/** Turns a flag on or off. One that a broader path turns on is overridden here. */
export function toggleFlag(state: State, row: Row, key: Key, beside: Annotation = {}): State {
  if (!row.place.annotation[key]) return annotate(state, row, { ...beside, [key]: true });
  const own = removals(state, row, [key]).map(({ path }) => path);
  const isInherited = row.place.annotatedBy.some(
    (path) => !own.includes(path) && writtenAt(state.guidance.current, path)[key],
  );
  return isInherited ? annotate(state, row, { [key]: false }) : unset(state, row, key);
}

export function clear(state: State, row: Row): State {
  const keys = row.place.annotatedBy.flatMap((path) => keysOf(writtenAt(state.guidance.current, path)));
  const edits = removals(state, row, [...new Set(keys)]);
  return edits.length > 0 ? commit(state, row, `${pathFromType(row)}  cleared`, edits) : offerToClearShared(state, row);
}

/** Removes a path as it stands in the file, such as one that no longer matches anything. */
export function removePath(state: State, path: string): State {
  const remove = keysOf(writtenAt(state.guidance.current, path));
  if (remove.length === 0) return say(state, 'This problem is not about a path in the guidance.');
  return commit(state, state.tree.anchor, `${path}  cleared`, [{ kind: 'annotate', path, remove }]);
}

/** What is left comes from paths that other places share, so it is cleared only on request. */
function offerToClearShared(state: State, row: Row): State {
  if (row.place.annotatedBy.length === 0) return say(state, 'Nothing is annotated here.');
  const items = row.place.annotatedBy.map((path): MenuItem => {
    const reached = distinctRows(state.analysis).filter(({ place }) => place.annotatedBy.includes(path));
    return {
      label: `Clear ${path}`,
      figures: [counted(reached.length, 'place')],
      details: [`It says ${formatAnnotation(writtenAt(state.guidance.current, path))} of:`, ...namesOfRows(reached)],
      choose: (next) => removePath(next, path),
    };
  });
  return offer(state, { title: 'Clear', intro: 'Other places share what is annotated here.', items });
}
