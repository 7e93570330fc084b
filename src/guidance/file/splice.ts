// Edits to JSON text that lose no comment and leave the rest of the layout alone.
// The `modify` of jsonc-parser drops the comments next to what it removes, and reflows one-line objects.
import { createScanner, type Node } from 'jsonc-parser';

const end = (node: Node): number => node.offset + node.length;

export function lineEnding(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function replaceNode(text: string, node: Node, replacement: string): string {
  return text.slice(0, node.offset) + commentsIn(text, node) + replacement + text.slice(end(node));
}

/** Adds a last member or item. An empty container is opened onto several lines if `spread`. */
export function append(text: string, container: Node, member: string, spread: boolean): string {
  const close = end(container) - 1;
  const tail = text.slice(0, close).trimEnd().length;
  const last = container.children?.at(-1);
  const closesOnOwnLine = /[\r\n]/.test(text.slice(tail, close));
  const outer = indentAt(text, container.offset);
  const lastIndent = last ? indentAt(text, last.offset) : outer;
  const indent = lastIndent.length > outer.length ? lastIndent : outer + (outer.startsWith('\t') ? '\t' : '  ');
  const onOwnLine = closesOnOwnLine || (spread && !last);

  const before = onOwnLine ? lineEnding(text) + indent : ' ';
  const opened = onOwnLine ? lineEnding(text) + outer : ' ';
  const after = last || closesOnOwnLine ? text.slice(tail, close) : opened;
  const needsComma = last && commaAfter(text, last) === undefined;
  const head = needsComma ? `${text.slice(0, end(last))},${text.slice(end(last), tail)}` : text.slice(0, tail);
  return head + before + member + after + text.slice(close);
}

/** Removes a member or an item with its comma, and its line if nothing else is on it. */
export function removeChild(text: string, container: Node, child: Node): string {
  const siblings = container.children ?? [];
  const previous = siblings[siblings.indexOf(child) - 1];
  const own = commaAfter(text, child);
  const earlier = own === undefined && previous ? commaAfter(text, previous) : undefined;
  const comments = commentsIn(text, child);
  const head = without(text.slice(0, child.offset), earlier) + comments;
  const rest = without(text, own).slice(end(child));

  const trimmed = head.replace(/[ \t]+$/, '');
  if (/^[ \t]*[\r\n]/.test(rest)) return trimmed.replace(/(\r\n?|\n)$/, '') + rest.replace(/^[ \t]+/, '');
  const emptied = siblings.length === 1 && /[[{]$/.test(trimmed) && /^[ \t]*[\]}]/.test(rest);
  return (emptied ? trimmed : head) + rest.replace(/^[ \t]+/, '');
}

function without(text: string, index: number | undefined): string {
  return index === undefined ? text : text.slice(0, index) + text.slice(index + 1);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(end(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

/** The comments inside a node, ready to stand where it stood. */
function commentsIn(text: string, node: Node): string {
  const scanner = createScanner(text);
  let comments = '';
  for (scanner.setPosition(node.offset); scanner.getPosition() < end(node); ) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (token.startsWith('//')) comments += token + lineEnding(text) + indentAt(text, node.offset);
    if (token.startsWith('/*')) comments += `${token} `;
  }
  return comments;
}

function indentAt(text: string, offset: number): string {
  const start = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? '';
}
