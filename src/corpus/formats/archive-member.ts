import { messageOf } from '../../problem/problem.js';
import { readFailure } from '../corpus.js';
import type { Pieces } from './copies.js';

/**
 * `name` is only ever shown, and never used as a path. `size` is what the archive claims. `open` must be read to its
 * end, or not called, before the next member.
 */
export type ArchiveMember = { name: string; size: number; open: () => Pieces };

export function damaged(format: string, error: unknown): Error {
  const isOfFileSystem = error instanceof Error && 'syscall' in error;
  const cause = messageOf(error).replace(/\.$/, '');
  return new Error(isOfFileSystem ? readFailure(error) : `The ${format} data is damaged or cut short (${cause}).`);
}
