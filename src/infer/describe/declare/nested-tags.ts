// A union on `meta.type` is declared with no tag: each variant has a `meta` of its own, in which `type` is a constant.
// So every target, and a user's own, can write it as it is.
import { splitNested } from '../../../json/tag-values.js';
import { type Declaration, isAbsent, type Scalar } from '../../../model/model.js';
import { quoted } from '../../clues.js';
import { declarationIdOf, type Node } from '../node.js';

/** Whether some key of a union's tag leads into an inner object, and is not just a key with a dot in it. */
export function hasNestedTag({ shape, children }: Node): boolean {
  if (shape.kind !== 'union' || shape.tagging.kind !== 'field') return false;
  return shape.tagging.keys.some((key) => splitNested(key) && children.some(({ node }) => wayTo(key, node)));
}

/** The records from a variant down to the one that has its tag, each with the key that leads on. */
function wayTo(key: string, node: Node): { node: Node; key: string }[] | undefined {
  const under = (label: string): Node | undefined =>
    node.children.find(({ edge }) => edge.role === 'field' && edge.label === label)?.node;
  if (under(key)) return [{ node, key }];
  const [outer = '', inner = ''] = splitNested(key) ?? [];
  const holder = inner ? under(outer) : undefined;
  const rest = holder && wayTo(inner, holder);
  return rest && [{ node, key: outer }, ...rest];
}

export function untagNestedUnions(nodes: Node[], declarations: Map<string, Declaration>): void {
  for (const node of nodes.filter(hasNestedTag)) {
    const union = declarations.get(declarationIdOf(node) ?? '');
    if (union?.kind !== 'union' || union.tagging.kind !== 'field') continue;
    const { keys } = union.tagging;
    for (const { edge, node: variant } of node.children) {
      for (const [index, key] of keys.entries()) {
        const value = edge.tag?.[index] ?? null;
        const at = variant.slot.kinds.object?.first;
        if ((isAbsent(value) || !fixTag(key, value, variant, declarations)) && at) {
          const message = isAbsent(value)
            ? `this object has no ${quoted([key])}, and a nested tag must always be there`
            : `the object that holds ${quoted([key])} must be a record that only its variant has`;
          node.violations = [...(node.violations ?? []), { message, at }];
        }
      }
    }
    union.tagging = { kind: 'untagged' };
    for (const variant of [...union.variants, ...(union.omitted ?? [])]) variant.tag = [];
  }
}

/** Says whether the tag could be made a constant. */
function fixTag(whole: string, value: Scalar, variant: Node, declarations: Map<string, Declaration>): boolean {
  const way = wayTo(whole, variant) ?? [{ node: variant, key: whole }];
  return way.every(({ node, key }, index) => {
    const record = declarations.get(declarationIdOf(node) ?? '');
    if (record?.kind !== 'record') return false;
    if (index < way.length - 1) {
      record.fields = record.fields.map((field) => (field.key === key ? { ...field, optional: false } : field));
      return record.fields.some((field) => field.key === key);
    }
    const known = record.constants?.find((constant) => constant.key === key);
    record.fields = record.fields.filter((field) => field.key !== key);
    if (!known) record.constants = [...(record.constants ?? []), { key, value }];
    return !known || known.value === value;
  });
}
