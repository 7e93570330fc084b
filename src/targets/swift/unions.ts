import { isAbsent, type TagValue, type UnionDeclaration, type Variant } from '../../model/model.js';
import { inlineRecord } from '../../model/resolve.js';
import { soleTag } from '../../model/variants.js';
import { jsonKinds, variantsByKind } from '../shared/json-kinds.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings, keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { indent, tupled } from '../shared/text.js';
import { caseLines, enumCoding, noMatch, otherCase, refusal } from './enums.js';
import { bare, caseRules } from './names.js';
import {
  type Arm,
  block,
  type Context,
  headOf,
  keyList,
  quote,
  scalarLiteral,
  switchOn,
  typeOf,
  valuePattern,
} from './syntax.js';

export function unionCode(union: UnionDeclaration, context: Context): string[] {
  const { variants } = union;
  const names = nameCases(variants, caseRules, context.caselessTypes);
  const lines = variants.flatMap((variant) =>
    caseLines(variant, names.of(variant) + (variant.payload ? `(${typeOf(variant.payload, context)})` : '')),
  );
  const isIndirect = variants.some(({ payload }) => payload && context.needsPointer(payload));
  const head = `${isIndirect ? 'indirect ' : ''}enum ${headOf(context)}: Equatable`;
  return [
    block(head, [...lines, ...otherCase(union, names, 'JSONValue')]),
    enumCoding(union, names, context, {
      decode: decoding(union, names, context),
      encode: variants.map((variant) => [
        `.${bare(names.of(variant))}${variant.payload ? '(let payload)' : ''}`,
        ...encoding(union, variant, context),
      ]),
    }),
  ];
}

/** The case, with the payload that `read` gives for its type. */
function built(variant: Variant, names: CaseNames, context: Context, read: (type: string) => string): string {
  return `.${bare(names.of(variant))}${variant.payload ? `(${read(typeOf(variant.payload, context))})` : ''}`;
}

function decoding(union: UnionDeclaration, names: CaseNames, context: Context): string[] {
  const { tagging, variants } = union;
  if (tagging.kind === 'field') return decodingByField(union, tagging.keys, names, context);
  if (tagging.kind === 'untagged') return decodingByKind(union, names, context);
  const pattern = (variant: Variant, payload: string): string =>
    `(${valuePattern(tagAsWritten(union, variant, payload !== 'nil'))}, ${payload})`;
  const arms = variants.map(
    (variant): Arm => [
      pattern(variant, variant.payload ? 'let payload?' : 'nil'),
      `self = ${built(variant, names, context, (type) => `try payload.decodeValue(${type}.self)`)}`,
    ],
  );
  if (union.open && variants.length > 0) {
    const misused = variants.map((variant) => pattern(variant, variant.payload ? 'nil' : '_?'));
    arms.push([misused.join(',\n     '), refusal(union, context)]);
  }
  const subject = `try decoder.${tagging.kind === 'wrapper' ? 'splitWrapper' : 'splitPair'}()`;
  return [switchOn(subject, [...arms, ['default', noMatch(union, names, context)]])];
}

function decodingByField(union: UnionDeclaration, keys: string[], names: CaseNames, context: Context): string[] {
  const { model, strict } = context;
  const isPlain = !union.open && allStrings(union.variants.flatMap(({ tag }) => tag));
  const pattern = (value: TagValue): string => {
    if (isAbsent(value)) return 'nil';
    return isPlain ? scalarLiteral(value) : valuePattern(value);
  };

  const arms = union.variants.map((variant): Arm => {
    const { payload, contents } = variant;
    const record = inlineRecord(model, union, variant);
    const beside = keysBesidePayload(model, union, variant).map(([key]) => key);
    const read = (type: string): string => {
      if (contents !== undefined) return `try object.decode(${type}.self, forKey: ${quote(contents)})`;
      const isTold = record && beside.length > 0 && context.minds(record.name);
      return `try ${type}(from: decoder${isTold ? `, beside: ${keyList(beside)}` : ''})`;
    };
    const known = payload && contents !== undefined ? [...keys, contents] : keys;
    const checks = strict && !record ? [`try object.rejectKeys(outside: ${keyList(known)})`] : [];
    return [tupled(variant.tag.map(pattern)), ...checks, `self = ${built(variant, names, context, read)}`];
  });

  const method = isPlain ? 'decode(String.self' : 'decodeUnlessAbsent(JSONValue.self';
  const subject = `try ${tupled(keys.map((key) => `object.${method}, forKey: ${quote(key)})`))}`;
  const opening = 'decoder.container(keyedBy: JSONKey.self)';
  const otherwise = union.open ? noMatch(union, names, context) : `throw object.unknownTag(forKeys: ${keyList(keys)})`;
  return [
    union.open
      ? block(`guard let object = try? ${opening} else`, [otherwise, 'return'])
      : `let object = try ${opening}`,
    switchOn(subject, [...arms, ['default', otherwise]]),
  ];
}

function decodingByKind(union: UnionDeclaration, names: CaseNames, context: Context): string[] {
  const groups = variantsByKind(context.model, union);
  const otherwise = noMatch(union, names, context);
  const attempt = (variant: Variant, prefix: string): string =>
    built(variant, names, context, (type) => `${prefix}decoder.decodeValue(${type}.self)`);

  const arms = groups.map(([kind, candidates]): Arm => {
    // A variant with no payload is null, which cannot fail. Otherwise the last one's error is the union's.
    const last = candidates.find(({ payload }) => !payload) ?? (union.open ? undefined : candidates.at(-1));
    const tried = last ? candidates.slice(0, candidates.indexOf(last)) : candidates;
    const ending = last ? `self = ${attempt(last, 'try ')}` : otherwise;
    const attempts = tried.map((variant) => block(`if let value = try? Self${attempt(variant, '')}`, ['self = value']));
    return [`.${kind}`, tried.length > 0 ? [...attempts, `{\n${indent(ending, 4)}\n}`].join(' else ') : ending];
  });
  const others: Arm[] = groups.length < jsonKinds.length ? [['default', otherwise]] : [];
  return [switchOn('try JSONKind(of: decoder)', [...arms, ...others])];
}

function encoding(union: UnionDeclaration, variant: Variant, { model }: Context): string[] {
  const { payload, contents } = variant;
  const tag = scalarLiteral(soleTag(variant));
  switch (union.tagging.kind) {
    case 'field': {
      const entry = (key: string, value: string): string => `try encoder.encodeEntry(${value}, forKey: ${quote(key)})`;
      const tags = keysBesidePayload(model, union, variant).map(([key, value]) => entry(key, scalarLiteral(value)));
      if (payload)
        return [...tags, contents === undefined ? 'try payload.encode(to: encoder)' : entry(contents, 'payload')];
      return tags.length > 0 ? tags : ['_ = encoder.container(keyedBy: JSONKey.self)'];
    }
    case 'wrapper':
      return [`try encoder.encodeValue(${payload ? `[${quote(String(soleTag(variant)))}: payload]` : tag})`];
    case 'pair':
      return [payload ? `try encoder.encodePair(${tag}, payload)` : `try encoder.encodeValue([${tag}])`];
    case 'untagged':
      return [`try encoder.encodeValue(${payload ? 'payload' : 'JSONNull()'})`];
  }
}
