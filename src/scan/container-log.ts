import type { Id } from '../profile/profile.js';
import { mergeMaps } from '../profile/tally.js';

/**
 * Where each unplanned container was, so that a few can be counted again without another scan.
 * By `logKey`, with three numbers for each container: its file, its sample's offset and its own offset.
 */
export type ContainerLog = Map<string, number[]>;

/** The log is kept only while a profile has grown little, and only this far. */
export const logCaps = { grown: 1000, containers: 4000 };

export function logKey(slot: Id, kind: 'array' | 'object'): string {
  return `${slot} ${kind}`;
}

export function mergeContainerLogs(a: ContainerLog, b: ContainerLog): ContainerLog {
  return mergeMaps(a, b, (x, y) => [...x, ...y].slice(0, 3 * logCaps.containers));
}
