import type { Scalar } from '../../../model/model.js';
import type { Problem } from '../../../problem/problem.js';
import {
  allKinds,
  arrayKeywords,
  choiceKeywords,
  conditionalKeywords,
  hasKeyword,
  type Kind,
  kindsNamed,
  objectKeywords,
  typeKeywords,
  typeNamesOf,
  valueKeywords,
} from './keywords.js';
import { isScalar, itemsOf, member, membersOf, type Node } from './node.js';
import { referentOf } from './references.js';
import type { Registry } from './registry.js';

/** The values that fit several schemas at once, with `$ref` and `allOf` followed. */
export type Term = {
  /** Terms with the same key are the same type. */
  key: string;
  /** Outermost first. */
  schemas: Node[];
  /** Schemas whose keywords stand beside a `$ref`, in a draft where those demand nothing. */
  besideRef: Node[];
  /** Those of `besideRef` whose `properties` are read all the same, as their keys would be lost otherwise. */
  adding: Node[];
  /** The schemas that give the type its identity. */
  owners: Node[];
  /** Each `oneOf` and `anyOf` that none of `schemas` satisfies yet. */
  choices: Node[];
  kinds: Kind[];
  /** What `enum` and `const` allow. */
  values: Scalar[] | undefined;
  /** The kinds that the term was restricted to, as when a union is split by kind. */
  only: readonly Kind[];
  /** Nothing says what kind of value this is. */
  takesAny: boolean;
  /** No schema has a `type`, and `kinds` are only what `properties` or `items` imply. */
  typeless: boolean;
  /** Why one of the schemas cannot be read. */
  fault: Problem | undefined;
};

export function termOf(registry: Registry, given: Node[], only: readonly Kind[] = allKinds): Term {
  const met = new Set<Node>();
  const meet = (schema: Node): void => {
    if (met.has(schema)) return;
    met.add(schema);
    const referent = referentOf(registry, schema);
    if (referent) meet(referent);
    if (keywordsApply(registry, schema)) itemsOf(member(schema, 'allOf')).forEach(meet);
    const tag = registry.tags.get(schema);
    if (tag) met.add(tag);
  };
  given.forEach(meet);
  const schemas = [...met];
  const broken = schemas.find((schema) => registry.faults.has(schema));
  if (broken) return unreadable(broken, registry.faults.get(broken), only);

  const applying = schemas.filter((schema) => keywordsApply(registry, schema));
  const besideRef = schemas.filter((schema) => !keywordsApply(registry, schema));
  const isMet = (choice: Node): boolean => schemas.some((schema) => schemasMeeting(registry, choice).has(schema));
  const choices = applying
    .flatMap((schema) => [...choicesIn(schema), registry.heirs.get(schema) ?? []].flat())
    .filter((choice) => makesUnion(registry, choice) && !isMet(choice));

  const nullable = schemas.some(isNullable);
  const stated = statedBy(applying, nullable);
  const structured = applying.filter((each) => hasKeyword(each, objectKeywords) || hasKeyword(each, arrayKeywords));
  const implied = stated.kinds ?? (choices.length === 0 ? impliedKinds(structured, besideRef, nullable) : undefined);
  const kinds = (implied ?? allKinds).filter((kind) => only.includes(kind));
  const values = stated.values?.filter((value) => kinds.includes(kindOf(value)));
  const adding = kinds.includes('object') ? addingProperties(applying, besideRef) : [];
  const shaping = kinds.includes('object') || kinds.includes('array') ? [...structured, ...adding] : [];
  const owners = shaping.length + choices.length > 0 ? [...shaping, ...choices] : valueOwners(applying, values);
  const conditional = applying.some((schema) => hasKeyword(schema, conditionalKeywords));
  return {
    key: JSON.stringify([owners.map(({ id }) => id).sort(), kinds, values, conditional]),
    schemas: applying,
    besideRef,
    adding,
    owners,
    choices,
    kinds,
    values,
    only,
    takesAny: !implied && choices.length === 0,
    typeless: !stated.kinds && implied !== undefined,
    fault: undefined,
  };
}

/** By the list of branches, since a discriminator gives its choice a new one. */
const meetingByBranches = new WeakMap<Node[], Set<Node>>();

/** A choice's branches, and what they refer to. It is asked once for each branch, and may have thousands. */
function schemasMeeting(registry: Registry, choice: Node): Set<Node> {
  const branches = itemsOf(choice);
  const meeting =
    meetingByBranches.get(branches) ??
    new Set(branches.flatMap((branch) => [branch, aliasReferent(registry, branch) ?? branch]));
  meetingByBranches.set(branches, meeting);
  return meeting;
}

const otherKeyKeywords = new Set(['additionalProperties', 'patternProperties', ...choiceKeywords]);

function addingProperties(applying: Node[], besideRef: Node[]): Node[] {
  if (besideRef.length === 0 || applying.some((schema) => hasKeyword(schema, otherKeyKeywords))) return [];
  const isNew = (key: string): boolean => !applying.some((schema) => member(member(schema, 'properties'), key));
  return besideRef.filter((schema) => [...membersOf(member(schema, 'properties')).keys()].some(isNew));
}

function unreadable(schema: Node, fault: Problem | undefined, only: readonly Kind[]): Term {
  const unknown = {
    besideRef: [],
    adding: [],
    choices: [],
    kinds: [...allKinds],
    values: undefined,
    takesAny: false,
    typeless: false,
  };
  return { ...unknown, key: `fault ${schema.id}`, schemas: [], owners: [schema], only, fault };
}

