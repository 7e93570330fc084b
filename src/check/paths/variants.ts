// The variants of a union's node, by tag and by kind.
import { formatStep } from '../../guidance/path.js';
import { entry } from '../../model/collections.js';
import type { TagValue } from '../../model/model.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { Kind } from '../../profile/profile.js';
import { clipped, longestCase } from '../values/preview.js';
import { type Member, variantStep } from './expected.js';
import { dependsOnValue, takesKind } from './mismatches.js';
import type { PathNode } from './path-node.js';

const tagIndexes = new Map<Map<unknown, Member>, Map<string, Member>>();

export function variantWithTag(union: PathNode, tag: TagValue[]): PathNode | undefined {
  const { expected } = union;
  if (expected.kind !== 'union') return undefined;
  const { members } = expected;
  const byTag = (member: Member): [string, Member] => [tagBranch(member.variant?.is.tag ?? []), member];
  const member = entry(tagIndexes, members, () => new Map([...members.values()].map(byTag))).get(tagBranch(tag));
  return member && union.child(member);
}

/** The step to the variant that would have this tag. */
export function stepOfTag({ expected }: PathNode, tag: TagValue[]): string {
  const short = tag.map((each) => (typeof each === 'string' ? clipped(each, longestCase) : each));
  return expected.kind === 'union' ? formatStep(variantStep(expected.union, { name: '', tag: short })) : '';
}

/** The variants of an untagged union that may take a value of some kind. One that is the union itself takes nothing. */
export function variantsOfKind(union: PathNode, kind: Kind, passed = [union]): PathNode[] {
  return union.declared().filter(({ expected, canonical }) => {
    if (kind === 'null' && expected.nullable) return true;
    if (expected.kind === 'object' && expected.emptyAsList && kind === 'array') return true;
    if (expected.kind !== 'union') return takesKind(expected, kind) || dependsOnValue(expected, kind);
    const tagging = expected.union.tagging.kind;
    if (tagging !== 'untagged')
      return kind === (tagging === 'pair' ? 'array' : 'object') || (tagging === 'wrapper' && kind === 'string');
    return !passed.includes(canonical) && variantsOfKind(canonical, kind, [...passed, canonical]).length > 0;
  });
}
