import type { Scalar } from '../../../model/model.js';
import { suggest } from '../../../problem/nearest-word.js';
import { failAt } from '../../../problem/source-text.js';
import {
  arrayKeywords,
  choiceKeywords,
  conditionalKeywords,
  hasKeyword,
  objectKeywords,
  typeKeywords,
  valueKeywords,
} from './keywords.js';
import { isScalar, itemsOf, member, membersOf, type Node, textOf } from './node.js';
import { type Registry, referentOf } from './references.js';

/** `number` stands for the numbers that are not integers. */
const allKinds = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'] as const;

export type Kind = (typeof allKinds)[number];

/** The values that fit several schemas at once, with `$ref` and `allOf` followed. */
export type Term = {
  /** Terms with the same key are the same type. */
  key: string;
  /** Outermost first. */
  schemas: Node[];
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
};

export function termOf(registry: Registry, given: Node[], only: readonly Kind[] = allKinds): Term {
  const met = new Set<Node>();
  const meet = (schema: Node): void => {
    if (met.has(schema)) return;
    met.add(schema);
    const referent = referentOf(registry, schema);
    if (referent) meet(referent);
    if (keywordsApply(registry, schema)) itemsOf(member(schema, 'allOf')).forEach(meet);
  };
  given.forEach(meet);
  const schemas = [...met];
  const applying = schemas.filter((schema) => keywordsApply(registry, schema));
  const isMet = (branch: Node): boolean => met.has(branch) || met.has(aliasReferent(registry, branch) ?? branch);
  const choices = applying
    .flatMap((schema) => [...choiceKeywords].flatMap((keyword) => member(schema, keyword) ?? []))
    .filter((choice) => makesUnion(registry, choice) && !itemsOf(choice).some(isMet));

  const stated = statedBy(applying);
  const structured = applying.filter((each) => hasKeyword(each, objectKeywords) || hasKeyword(each, arrayKeywords));
  const implied = stated.kinds ?? (choices.length === 0 ? impliedKinds(structured, isNullable(applying)) : undefined);
  const kinds = (implied ?? allKinds).filter((kind) => only.includes(kind));
  const values = stated.values?.filter((value) => kinds.includes(kindOf(value)));
  const shaping = kinds.includes('object') || kinds.includes('array') ? structured : [];
  const owners = shaping.length + choices.length > 0 ? [...shaping, ...choices] : valueOwners(applying, values);
  const conditional = applying.some((schema) => hasKeyword(schema, conditionalKeywords));
  const key = JSON.stringify([owners.map(({ id }) => id).sort(), kinds, values, conditional]);
  return { key, schemas: applying, owners, choices, kinds, values, only, takesAny: !implied && choices.length === 0 };
}

/** The term with fewer kinds of value. */
export function restrict(registry: Registry, term: Term, kinds: readonly Kind[]): Term {
  const only = term.only.filter((kind) => kinds.includes(kind));
  return termOf(registry, term.schemas, only);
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
  return keywordsApply(registry, schema) && hasKeyword(schema, typeKeywords) ? undefined : referentOf(registry, schema);
}

/** A choice such as `anyOf: [{required: [a]}, {required: [b]}]` is a rule about values, and makes no union. */
export function makesUnion(registry: Registry, choice: Node): boolean {
  return itemsOf(choice).some(
    (branch) =>
      referentOf(registry, branch) ||
      [...membersOf(branch).keys()].some((key) => key !== 'required' && typeKeywords.has(key)),
  );
}

function statedBy(schemas: Node[]): { kinds?: readonly Kind[]; values?: Scalar[] } {
  let kinds: readonly Kind[] | undefined;
  let values: Scalar[] | undefined;
  const narrow = (allowed: Kind[]): void => {
    kinds = (kinds ?? allKinds).filter((kind) => allowed.includes(kind));
  };
  for (const schema of schemas) {
    if (schema.value === false || forbidsAll(schema)) narrow([]);
    const type = member(schema, 'type');
    if (type) narrow((Array.isArray(type.value) ? type.value : [type]).flatMap(kindsNamed));
    const listed = listedBy(schema)?.map(({ value }) => value);
    if (!listed) continue;
    narrow(listed.map((value) => (isScalar(value) ? kindOf(value) : Array.isArray(value) ? 'array' : 'object')));
    if (listed.every(isScalar)) values = (values ?? [...new Set(listed)]).filter((value) => listed.includes(value));
  }
  if (values) narrow(values.map(kindOf));
  if (kinds && !kinds.includes('null') && isNullable(schemas)) {
    return { kinds: ['null', ...kinds], values: values && [...values, null] };
  }
  return { kinds, values };
}

/** OpenAPI 3.0 has this in place of a list of types. */
function isNullable(schemas: Node[]): boolean {
  return schemas.some((schema) => member(schema, 'nullable')?.value === true);
}

export function listedBy(schema: Node): Node[] | undefined {
  const [constant, listed] = [member(schema, 'const'), member(schema, 'enum')];
  return constant ? [constant] : listed && itemsOf(listed);
}

function forbidsAll(schema: Node): boolean {
  const negated = member(schema, 'not')?.value;
  return negated === true || (negated instanceof Map && negated.size === 0);
}

function kindsNamed(name: Node): Kind[] {
  const kind = allKinds.find((each) => each === name.value);
  if (kind) return kind === 'number' ? ['integer', 'number'] : [kind];
  const hint = suggest(textOf(name) ?? '', allKinds);
  return failAt(name, { title: 'Invalid schema', message: 'This is not a type of JSON Schema.', hint });
}

/** Strictly, `properties` with no `type` lets any string through. No author means that. */
function impliedKinds(structured: Node[], nullable: boolean): Kind[] | undefined {
  if (structured.length === 0) return undefined;
  const uses = (keywords: Set<string>): boolean => structured.some((schema) => hasKeyword(schema, keywords));
  return allKinds.filter(
    (kind) =>
      (kind === 'null' && nullable) ||
      (kind === 'array' && uses(arrayKeywords)) ||
      (kind === 'object' && uses(objectKeywords)),
  );
}

/** The innermost schema that says all there is to say, so that `{type: string, $ref: Color}` is still `Color`. */
function valueOwners(schemas: Node[], values: Scalar[] | undefined): Node[] {
  const stating = schemas.filter((schema) => (values ? listedBy(schema) : hasKeyword(schema, valueKeywords)));
  return stating.slice(-1);
}
