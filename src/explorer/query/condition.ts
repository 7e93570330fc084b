// What a sample must have, as a small graph that can be followed through its values with no analysis at hand.
import type { Analysis, Child, Place } from '../../infer/analysis.js';
import { entry } from '../../model/collections.js';
import { type Link, linkTo, type Move } from './links.js';

/** A sample starts at node 0, and each value that reaches `hit` is one. With `after`, only those past that offset are. */
export type Condition = { nodes: ConditionNode[]; isNegated: boolean; after?: number };

export type ConditionNode = {
  links: (Link & { to: number })[];
  /** An object that has no such member is a hit. */
  lacks?: Move;
};

export const hit = -1;

/** A sample `somewhere-lacks` a field if any one of its objects that could have it does not. */
export type Stance = 'has' | 'lacks' | 'somewhere-lacks';

/** The root, or a child of a place. `value` narrows it to some of its values. */
type Wanted = { parent?: Place; child?: Child; value?: Link };

/** It follows the numbers on the screen: a field of a shared type is met at every use of that type. */
export function conditionFor(analysis: Analysis, { parent, child, value }: Wanted, stance: Stance): Condition {
  const layout = value?.move && analysis.places.get(child?.place ?? '$')?.layout;
  const isWanted = (owner: Place, each: Child): boolean => {
    // The keys of a dict are counted over every place that shares it.
    if (layout) return analysis.places.get(each.place)?.layout === layout;
    if (each.place !== child?.place) return false;
    if (child.role === 'variant' && !value && child.step.startsWith('<')) return owner === parent && each === child;
    return each.step === child.step || !['field', 'variant', 'root'].includes(child.role);
  };
  const places = leadingTo(analysis, isWanted);
  const indexes = new Map(places.map(({ path }, index) => [path, index]));
  const goal = value ? places.length : hit;
  const tagKeys = new Map<string, string[] | undefined>();
  for (const { children, tagKeys: keys } of places)
    for (const { place } of keys ? children : []) tagKeys.set(place, keys);

  const nodes = places.map((place): ConditionNode => {
    const isTop = place.path === '$' && (!child || (layout && place.layout === layout));
    const node: ConditionNode = { links: isTop ? [{ to: goal }] : [] };
    for (const each of place.children) {
      const [to, isGoal] = [indexes.get(each.place), isWanted(place, each)];
      if (to === undefined && !isGoal) continue;
      const link = linkTo(analysis, place, each, tagKeys.get(place.path));
      if (isGoal && stance === 'somewhere-lacks') node.lacks = link.move;
      else if (isGoal) node.links.push({ ...link, to: goal });
      if (to !== undefined && (child || layout)) node.links.push({ ...link, to });
    }
    return node;
  });
  return { nodes: value ? [...nodes, { links: [{ ...value, to: hit }] }] : nodes, isNegated: stance === 'lacks' };
}

/** Along one path and no other. Each of `way` is a place, and the child of it that leads on. */
export function conditionAlong(
  analysis: Analysis,
  way: { parent: Place; child: Child }[],
  value: Link | undefined,
  stance: Stance,
): Condition {
  const links = way.map(({ parent, child }, index) => linkTo(analysis, parent, child, way[index - 1]?.parent.tagKeys));
  const all = [...links, value ?? {}];
  const nodes = all.map(
    (link, index): ConditionNode => ({ links: [{ ...link, to: index + 1 < all.length ? index + 1 : hit }] }),
  );
  if (stance === 'somewhere-lacks') nodes.splice(-2, 2, { links: [], lacks: links.at(-1)?.move });
  return { nodes, isNegated: stance === 'lacks' };
}

/** A key or a value at any depth that has this text in it, in any letter case. */
export function conditionContaining(given: string, stance: Stance): Condition {
  const text = given.toLowerCase();
  const links: ConditionNode['links'] = [
    { guard: { kind: 'containing', text }, to: hit },
    { move: { kind: 'key-containing', text }, to: hit },
    { move: { kind: 'rest', except: [] }, to: 0 },
    { move: { kind: 'items' }, to: 0 },
  ];
  return { nodes: [{ links }], isNegated: stance === 'lacks' };
}

/** The root, and then every other place from which a wanted child can be reached. */
function leadingTo({ places }: Analysis, isWanted: (owner: Place, child: Child) => boolean): Place[] {
  const parents = new Map<string, Place[]>();
  const found = new Set<Place>();
  for (const place of places.values()) {
    for (const child of place.children) {
      entry(parents, child.place, () => []).push(place);
      if (isWanted(place, child)) found.add(place);
    }
  }
  for (const place of found) for (const parent of parents.get(place.path) ?? []) found.add(parent);
  return [...places.values()].filter((place) => place.path === '$' || found.has(place));
}
