import { intKey } from '../../model/int-keys.js';
import type { IntRange, Type } from '../../model/model.js';
import { arrayType } from './arrays.js';
import {
  type Context,
  type Definition,
  declare,
  elementNaming,
  inOwnFile,
  type Naming,
  warnLooser,
} from './context.js';
import { recordType } from './records.js';
import { conditionalSchemas, hasKeyword, typeKeywords } from './schema/keywords.js';
import { isDict, objectShape, propertiesBesideRef } from './schema/members.js';
import { isScalar, member, membersOf, type Node, numberOf, textOf } from './schema/node.js';
import { keywordsOf, listedBy, makesUnion, type Term } from './schema/term.js';
import { orOtherKinds } from './typeless.js';
import { ownBranches } from './unions/branches.js';
import { choiceType, enumCases, otherKeysType } from './unions/unions.js';

/** The id of the alias that stands for a definition. */
export function definitionId({ schema }: Definition): string {
  return schema.id;
}

export function declareDefinition(context: Context, definition: Definition): Type {
  return declare(context, definitionId(definition), definition.naming, (draft) => {
    draft.named = true;
    const { term } = definition;
    const owner = context.definitions.get(term.key) ?? definition;
    const naming: Naming = { word: definition.naming.word, file: definition.naming.file };
    if (owner === definition && term.fault) draft.fault = term.fault;
    const type = noted(
      context,
      term,
      owner === definition ? spellOut(context, term, naming) : declareDefinition(context, owner),
    );
    return { kind: 'alias', type: definition.role === 'wrapper' ? orOtherKinds(context, [term], type, naming) : type };
  });
}

/** Makes the `typeOf` of a context. */
export function typeFinder(getContext: () => Context): Context['typeOf'] {
  const unfinished = new Set<string>();
  const find = (context: Context, term: Term, naming: Naming): Type => {
    const definition = context.definitions.get(term.key);
    if (definition) return declareDefinition(context, definition);
    if (term.fault) {
      return declare(context, term.key, naming, (draft) => {
        draft.fault = term.fault;
        return draft.body;
      });
    }
    // A list that holds itself needs a name, even where the schema gives it none.
    if (unfinished.has(term.key) || context.drafts.has(term.key)) {
      return declare(context, term.key, naming, () => ({ kind: 'alias', type: spellOut(context, term, naming) }));
    }
    unfinished.add(term.key);
    const type = spellOut(context, term, naming);
    unfinished.delete(term.key);
    return type;
  };
  return (term, naming) => noted(getContext(), term, find(getContext(), term, naming));
}

/** Notes the schemas that the type leaves out and that its values may fit too. */
function noted(context: Context, term: Term, type: Type): Type {
  const besideRef = term.besideRef.filter((schema) => hasKeyword(schema, typeKeywords));
  const schemas = [...term.schemas.flatMap(conditionalSchemas), ...besideRef];
  if (schemas.length > 0) context.alsoFitting.push({ type, schemas });
  return type;
}

function spellOut(context: Context, term: Term, naming: Naming): Type {
  if (term.fault) return { kind: 'any' };
  warnOfRules(context, term);
  const branches = ownBranches(context, term);
  const [first] = branches ?? [];
  if (!branches || !first) {
    const cause = branches ? 'No value fits this schema' : 'The choices here combine in too many ways to list';
    const [at] = term.schemas;
    if (at) warnLooser(context, at, { message: `${cause}, so its type is any JSON value.` });
    return { kind: 'any' };
  }
  if (first.term !== term) return choiceType(context, branches, inOwnFile(term, naming));
  if (term.takesAny) return { kind: 'any' };
  if (term.values && !term.kinds.includes('null') && !isEveryBoolean(term)) {
    return declare(context, `enum ${term.key}`, inOwnFile(term, naming), () => ({
      kind: 'enum',
      cases: enumCases(branches),
    }));
  }
  switch (term.kinds.at(-1)) {
    case 'object':
      return objectType(context, term, naming);
    case 'array':
      return arrayType(context, term, naming);
    case 'string': {
      const format = textOf(keywordsOf(term, 'format')[0]);
      return { kind: 'string', ...(format && { format }) };
    }
    case 'number':
      return { kind: 'float' };
    case 'integer':
      return { kind: 'int', range: intRange(context, term) };
    case 'boolean':
      return { kind: 'bool' };
    default:
      return { kind: 'null' };
  }
}

