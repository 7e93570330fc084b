import type { Id } from './profile.js';
import { mergeMaps } from './tally.js';

/**
 * Where each unplanned container was, so that a few can be counted again without another scan.
 * A trail is three numbers for each: its file, its sample's offset and its own offset.
 */
export type Trails = Map<string, number[]>;

/** Trails are kept only while a profile has grown little, and only this far. */
export const trailCaps = { grown: 1000, containers: 4000 };

export function trailKey(slot: Id, kind: 'array' | 'object'): string {
  return `${slot} ${kind}`;
}

export function mergeTrails(a: Trails, b: Trails): Trails {
  return mergeMaps(a, b, (x, y) => [...x, ...y].slice(0, 3 * trailCaps.containers));
}
