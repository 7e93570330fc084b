// Where samples have drifted from a model that was not inferred from them.
import { formatStep } from '../../guidance/path.js';
import { entry, groupBy } from '../../model/collections.js';
import { byFrequency, type Finding, type FindingKind, mostDetails, otherDetails, type Unused } from '../findings.js';
import { declarationOf, type PathNode } from '../paths/path-node.js';
import {
  type CorpusStats,
  type ExampleLocation,
  inOrder,
  joined,
  type Occurrences,
  type PathStats,
  whyUnsure,
} from '../stats/corpus-stats.js';
import { type Claim, judgeClaims } from './certainty.js';

/** The most frequent first. Some may be of the kinds `discarded` and `unsure`. */
export function driftIn(stats: CorpusStats): Finding<ExampleLocation>[] {
  const claims = [...stats.byPath].flatMap(([node, here]) => claimsAt(node, here, stats));
  // The payload of a wrapper or a pair has its variant's path.
  const lines = groupBy(claims, ({ kind, path, detail }) => JSON.stringify([kind, path, detail]));
  const merged = [...lines.values()].flatMap(([first, ...others]) =>
    first ? { ...first, shownBy: others.reduce((all, { shownBy }) => joined(all, shownBy), first.shownBy) } : [],
  );
  return judgeClaims(merged).sort(byFrequency);
}

function claimsAt(node: PathNode, here: PathStats, { counts }: CorpusStats): Claim[] {
  const { path, expected, member } = node;
  if (node.omitted || node.undeclared) {
    // The items of a tuple that is too long are already reported as its length.
    if (!here.all || (!node.omitted && member.step?.kind === 'items')) return [];
    return [{ kind: node.omitted ? 'discarded' : 'new-field', path, of: counts.possible(node), shownBy: here.all }];
  }
  const each = (kind: FindingKind, details: [string, Occurrences][], of: number): Claim[] =>
    withFewDetails(details).map(([detail, shownBy]) => ({ kind, path, detail, of, shownBy }));
  const isUnion = expected.kind === 'union';
  const isOpen = isUnion ? expected.union.open : expected.kind === 'enum' && expected.open;
  const newCases = isOpen ? [] : inOrder(here.cases).filter(([label]) => !here.declaredCases.has(label));
  const doubts = inOrder(here.unsure).filter(
    ([why]) => why !== whyUnsure.guessed && !(isOpen && why === whyUnsure.unlisted),
  );
  return [
    ...each(
      isUnion ? 'new-variant' : 'new-value',
      newCases,
      isUnion ? counts.withRecursion(node) : counts.values(node),
    ),
    ...each('changed-kind', isUnion && isOpen ? [] : inOrder(here.misfits), counts.values(node)),
    ...each('unsure', doubts, counts.values(node)),
    ...[...here.missing].map(([{ step }, shownBy]): Claim => {
      const about = step ? formatStep(step) : '';
      return { kind: 'missing-field', path: path + about, of: counts.containers(node), shownBy, about };
    }),
  ];
}

function withFewDetails(details: [string, Occurrences][]): [string, Occurrences][] {
  const others = details
    .slice(mostDetails)
    .reduce<Occurrences | undefined>((all, [, each]) => joined(all, each), undefined);
  return others ? [...details.slice(0, mostDetails), [otherDetails, others]] : details;
}

/** Part of a shared type counts as used if any of its places uses it, and is listed once, at the first. */
export function unusedIn(root: PathNode, { counts, byPath }: CorpusStats): Unused[] {
  const parts = new Map<string, { part: Unused; used: boolean }>();
  const note = (node: PathNode, label: string, part: Unused, used: boolean): void => {
    const owner = declarationOf(node.member.type) ?? node.path;
    entry(parts, JSON.stringify([owner, label]), () => ({ part, used })).used ||= used;
  };
  // What was not counted in full may use anything that its type has.
  const assumed = new Set<string>();
  const queue = [{ node: root, isUncounted: false }];
  for (const { node, isUncounted: above } of queue) {
    const { expected, path, member } = node;
    if (node.canonical !== node || node.omitted || member.constant) continue;
    const isUncounted = above || byPath.get(node)?.isIncomplete === true;
    const name = (isUncounted && !member.variant && declarationOf(member.type)) || path;
    if (assumed.has(name)) continue;
    if (isUncounted) assumed.add(name);
    const seen = new Set(byPath.get(node)?.declaredCases.values());
    for (const value of expected.kind === 'enum' ? expected.values : [])
      note(node, JSON.stringify(value), { kind: 'value', path, value }, isUncounted || seen.has(value));
    for (const child of node.declared()) {
      const used = isUncounted || counts.withRecursion(child) + counts.values(child) > 0;
      const kind = child.member.variant ? 'variant' : child.member.step?.kind === 'key' ? 'field' : undefined;
      if (kind && !child.omitted) note(node, child.path.slice(path.length), { kind, path: child.path }, used);
      if (used) queue.push({ node: child, isUncounted });
    }
  }
  return [...parts.values()].filter(({ used }) => !used).map(({ part }) => part);
}
