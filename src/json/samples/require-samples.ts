import { formatPath } from '../../guidance/path.js';
import { Failure, type Problem } from '../../problem/problem.js';
import type { ReadOptions } from '../options.js';

/** With no sample every check would pass and every type would be unknown, so it is an error. `causes` go first. */
export function requireSamples(count: number, { at }: ReadOptions, causes: Problem[] = []): void {
  if (count > 0) return;
  const message = at ? `No document has a value at ${formatPath(at)}.` : 'There is no valid sample in the input.';
  const hint = at && { hint: '`shapescope paths --no-guidance`, without --at, lists the paths.' };
  throw new Failure([...causes, { title: 'No samples', message, ...hint }]);
}
