import { groupBy } from '../../model/collections.js';
import { freeName } from '../../model/free-names.js';
import {
  isAbsent,
  type RecordDeclaration,
  type Remarks,
  type TagValue,
  type Type,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { inlineRecord, resolveAliases } from '../../model/resolve.js';
import { tagOf } from '../../model/variants.js';
import { type Code, code, indented, join, lines } from '../shared/code.js';
import { textOf } from '../shared/printer.js';
import { seesAllKeys } from '../shared/tagging.js';
import { helperRef } from './helpers/helpers.js';
import { fixedMember, optionalNames, rejectUnknown, withoutInherited } from './records.js';
import type { Scope, Writer } from './scope.js';
import {
  access,
  array,
  braces,
  call,
  entry,
  literal,
  object,
  objectType,
  propertyName,
  quoted,
  returning,
  when,
} from './syntax.js';
import { decoded, decoderOf, encoded, returningValue, typeCode } from './types.js';

type Tag = [key: string, value: TagValue][];

/** A variant's code. `encode` is left out when the value is its own JSON. */
type Case = Remarks & { tag: Tag; type: Code; decode: Code[]; encode?: Code };

const tagLiteral = (value: TagValue): Code => literal(isAbsent(value) ? undefined : value);
const tagMembers = (tag: Tag): Code[] => tag.map(([key, value]) => fixedMember(key, [value]));
const presentIn = (tag: Tag): Tag => tag.filter(([, value]) => !isAbsent(value));
const absentKeys = (tag: Tag): string[] => tag.flatMap(([key, value]) => (isAbsent(value) ? [key] : []));
const tagEntries = (tag: Tag): Code[] => presentIn(tag).map(([key, value]) => entry(key, tagLiteral(value)));

/** A discriminated union, for objects with their tag in one field or several. */
export function tagFieldWriter(union: UnionDeclaration, keys: string[], scope: Scope): Writer {
  const known = union.variants.map((variant) => ({ ...variant, ...caseOf(union, variant, scope) }));
  const other = union.open && !scope.options.typesOnly ? otherCase(union, keys) : undefined;
  const cases: Case[] = other ? [...known, other] : known;
  const [key] = keys.length === 1 ? keys : [];

  function fallback(): Code[] {
    if (other) return other.decode;
    if (key === undefined) return [['throw ', call(helperRef('unknownTags'), 'object', literal(keys)), ';']];
    const tags = known.flatMap(({ tag }) => tag.map(([, value]) => tagLiteral(value)));
    return [['throw ', helperRef('unknownTag'), `(object, ${quoted(key)}, `, array(tags), ');']];
  }

  return {
    alternatives() {
      const byType = groupBy(cases, ({ type }) => textOf(type));
      const distinct = [...byType.values()].flatMap(([first]) => (first ? [{ ...first, code: first.type }] : []));
      return union.open && !other ? [...distinct, { code: '{ [key: string]: unknown }' }] : distinct;
    },

    decoder() {
      if (other && known.length === 0) return fallback();
      const start = other
        ? [when(code`!${helperRef('isObject')}(json)`, fallback()), 'const object = json;']
        : [code`const object = ${helperRef('asObject')}(json);`];
      if (key !== undefined) {
        const arms = known.map(({ tag, decode }) => ({ tag, body: decode }));
        return [...start, switchOn(code`${helperRef('own')}(object, ${quoted(key)})`, arms, fallback())];
      }
      const tests = known.map(({ tag, decode }) => {
        const tags = object(tag.map(([each, value]) => entry(each, tagLiteral(value))));
        return when([helperRef('hasTags'), '(object, ', tags, ')'], decode);
      });
      return [...start, ...tests, ...fallback()];
    },

    encoder() {
      const arms = cases.flatMap(({ tag, encode }) => (encode ? [{ tag, body: [returning(encode)] }] : []));
      const last = arms.length === cases.length ? arms.at(-1)?.body : undefined;
      if (arms.length === 0) return [returningValue(scope)];
      if (last && arms.every(({ body }) => textOf(body) === textOf(last))) return last;
      if (key !== undefined) {
        // The compiler does not see that `case undefined` makes a switch exhaustive.
        const untagged = last && arms.find(({ tag }) => absentKeys(tag).length > 0);
        const otherwise = last ? untagged?.body : [returningValue(scope)];
        const labelled = arms.filter((arm) => arm !== untagged);
        return [switchOn(access('value', key), labelled, otherwise)];
      }
      // A key on which all variants agree narrows nothing, and would keep the others from narrowing.
      const varying = keys.filter((_, at) => new Set(cases.map(({ tag }) => JSON.stringify(tag[at]))).size > 1);
      const tests = (last ? arms.slice(0, -1) : arms).map(({ tag, body }) => {
        const parts = tag.filter(([each]) => varying.includes(each));
        const checks = parts.map(([each, value]) => [access('value', each), ' === ', tagLiteral(value)]);
        return when(join(' && ', checks), body);
      });
      return [...tests, ...(last ?? [returningValue(scope)])];
    },
  };
}

function switchOn(subject: Code, arms: { tag: Tag; body: Code[] }[], otherwise: Code[] | undefined): Code {
  const clauses = [...groupBy(arms, ({ body }) => textOf(body)).values()].map((alike) => {
    const labels = alike.flatMap(({ tag }) => tag.map(([, value]) => code`case ${tagLiteral(value)}:`));
    return [lines(labels), indented(alike[0]?.body ?? [])];
  });
  return [code`switch (${subject}) `, braces(otherwise ? [...clauses, ['default:', indented(otherwise)]] : clauses)];
}

function caseOf(union: UnionDeclaration, variant: Variant, scope: Scope): Case {
  const tag = tagOf(union, variant);
  const record = inlineRecord(scope.model, union, variant);
  const { payload, contents } = variant;
  if (record && payload) return inlineCase(tag, resolveAliases(scope.model, payload), record, scope);

  const held = payload && contents !== undefined ? [{ key: contents, type: payload }] : [];
  const keys = [...presentIn(tag).map(([key]) => key), ...held.map(({ key }) => key)];
  const build = (member: (key: string, type: Type) => Code): Code =>
    object([...tagEntries(tag), ...held.map(({ key, type }) => entry(key, member(key, type)))]);
  const members = held.map(({ key, type }) => [propertyName(key), ': ', typeCode(type, scope)]);
  const result = build((key, type) => call(helperRef('required'), 'object', quoted(key), decoderOf(type, scope)));
  const checks = scope.options.strict ? [rejectUnknown(keys)] : [];
  const converts = held.some(({ type }) => scope.converts(type));
  return {
    tag,
    type: objectType([...tagMembers(tag), ...members]),
    decode: [...checks, returning(withoutInherited(result, absentKeys(tag), scope))],
    encode: converts ? build((key, type) => encoded(type, access('value', key), scope)) : undefined,
  };
}

/** A variant whose payload's fields stand beside the tag. The union adds what of the tag the record does not hold. */
function inlineCase(tag: Tag, payload: Type, record: RecordDeclaration, scope: Scope): Case {
  const held = scope.fixedKeys(record);
  const added = tag.filter(([key]) => !held.has(key));
  const entries = tagEntries(added);
  const isEmpty = record.fields.length + held.size === 0 && !record.rest;
  const beside = (fields: Code): Code => (entries.length > 0 ? object([...entries, ['...', fields]]) : fields);
  const members = objectType(tagMembers(added));
  const withTag = isEmpty ? members : code`(${members} & ${typeCode(payload, scope)})`;
  const hidesTag = entries.length > 0 && seesAllKeys(record, scope.options.strict);
  const source = hidesTag
    ? call(helperRef('without'), 'object', literal(presentIn(added).map(([key]) => key)))
    : 'object';
  const mayLack = added.length > 0 ? [...absentKeys(added), ...optionalNames(record, scope)] : [];
  return {
    tag,
    type: added.length > 0 ? withTag : typeCode(payload, scope),
    decode: [returning(withoutInherited(beside(decoded(payload, source, scope)), mayLack, scope))],
    encode: scope.converts(payload) && !isEmpty ? beside(encoded(payload, 'value', scope)) : undefined,
  };
}

/** An open union's extra variant has a tag of its own, so that a `switch` can name it. */
function otherCase(union: UnionDeclaration, keys: string[]): Case {
  const word = freeName('unknown', new Set(union.variants.flatMap(({ tag }) => tag)));
  const tag: Tag = keys.map((key) => [key, word]);
  const name = freeName('json', new Set(keys));
  return {
    tag,
    doc: 'Any other value, kept whole.',
    type: objectType([...tagMembers(tag), code`${name}: ${helperRef('Json')}`]),
    decode: [returning(object([...tagEntries(tag), code`${name}: ${helperRef('asJson')}(json)`]))],
    encode: `value.${name}`,
  };
}
