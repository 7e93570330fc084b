// Which paths of the guidance an annotation of a row is written to, and taken from.

import { formatAnnotation } from '../../../guidance/file/format.js';
import type { Annotation } from '../../../guidance/guidance.js';
import { tagKeysOf } from '../../../guidance/matchers.js';
import type { Place } from '../../../infer/analysis.js';
import { stepInside } from '../../../infer/variant-steps.js';
import { counted } from '../../../model/format-numbers.js';
import { withoutUndefined } from '../../../profile/merge-slots.js';
import { otherUsesOf, pathFromType, pathsOfOtherUses, type Row } from '../navigation/rows.js';
import { type State, say } from '../state.js';
import { type Annotate, commit, keysOf, writtenAt } from './history.js';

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
function ownPaths(state: State, { place, path }: Row, orItsType: boolean): string[] {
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

/** Each use of a union has a tag of its own, so a change of tag goes to them all. */
export function annotate(state: State, row: Row, set: Annotation): State {
  const { tagKeys, form, inString } = row.place;
  if (inString && set.as && !['string', 'json', 'any', 'custom'].includes(set.as)) {
    const inside = row.path + stepInside(row.place);
    const remove = formKeys.filter((key) => !(key in set));
    return commit(state, row, `${pathFromType(row)}  ${formatAnnotation(set)}`, [
      { kind: 'annotate', path: inside, set, remove },
    ]);
  }
  const setsObjectForm = set.as === 'record' || set.as === 'union';
  const dropsTag = form === 'union' && tagKeys && setsObjectForm && tagKeysOf(set).join() !== tagKeys.join();
  return annotateUses(state, row, set, dropsTag ? pathsOfOtherUses(state.analysis, row, false) : []);
}

function annotateUses(state: State, row: Row, set: Annotation, otherPaths: string[]): State {
  const keepsOpen = set.as === row.place.annotation.as;
  const displaced = set.as ? formKeys.filter((key) => !(key in set) && !(key === 'open' && keepsOpen)) : [];
  // The same key under another path to this place would compete with the new one.
  const elsewhere = [
    ...removals(state, row, [...keysOf(set), ...displaced]),
    ...(set.name ? formerNames(state, row) : []),
  ];
  const paths = [...new Set([row.path, ...otherPaths])];
  const subject =
    paths.length > 1 ? `${row.place.declaration}, at ${counted(paths.length, 'place')}` : pathFromType(row);
  const next = commit(state, row, `${subject}  ${formatAnnotation(set)}`, [
    ...elsewhere.filter(({ path }) => !paths.includes(path)),
    ...paths.map((path): Annotate => ({ kind: 'annotate', path, set, remove: displaced })),
  ]);
  return { ...next, pending: { path: row.path, annotation: set } };
}

/** `sameAs` moves one place, so a whole type takes one at each of its uses. */
export function mergeInto(state: State, row: Row, sameAs: string): State {
  const keepsTag = state.analysis.places.get(sameAs)?.tagKeys?.join() === row.place.tagKeys?.join();
  const others = pathsOfOtherUses(state.analysis, row, keepsTag).filter((path) => path !== sameAs);
  return annotateUses(state, row, { sameAs }, others);
}

export function unset(state: State, row: Row, key: Key): State {
  const edits = removals(state, row, [key]);
  return edits.length > 0 ? commit(state, row, `${pathFromType(row)}  no "${key}"`, edits) : sayInherited(state, row);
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
  return edits.length > 0 ? commit(state, row, `${pathFromType(row)}  cleared`, edits) : sayInherited(state, row);
}

/** Removes a path as it stands in the file, such as one that no longer matches anything. */
export function removePath(state: State, path: string): State {
  const remove = keysOf(writtenAt(state.guidance.current, path));
  if (remove.length === 0) return say(state, 'This problem is not about a path in the guidance.');
  return commit(state, state.tree.anchor, `${path}  cleared`, [{ kind: 'annotate', path, remove }]);
}

function sayInherited(state: State, row: Row): State {
  const [path] = row.place.annotatedBy;
  if (path === undefined) return say(state, 'Nothing is annotated here.');
  return say(state, `This comes from ${path}, which other places share. Change it in ${state.guidance.file}.`);
}
