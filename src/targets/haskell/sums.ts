import {
  type EnumCase,
  type EnumDeclaration,
  isAbsent,
  type TagValue,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { openEnumType, soleTag } from '../../model/variants.js';
import { type JsonKind, jsonKinds, variantsByKind } from '../shared/json-kinds.js';
import { keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { listInWords, tupled } from '../shared/text.js';
import {
  argument,
  type Context,
  deprecation,
  haddock,
  headOf,
  indented,
  instance,
  jsonValue,
  keyList,
  knownValue,
  quote,
  typeOf,
} from './syntax.js';

export function enumCode(enumeration: EnumDeclaration, context: Context): string[] {
  const { cases, open } = enumeration;
  const { alternative, type } = context.names;
  const otherwise = open
    ? `${alternative(enumeration)} <$> parseJSON v`
    : `mismatch ${quote(`a case of ${type(enumeration.name)}`)} v`;
  const arms = [
    ...cases.map((each) => `${knownValue(each.value)} -> pure ${alternative(enumeration, each)}`),
    `_ -> ${otherwise}`,
  ];
  const clauses = cases.map((each) => `toJSON ${alternative(enumeration, each)} = ${knownValue(each.value)}`);
  const derived = open || cases.length === 0 ? 'Eq, Ord, Show' : 'Eq, Ord, Show, Enum, Bounded';
  return sumCode(enumeration, context, {
    members: cases.map((each) => [each, undefined]),
    other: { string: 'Text', number: 'Scientific', any: 'Value' }[openEnumType(enumeration) ?? 'any'],
    derived,
    parser: ['parseJSON v = case v of', ...indented(arms)],
    clauses,
  });
}

export function unionCode(union: UnionDeclaration, context: Context): string[] {
  return sumCode(union, context, {
    members: union.variants.map((each) => [each, each.payload && argument(typeOf(each.payload, context))]),
    other: 'Value',
    derived: 'Eq, Show',
    parser: unionParser(union, context),
    clauses: union.variants.map((variant) => {
      const name = context.names.alternative(union, variant);
      return `toJSON ${variant.payload ? `(${name} x)` : name} = ${encoded(union, variant, context)}`;
    }),
  });
}

type Sum = {
  members: [EnumCase | Variant, string | undefined][];
  /** The type that holds an unknown value. */
  other: string;
  derived: string;
  parser: string[];
  clauses: string[];
};

function sumCode(declaration: EnumDeclaration | UnionDeclaration, context: Context, sum: Sum): string[] {
  const { alternative } = context.names;
  const constructors = sum.members.map(([member, payload]) => [
    `${alternative(declaration, member)}${payload ? ` ${payload}` : ''}`,
    ...indented(haddock(member, '^')),
  ]);
  const clauses = [...sum.clauses];
  if (declaration.open) {
    constructors.push([`${alternative(declaration)} ${sum.other}`, '  -- ^ Any other value.']);
    clauses.push(`toJSON (${alternative(declaration)} x) = ${sum.other === 'Value' ? 'x' : 'toJSON x'}`);
  }
  const lines = constructors.flatMap(([first, ...comments], index) => [`${index ? '|' : '='} ${first}`, ...comments]);
  return [
    [`data ${headOf(declaration, context)}`, ...indented([...lines, `deriving (${sum.derived})`])].join('\n'),
    sum.members.flatMap(([member]) => deprecation(alternative(declaration, member), member)).join('\n'),
    instance('FromJSON', declaration, context, sum.parser),
    instance('ToJSON', declaration, context, clauses.length > 0 ? clauses : ['toJSON _ = Aeson.Null']),
  ];
}

function unionParser(union: UnionDeclaration, context: Context): string[] {
  const { tagging, variants } = union;
  const { alternative, type } = context.names;
  const refusal = `mismatch ${quote(`a variant of ${type(union.name)}`)} v`;
  const built = (variant: Variant, step: string): string =>
    variant.payload
      ? `${alternative(union, variant)} <$> parseJSON payload <?> ${step}`
      : `pure ${alternative(union, variant)}`;

  switch (tagging.kind) {
    case 'field':
      return taggedParser(union, tagging.keys, context);
    case 'wrapper':
    case 'pair': {
      const isWrapper = tagging.kind === 'wrapper';
      const pattern = (variant: Variant, payload?: string): string => {
        const tag = knownValue(tagAsWritten(union, variant, payload !== undefined));
        if (isWrapper) return `(${tag}, ${payload ? `Just ${payload}` : 'Nothing'})`;
        return `[${tag}${payload ? `, ${payload}` : ''}]`;
      };
      const arms = variants.map((variant) => {
        const step = isWrapper ? `Aeson.Key ${quote(String(soleTag(variant)))}` : 'Aeson.Index 1';
        return `${pattern(variant, variant.payload && 'payload')} -> ${built(variant, step)}`;
      });
      for (const variant of union.open ? variants : [])
        arms.push(`${pattern(variant, variant.payload ? undefined : '_')} -> ${refusal}`);
      const otherwise = `_ -> ${union.open ? `pure (${alternative(union)} v)` : refusal}`;
      return [`parseJSON v = case ${isWrapper ? 'splitWrapper' : 'splitPair'} v of`, ...indented([...arms, otherwise])];
    }
    case 'untagged':
      return untaggedParser(union, context);
  }
}

function taggedParser(union: UnionDeclaration, keys: string[], context: Context): string[] {
  const { alternative, type } = context.names;
  const pattern = (value: TagValue): string => (isAbsent(value) ? 'Nothing' : `Just ${argument(knownValue(value))}`);
  const arms = union.variants.map(
    (variant) => `${tupled(variant.tag.map(pattern))} -> ${variantParser(union, variant, keys, context)}`,
  );
  const otherwise = union.open ? `pure (${alternative(union)} (Aeson.Object o))` : `unknownTag ${keyList(keys)} o`;
  const body = [
    `case ${tupled(keys.map((key) => `KeyMap.lookup ${quote(key)} o`))} of`,
    ...indented([...arms, `_ -> ${otherwise}`]),
  ];
  if (!union.open) return [`parseJSON = withObject ${quote(type(union.name))} $ \\o ->`, ...indented(body)];
  return ['parseJSON (Aeson.Object o) =', ...indented(body), `parseJSON v = pure (${alternative(union)} v)`];
}

function variantParser(union: UnionDeclaration, variant: Variant, keys: string[], context: Context): string {
  const name = context.names.alternative(union, variant);
  const { payload, contents } = variant;
  if (payload && contents === undefined) {
    const beside = keysBesidePayload(context.model, union, variant).map(([key]) => key);
    return `${name} <$> parseJSON (${beside.length > 0 ? `withoutKeys ${keyList(beside)}` : 'Aeson.Object'} o)`;
  }
  if (!payload || contents === undefined) {
    return context.strict ? `${name} <$ onlyKeys ${keyList(keys)} o` : `pure ${name}`;
  }
  return `${name} <$> o .: ${quote(contents)}${context.strict ? ` <* onlyKeys ${keyList([...keys, contents])} o` : ''}`;
}

const kindPatterns: Record<JsonKind, string> = {
  null: 'Aeson.Null',
  bool: 'Aeson.Bool _',
  number: 'Aeson.Number _',
  string: 'Aeson.String _',
  array: 'Aeson.Array _',
  object: 'Aeson.Object _',
};

function untaggedParser(union: UnionDeclaration, { model, names }: Context): string[] {
  const groups = variantsByKind(model, union);
  const other = union.open ? [`pure (${names.alternative(union)} v)`] : [];
  const attempt = (variant: Variant): string =>
    variant.payload
      ? `${names.alternative(union, variant)} <$> parseJSON v`
      : `pure ${names.alternative(union, variant)}`;
  const arms = groups.flatMap(([kind, variants]) => {
    const [first, ...others] = [...variants.map(attempt), ...other];
    if (others.length === 0) return [`${kindPatterns[kind]} -> ${first}`];
    return [`${kindPatterns[kind]} ->`, `  ${first}`, ...others.map((each) => `    <|> ${each}`)];
  });
  const expected = listInWords(
    groups.map(([kind]) => kind),
    'or',
  );
  const otherwise = `_ -> ${other[0] ?? `mismatch ${quote(expected || 'nothing')} v`}`;
  const isExhaustive = groups.length === jsonKinds.length;
  return ['parseJSON v = case v of', ...indented([...arms, ...(isExhaustive ? [] : [otherwise])])];
}

function encoded(union: UnionDeclaration, variant: Variant, context: Context): string {
  const { payload, contents } = variant;
  const tag = soleTag(variant);
  switch (union.tagging.kind) {
    case 'field': {
      const pairs = keysBesidePayload(context.model, union, variant).map(
        ([key, value]) => `${quote(key)} .= ${jsonValue(value)}`,
      );
      if (!payload) return `object [${pairs.join(', ')}]`;
      if (contents !== undefined) return `object [${[...pairs, `${quote(contents)} .= x`].join(', ')}]`;
      return pairs.length > 0 ? `Aeson.Object (mconcat [${pairs.join(', ')}, fieldsOf x])` : 'toJSON x';
    }
    case 'wrapper':
      return payload ? `object [${quote(String(tag))} .= x]` : knownValue(tag);
    case 'pair':
      return `toJSON [${jsonValue(tag)}${payload ? ', toJSON x' : ''}]`;
    case 'untagged':
      return payload ? 'toJSON x' : 'Aeson.Null';
  }
}
