// A question about samples, as the user asked it and as the engine follows it.
import { isDeepStrictEqual } from 'node:util';
import type { Analysis } from '../../../infer/analysis.js';
import { type Condition, conditionFor, type Stance } from '../../query/condition.js';
import type { ListedSample, ListProgress } from '../../query/list-samples.js';
import { ancestors, pathFromType, type Row, rowAt, usesOf } from '../navigation/rows.js';
import type { Value } from './values.js';

/** A row, or some of its values. */
export type Subject = { row: Row; value?: Value };

export type Query = Subject & { stance: Stance; condition: Condition };

export type SampleList = {
  /** Reports about an earlier search are dropped. */
  id: number;
  query: Query;
  entries: ListedSample[];
  progress?: Omit<ListProgress, 'from' | 'added'>;
  isStopped?: true;
};

export function queryFor(analysis: Analysis, { row, value }: Subject, stance: Stance): Query {
  const wanted = { parent: row.parent?.place, child: row.child, value: value?.link };
  return { row, value, stance, condition: conditionFor(analysis, wanted, stance) };
}

/** A later analysis may know more ways to the same row. If the row is gone, the old condition still says what it said. */
export function renewed(query: Query, analysis: Analysis): Query {
  const row = rowAt(analysis, query.row.path);
  const next = row && queryFor(analysis, { row, value: query.value }, query.stance);
  return next && !isDeepStrictEqual(next.condition, query.condition) ? next : query;
}

export function subjectWords({ row, value }: Subject): string {
  return value ? `${pathFromType(row)} ${value.says}` : pathFromType(row);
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

/** The type above a row whose other uses its numbers include. */
export function pooledType(analysis: Analysis, row: Row): string | undefined {
  const isOwnCount = row.child?.role === 'variant' && row.child.step.startsWith('<');
  const above = ancestors(row).slice(isOwnCount ? 1 : 0);
  return above.find(({ place }) => usesOf(analysis, place).length > 1)?.place.declaration;
}

/** Whether one sample can both have a field and be without it. */
export function maySomewhereLack(analysis: Analysis, { row, value }: Subject): boolean {
  const { child } = row;
  if (value || child?.role !== 'field' || child.count === child.of) return false;
  const repeats = ancestors(row).some((each) => each.child?.role === 'items' || each.child?.role === 'values');
  return repeats || pooledType(analysis, row) !== undefined;
}
