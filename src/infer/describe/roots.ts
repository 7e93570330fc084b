// Several roots: each gets a declaration of its name, and the record that held them together is left out.
import type { Root } from '../../corpus/corpus.js';
import type { Declaration } from '../../model/model.js';
import { inCasing } from '../../model/words.js';
import type { Analysis, Place } from '../analysis.js';
import type { Declared } from './declare/declare.js';
import { nameDeclarations, type RootName } from './names/type-names.js';
import type { Node } from './node.js';

/** Marks the nodes of the roots, which is where names start from. */
export function markRoots([top]: Node[], roots: Root[] = []): void {
  for (const { edge, node } of top?.children ?? []) node.root = roots.find(({ name }) => name === edge.label);
}

/**
 * A root's own record or union takes its name. One that it shares is named for what it is, and the root is an alias of
 * it, as is a list: `GetUser = User`, `GetIssues = List Issue`.
 */
export function declareRoots(declared: Declared, rootName: RootName): Declared {
  const top = declared.declarations.get(declared.root);
  if (!rootName.roots || top?.kind !== 'record') return declared;
  const [declarations, users, chosen] = [new Map(declared.declarations), new Map(declared.users), new Map()];
  const natural = nameDeclarations(declared, [...declarations.keys()], rootName);
  const nodes = users.get(declared.root)?.[0]?.children.map(({ node }) => node) ?? [];
  const rank = (name: string): number => rootName.roots?.findIndex((root) => root.name === name) ?? 0;
  const fields = top.fields
    .toSorted((a, b) => rank(a.key) - rank(b.key))
    .map((field) => {
      const { key, type } = field;
      const node = nodes.find(({ root }) => root?.name === key);
      const sharers = type.kind === 'ref' ? (users.get(type.name) ?? []) : [];
      const isOwn = sharers.every((each) => isWithin(each, node));
      const isNamedSo = type.kind === 'ref' && (isOwn || natural.get(type.name) === key);
      const id = isNamedSo ? type.name : `root ${key}`;
      const declaration: Declaration = declarations.get(id) ?? { kind: 'alias', name: id, type };
      const { doc = node?.root?.doc, deprecated } = field;
      declarations.set(id, { ...declaration, ...(doc && { doc }), ...(deprecated && { deprecated }) });
      if (node && type.kind !== 'ref') users.set(id, [node]);
      chosen.set(id, key);
      return { ...field, type: { kind: 'ref' as const, name: id } };
    });
  declarations.set(declared.root, { ...top, fields });
  return { ...declared, declarations, users, chosen };
}

function isWithin(node: Node | undefined, root: Node | undefined): boolean {
  return node !== undefined && (node === root || isWithin(node.from?.parent, root));
}

/** The analysis as its users see it. */
export function withRootsOnTop(analysis: Analysis, { roots, chosen, suggested }: RootName): Analysis {
  const [top, ...declarations] = analysis.model.declarations;
  const place = analysis.places.get('$');
  const names = top?.kind === 'record' ? top.fields.flatMap(({ type }) => (type.kind === 'ref' ? type.name : [])) : [];
  const [root] = names;
  if (!roots || !place || root === undefined) return analysis;
  const rank = (label: string): number => roots.findIndex(({ name }) => name === label);
  const children = place.children
    .map((child) => ({ ...child, role: 'root' as const, optional: false }))
    .sort((a, b) => rank(a.label) - rank(b.label));
  const plain = { declaration: undefined, decisions: [], tagCandidates: [], annotation: {}, annotatedBy: [] };
  const above: Place = { ...place, ...plain, type: { kind: 'any' }, children };
  const empty = roots.filter(({ name }) => !children.some(({ label }) => label === name));
  return {
    ...analysis,
    model: {
      root,
      roots: { name: chosen ?? inCasing(suggested, 'pascal'), declarations: [...new Set(names)] },
      declarations,
    },
    places: new Map(analysis.places).set('$', above),
    warnings: [
      ...empty.map(({ name }) => ({ title: 'Empty root', message: `${name} has no sample, and so no type.` })),
      ...analysis.warnings,
    ],
  };
}
