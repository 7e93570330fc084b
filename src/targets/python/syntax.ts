import type { Remarks, Scalar } from '../../model/model.js';
import { bracketed, type Code, group, ifBreak, indent, join, line, softline, use } from '../shared/code.js';
import { commentLines, fixedWidthLiteral, wrapLine } from '../shared/text.js';

export const pageSize = { width: 88 };

export const call = (callee: Code, ...items: Code[]): Code => [callee, bracketed('()', items)];
export const subscript = (name: Code, items: Code[]): Code =>
  items.length > 0 ? [name, bracketed('[]', items)] : name;
export const list = (items: Code[]): Code => bracketed('[]', items);

/** A type with metadata for Pydantic, if there is any. */
export function annotated(type: Code, metadata: Code[]): Code {
  return metadata.length > 0 ? subscript(use('Annotated'), [type, ...metadata]) : type;
}

/** `A | B`, for where it stands in brackets and so may break. */
export const alternatives = (types: Code[]): Code => group(join([line, '| '], types));

/** The same in parentheses of its own, if it is too long for its line. */
export function looseAlternatives(types: Code[]): Code {
  if (types.length === 1) return types;
  return group([ifBreak('('), indent([softline, alternatives(types)]), softline, ifBreak(')')]);
}

/** Two blank lines part the statements of a module. */
export const statements = (items: Code[]): Code => join('\n\n\n', items);

export const quoted = fixedWidthLiteral;

export function literal(value: Scalar): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return typeof value === 'string' ? quoted(value) : String(value);
}

function remarkLines({ doc = '', deprecated }: Remarks): string[] {
  const notice = deprecated === true ? 'Deprecated.' : deprecated ? `Deprecated: ${deprecated}` : '';
  return commentLines(`${doc}\n\n${notice}`).flatMap((each) => wrapLine(each, pageSize.width - 12));
}

/** A docstring, or nothing. */
export function docstring(remarks: Remarks): string[] {
  const text = remarkLines(remarks)
    .join('\n')
    .replace(/\\|"(?="|$)/g, '\\$&');
  if (text === '') return [];
  return [text.includes('\n') ? `"""${text}\n"""` : `"""${text}"""`];
}

/** Comment lines, each with its line break. `#:` is how Sphinx marks docs, and no tool takes it for a directive. */
export function comment(remarks: Remarks): string {
  return remarkLines(remarks)
    .map((each) => `#: ${each.replaceAll('#', '\\#')}\n`)
    .join('');
}
