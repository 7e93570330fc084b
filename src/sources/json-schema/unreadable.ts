import { entry } from '../../model/collections.js';
import type { Declaration } from '../../model/model.js';
import { referencesOf } from '../../model/walk.js';
import { Failure, type Problem } from '../../problem/problem.js';

/**
 * Leaves out each declaration that has a fault or needs one that has, with a warning for each fault.
 * It is an error if that leaves out the root, or everything.
 */
export function withoutUnreadable(
  declarations: Declaration[],
  faults: Map<string, Problem>,
  root: string | undefined,
): { declarations: Declaration[]; warnings: Problem[] } {
  const users = new Map<string, string[]>();
  for (const each of faults.size > 0 ? declarations : []) {
    for (const name of referencesOf(each)) entry(users, name, () => []).push(each.name);
  }
  const costs = [...faults].map(([name, fault]) => {
    const lost = new Set([name]);
    for (const each of lost) for (const user of users.get(each) ?? []) lost.add(user);
    return { fault, lost };
  });
  const kept = declarations.filter(({ name }) => !costs.some(({ lost }) => lost.has(name)));
  const fatal = costs.filter(({ lost }) => kept.length === 0 || (root !== undefined && lost.has(root)));
  if (fatal.length > 0) throw new Failure(fatal.map(({ fault }) => fault));
  const warnings = costs.map(({ fault, lost }) => {
    const names = [...lost].slice(0, 6).join(', ') + (lost.size > 6 ? ` and ${lost.size - 6} more` : '');
    return { ...fault, message: `${fault.message} Left out: ${names}.` };
  });
  return { declarations: kept, warnings };
}
