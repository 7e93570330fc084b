// Every decision once, with all the places that it covers.

import { entry } from '../../model/collections.js';
import type { Analysis, Child, Decision, Place } from '../analysis.js';

export type ListedDecision = {
  decision: Decision;
  places: Place[];
  /** Every way to those places, the shortest first, but for ways that go round a recursive type. */
  paths: string[];
};

/** A syntax tree has more ways to a place than could be listed. */
const mostPaths = 100;

/** A wrong guess about structure changes everything under it; a wrong enum changes one field. */
const stakes: Record<Decision['about'], number> = {
  dict: 4,
  union: 4,
  sharing: 2,
  tuple: 2,
  enum: 1,
  encoding: 2,
  optional: 0.5,
  evidence: 0.5,
};

/** How much a doubt matters. */
export function urgencyOf({ about, confidence }: Decision, { count }: Place): number {
  return stakes[about] * (1 - confidence) * Math.log2(2 + count);
}

/** What a decision is about. The places that share a type have one decision on its form, and each its own on sharing. */
export function subjectOf(decision: Decision, { layout }: Place): unknown {
  return layout && (decision.about === 'dict' || decision.about === 'union') ? layout : decision;
}

/** In the order a reader meets them. What guidance omits is left out. */
export function listDecisions({ places }: Analysis): ListedDecision[] {
  const listed = new Map<unknown, ListedDecision>();
  for (const [place, paths] of pathsToPlaces(places)) {
    for (const decision of place.decisions) {
      const known = entry(listed, subjectOf(decision, place), () => ({ decision, places: [], paths: [] }));
      known.places.push(place);
      known.paths.push(...paths);
    }
  }
  return [...listed.values()];
}

type Way = { place: Place; path: string; from?: Way };

function pathsToPlaces(places: Analysis['places']): Map<Place, string[]> {
  const paths = new Map<Place, string[]>();
  const root = places.get('$');
  const ways: Way[] = root ? [{ place: root, path: '$' }] : [];
  const passes = (way: Way | undefined, children: Child[]): boolean =>
    way !== undefined && (way.place.children === children || passes(way.from, children));
  if (root) paths.set(root, ['$']);
  for (const way of ways) {
    if (passes(way.from, way.place.children)) continue;
    for (const { place: key, step, omitted } of way.place.children) {
      const place = omitted ? undefined : places.get(key);
      const known = place && entry(paths, place, () => []);
      if (!place || !known || known.length === mostPaths) continue;
      known.push(way.path + step);
      ways.push({ place, path: way.path + step, from: way });
    }
  }
  return paths;
}
