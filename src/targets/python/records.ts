import { type Field, isAbsent, type Json, type RecordDeclaration, type Type } from '../../model/model.js';
import { isClosed, knownKeys, presenceOf } from '../../model/records.js';
import { scalarsOf } from '../../model/variants.js';
import { bracketed, type Code, code, indent, indented, lines, paragraphs, use } from '../shared/code.js';
import { type Literals, literalOf } from '../shared/defaults.js';
import { nameEach } from '../shared/identifiers.js';
import { takesNull } from '../shared/json-kinds.js';
import { fieldRequest } from '../shared/names.js';
import type { Tags } from '../shared/tags-in-records.js';
import type { Scope } from './context.js';
import { fieldRules } from './names.js';
import { annotated, call, docstring, list, literal, quoted, subscript } from './syntax.js';
import { literalType, typeCode } from './types.js';

const simpleValues: Literals = {
  none: 'None',
  some: (value) => value,
  bool: literal,
  number: literal,
  string: quoted,
  list,
  emptyDict: '{}',
  enumCase: (_, { value }) => literal(value),
};

export function classCode(head: Code, base: Code, blocks: Code[]): Code {
  const body = paragraphs(blocks);
  const isEmpty = Array.isArray(body) && body.length === 0;
  return [code`class ${head}(${base}):`, indent(['\n', isEmpty ? 'pass' : body])];
}

/** The attribute for each key of a record, and for each tag key that may stand beside it. Tags choose first. */
export function attributesOf(record: RecordDeclaration, scope: Scope, more: Tags[] = []): (key: string) => string {
  const tags = [...new Set([...[...scope.fixedKeys(record), ...more].map(([key]) => key), ...scope.tagKeys(record)])];
  const fields = record.fields.filter(({ key }) => !tags.includes(key));
  const ofTag = nameEach(tags, (text) => ({ text }), fieldRules, scope.typeNames);
  const ofField = nameEach(fields, fieldRequest, fieldRules, [...tags.map(ofTag), ...scope.typeNames]);
  const names = new Map(fields.map((field) => [field.key, ofField(field)]));
  return (key) => names.get(key) ?? ofTag(key);
}

/** A record's class, with `more` fixed keys. */
export function recordClass(head: Code, record: RecordDeclaration, scope: Scope, more: Tags[] = []): Code {
  const nameOf = attributesOf(record, scope, more);
  const fixed = [...new Map([...scope.fixedKeys(record), ...more])];
  const fields = record.fields.filter(({ key }) => !fixed.some(([each]) => each === key));
  const { rest } = record;
  const base = rest ? '_OpenModel' : isClosed(record, scope.strict) ? '_ClosedModel' : '_Model';
  const extra = rest && rest.kind !== 'any' && typeCode({ kind: 'dict', value: rest }, scope);
  const defaulted = fields.filter((field) => field.default !== undefined).map(({ key }) => quoted(nameOf(key)));
  const alwaysWritten = [
    code`def model_post_init(self, context: ${use('Any')}, /) -> None:`,
    indented(['# A default is encoded too.', call('self.model_fields_set.update', bracketed('{}', defaulted))]),
  ];
  return classCode(head, use(base), [
    docstring(record),
    lines([
      ...tagAttributes(fixed, nameOf),
      ...fields.map((field) => fieldCode(field, nameOf(field.key), scope)),
      ...(extra ? [code`__pydantic_extra__: ${extra} = ${use('Field')}(init=False)`] : []),
    ]),
    keyValidator(record, fixed, base !== '_Model'),
    defaulted.length > 0 ? alwaysWritten : '',
  ]);
}

/** An absent tag needs no attribute, as its union has seen that it is absent. */
export function tagAttributes(tags: Tags[], nameOf: (key: string) => string): Code[] {
  return tags
    .filter(([, values]) => !values.some(isAbsent))
    .map(([key, values]) => {
      const type = literalType(scalarsOf(values).map((value) => ({ value })));
      return [nameOf(key), ': ', annotated(type, fieldSettings({ key }, nameOf(key)))];
    });
}

function fieldSettings({ key, deprecated }: Pick<Field, 'key' | 'deprecated'>, name: string): Code[] {
  const settings = [
    ...(key === name ? [] : [`alias=${quoted(key)}`]),
    ...(deprecated ? [`deprecated=${literal(deprecated)}`] : []),
  ];
  return settings.length > 0 ? [call(use('Field'), ...settings)] : [];
}

function fieldCode(field: Field, name: string, scope: Scope): Code {
  const { type, fallback } = holderOf(field, scope);
  const lenient = field.default !== undefined && field.nullIsAbsent;
  const metadata = [
    ...(lenient ? [call(use('BeforeValidator'), use('_null_is_default'))] : []),
    ...fieldSettings(field, name),
  ];
  const declared = [name, ': ', annotated(type, metadata), fallback === undefined ? '' : [' = ', fallback]];
  return lines([declared, ...docstring({ doc: field.doc })]);
}

function holderOf(field: Field, scope: Scope): { type: Code; fallback?: Code } {
  const presence = presenceOf(field);
  const type = typeCode(presence.type, scope);
  if (presence.kind === 'required') return { type };
  if (presence.kind === 'default') return { type, fallback: defaultOf(presence.type, presence.value, scope) };
  if (presence.kind === 'optional' && presence.nullIsAbsent) {
    return { type: subscript(use('NullIsAbsent'), [type]), fallback: 'None' };
  }
  const isOwn = presence.type.kind === 'custom' && presence.type.wire;
  if (presence.kind === 'optional' && !takesNull(scope.model, isOwn || presence.type)) {
    return { type: subscript(use('Omittable'), [type]), fallback: 'None' };
  }
  // Here None may be null, and `model_fields_set` tells it from an absent key.
  const { kind } = presence.type;
  if (presence.kind === 'optional' && kind !== 'any' && kind !== 'null') {
    return { type: subscript(use('MayBeUnset'), [type]), fallback: 'None' };
  }
  return { type: kind === 'any' || kind === 'null' ? type : [type, ' | None'], fallback: 'None' };
}

function defaultOf(type: Type, value: Json, scope: Scope): Code {
  const made = (making: Code): Code => call(use('Field'), ['default_factory=lambda: ', making]);
  const simple = literalOf(scope.model, type, value, simpleValues);
  if (simple === undefined) return made(call(use('_decode'), typeCode(type, scope), quoted(JSON.stringify(value))));
  if (typeof value !== 'object' || value === null) return simple;
  if (Object.keys(value).length > 0) return made(simple);
  return call(use('Field'), `default_factory=${Array.isArray(value) ? 'list' : 'dict'}`);
}

function keyValidator(record: RecordDeclaration, fixed: Tags[], seesAllKeys: boolean): Code {
  const omitted = seesAllKeys ? (record.omitted ?? []) : [];
  if (!record.ignoreCase && omitted.length === 0) return '';
  const keys = [...new Set([...fixed.map(([key]) => key), ...knownKeys(record)])];
  const respelled = record.ignoreCase ? call(use('_respell'), 'data', list(keys.map(quoted))) : 'data';
  const kept = omitted.length > 0 ? call(use('_without'), respelled, list(omitted.map(quoted))) : respelled;
  return lines([
    code`@${use('model_validator')}(mode="before")`,
    '@classmethod',
    [code`def _prepare(cls, data: ${use('Any')}) -> Any:`, indented([['return ', kept]])],
  ]);
}
