import type { TagValue } from '../../../model/model.js';
import { tagBranch } from '../../../profile/branch-key.js';
import { type ArraySpecimen, memberOf, type ObjectSpecimen, type Specimen } from '../../../survey/specimen.js';

export { memberOf };

export type ValueKind = 'bool' | 'number' | 'string' | 'array' | 'object';

export function kindOf(value: Specimen): ValueKind | undefined {
  switch (value.kind) {
    case 'null':
      return undefined;
    case 'int':
    case 'float':
      return 'number';
    case 'elided':
      return value.was;
    default:
      return value.kind;
  }
}

/** Path-only containers say nothing of what is usual, so they count only where there is nothing else. */
export function withoutPathOnly<T extends ObjectSpecimen | ArraySpecimen>(containers: T[]): T[] {
  const real = containers.filter((container) => !container.pathOnly);
  return real.length > 0 ? real : containers;
}

export function scalarUnder(object: ObjectSpecimen, key: string): unknown {
  const member = memberOf(object, key);
  return member && 'value' in member ? member.value : undefined;
}

/** Undefined for a value that can be no tag. */
export function tagValueOf(value: Specimen | undefined): TagValue | undefined {
  if (!value) return { absent: true };
  return 'value' in value && !(value.kind === 'string' && value.clipped) ? value.value : undefined;
}

/** The branch that the scanner would take for this object. */
export function branchTaken(object: ObjectSpecimen, keys: string[]): string | undefined {
  const member = keys.length === 1 ? memberOf(object, keys[0] ?? '') : undefined;
  // By far the commonest case, and one that is met for every object and candidate.
  if (member?.kind === 'string' && !member.clipped) return `[${JSON.stringify(member.value)}]`;
  const values = keys.map((key) => tagValueOf(memberOf(object, key)));
  return values.every((value) => value !== undefined) ? tagBranch(values) : undefined;
}
