import type { TagValue } from '../../../model/model.js';
import { tagBranch } from '../../../profile/branch.js';
import type { ArraySpecimen, ObjectSpecimen, Specimen } from '../../../survey/specimen.js';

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

export function memberOf(object: ObjectSpecimen, key: string): Specimen | undefined {
  // The last of a repeated key counts. `lastIndexOf` is several times slower than this loop.
  for (let index = object.keys.length - 1; index >= 0; index--)
    if (object.keys[index] === key) return object.values[index];
  return undefined;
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
