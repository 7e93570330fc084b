import { entry } from '../../../model/collections.js';
import type { Scalar } from '../../../model/model.js';
import { conditionalKeywords, hasKeyword } from './keywords.js';
import { itemsOf, member, membersOf, type Node, numberOf, textOf } from './node.js';
import type { Registry } from './references.js';
import { isOnly, keywordsOf, type Term, termOf } from './term.js';

export type Property = { schemas: Node[]; term: Term; required: boolean };

/** What the schemas of a term say together about an object. */
export type ObjectShape = {
  properties: Map<string, Property>;
  /** The value under any other key fits one of these. */
  others: Term[];
  closed: boolean;
  ignoreCase: boolean;
  /** Keywords that types usually cannot express, but that this shape does. */
  honoured: Node[];
};

/**
 * `allOf` is read as its authors mean it: the properties of all parts together, even where one part alone is closed.
 */
export function objectShape(registry: Registry, term: Term): ObjectShape {
  const listed = new Map<string, Node[]>();
  const list = (key: string, schema: Node): unknown => entry(listed, key, () => []).push(schema);
  for (const holder of keywordsOf(term, 'properties')) for (const [key, schema] of membersOf(holder)) list(key, schema);
  const required = new Set(
    keywordsOf(term, 'required').flatMap((keys) => itemsOf(keys).flatMap((key) => textOf(key) ?? [])),
  );

  const patterns: Node[] = [];
  const honoured: Node[] = [];
  let ignoreCase = false;
  for (const [pattern, schema] of keywordsOf(term, 'patternProperties').flatMap((holder) => [...membersOf(holder)])) {
    const key = onlyMatch(pattern);
    if (key === undefined) {
      patterns.push(schema);
      continue;
    }
    list(key, schema);
    ignoreCase ||= /(?<!\\)\[/.test(pattern);
    const demand = keywordsOf(term, 'not').find((negated) => demandedPattern(negated) === pattern);
    if (!demand) continue;
    required.add(key);
    honoured.push(demand);
  }

  const additional = [...keywordsOf(term, 'additionalProperties'), ...keywordsOf(term, 'unevaluatedProperties')];
  const conditional = term.schemas.some((schema) => hasKeyword(schema, conditionalKeywords));
  const refuses = additional.some(({ value }) => value === false);
  const others = [...patterns.map((schema) => [schema]), ...(additional.length > 0 && !refuses ? [additional] : [])];
  if (conditional && keywordsOf(term, 'additionalProperties').length === 0) others.push([]);
  for (const key of required) if (!listed.has(key)) listed.set(key, others.length === 1 ? others.flat() : []);

  const properties = new Map<string, Property>();
  for (const [key, schemas] of listed) {
    properties.set(key, { schemas, term: termOf(registry, schemas), required: required.has(key) });
  }
  return {
    properties,
    others: others.map((schemas) => termOf(registry, schemas)),
    closed: refuses && others.length === 0,
    ignoreCase,
    honoured,
  };
}

/** The one key that a pattern such as `^id$` or `^[iI][dD]$` matches, letter case aside. */
export function onlyMatch(pattern: string): string | undefined {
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

type ArrayShape =
  /** `exact` is false where the schema would allow other lengths too. */
  | { kind: 'tuple'; items: Term[]; exact: boolean; honoured: Node[] }
  /** Each item fits one of the branches. `positional` is set where the schema also says which. */
  | { kind: 'list'; branches: Term[]; positional: Node | undefined };

export function arrayShape(registry: Registry, term: Term): ArrayShape {
  const parts = term.schemas.map((schema) => {
    const items = member(schema, 'items');
    const old = Array.isArray(items?.value);
    const prefix = old ? items : member(schema, 'prefixItems');
    return { prefix, tail: (old ? member(schema, 'additionalItems') : items) ?? member(schema, 'unevaluatedItems') };
  });
  const length = Math.max(0, ...parts.map(({ prefix }) => itemsOf(prefix).length));
  const at = (index: number): Node[] => parts.flatMap(({ prefix, tail }) => itemsOf(prefix)[index] ?? tail ?? []);
  const items = Array.from({ length }, (_, index) => termOf(registry, at(index)));
  const tail = termOf(registry, at(length));

  const bounds = [keywordsOf(term, 'minItems'), keywordsOf(term, 'maxItems')];
  const [least, most] = bounds.map(([bound]) => numberOf(bound));
  const ends = most === length || tail.kinds.length === 0;
  const unstated = most === undefined && at(length).length === 0;
  if ((least ?? length) === length && (length === 0 ? ends && tail.owners.length === 0 : ends || unstated)) {
    return { kind: 'tuple', items, exact: ends && (least ?? 0) === length, honoured: bounds.flat() };
  }
  const goesOn = length === 0 || !ends;
  return {
    kind: 'list',
    branches: goesOn ? [...items, tail] : items,
    positional: parts.find(({ prefix }) => prefix)?.prefix,
  };
}
