import { entry } from '../../../model/collections.js';
import type { Scalar } from '../../../model/model.js';
import { conditionalKeywords, hasKeyword } from './keywords.js';
import { itemsOf, member, membersOf, type Node, numberOf, textOf } from './node.js';
import type { Registry } from './registry.js';
import { choicesIn, isOnly, keywordsOf, makesUnion, type Term, termOf } from './term.js';

export type Property = { schemas: Node[]; term: Term; required: boolean };

/** What the schemas of a term say together about an object. */
export type ObjectShape = {
  properties: Map<string, Property>;
  /** The value under any other key fits one of these. */
  others: Term[];
  closed: boolean;
  /** The keys that no pattern matches are free, which the last of `others` stands for. */
  unmatched: boolean;
  /** The first of `patternProperties` whose keys a type cannot tell from others. */
  pattern: Node | undefined;
  ignoreCase: boolean;
  /** Keywords that types usually cannot express, but that this shape does. */
  honoured: Node[];
};

/**
 * `allOf` is read as its authors mean it: the properties of all parts together, even where one part alone is closed.
 */
export function objectShape(registry: Registry, term: Term): ObjectShape {
  const shape = shapes.get(term) ?? findShape(registry, term);
  shapes.set(term, shape);
  return shape;
}

const shapes = new WeakMap<Term, ObjectShape>();

function findShape(registry: Registry, term: Term): ObjectShape {
  const listed = new Map<string, Node[]>();
  const list = (key: string, schema: Node): unknown => entry(listed, key, () => []).push(schema);
  for (const holder of keywordsOf(term, 'properties')) for (const [key, schema] of membersOf(holder)) list(key, schema);
  const required = new Set(
    keywordsOf(term, 'required').flatMap((keys) => itemsOf(keys).flatMap((key) => textOf(key) ?? [])),
  );

  const patterns: Node[] = [];
  let matchesAll = false;
  const honoured: Node[] = [];
  let ignoreCase = false;
  for (const [pattern, schema] of keywordsOf(term, 'patternProperties').flatMap((holder) => [...membersOf(holder)])) {
    const key = onlyMatch(pattern);
    if (key === undefined) {
      patterns.push(schema);
      matchesAll ||= everyKey.test(pattern);
      continue;
    }
    list(key, schema);
    ignoreCase ||= /(?<!\\)\[/.test(pattern);
    const demand = keywordsOf(term, 'not').find((negated) => demandedPattern(negated) === pattern);
    if (!demand) continue;
    required.add(key);
    honoured.push(demand);
  }

  const additional = keywordsOf(term, 'additionalProperties');
  // `additionalProperties` leaves no key unevaluated.
  const limits = additional.length > 0 ? additional : unevaluated(registry, term, 'unevaluatedProperties');
  const refuses = limits.some(({ value }) => value === false);
  const others = [...patterns.map((schema) => [schema]), ...(limits.length > 0 && !refuses ? [limits] : [])];
  const isFree = limits.length === 0 && !matchesAll;
  const unmatched = isFree && patterns.length > 0;
  const mayHaveMore = isConditional(term) || keywordsOf(term, 'unevaluatedProperties').length > 0;
  if (unmatched || (isFree && mayHaveMore)) others.push([]);
  const closed = refuses && others.length === 0;
  for (const key of required) if (!listed.has(key)) listed.set(key, others.length === 1 ? others.flat() : []);
  for (const [key, schema] of propertiesBesideRef(term)) if (!listed.has(key)) list(key, schema);

  const properties = new Map<string, Property>();
  for (const [key, schemas] of listed) {
    const isRequired = required.has(key) && !schemas.some((schema) => registry.oneWay.has(schema));
    properties.set(key, { schemas, term: termOf(registry, schemas), required: isRequired });
  }
  return {
    properties,
    others: others.map((schemas) => termOf(registry, schemas)),
    closed,
    unmatched,
    pattern: matchesAll && patterns.length === 1 ? undefined : patterns[0],
    ignoreCase,
    honoured,
  };
}

export function isDict({ properties, closed }: ObjectShape): boolean {
  return properties.size === 0 && !closed;
}

/** `.*`, `^.+$` and the like. */
const everyKey = /^(?:\^?\(?\.[*+]\)?\$?|\^?\.?)$/;

export function propertiesBesideRef(term: Term): [string, Node][] {
  return term.adding.flatMap((schema) => [...membersOf(member(schema, 'properties'))]);
}

function isConditional(term: Term): boolean {
  return term.schemas.some((schema) => hasKeyword(schema, conditionalKeywords));
}

/**
 * The schema for the members that no other covers. There is none if a schema outside the term may cover them: another
 * branch of an `anyOf`, a `then`, or a reference that is not followed.
 */
function unevaluated(registry: Registry, term: Term, keyword: string): Node[] {
  const holders = term.schemas.filter((schema) => member(schema, keyword));
  if (holders.length === 0) return [];
  const hasOthers = (schema: Node): boolean =>
    registry.unfollowed.has(schema) ||
    choicesIn(schema).some((choice) => {
      const branches = itemsOf(choice);
      const mayOverlap = choice === member(schema, 'anyOf') && branches.length > 1;
      return makesUnion(registry, choice) ? mayOverlap : branches.some((each) => hasKeyword(each, conditionalKeywords));
    });
  // The keyword sees only what is beneath it. That includes the branch that the term took of a choice there.
  const beneath = termOf(registry, holders).schemas;
  const seen = beneath.some((schema) => choicesIn(schema).length > 0) ? term.schemas : beneath;
  if (isConditional(term) || seen.some(hasOthers)) return [];
  const found = keywordsOf(term, keyword);
  const allowing = found.filter(({ value }) => value !== false);
  // An inner one leaves nothing for those around it.
  return allowing.length > 0 ? allowing.slice(-1) : found;
}

/** The one key that a pattern such as `^id$` or `^[iI][dD]$` matches, letter case aside. */
function onlyMatch(pattern: string): string | undefined {
  const parts = /^\^(.*)\$$/su.exec(pattern)?.[1]?.match(/\\.|\[[^\]]*\]|./gsu);
  const letters = parts?.map((part) => {
    if (part.startsWith('\\')) return /^\\\W$/.test(part) ? part.slice(1) : undefined;
    if (!part.startsWith('[')) return /[\^$.*+?(){}|\]]/.test(part) ? undefined : part;
    const spellings = [...part.slice(1, -1)];
    return spellings.length > 1 && new Set(spellings.map((each) => each.toLowerCase())).size === 1
      ? spellings[0]
      : undefined;
  });
  return letters?.includes(undefined) ? undefined : letters?.join('');
}

