import { isAbsent, type TagValue, type UnionDeclaration, type Variant } from '../../model/model.js';
import { inlineRecord } from '../../model/resolve.js';
import { soleTag } from '../../model/variants.js';
import { align, block, type Code, code, join, tupled, use } from '../shared/code.js';
import { jsonKinds, variantsByKind } from '../shared/json-kinds.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings, keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { caseLines, enumCoding, noMatch, otherCase, refusal } from './enums.js';
import { bare, caseRules } from './names.js';
import {
  type Arm,
  container,
  decodeValue,
  encodeValue,
  headOf,
  keyList,
  method,
  quote,
  type Scope,
  scalarLiteral,
  switchOn,
  typeOf,
  valuePattern,
} from './syntax.js';

export function unionCode(union: UnionDeclaration, scope: Scope): Code[] {
  const { variants } = union;
  const names = nameCases(variants, caseRules, scope.caselessTypes);
  const members = variants.flatMap((variant) =>
    caseLines(variant, [names.of(variant), variant.payload ? code`(${typeOf(variant.payload, scope)})` : '']),
  );
  const isIndirect = variants.some(({ payload }) => payload && scope.needsPointer(payload));
  const head = code`${isIndirect ? 'indirect ' : ''}enum ${headOf(scope)}: ${scope.protocols}`;
  return [
    block(head, [...members, ...otherCase(union, names, 'JSONValue')]),
    enumCoding(union, names, scope, {
      decode: decoding(union, names, scope),
      encode: variants.map((variant) => [
        `.${bare(names.of(variant))}${variant.payload ? '(let payload)' : ''}`,
        ...encoding(union, variant, scope),
      ]),
    }),
  ];
}

/** The case, with the payload that `read` gives for its type. */
function built(variant: Variant, names: CaseNames, scope: Scope, read: (type: Code) => Code): Code {
  return code`.${bare(names.of(variant))}${variant.payload ? code`(${read(typeOf(variant.payload, scope))})` : ''}`;
}

function decoding(union: UnionDeclaration, names: CaseNames, scope: Scope): Code[] {
  const { tagging, variants } = union;
  if (tagging.kind === 'field') return decodingByField(union, tagging.keys, names, scope);
  if (tagging.kind === 'untagged') return decodingByKind(union, names, scope);
  const pattern = (variant: Variant, payload: string): Code =>
    code`(${valuePattern(tagAsWritten(union, variant, payload !== 'nil'))}, ${payload})`;
  const arms = variants.map(
    (variant): Arm => [
      pattern(variant, variant.payload ? 'let payload?' : 'nil'),
      code`self = ${built(variant, names, scope, (type) => ['try ', decodeValue(type, 'payload')])}`,
    ],
  );
  if (union.open && variants.length > 0) {
    const misused = variants.map((variant) => pattern(variant, variant.payload ? 'nil' : '_?'));
    arms.push([align('case '.length, join(',\n', misused)), refusal(union, scope)]);
  }
  const subject = ['try ', method('decoder', tagging.kind === 'wrapper' ? 'splitWrapper' : 'splitPair')];
  return [switchOn(subject, [...arms, ['default', noMatch(union, names, scope)]])];
}

function decodingByField(union: UnionDeclaration, keys: string[], names: CaseNames, scope: Scope): Code[] {
  const { model, strict } = scope;
  const isPlain = !union.open && allStrings(union.variants.flatMap(({ tag }) => tag));
  const pattern = (value: TagValue): Code => {
    if (isAbsent(value)) return 'nil';
    return isPlain ? scalarLiteral(value) : valuePattern(value);
  };

  const arms = union.variants.map((variant): Arm => {
    const { payload, contents } = variant;
    const record = inlineRecord(model, union, variant);
    const beside = keysBesidePayload(model, union, variant).map(([key]) => key);
    const read = (type: Code): Code => {
      if (contents !== undefined) return code`try object.decode(${type}.self, forKey: ${quote(contents)})`;
      const isTold = record && beside.length > 0 && scope.isToldOfTags(record.name);
      return code`try ${type}(from: decoder${isTold ? code`, beside: ${keyList(beside)}` : ''})`;
    };
    const known = payload && contents !== undefined ? [...keys, contents] : keys;
    const checks = strict && !record ? [code`try object.${use('rejectKeys')}(outside: ${keyList(known)})`] : [];
    return [tupled(variant.tag.map(pattern)), ...checks, code`self = ${built(variant, names, scope, read)}`];
  });

  const lookup = isPlain ? 'decode(String' : [use('decodeUnlessAbsent'), '(', use('JSONValue')];
  const subject = ['try ', tupled(keys.map((key) => code`object.${lookup}.self, forKey: ${quote(key)})`))];
  const opening = container('decoder');
  const otherwise = union.open
    ? noMatch(union, names, scope)
    : code`throw object.${use('unknownTag')}(forKeys: ${keyList(keys)})`;
  return [
    union.open
      ? block(code`guard let object = try? ${opening} else`, [otherwise, 'return'])
      : code`let object = try ${opening}`,
    switchOn(subject, [...arms, ['default', otherwise]]),
  ];
}

function decodingByKind(union: UnionDeclaration, names: CaseNames, scope: Scope): Code[] {
  const groups = variantsByKind(scope.model, union);
  const otherwise = noMatch(union, names, scope);
  const attempt = (variant: Variant, prefix: string): Code =>
    built(variant, names, scope, (type) => [prefix, decodeValue(type)]);

  const arms = groups.map(([kind, candidates]): Arm => {
    // A variant with no payload is null, which cannot fail. Otherwise the last one's error is the union's.
    const last = candidates.find(({ payload }) => !payload) ?? (union.open ? undefined : candidates.at(-1));
    const tried = last ? candidates.slice(0, candidates.indexOf(last)) : candidates;
    const ending = last ? code`self = ${attempt(last, 'try ')}` : otherwise;
    const attempts = tried.map((variant) =>
      block(code`if let value = try? Self${attempt(variant, '')}`, ['self = value']),
    );
    return [`.${kind}`, tried.length > 0 ? join(' else ', [...attempts, block('', [ending])]) : ending];
  });
  const others: Arm[] = groups.length < jsonKinds.length ? [['default', otherwise]] : [];
  return [switchOn(code`try ${use('JSONKind')}(of: decoder)`, [...arms, ...others])];
}

function encoding(union: UnionDeclaration, variant: Variant, { model }: Scope): Code[] {
  const { payload, contents } = variant;
  const tag = scalarLiteral(soleTag(variant));
  switch (union.tagging.kind) {
    case 'field': {
      const entry = (key: string, value: Code): Code =>
        code`try encoder.${use('encodeEntry')}(${value}, forKey: ${quote(key)})`;
      const tags = keysBesidePayload(model, union, variant).map(([key, value]) => entry(key, scalarLiteral(value)));
      if (payload)
        return [...tags, contents === undefined ? 'try payload.encode(to: encoder)' : entry(contents, 'payload')];
      return tags.length > 0 ? tags : [['_ = ', container('encoder')]];
    }
    case 'wrapper':
      return [encodeValue(payload ? `[${quote(String(soleTag(variant)))}: payload]` : tag)];
    case 'pair':
      return [payload ? ['try ', method('encoder', 'encodePair', tag, 'payload')] : encodeValue(code`[${tag}]`)];
    case 'untagged':
      return [encodeValue(payload ? 'payload' : scalarLiteral(null))];
  }
}
