import { isAbsent, type UnionDeclaration, type Variant } from '../../model/model.js';
import { block, type Code, code, commas, use } from '../shared/code.js';
import { nameCases } from '../shared/names.js';
import { tagAsWritten } from '../shared/tagging.js';
import { memberRules } from './names.js';
import { comment, literal, longCall, quoted, type Row, struct } from './syntax.js';
import { holderCode, type Scope } from './types.js';

const coders = { field: 'taggedByKeys', wrapper: 'taggedByWrapper', pair: 'taggedByPair', untagged: 'untagged' };

/** A struct with one field for each variant, and the method that says how JSON tells them apart. */
export function unionCode(union: UnionDeclaration, self: Code, scope: Scope): { type: Code; method: Code } {
  const { tagging, variants } = union;
  const names = nameCases(variants, { ...memberRules, noun: 'variant' });
  const hasPayload = ({ payload }: Variant): boolean =>
    payload !== undefined && !(tagging.kind === 'untagged' && payload.kind === 'null');
  const rows = variants.map(
    (variant): Row => ({
      comment: comment(variant),
      cells: [names.of(variant), variant.payload && hasPayload(variant) ? holderCode(variant.payload, scope) : 'bool'],
    }),
  );
  if (union.open) {
    const remark = `// ${names.other} has all the JSON of a variant that is not known here.\n`;
    rows.push({ comment: remark, cells: [names.other, holderCode({ kind: 'any' }, scope)] });
  }

  const listed = variants.map((variant) => {
    const tag = tagging.kind === 'wrapper' ? [tagAsWritten(union, variant, hasPayload(variant))] : variant.tag;
    const values = tag.map((value) => (isAbsent(value) ? 'absent{}' : literal(value)));
    const under = variant.payload && variant.contents !== undefined ? `.under(${quoted(variant.contents)})` : '';
    return code`when(${commas([`&v.${names.of(variant)}`, ...values])})${under}`;
  });
  const keys = tagging.kind === 'field' ? [`[]string{${tagging.keys.map(quoted).join(', ')}}`] : [];
  const other = union.open ? [`otherwise(&v.${names.other})`] : [];
  const coder = longCall(use(coders[tagging.kind]), [...keys, ...listed, ...other]);
  return { type: struct(rows), method: block(code`func (v *${self}) coder() coder`, [['return ', coder]]) };
}