/** `not: {propertyNames: {not: {pattern}}}` is how a schema requires a key that it knows by a pattern. */
function demandedPattern(negated: Node): string | undefined {
  return textOf(member(member(member(negated, 'propertyNames'), 'not'), 'pattern'));
}

/** The values that a term lists. `type: null` lists one. */
export function listedValues(term: Term): Scalar[] | undefined {
  if (term.choices.length > 0) return undefined;
  return isOnly(term, 'null') ? [null] : term.values;
}

/** As a list, each item fits one of `branches`. `positional` is set where the schema also says which. */
type ListShape = { branches: Term[]; positional: Node | undefined };

export type ArrayShape =
  | { kind: 'tuple'; items: Term[]; honoured: Node[] }
  /** A tuple for which the schema does not rule out fewer items, more items, or both. */
  | ({ kind: 'open-tuple'; items: Term[]; mayBeLonger: boolean; honoured: Node[] } & ListShape)
  | ({ kind: 'list' } & ListShape);

export function arrayShape(registry: Registry, term: Term): ArrayShape {
  const parts = term.schemas.map((schema) => {
    const items = member(schema, 'items');
    const old = Array.isArray(items?.value);
    return {
      prefix: old ? items : member(schema, 'prefixItems'),
      tail: old ? member(schema, 'additionalItems') : items,
    };
  });
  const length = Math.max(0, ...parts.map(({ prefix }) => itemsOf(prefix).length));
  const at = (index: number): Node[] => parts.flatMap(({ prefix, tail }) => itemsOf(prefix)[index] ?? tail ?? []);
  const items = Array.from({ length }, (_, index) => termOf(registry, at(index)));
  const isCovered = at(length).length > 0 || keywordsOf(term, 'contains').length > 0;
  const tailSchemas = isCovered ? at(length) : unevaluated(registry, term, 'unevaluatedItems');
  const tail = termOf(registry, tailSchemas);

  const bounds = [keywordsOf(term, 'minItems'), keywordsOf(term, 'maxItems')];
  const [least, most] = bounds.map(([bound]) => numberOf(bound));
  const ends = most === length || tail.kinds.length === 0;
  const list = {
    branches: length === 0 || !ends ? [...items, tail] : items,
    positional: parts.find(({ prefix }) => prefix)?.prefix,
  };
  const unstated = most === undefined && tailSchemas.length === 0;
  const isTuple = length === 0 ? ends && tail.owners.length === 0 : ends || unstated;
  if ((least ?? length) !== length || !isTuple) return { kind: 'list', ...list };
  if (ends && (least ?? 0) === length) return { kind: 'tuple', items, honoured: bounds.flat() };
  return { kind: 'open-tuple', items, mayBeLonger: !ends, honoured: ends ? bounds.flat() : [], ...list };
}
