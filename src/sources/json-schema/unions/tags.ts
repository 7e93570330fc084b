import { entry } from '../../../model/collections.js';
import { isAbsent, type Tagging, type TagValue } from '../../../model/model.js';
import type { Context } from '../context.js';
import { arrayShape, listedValues, type ObjectShape, objectShape } from '../schema/members.js';
import { itemsOf, member, type Node } from '../schema/node.js';
import { isOnly, keywordsOf, type Term, termOf } from '../schema/term.js';
import type { Branch } from './branches.js';

/** A branch, with each tag that selects it. */
export type Tagged = { branch: Branch; tags: TagValue[][]; payload?: Term; contents?: string };

export type Tags = { tagging: Tagging; members: Tagged[]; honoured?: Node[] };

/**
 * How the branchs are told apart, if it is by a tag. `guards` are the `not` keywords of an open union's
 * catch-all, which leave no choice of tag.
 */
export function findTags(context: Context, branches: Branch[], guards?: Node[]): Tags | undefined {
  if (branches.length === 0) return undefined;
  const keys = guards && guardedKeys(context, guards);
  if (keys?.length) return fieldTags(context, branches, keys);
  return (
    (keys ? undefined : fieldTags(context, branches)) ?? wrapperTags(context, branches) ?? pairTags(context, branches)
  );
}

function guardedKeys({ registry }: Context, guards: Node[]): string[] {
  const refused = guards.flatMap((guard) => itemsOf(member(guard, 'anyOf')));
  const properties = refused.flatMap((schema) => [...objectShape(registry, termOf(registry, [schema])).properties]);
  return [...new Set(properties.flatMap(([key, { term }]) => (term.takesAny ? [] : [key])))];
}

function areDistinct(members: Tagged[]): boolean {
  const tags = members.flatMap((each) => each.tags.map((tag) => JSON.stringify(tag)));
  return new Set(tags).size === tags.length;
}

const mostTagKeys = 3;
const mostCandidates = 8;

function fieldTags(context: Context, branches: Branch[], given?: string[]): Tags | undefined {
  if (!branches.every(({ term }) => isOnly(term, 'object'))) return undefined;
  const objects = branches.map((branch) => ({ branch, shape: objectShape(context.registry, branch.term) }));
  const candidates = tagCandidates(
    objects.map(({ shape }) => shape),
    given,
  );
  const fits = ({ length }: string[]): boolean =>
    given ? length === given.length : length > 0 && length <= mostTagKeys;
  for (const chosen of subsets(candidates.slice(0, mostCandidates)).filter(fits)) {
    const members = objects.map(({ branch, shape }) => ({
      branch,
      tags: product(chosen.map((key) => tagValues(shape, key) ?? [])),
    }));
    // Several keys with several values each are fields that happen to differ, and would multiply the variants.
    const isSmall = chosen.length === 1 || members.every(({ tags }) => tags.length === 1);
    if (!isSmall || !areDistinct(members) || (!given && isOwnEnum(members))) continue;
    const contents = contentsKey(context, objects, chosen);
    return {
      tagging: { kind: 'field', keys: chosen },
      members: members.map((each, index) => {
        const shape = objects[index]?.shape;
        const held = contents === undefined ? undefined : shape?.properties.get(contents);
        if (held) return { ...each, payload: held.term, contents };
        const bare = shape && isPlain(context, each.branch.term, shape) && otherKeys(shape, chosen).length === 0;
        return bare ? each : { ...each, payload: each.branch.term };
      }),
    };
  }
  return undefined;
}

/** The keys whose values every shape can list, those with the fewest values first. A shape that lacks a key must be closed. */
function tagCandidates(shapes: ObjectShape[], given: string[] | undefined): string[] {
  const holders = new Map(given?.map((key): [string, ObjectShape[]] => [key, []]));
  for (const shape of shapes) {
    for (const key of shape.properties.keys())
      if (!given || holders.has(key)) entry(holders, key, () => []).push(shape);
  }
  const openAmong = (some: ObjectShape[]): number => some.filter(({ closed }) => !closed).length;
  const open = openAmong(shapes);
  const counted = [...holders].flatMap(([key, having]) => {
    const values = having.map((shape) => tagValues(shape, key));
    if (openAmong(having) < open || values.includes(undefined)) return [];
    return { key, count: values.flat().length + shapes.length - having.length };
  });
  return counted.sort((a, b) => a.count - b.count).map(({ key }) => key);
}

