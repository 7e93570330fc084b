import {
  type EnumCase,
  type EnumDeclaration,
  isAbsent,
  type TagValue,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { openEnumType, soleTag } from '../../model/variants.js';
import { upperFirst } from '../../model/words.js';
import { type Code, code, group, indent, indented, line, lines, need, tupled, use } from '../shared/code.js';
import { type JsonKind, jsonKinds, variantsByKind } from '../shared/json-kinds.js';
import { keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { listInWords } from '../shared/text.js';
import {
  argument,
  call,
  deprecation,
  deriving,
  haddock,
  headOf,
  instance,
  jsonValue,
  keyList,
  knownValue,
  leading,
  list,
  pair,
  quote,
  type Scope,
  typeOf,
} from './syntax.js';

const mismatch = (expected: string): Code => call('mismatch', quote(expected), 'v');

export function enumCode(enumeration: EnumDeclaration, scope: Scope): Code[] {
  const { cases, open } = enumeration;
  const { alternative, type } = scope.names;
  const otherwise = open
    ? `${alternative(enumeration)} <$> parseJSON v`
    : mismatch(`a case of ${type(enumeration.name)}`);
  const arms = [
    ...cases.map((each) => code`${knownValue(each.value)} -> pure ${alternative(enumeration, each)}`),
    code`_ -> ${otherwise}`,
  ];
  const clauses = cases.map((each) => code`toJSON ${alternative(enumeration, each)} = ${knownValue(each.value)}`);
  const derived = open || cases.length === 0 ? 'Eq, Ord, Show' : 'Eq, Ord, Show, Enum, Bounded';
  return sumCode(enumeration, scope, {
    members: cases.map((each) => [each, undefined]),
    other: { string: 'Text', number: 'Scientific', any: 'Value' }[openEnumType(enumeration) ?? 'any'],
    derived,
    parser: ['parseJSON v = case v of', indented(arms)],
    clauses,
  });
}

export function unionCode(union: UnionDeclaration, scope: Scope): Code[] {
  return sumCode(union, scope, {
    members: union.variants.map((each) => [each, each.payload && argument(typeOf(each.payload, scope))]),
    other: 'Value',
    derived: 'Eq, Show',
    parser: unionParser(union, scope),
    clauses: union.variants.map((variant) => {
      const name = scope.names.alternative(union, variant);
      return code`toJSON ${variant.payload ? `(${name} x)` : name} = ${encoded(union, variant, scope)}`;
    }),
  });
}

type Sum = {
  members: [EnumCase | Variant, Code | undefined][];
  /** The type that holds an unknown value. */
  other: string;
  derived: string;
  parser: Code;
  clauses: Code[];
};

function sumCode(declaration: EnumDeclaration | UnionDeclaration, scope: Scope, sum: Sum): Code[] {
  const { alternative } = scope.names;
  const constructors = sum.members.map(([member, payload]) => [
    alternative(declaration, member),
    payload ? [' ', payload] : '',
    indented(haddock(member, '^')),
  ]);
  const clauses = [...sum.clauses];
  if (declaration.open) {
    constructors.push([alternative(declaration), ' ', use(sum.other), indented(['-- ^ Any other value.'])]);
    clauses.push(`toJSON (${alternative(declaration)} x) = ${sum.other === 'Value' ? 'x' : 'toJSON x'}`);
  }
  const derived = [deriving(sum.derived, scope), constructors.length === 0 ? need('EmptyDataDeriving') : ''];
  return [
    [`data ${headOf(declaration, scope)}`, indented([...leading('=', '|', constructors), derived])],
    lines(sum.members.flatMap(([member]) => deprecation(alternative(declaration, member), member))),
    instance('FromJSON', declaration, scope, [sum.parser]),
    instance('ToJSON', declaration, scope, clauses.length > 0 ? clauses : [['toJSON _ = ', jsonValue(null)]]),
  ];
}

function unionParser(union: UnionDeclaration, scope: Scope): Code {
  const { tagging, variants } = union;
  const { alternative, type } = scope.names;
  const refusal = mismatch(`a variant of ${type(union.name)}`);
  const built = (variant: Variant, step: Code): Code =>
    variant.payload
      ? code`${alternative(union, variant)} <$> parseJSON payload ${use('<?>')} ${step}`
      : `pure ${alternative(union, variant)}`;

  switch (tagging.kind) {
    case 'field':
      return taggedParser(union, tagging.keys, scope);
    case 'wrapper':
    case 'pair': {
      const isWrapper = tagging.kind === 'wrapper';
      const pattern = (variant: Variant, payload?: string): Code => {
        const tag = knownValue(tagAsWritten(union, variant, payload !== undefined));
        if (isWrapper) return code`(${tag}, ${payload ? `Just ${payload}` : 'Nothing'})`;
        return code`[${tag}${payload ? `, ${payload}` : ''}]`;
      };
      const arms = variants.map((variant) => {
        const step = isWrapper ? call('Aeson.Key', quote(String(soleTag(variant)))) : call('Aeson.Index', '1');
        return code`${pattern(variant, variant.payload && 'payload')} -> ${built(variant, step)}`;
      });
      for (const variant of union.open ? variants : [])
        arms.push(code`${pattern(variant, variant.payload ? undefined : '_')} -> ${refusal}`);
      const otherwise = code`_ -> ${union.open ? `pure (${alternative(union)} v)` : refusal}`;
      return [
        code`parseJSON v = case ${use(isWrapper ? 'splitWrapper' : 'splitPair')} v of`,
        indented([...arms, otherwise]),
      ];
    }
    case 'untagged':
      return untaggedParser(union, scope);
  }
}

function taggedParser(union: UnionDeclaration, keys: string[], scope: Scope): Code {
  const { alternative, type } = scope.names;
  const pattern = (value: TagValue): Code => (isAbsent(value) ? 'Nothing' : code`Just ${argument(knownValue(value))}`);
  const arms = union.variants.map(
    (variant) => code`${tupled(variant.tag.map(pattern))} -> ${variantParser(union, variant, keys, scope)}`,
  );
  const otherwise = union.open
    ? code`pure (${alternative(union)} (${call('Aeson.Object', 'o')}))`
    : call('unknownTag', keyList(keys), 'o');
  const body = [
    code`case ${tupled(keys.map((key) => call('KeyMap.lookup', quote(key), 'o')))} of`,
    indented([...arms, code`_ -> ${otherwise}`]),
  ];
  if (!union.open) return [code`parseJSON = ${call('withObject', quote(type(union.name)))} $ \\o ->`, indented([body])];
  return [
    code`parseJSON (${call('Aeson.Object', 'o')}) =`,
    indented([body]),
    `\nparseJSON v = pure (${alternative(union)} v)`,
  ];
}

function variantParser(union: UnionDeclaration, variant: Variant, keys: string[], scope: Scope): Code {
  const name = scope.names.alternative(union, variant);
  const { payload, contents } = variant;
  if (payload && contents === undefined) {
    const beside = keysBesidePayload(scope.model, union, variant).map(([key]) => key);
    return code`${name} <$> parseJSON (${beside.length > 0 ? call('withoutKeys', keyList(beside)) : use('Aeson.Object')} o)`;
  }
  if (!payload || contents === undefined) {
    return scope.strict ? code`${name} <$ ${call('onlyKeys', keyList(keys), 'o')}` : `pure ${name}`;
  }
  const check = scope.strict ? [' <* ', call('onlyKeys', keyList([...keys, contents]), 'o')] : '';
  return code`${name} <$> o ${use('.:')} ${quote(contents)}${check}`;
}

const kindPattern = (kind: JsonKind): Code =>
  kind === 'null' ? jsonValue(null) : call(`Aeson.${upperFirst(kind)}`, '_');

function untaggedParser(union: UnionDeclaration, { model, names }: Scope): Code {
  const groups = variantsByKind(model, union);
  const other = union.open ? [`pure (${names.alternative(union)} v)`] : [];
  const attempt = (variant: Variant): string =>
    variant.payload
      ? `${names.alternative(union, variant)} <$> parseJSON v`
      : `pure ${names.alternative(union, variant)}`;
  const arms = groups.map(([kind, variants]) => {
    const [first = '', ...others] = [...variants.map(attempt), ...other];
    const tries = [first, indented(others.map((each) => call('<|>', each)))];
    return [kindPattern(kind), ' ->', group(indent([line, tries]))];
  });
  const kinds = groups.map(([kind]) => kind);
  const otherwise = code`_ -> ${other[0] ?? mismatch(listInWords(kinds, 'or') || 'nothing')}`;
  const isExhaustive = groups.length === jsonKinds.length;
  return ['parseJSON v = case v of', indented([...arms, ...(isExhaustive ? [] : [otherwise])])];
}

function encoded(union: UnionDeclaration, variant: Variant, scope: Scope): Code {
  const { payload, contents } = variant;
  const tag = soleTag(variant);
  switch (union.tagging.kind) {
    case 'field': {
      const pairs = keysBesidePayload(scope.model, union, variant).map(([key, value]) => pair(key, jsonValue(value)));
      if (!payload) return call('object', list(pairs));
      if (contents !== undefined) return call('object', list([...pairs, pair(contents, 'x')]));
      return pairs.length > 0
        ? call('Aeson.Object', code`(mconcat ${list([...pairs, call('fieldsOf', 'x')])})`)
        : 'toJSON x';
    }
    case 'wrapper':
      return payload ? call('object', list([pair(String(tag), 'x')])) : knownValue(tag);
    case 'pair':
      return call('toJSON', list([jsonValue(tag), ...(payload ? ['toJSON x'] : [])]));
    case 'untagged':
      return payload ? 'toJSON x' : jsonValue(null);
  }
}
