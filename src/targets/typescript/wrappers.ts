import { freeName } from '../../model/free-names.js';
import type { Remarks, Scalar, Type, UnionDeclaration } from '../../model/model.js';
import { soleTag } from '../../model/variants.js';
import { type Code, code } from '../shared/code.js';
import { listInWords } from '../shared/text.js';
import { helperRef } from './helpers/helpers.js';
import type { Scope, Writer } from './scope.js';
import {
  access,
  array,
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
import { decoderOf, encoded, returningValue, typeCode } from './types.js';

/** How one of the two encodings spells a variant. With no payload, a type and its only value look the same. */
type Spelling = {
  type: (tag: Scalar, payload?: Code) => Code;
  value: (tag: Scalar, payload?: Code) => Code;
  matchesJson: (tag: Scalar, hasPayload: boolean) => Code;
  decodePayload: (tag: Scalar, decoder: Code) => Code;
  matchesValue: (tag: Scalar, type: Code) => Code;
  payloadOf: (tag: Scalar) => string;
  /** For an error message. */
  inWords: (tag: Scalar, hasPayload: boolean) => string;
  /** The JSON of any other variant. */
  anyOther: string[];
};

const wrapper: Spelling = {
  type: (tag, payload) => (payload ? objectType([[propertyName(String(tag)), ': ', payload]]) : literal(tag)),
  value: (tag, payload) => (payload ? object([entry(String(tag), payload)]) : literal(tag)),
  matchesJson: (tag, hasPayload) =>
    hasPayload ? code`${helperRef('isWrapper')}(json, ${quoted(String(tag))})` : ['json === ', literal(tag)],
  decodePayload: (tag, decoder) => call(helperRef('required'), 'json', quoted(String(tag)), decoder),
  matchesValue: (tag, type) => [helperRef('hasKey'), '<', type, `>(value, ${quoted(String(tag))})`],
  payloadOf: (tag) => access('value', String(tag)),
  inWords: (tag, hasPayload) => (hasPayload ? `{ ${tag}: ... }` : `'${tag}'`),
  anyOther: ['(string & {})', '{ [key: string]: unknown }'],
};

const both = (tag: Scalar, payload?: Code): Code => array(payload ? [literal(tag), payload] : [literal(tag)]);

const pair: Spelling = {
  type: both,
  value: both,
  matchesJson: (tag, hasPayload) => call(helperRef('isTagged'), 'json', literal(tag), hasPayload ? '2' : '1'),
  decodePayload: (_, decoder) => call(helperRef('at'), '1', 'json[1]', decoder),
  matchesValue: (tag) => ['value[0] === ', literal(tag)],
  payloadOf: () => 'value[1]',
  inWords: (tag, hasPayload) => `[${typeof tag === 'string' ? `'${tag}'` : tag}${hasPayload ? ', ...' : ''}]`,
  anyOther: ['unknown[]'],
};

type Case = Remarks & { tag: Scalar; payload?: Type; isOther?: true };

/** `{ move: Move } | "stop"`, or `["move", Move] | ["stop"]`. */
export function wrapperWriter(union: UnionDeclaration, scope: Scope): Writer {
  const spelling = union.tagging.kind === 'pair' ? pair : wrapper;
  const known = union.variants.map((variant): Case => ({ ...variant, tag: soleTag(variant) }));
  const otherTag = freeName('unknown', new Set(known.map(({ tag }) => tag)));
  const other: Case = { tag: otherTag, payload: { kind: 'any' }, doc: 'Any other value, kept whole.', isOther: true };
  const cases = union.open && !scope.options.typesOnly ? [...known, other] : known;
  const typeOf = ({ tag, payload }: Case): Code => spelling.type(tag, payload && typeCode(payload, scope));

  return {
    alternatives: () => [
      ...cases.map((each) => ({ ...each, code: typeOf(each) })),
      ...(union.open && scope.options.typesOnly ? spelling.anyOther.map((code) => ({ code })) : []),
    ],

    decoder() {
      const tests = known.map(({ tag, payload }) => {
        const value = spelling.value(tag, payload && spelling.decodePayload(tag, decoderOf(payload, scope)));
        return when(spelling.matchesJson(tag, payload !== undefined), [returning(value)]);
      });
      const refusal = (forms: Case[]): Code => {
        const words = forms.map(({ tag, payload }) => spelling.inWords(tag, payload !== undefined));
        return ['throw ', call(helperRef('expected'), quoted(listInWords(words, 'or') || 'nothing'), 'json'), ';'];
      };
      if (!union.open) return [...tests, refusal(known)];
      const misused = known.map((each) => when(spelling.matchesJson(each.tag, !each.payload), [refusal([each])]));
      return [...tests, ...misused, returning(spelling.value(otherTag, code`${helperRef('asJson')}(json)`))];
    },

    encoder() {
      const converting = cases.filter(({ payload, isOther }) => isOther || (payload && scope.converts(payload)));
      const statements = converting.map((each, index) => {
        const { tag, payload, isOther } = each;
        const inner = payload && encoded(payload, spelling.payloadOf(tag), scope);
        const result = returning(isOther ? spelling.payloadOf(tag) : spelling.value(tag, inner));
        return index === cases.length - 1 ? result : when(spelling.matchesValue(tag, typeOf(each)), [result]);
      });
      return converting.length === cases.length && cases.length > 0
        ? statements
        : [...statements, returningValue(scope)];
    },
  };
}