/** A key that one branch alone has, with several values, is that record's enum. */
function isOwnEnum(members: Tagged[]): boolean {
  const [only, ...others] = members.filter(({ tags }) => !tags.flat().every(isAbsent));
  return members.length > 1 && others.length === 0 && only?.tags.length !== 1;
}

/** The values that a key can have, if they can be listed. */
function tagValues(shape: ObjectShape, key: string): TagValue[] | undefined {
  const property = shape.properties.get(key);
  if (!property) return shape.closed ? [{ absent: true }] : undefined;
  const values = property.term.kinds.length === 0 ? [] : listedValues(property.term);
  return values && (property.required ? values : [...values, { absent: true }]);
}

/** The key under which every variant holds its payload, as in `{"tag": "Circle", "contents": 1.5}`. */
function contentsKey(context: Context, objects: { branch: Branch; shape: ObjectShape }[], tagKeys: string[]) {
  const held = objects.flatMap(({ shape }) => otherKeys(shape, tagKeys));
  const [key] = held;
  if (key === undefined || held.length < 2 || held.some((each) => each !== key)) return undefined;
  const fits = ({ branch, shape }: (typeof objects)[number]): boolean =>
    isPlain(context, branch.term, shape) && shape.properties.get(key)?.required !== false;
  return objects.every(fits) ? key : undefined;
}

function otherKeys(shape: ObjectShape, tagKeys: string[]): string[] {
  return [...shape.properties.keys()].filter((key) => !tagKeys.includes(key));
}

/** An object with no name and no free keys, which needs no record of its own. */
function isPlain(context: Context, term: Term, shape: ObjectShape): boolean {
  return shape.others.length === 0 && !context.definitions.has(term.key);
}

function wrapperTags(context: Context, branches: Branch[]): Tags | undefined {
  const members: Tagged[] = [];
  const honoured: Node[] = [];
  for (const branch of branches) {
    const { term } = branch;
    const bare = isOnly(term, 'string') && !context.definitions.has(term.key) && term.values;
    if (bare) {
      members.push({ branch, tags: bare.map((value) => [value]) });
      continue;
    }
    if (!isOnly(term, 'object')) return undefined;
    const shape = objectShape(context.registry, term);
    const limits = keywordsOf(term, 'maxProperties').filter(({ value }) => value === 1);
    const [only, ...others] = shape.properties;
    const single = others.length === 0 && (shape.closed || limits.length > 0) && isPlain(context, term, shape);
    if (!only?.[1].required || !single) return undefined;
    members.push({ branch, tags: [[only[0]]], payload: only[1].term });
    honoured.push(...limits);
  }
  const wraps = members.some(({ payload }) => payload) && areDistinct(members);
  return wraps ? { tagging: { kind: 'wrapper' }, members, honoured } : undefined;
}

function pairTags(context: Context, branches: Branch[]): Tags | undefined {
  const members: Tagged[] = [];
  const honoured: Node[] = [];
  for (const branch of branches) {
    const shape = isOnly(branch.term, 'array') ? arrayShape(context.registry, branch.term) : undefined;
    if (shape?.kind !== 'tuple' || shape.items.length > 2) return undefined;
    const [label, payload] = shape.items;
    const values = label && listedValues(label);
    if (!values) return undefined;
    members.push({ branch, tags: values.map((value) => [value]), ...(payload && { payload }) });
    honoured.push(...shape.honoured);
  }
  return areDistinct(members) ? { tagging: { kind: 'pair' }, members, honoured } : undefined;
}

/** The smallest first. */
function subsets<Item>(items: Item[]): Item[][] {
  const all: Item[][] = [[]];
  for (const item of items) all.push(...all.map((subset) => [...subset, item]));
  return all.sort((a, b) => a.length - b.length);
}

function product<Item>([first, ...others]: Item[][]): Item[][] {
  return first ? first.flatMap((item) => product(others).map((rest) => [item, ...rest])) : [[]];
}