function isEveryBoolean({ kinds, values }: Term): boolean {
  return kinds.join() === 'boolean' && values?.length === 2;
}

/** Warns of what the type does not check as the schema says. */
function warnOfRules(context: Context, term: Term): void {
  for (const choice of [...keywordsOf(term, 'oneOf'), ...keywordsOf(term, 'anyOf')]) {
    if (makesUnion(context.registry, choice)) continue;
    warnLooser(context, choice, { message: 'These alternatives differ only in rules that are not checked.' });
  }
  for (const schema of [...term.schemas, ...term.besideRef]) {
    const message = context.registry.unfollowed.get(schema);
    if (message) warnLooser(context, schema, { message });
  }
  const [beside] = propertiesBesideRef(term);
  if (beside) {
    const message = 'This draft ignores "properties" beside a "$ref". They are read as optional fields all the same.';
    warnLooser(context, beside[1], { message, hint: 'Put both in an "allOf" if they are meant.' });
  }
  const structured = term.schemas.flatMap((schema) => listedBy(schema) ?? []).find(({ value }) => !isScalar(value));
  if (structured) {
    const message = 'An object or an array in "enum" or "const" is checked only for its kind.';
    warnLooser(context, structured, { message });
  }
}

function objectType(context: Context, term: Term, naming: Naming): Type {
  const shape = objectShape(context.registry, term);
  for (const keyword of shape.honoured) context.honoured.add(keyword);
  if (!isDict(shape)) return recordType(context, term, naming, otherKeysType);
  const [first] = shape.others;
  const value: Type = first ? otherKeysType(context, shape, elementNaming(first, naming, 'Value')) : { kind: 'any' };
  const names = keywordsOf(term, 'propertyNames').find((each) => textOf(member(each, 'pattern')) === intKey);
  if (!names) return { kind: 'dict', value };
  // The JSON Schema target says in this way that the keys are integers.
  if (membersOf(names).size === 1) context.honoured.add(names);
  return { kind: 'dict', value, keys: 'int' };
}

/** Bounds are read as doubles, in which the largest 64-bit integers round up to a power of two. */
function intRange(context: Context, term: Term): IntRange {
  const bounds = (keywords: string[]): Node[] =>
    keywords.flatMap((keyword) => keywordsOf(term, keyword)).filter((bound) => numberOf(bound) !== undefined);
  const [lower, upper] = [bounds(['minimum', 'exclusiveMinimum']), bounds(['maximum', 'exclusiveMaximum'])];
  const least = Math.min(0, ...lower.map(({ value }) => Number(value)));
  const most = Math.max(0, ...upper.map(({ value }) => Number(value)));
  const isSmall = Math.max(most, -least) <= Number.MAX_SAFE_INTEGER;
  // The JSON Schema target gives the format in the description, where no validator refuses it.
  const hints = keywordsOf(term, 'description').flatMap(
    (text) => /^Format: (\w+)\.$/m.exec(textOf(text) ?? '')?.[1] ?? [],
  );
  const format = textOf(keywordsOf(term, 'format')[0]) ?? hints[0];
  if (isSmall && lower.length > 0 && upper.length > 0) {
    // Beside a wide format, the bounds are what chose the type.
    if (format === 'int64' || format === 'uint64')
      for (const bound of [...lower, ...upper]) context.honoured.add(bound);
    return 'safe';
  }
  if (least < -(2 ** 63) || most > 2 ** 64 || (least < 0 && most > 2 ** 63) || format === 'bigint') return 'big';
  if (most > 2 ** 63 || format === 'uint64') return 'uint64';
  return !isSmall || format === 'int64' ? 'int64' : 'safe';
}
