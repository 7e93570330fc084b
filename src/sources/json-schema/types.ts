import type { IntRange, Type } from '../../model/model.js';
import { type Context, type Definition, declare, inOwnFile, type Naming, warnLooser } from './context.js';
import { isDict, recordType } from './records.js';
import { arrayShape, objectShape, onlyMatch } from './schema/members.js';
import { isScalar, membersOf, type Node, numberOf, remarksOf, textOf } from './schema/node.js';
import { keywordsOf, listedBy, makesUnion, type Term } from './schema/term.js';
import { ownBranches } from './unions/branches.js';
import { choiceType, either, enumCases } from './unions/unions.js';
import { elementWord, titleWord } from './words.js';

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
    return {
      kind: 'alias',
      type: owner === definition ? spellOut(context, term, naming) : declareDefinition(context, owner),
    };
  });
}

/** Makes the `typeOf` of a context. */
export function typeFinder(getContext: () => Context): Context['typeOf'] {
  const unfinished = new Set<string>();
  return (term, naming) => {
    const context = getContext();
    const definition = context.definitions.get(term.key);
    if (definition) return declareDefinition(context, definition);
    // A list that holds itself needs a name, even where the schema gives it none.
    if (unfinished.has(term.key) || context.drafts.has(term.key)) {
      return declare(context, term.key, naming, () => ({ kind: 'alias', type: spellOut(context, term, naming) }));
    }
    unfinished.add(term.key);
    const type = spellOut(context, term, naming);
    unfinished.delete(term.key);
    return type;
  };
}

function spellOut(context: Context, term: Term, naming: Naming): Type {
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
      return { kind: 'int', range: intRange(term) };
    case 'boolean':
      return { kind: 'bool' };
    default:
      return { kind: 'null' };
  }
}

function isEveryBoolean({ kinds, values }: Term): boolean {
  return kinds.join() === 'boolean' && values?.length === 2;
}

/** Warns of a `oneOf`, `patternProperties` or `enum` that the type does not fully check. */
function warnOfRules(context: Context, term: Term): void {
  for (const choice of [...keywordsOf(term, 'oneOf'), ...keywordsOf(term, 'anyOf')]) {
    if (makesUnion(context.registry, choice)) continue;
    warnLooser(context, choice, { message: 'These alternatives differ only in rules that the decoders do not check.' });
  }
  const pattern = keywordsOf(term, 'patternProperties')
    .flatMap((holder) => [...membersOf(holder)])
    .find(([text]) => onlyMatch(text) === undefined);
  if (pattern) {
    const message =
      'The decoders check the values of "patternProperties" under every unlisted key, and not the patterns.';
    warnLooser(context, pattern[1], { message });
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
  if (!isDict(shape)) return recordType(context, term, naming, either);
  const [first] = shape.others;
  return {
    kind: 'dict',
    value: first ? either(context, shape.others, elementNaming(first, naming, 'Value')) : { kind: 'any' },
  };
}

function arrayType(context: Context, term: Term, naming: Naming): Type {
  const shape = arrayShape(context.registry, term);
  if (shape.kind === 'list') {
    if (shape.positional) {
      const message = 'A tuple whose length varies is a list, and the decoders do not check the order of its items.';
      warnLooser(context, shape.positional, { message });
    }
    return { kind: 'list', item: either(context, shape.branches, elementNaming(shape.branches[0], naming, 'Item')) };
  }
  for (const keyword of shape.honoured) context.honoured.add(keyword);
  const [at] = [...keywordsOf(term, 'prefixItems'), ...keywordsOf(term, 'items')];
  if (!shape.exact && at) {
    const message = 'The schema leaves the length of this tuple open, but the decoders require exactly these items.';
    warnLooser(context, at, { message, hint: 'Set "minItems" and "maxItems" to say which lengths you mean.' });
  }
  return { kind: 'tuple', items: shape.items.map((item) => context.typeOf(item, elementNaming(item, naming, 'Item'))) };
}

function elementNaming(element: Term | undefined, { word, ...naming }: Naming, suffix: string): Naming {
  const own: Node[] = element?.schemas.slice(0, 1) ?? [];
  return { ...naming, word: titleWord(own[0]) ?? elementWord(word, suffix), remarks: remarksOf(own) };
}

/** Bounds are read as doubles, in which the largest 64-bit integers round up to a power of two. */
function intRange(term: Term): IntRange {
  const bounds = (keywords: string[]): number[] =>
    keywords.flatMap((keyword) => keywordsOf(term, keyword).flatMap((bound) => numberOf(bound) ?? []));
  const least = Math.min(0, ...bounds(['minimum', 'exclusiveMinimum']));
  const most = Math.max(0, ...bounds(['maximum', 'exclusiveMaximum']));
  // The JSON Schema target gives the format in the description, where no validator refuses it.
  const hints = keywordsOf(term, 'description').flatMap(
    (text) => /^Format: (\w+)\.$/m.exec(textOf(text) ?? '')?.[1] ?? [],
  );
  const format = textOf(keywordsOf(term, 'format')[0]) ?? hints[0];
  if (least < -(2 ** 63) || most > 2 ** 64 || (least < 0 && most > 2 ** 63) || format === 'bigint') return 'big';
  if (most > 2 ** 63 || format === 'uint64') return 'uint64';
  return Math.max(most, -least) > Number.MAX_SAFE_INTEGER || format === 'int64' ? 'int64' : 'safe';
}
