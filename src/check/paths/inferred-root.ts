import type { Guidance } from '../../guidance/guidance.js';
import type { Analysis, Child } from '../../infer/analysis.js';
import type { Declaration, Field, Model, Variant } from '../../model/model.js';
import { anyType } from './expected.js';
import { PathNode } from './path-node.js';

/** The unified paths of an analysis. An untagged variant goes by the word that guidance knows it by, not by its name in code. */
export function inferredRoot(
  { model, places }: Analysis,
  guidance: Guidance,
  root?: string,
  oncePerType = false,
): PathNode {
  const unions = [...places.values()].filter(({ form }) => form === 'mixed' || form === 'union');
  // One use of a union of kinds may have met only some of them, so the fullest goes last.
  unions.sort((a, b) => a.children.length - b.children.length);
  const childrenOf = new Map(unions.map(({ declaration, children }) => [declaration, children]));
  const labelled = (variants: Variant[], children: Child[]): Variant[] =>
    variants.map((variant, index) => ({ ...variant, name: children[index]?.label ?? variant.name }));
  const declarations = model.declarations.map((declaration): Declaration => {
    if (declaration.kind !== 'union' || declaration.tagging.kind !== 'untagged') return declaration;
    const children = childrenOf.get(declaration.name) ?? [];
    const kept = children.filter(({ omitted }) => !omitted);
    if (kept.length !== declaration.variants.length) return declaration;
    const omitted = labelled(
      declaration.omitted ?? [],
      children.filter((child) => child.omitted),
    );
    return { ...declaration, variants: labelled(declaration.variants, kept), omitted };
  });
  if (!model.roots) return PathNode.rootOf({ ...model, declarations }, guidance, { oncePerType });
  const fields = (places.get('$')?.children ?? []).map(({ label, place, omitted }): Field => {
    const type = omitted ? undefined : places.get(place)?.type;
    return { key: label, type: type ?? anyType, optional: true };
  });
  const above: Model = { root: '$', declarations: [{ kind: 'record', name: '$', fields }, ...declarations] };
  const picked = root === undefined ? undefined : (fields.find(({ key }) => key === root)?.type ?? anyType);
  return PathNode.rootOf(above, guidance, { name: root, type: picked, oncePerType });
}
