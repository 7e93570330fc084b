import type { Problem } from '../../../problem/problem.js';
import type { Node } from '../node.js';

/** Samples that are only `[]`, `{}` or null make a type that takes anything, which is seldom what was meant. */
export function emptinessWarnings(nodes: Node[]): Problem[] {
  const isUnknown = ({ shape }: Node): boolean =>
    shape.kind === 'leaf' && shape.type.kind === 'any' && shape.type.unknown === true;
  const { array, object, null: nulls, ...scalars } = nodes[0]?.slot.kinds ?? {};
  const spellings = [array && '[]', object && '{}', nulls && 'null'].filter(Boolean);
  const isEmpty = ({ children }: Node): boolean =>
    children.every(({ edge }) => edge.role === 'variant' || edge.count === 0);
  if (spellings.length === 0 || Object.keys(scalars).length > 0 || !nodes.some(isUnknown) || !nodes.every(isEmpty))
    return [];
  return [
    {
      title: 'Nothing to infer',
      message: `Every sample is ${spellings.join(' or ')}, so the type takes any JSON${array || object ? ' inside' : ''}.`,
      hint: 'Add a sample that holds some data.',
    },
  ];
}
