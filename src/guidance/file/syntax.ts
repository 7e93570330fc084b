// JSON with comments, as a tree of nodes that know their offsets.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { Failure, fail } from '../../problem/problem.js';
import { problemAt, type SourceText } from '../../problem/source-text.js';

/** Something wrong at an offset into the file's text. */
export type Mistake = { offset: number; message: string; hint?: string };

export type Member = { key: string; keyNode: Node; value: Node; property: Node };

const title = 'Invalid guidance';

const causes = new Map<string, string>([
  ['InvalidSymbol', 'This is not JSON. Keys and strings take double quotes.'],
  ['PropertyNameExpected', 'Expected a key in double quotes.'],
  ['ValueExpected', 'Expected a value.'],
  ['ColonExpected', 'Expected a colon after the key.'],
  ['CommaExpected', 'Expected a comma before this.'],
  ['CloseBraceExpected', 'Expected a closing }.'],
  ['CloseBracketExpected', 'Expected a closing ].'],
  ['EndOfFileExpected', 'There is more text after the end of the guidance.'],
  ['UnexpectedEndOfComment', 'This comment has no closing */.'],
  ['UnexpectedEndOfString', 'This string has no closing quote.'],
  ['InvalidEscapeCharacter', 'This string has a backslash that starts no escape. Write a backslash as \\\\.'],
]);

/** The tree of JSON with comments, or undefined if there is nothing but space and comments. */
export function parseSyntax(text: string, file: string): Node | undefined {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (error instanceof RangeError) fail({ title, file, message: 'The file is nested too deeply to be guidance.' });
    throw error;
  }
  // Later errors mostly follow from the first.
  const [first] = errors;
  if (!first) return tree;
  const message = causes.get(printParseErrorCode(first.error)) ?? 'This is not a valid JSON value.';
  throw failureAt([{ offset: first.offset, message }], { file, text });
}

export function membersOf(object: Node): Member[] {
  if (object.type !== 'object') return [];
  return (object.children ?? []).flatMap((property) => {
    const [keyNode, value] = property.children ?? [];
    return keyNode && value ? [{ key: keyNode.value, keyNode, value, property }] : [];
  });
}

export function memberOf(object: Node, key: string): Member | undefined {
  return membersOf(object).find((member) => member.key === key);
}

export function failureAt(mistakes: Mistake[], source: SourceText): Failure {
  const inOrder = mistakes.toSorted((a, b) => a.offset - b.offset);
  return new Failure(inOrder.map(({ offset, ...wording }) => problemAt({ source, offset }, { title, ...wording })));
}
