import type { Field, RecordDeclaration } from '../../model/model.js';
import { mayBeAbsent, presenceOf } from '../../model/records.js';
import { block, type Code, code } from '../shared/code.js';
import { nameFields } from '../shared/names.js';
import { memberRules, withInitialisms } from './names.js';
import { comment, literal, quoted, type Row, struct } from './syntax.js';
import { holderCode, type Scope, typeCode } from './types.js';

export function recordType(record: RecordDeclaration, scope: Scope): Code {
  const names = nameFields(record, memberRules);
  const taken = new Set([...record.fields.map(names.of), names.rest]);
  const rows = record.fields.map((field): Row => {
    const name = field.name === undefined ? withInitialisms(names.of(field), taken) : names.of(field);
    const { kind, type } = presenceOf(field);
    const held = kind === 'three-state' ? field.type : type;
    return {
      comment: comment(field),
      cells: [name, mayBeAbsent(field) ? holderCode(held, scope) : typeCode(type, scope), structTag(field)],
    };
  });
  if (!record.rest) return struct(rows);
  const rest = typeCode({ kind: 'dict', value: record.rest }, scope);
  return struct([
    ...rows,
    { comment: `// ${names.rest} has all other keys.\n`, cells: [names.rest, rest, '`json:"-"`'] },
  ]);
}

/** What encoding/json allows for a name in a tag. Any other key goes under `key`. */
const fitsJsonTag = /^(?!-$)[\p{L}\p{Nd}!#$%&()*+./:;<=>?@[\]^_{|}~-]+$/u;

function structTag(field: Field): string {
  const fits = fitsJsonTag.test(field.key);
  const tag = [
    `json:${quoted((fits ? field.key : '') + (mayBeAbsent(field) ? ',omitzero' : ''))}`,
    ...(fits ? [] : [`key:${quoted(field.key)}`]),
    ...(field.default === undefined ? [] : [`default:${quoted(JSON.stringify(field.default))}`]),
    ...(field.nullIsAbsent ? ['null:"absent"'] : []),
  ].join(' ');
  return `\`${tag.replaceAll('`', '\\x60')}\``;
}

/** The method for what the tags of its fields cannot say of a record, if there is any. */
export function rulesMethod(record: RecordDeclaration, self: Code): Code[] {
  const { constants = [], omitted = [] } = record;
  const members = constants.map(({ key, value }) => `{${quoted(key)}, ${literal(value)}}`);
  const rules = [
    ...(members.length > 0 ? [`constants: object{${members.join(', ')}}`] : []),
    ...(omitted.length > 0 ? [`omitted: []string{${omitted.map(quoted).join(', ')}}`] : []),
    ...(record.ignoreCase ? ['ignoreCase: true'] : []),
    ...(record.closed ? ['closed: true'] : []),
  ];
  return rules.length > 0 ? [block(code`func (${self}) rules() rules`, [`return rules{${rules.join(', ')}}`])] : [];
}
