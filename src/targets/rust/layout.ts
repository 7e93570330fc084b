import { indent } from '../shared/text.js';

// rustfmt's default limits: for a line, for the arguments of a call, and for those of an attribute.
const lineWidth = 100;
const callWidth = 60;
const attributeWidth = 70;

export function block(opening: string, lines: string[], closing = '}'): string {
  return lines.length === 0 ? `${opening} {${closing}` : `${opening} {\n${indent(lines.join('\n'), 4)}\n${closing}`;
}

/** `#[serde(…)]` attributes, as many as it takes for each to stay on one line. */
export function serdeAttributes(options: (string | false | undefined)[]): string[] {
  const lines: string[] = [];
  for (const option of options.filter((each) => typeof each === 'string')) {
    const joined = `${lines.at(-1)}, ${option}`;
    if (lines.length > 0 && Buffer.byteLength(joined) <= attributeWidth) lines[lines.length - 1] = joined;
    else lines.push(option);
  }
  return lines.map((line) => `#[serde(${line})]`);
}

/** An arm of a `match` that is a method's whole body. `steps` end with the arm's value. */
export function arm(pattern: string, ...steps: string[]): string {
  const line = `${pattern} => ${steps[0]},`;
  return steps.length === 1 && 12 + line.length <= lineWidth ? line : block(`${pattern} =>`, steps);
}

export function structField(name: string, type: string): string {
  const line = `pub ${name}: ${type},`;
  return 4 + line.length <= lineWidth ? line : `pub ${name}:\n    ${type},`;
}

/**
 * An item as rustfmt would leave it. The few with a line that it would break, such as one with a very long key, are
 * marked for it to skip.
 */
export function settled(item: string): string {
  const code = item.split('\n').filter((line) => !line.trimStart().startsWith('//'));
  const isWrapped = (line: string, index: number): boolean =>
    /[^\0-\x7f]/.test(line) && /(?:=> \{|:)$/.test(line) && index > 0;
  const isUnsettled = code.some((line, index) => isTooWide(line) || isWrapped(line, index));
  return isUnsettled ? item.replace(/^(?!\/\/)/m, '#[rustfmt::skip]\n') : item;
}

function isTooWide(line: string): boolean {
  if (Buffer.byteLength(line) > lineWidth) return true;
  if (/^\s*(?:#\[(?:serde|derive)|fn )/.test(line)) return false;
  const masked = line.replace(/"(?:[^"\\]|\\.)*"/g, (text) => 'x'.repeat(Buffer.byteLength(text)));
  // One plain argument may fill the line. Several may not, and nor may one that is a call itself.
  const open: { start: number; isCompound: boolean }[] = [];
  return [...masked].some((character, index) => {
    const innermost = open.at(-1);
    if (innermost && ',('.includes(character)) innermost.isCompound = true;
    if ('(['.includes(character)) open.push({ start: index + 1, isCompound: false });
    if (!')]'.includes(character)) return false;
    open.pop();
    return innermost?.isCompound === true && index - innermost.start > callWidth;
  });
}