export function choicesIn(schema: Node): Node[] {
  return [...choiceKeywords].flatMap((keyword) => member(schema, keyword) ?? []);
}

/** The term of the values that fit these schemas too. */
export function withSchemas(registry: Registry, term: Term, schemas: Node[], only = term.only): Term {
  return termOf(registry, [...term.schemas, ...term.besideRef, ...schemas], only);
}

/** The term with fewer kinds of value. */
export function restrict(registry: Registry, term: Term, kinds: readonly Kind[]): Term {
  const only = term.only.filter((kind) => kinds.includes(kind));
  return withSchemas(registry, term, [], only);
}

/** The values of one keyword among a term's schemas. */
export function keywordsOf(term: Term, keyword: string): Node[] {
  return term.schemas.flatMap((schema) => member(schema, keyword) ?? []);
}

function kindOf(value: Scalar): Kind {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  if (value === null) return 'null';
  return typeof value === 'string' ? 'string' : 'boolean';
}

export function isOnly(term: Term, kind: Kind): boolean {
  return term.choices.length === 0 && term.kinds.length === 1 && term.kinds[0] === kind;
}

function keywordsApply(registry: Registry, schema: Node): boolean {
  return !(registry.scopes.get(schema)?.refStandsAlone && member(schema, '$ref'));
}

/** What a schema refers to, if it is a reference and no more. */
export function aliasReferent(registry: Registry, schema: Node): Node | undefined {
  const saysMore = keywordsApply(registry, schema) ? hasKeyword(schema, typeKeywords) : member(schema, 'properties');
  return saysMore ? undefined : referentOf(registry, schema);
}

/** A choice such as `anyOf: [{required: [a]}, {required: [b]}]` is a rule about values, and makes no union. */
export function makesUnion(registry: Registry, choice: Node): boolean {
  return itemsOf(choice).some(
    (branch) =>
      referentOf(registry, branch) ||
      registry.faults.has(branch) ||
      registry.unfollowed.has(branch) ||
      [...membersOf(branch).keys()].some((key) => key !== 'required' && typeKeywords.has(key)),
  );
}

function statedBy(schemas: Node[], nullable: boolean): { kinds?: readonly Kind[]; values?: Scalar[] } {
  let kinds: readonly Kind[] | undefined;
  let values: Scalar[] | undefined;
  const narrow = (allowed: Kind[]): void => {
    kinds = (kinds ?? allKinds).filter((kind) => allowed.includes(kind));
  };
  for (const schema of schemas) {
    if (schema.value === false || forbidsAll(schema)) narrow([]);
    if (member(schema, 'type')) narrow(typeNamesOf(schema).flatMap(kindsNamed));
    const listed = listedBy(schema)?.map(({ value }) => value);
    if (!listed) continue;
    narrow(listed.map((value) => (isScalar(value) ? kindOf(value) : Array.isArray(value) ? 'array' : 'object')));
    if (listed.every(isScalar)) values = (values ?? [...new Set(listed)]).filter((value) => listed.includes(value));
  }
  if (values) narrow(values.map(kindOf));
  if (kinds && !kinds.includes('null') && nullable) {
    return { kinds: ['null', ...kinds], values: values && [...values, null] };
  }
  return { kinds, values };
}

/** OpenAPI 3.0 and Swagger 2 have these in place of a list of types. */
function isNullable(schema: Node): boolean {
  return member(schema, 'nullable')?.value === true || member(schema, 'x-nullable')?.value === true;
}

export function listedBy(schema: Node): Node[] | undefined {
  const [constant, listed] = [member(schema, 'const'), member(schema, 'enum')];
  return constant ? [constant] : listed && itemsOf(listed);
}

function forbidsAll(schema: Node): boolean {
  const negated = member(schema, 'not')?.value;
  return negated === true || (negated instanceof Map && negated.size === 0);
}

/**
 * Strictly, `properties` with no `type` lets any string through. Few authors mean that, unless they give a `type`
 * beside a reference to it. A keyword that allows everything, such as `additionalProperties: true`, implies nothing.
 */
function impliedKinds(structured: Node[], besideRef: Node[], nullable: boolean): Kind[] | undefined {
  const keywords = structured.flatMap((schema) =>
    [...membersOf(schema)].filter(([keyword, node]) => keyword === 'properties' || !allowsAll(node)),
  );
  const uses = (some: Set<string>): boolean => keywords.some(([keyword]) => some.has(keyword));
  if (!uses(arrayKeywords) && !uses(objectKeywords)) return undefined;
  const named = besideRef.flatMap(typeNamesOf).flatMap(kindsNamed);
  return allKinds.filter(
    (kind) =>
      named.includes(kind) ||
      (kind === 'null' && nullable) ||
      (kind === 'array' && uses(arrayKeywords)) ||
      (kind === 'object' && uses(objectKeywords)),
  );
}

function allowsAll({ value }: Node): boolean {
  return value === true || (value instanceof Map && value.size === 0);
}

/** The innermost schema that says all there is to say, so that `{type: string, $ref: Color}` is still `Color`. */
function valueOwners(schemas: Node[], values: Scalar[] | undefined): Node[] {
  const stating = schemas.filter((schema) => (values ? listedBy(schema) : hasKeyword(schema, valueKeywords)));
  return stating.slice(-1);
}
