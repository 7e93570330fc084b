import type { EnumDeclaration, Scalar } from '../../model/model.js';
import { openEnumType } from '../../model/variants.js';
import { block, bracketed, type Code, code, indented, use } from '../shared/code.js';
import { jsonLiteral } from '../shared/text.js';
import { aligned, comment, jsonMethods, quoted, shortFunction } from './syntax.js';
import type { Scope } from './types.js';

/** A defined type with a constant for each case. If the values are of several kinds, it holds their JSON text. */
export function enumCode(declaration: EnumDeclaration, self: Code, scope: Scope): { type: Code; blocks: Code[] } {
  const { cases, open } = declaration;
  const kind = openEnumType(declaration);
  const isWhole = cases.every(({ value }) => Number.isSafeInteger(value));
  const spell = (value: Scalar): string => {
    // Go escapes the two line separators in JSON.
    if (kind === undefined)
      return quoted(JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => jsonLiteral(mark).slice(1, -1)));
    return typeof value === 'string' ? quoted(value) : String(value);
  };
  const constants = cases.map((each) => scope.names.constant(declaration, each));
  const rows = cases.map((each, at) => ({
    comment: comment(each),
    cells: [constants[at] ?? '', code`${self} = ${spell(each.value)}`],
  }));

  const method = open ? 'Known' : 'Valid';
  const remark = open ? 'is one of the constants. Any other is kept as it came.' : 'is one of the constants.';
  const test = block(code`// ${method} reports whether the value ${remark}\nfunc (v ${self}) ${method}() bool`, [
    code`return ${use('slices.Contains')}([]${self}${bracketed('{}', constants, { shouldBreak: true })}, v)`,
  ]);
  const asText = shortFunction(code`func (v *${self}) coder() coder`, code`return ${use('asText')}(v)`);
  return {
    type: kind === 'number' ? (isWhole ? 'int64' : 'float64') : 'string',
    blocks: [
      rows.length > 0 ? ['const (', indented(aligned(rows)), '\n)'] : '',
      test,
      kind === undefined ? asText : '',
      ...jsonMethods(self),
    ],
  };
}
