// From a plan and the counts made under it to a named model, and the places that explain it.

import type { Guidance } from '../../guidance/guidance.js';
import { matchingNodes } from '../../guidance/matchers.js';
import { formatStep } from '../../guidance/path.js';
import { entry } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Type, Variant } from '../../model/model.js';
import { mapMemberTypes, mapType, referencesOf } from '../../model/walk.js';
import type { Profile } from '../../profile/profile.js';
import type { Survey } from '../../survey/specimen.js';
import type { Analysis, Child, Place } from '../analysis.js';
import type { Planned } from '../plan/emit-plan.js';
import { type Declared, declare, isOptional } from './declare/declare.js';
import { renaming, withoutDuplicates } from './declare/duplicates.js';
import { draftContext, draftNodes } from './draft/all-nodes.js';
import { valueCount } from './draft/common.js';
import { nameDeclarations, type RootName } from './names/type-names.js';
import type { Node } from './node.js';
import { findContradictions } from './problems/contradictions.js';
import { emptinessWarnings } from './problems/empty-samples.js';
import { findWarnings } from './problems/guidance-warnings.js';
import { declareRoots, markRoots } from './roots.js';
import { withSharingPins, withSplits } from './sharing-pins.js';
import { rewordReasons } from './surveyed-reasons.js';
import { estimateUnseen } from './unseen.js';

export function describeProfile(
  planned: Planned,
  profile: Profile,
  guidance: Guidance,
  rootName: RootName,
  survey?: Survey,
): Analysis {
  const context = draftContext(planned, profile, guidance);
  const nodes = draftNodes(context);
  rewordReasons(nodes, planned.survey.whole);
  markRoots(nodes, rootName.roots);
  const declared = declareRoots(withoutDuplicates(declare(nodes)), rootName);
  const used = readingOrder(declared);
  const names = namesOf(declared, used, rootName);
  const rename = renaming(names);
  const declarations = used.flatMap((id) => {
    const declaration = declared.declarations.get(id);
    return declaration ? [named(declaration, names.get(id) ?? id, rename)] : [];
  });
  const typeOf = (node: Node): Type => mapType(declared.types.get(node) ?? { kind: 'any' }, rename);
  const children = new Map<Node['children'], Child[]>();
  const places = nodes.map((node) =>
    placeOf(
      node,
      typeOf(node),
      entry(children, node.children, () => childrenOf(node)),
    ),
  );
  return {
    model: { root: names.get(declared.root) ?? '', declarations },
    places: new Map(withSplits(withSharingPins(places), planned.rivals, profile).map((place) => [place.path, place])),
    samples: profile.samples,
    values: profile.values,
    unseen: survey && estimateUnseen(nodes, profile, survey),
    contradictions: findContradictions(nodes, guidance),
    warnings: [...emptinessWarnings(nodes), ...findWarnings(nodes, guidance, context, names)],
  };
}

/** What the model leaves out is named too, for the explorer to show, but yields to what is in it. */
function namesOf(declared: Declared, used: string[], rootName: RootName): Map<string, string> {
  const names = nameDeclarations(declared, used, rootName);
  if (names.size === declared.declarations.size) return names;
  const taken = new Set(names.values());
  for (const [id, wanted] of nameDeclarations(declared, [...declared.declarations.keys()], rootName)) {
    if (!names.has(id)) names.set(id, takeName([wanted], taken));
  }
  return names;
}

/** Depth first from the root, so that a type is followed by its parts. */
function readingOrder({ declarations, root }: Declared): string[] {
  const order = new Set<string>();
  const unread = [root];
  for (let id = unread.pop(); id !== undefined; id = unread.pop()) {
    const declaration = declarations.get(id);
    if (!declaration || order.has(id)) continue;
    order.add(id);
    for (const reference of referencesOf(declaration).reverse()) unread.push(reference);
  }
  return [...order];
}

function named(declaration: Declaration, name: string, rename: (type: Type) => Type): Declaration {
  const renamed = { ...mapMemberTypes(declaration, rename), name };
  if (renamed.kind !== 'union') return renamed;
  if (renamed.tagging.kind === 'untagged') renamed.variants = namedAfterPayloads(renamed.variants, name);
  if (!renamed.omitted) return renamed;
  // The types of omitted payloads are not in the model.
  return {
    ...renamed,
    omitted: renamed.omitted.map(({ payload, ...variant }) =>
      payload ? { ...variant, payload: { kind: 'any' } } : variant,
    ),
  };
}

/** With no tag to go by, a variant is known by the type it holds, unless that type is named after the union. */
function namedAfterPayloads(variants: Variant[], union: string): Variant[] {
  const isNamedAfterUnion = (name: string): boolean => name === `${union.replace(/Or[A-Z].*/, '')}Details`;
  const nameOf = ({ name, payload }: Variant): string => {
    if (payload?.kind !== 'ref') return name;
    if (!isNamedAfterUnion(payload.name)) return payload.name;
    return name === 'Object' || payload.name.startsWith(name) ? name : 'Details';
  };
  const renamed = variants.map((each) => ({ ...each, name: nameOf(each) }));
  return new Set(renamed.map(({ name }) => name)).size === variants.length ? renamed : variants;
}

function formOf({ shape }: Node): Place['form'] {
  if (shape.kind === 'leaf') return shape.type.kind === 'any' ? 'any' : 'scalar';
  if (shape.kind === 'bare') return 'scalar';
  return shape.kind === 'union' && shape.isMixed ? 'mixed' : shape.kind;
}

function placeOf(node: Node, type: Type, children: Child[]): Place {
  const { path, shape, slot, layout, decisions, tagCandidates = [], annotation } = node;
  const value = type.kind === 'nullable' ? type.type : type;
  const inner = value.kind === 'json-string' ? value.type : value;
  return {
    path,
    type,
    ...(inner.kind === 'ref' && { declaration: inner.name }),
    form: formOf(node),
    ...(shape.kind === 'union' && shape.tagging.kind === 'field' && { tagKeys: shape.tagging.keys }),
    ...(shape.kind === 'bare' && { isBare: true }),
    ...(node.inString && { inString: true }),
    count: valueCount(slot),
    slot,
    layout,
    children,
    decisions,
    tagCandidates,
    annotation,
    annotatedBy: matchingNodes(node.matchers).map((said) => said.path),
  };
}

function childrenOf(node: Node): Child[] {
  return node.children.map(({ edge, node: child }) => ({
    role: edge.role,
    label: edge.label,
    step: formatStep(edge.step),
    place: child.path,
    count: edge.count,
    of: edge.of,
    optional: isOptional(edge, child.annotation),
    omitted: child.annotation.omit === true && (edge.role === 'field' || edge.role === 'variant'),
  }));
}
