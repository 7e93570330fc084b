// A question about samples, as the user asked it and as the engine follows it.
import { isDeepStrictEqual } from 'node:util';
import type { Analysis, Child, Place } from '../../../infer/analysis.js';
import { groupBy } from '../../../model/collections.js';
import {
  type Condition,
  conditionAlong,
  conditionContaining,
  conditionFor,
  type Stance,
} from '../../query/condition.js';
import type { ListedSample, ListProgress } from '../../query/list-samples.js';
import { memo } from '../memo.js';
import { ancestors, pathFromType, type Row, rowAt, usesOf } from '../navigation/rows.js';
import type { Value } from './values.js';

/**
 * A row, or some of its values. With `isOnePath`, the other uses of the types above it do not count.
 * With `text`, it is any key or value that has that text in it, and the row is the root.
 */
export type Subject = { row: Row; value?: Value; isOnePath?: boolean; text?: string };

export type Query = Subject & { stance: Stance; condition: Condition };

export type SampleList = {
  /** Reports about an earlier search are dropped. */
  id: number;
  query: Query;
  entries: ListedSample[];
  progress?: Omit<ListProgress, 'from' | 'added'>;
  isStopped?: true;
};

export function queryFor(analysis: Analysis, { row, value, isOnePath, text }: Subject, stance: Stance): Query {
  if (text !== undefined) return { row, text, stance, condition: conditionContaining(text, stance) };
  const condition = isOnePath
    ? conditionAlong(analysis, wayTo(row), value?.link, stance)
    : conditionFor(analysis, { parent: row.parent?.place, child: row.child, value: value?.link }, stance);
  return { row, value, isOnePath, stance, condition };
}

function wayTo({ parent, child }: Row): { parent: Place; child: Child }[] {
  return parent && child ? [...wayTo(parent), { parent: parent.place, child }] : [];
}

/** A later analysis may know more ways to the same row. If the row is gone, the old condition still says what it said. */
export function renewed(query: Query, analysis: Analysis): Query {
  const row = rowAt(analysis, query.row.path);
  const next = row && queryFor(analysis, { ...query, row }, query.stance);
  return next && !isDeepStrictEqual(next.condition, query.condition) ? next : query;
}

export function subjectWords({ row, value, isOnePath, text }: Subject): string {
  if (text !== undefined) return `"${text}" in a key or value`;
  const name = isOnePath ? row.path : pathFromType(row);
  return value ? `${name} ${value.says}` : name;
}

const verbs: Record<Stance, [one: string, many: string]> = {
  has: ['has', 'have'],
  lacks: ['lacks', 'lack'],
  'somewhere-lacks': ['somewhere lacks', 'somewhere lack'],
};

/** `has Service.version`, or for many samples `have Service.version`. */
export function queryWords(query: Subject & { stance: Stance }, samples = 1): string {
  return `${verbs[query.stance][samples === 1 ? 0 : 1]} ${subjectWords(query)}`;
}

/** The type whose other uses the numbers of a row or value include. */
export function pooledType(analysis: Analysis, { row, value }: Subject): string | undefined {
  const isOwnCount = !value && row.child?.role === 'variant' && row.child.step.startsWith('<');
  const above = [...(value?.link.move ? [row] : []), ...ancestors(row).slice(isOwnCount ? 1 : 0)];
  const isShared = ({ place }: Row): boolean =>
    usesOf(analysis, place).length > 1 || sharedPlaces(analysis).has(place.path);
  const shared = above.find(isShared);
  return shared && (shared.place.declaration ?? 'its type');
}

/** The places that have a child in common with another. A dict or a list that is shared need not have a name. */
const sharedPlaces = memo(({ places }: Analysis): Set<string> => {
  const owners = groupBy(places.values(), ({ children }) => children[0]?.place);
  return new Set(
    [...owners].flatMap(([child, all]) => (child !== undefined && all.length > 1 ? all.map(({ path }) => path) : [])),
  );
});

/** Whether one sample can both have a field and be without it. */
export function maySomewhereLack(analysis: Analysis, { row, value, isOnePath }: Subject): boolean {
  const { child } = row;
  if (value || child?.role !== 'field' || child.count === child.of) return false;
  const repeats = ancestors(row).some((each) => each.child?.role === 'items' || each.child?.role === 'values');
  return repeats || (!isOnePath && pooledType(analysis, { row }) !== undefined);
}
