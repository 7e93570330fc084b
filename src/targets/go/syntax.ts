// Go as gofmt lays it out. Code is indented by spaces here, and `tabbed` turns them into tabs.
import type { Remarks, Scalar } from '../../model/model.js';
import { block, type Code, commas, indented } from '../shared/code.js';
import { fits, textOf } from '../shared/printer.js';
import { commentLines, fixedWidthLiteral, wrapLine } from '../shared/text.js';

export const tabbed = (text: string): string =>
  text.replace(/^(?: {4})+/gm, (margin) => '\t'.repeat(margin.length / 4));

export const squared = (items: Code[]): Code => (items.length > 0 ? ['[', commas(items), ']'] : '');

/** A call with one argument to a line. */
export function longCall(callee: Code, items: Code[]): Code {
  return [callee, '(', indented(items.map((item) => [item, ','])), items.length > 0 ? '\n)' : ')'];
}

/** A function of one statement. gofmt allows it one line of up to 100 columns. */
export function shortFunction(head: Code, statement: Code): Code {
  const short = [head, ' { ', statement, ' }'];
  return fits(short, 100) ? short : block(head, [statement]);
}

export const quoted = fixedWidthLiteral;

/** A scalar as an `any`, where every number is a float64. */
export function literal(value: Scalar): string {
  if (value === null) return 'nil';
  if (typeof value === 'number') return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
  return typeof value === 'string' ? quoted(value) : String(value);
}

/** A doc comment with its line breaks. It has no blank or indented lines, of which gofmt makes headings and code. */
export function comment({ doc = '', deprecated }: Remarks): string {
  const paragraph = (text: string): string =>
    commentLines(text, ['``', "''", '+build', ']:'])
      .flatMap((each) => wrapLine(each.trim(), 90))
      .filter((each) => each.trim() !== '')
      .map((each) => `// ${each.trim()}\n`)
      .join('');
  const notice = deprecated ? `Deprecated: ${deprecated === true ? 'do not use.' : deprecated}` : '';
  return [paragraph(doc), paragraph(notice)].filter(Boolean).join('//\n');
}

export type Row = { cells: Code[]; comment?: string };

/** Rows in columns. A comment starts the columns anew. */
export function aligned(rows: Row[]): Code[] {
  const sections: Row[][] = [];
  for (const row of rows) {
    if (row.comment || sections.length === 0) sections.push([]);
    sections.at(-1)?.push(row);
  }
  const widthOf = (cell: Code = ''): number => [...textOf(cell)].length;
  return sections.flatMap((section) => {
    const widths = section[0]?.cells.map((_, at) => Math.max(...section.map(({ cells }) => widthOf(cells[at])))) ?? [];
    const padded = (cell: Code, at: number): Code => [cell, ' '.repeat((widths[at] ?? 0) - widthOf(cell) + 1)];
    return section.map(({ cells, comment = '' }) => [comment, cells.slice(0, -1).map(padded), cells.at(-1) ?? '']);
  });
}

export function struct(rows: Row[]): Code {
  return rows.length === 0 ? 'struct{}' : block('struct', aligned(rows));
}

/** The two methods by which encoding/json finds our way of coding a type. */
export function jsonMethods(self: Code): Code[] {
  return [
    shortFunction(['func (v *', self, ') UnmarshalJSON(data []byte) error'], 'return unmarshal(data, v)'),
    shortFunction(['func (v ', self, ') MarshalJSON() ([]byte, error)'], 'return marshal(&v)'),
  ];
}
