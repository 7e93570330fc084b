import {
  type Code,
  commas,
  group,
  ifBreak,
  indent,
  line,
  lines,
  need,
  type Snippet,
  softline,
} from '../shared/code.js';
import { print, textOf } from '../shared/printer.js';

// Rust as rustfmt leaves it. An item that rustfmt would break in a way that is not copied here is marked for it to skip.

// rustfmt's default limits: for a line, for the arguments of a call, and for those of an attribute.
const lineWidth = 100;
const callWidth = 60;
const attributeWidth = 70;

const skip = 'rustfmt::skip';

/** Items between brackets, on one line. One that is neither a call nor a list may fill the line. */
export function enclosed([open = '', close = '']: string, ...items: Code[]): Code {
  const text = textOf(commas(items));
  const mayFillLine = items.length === 1 && (text.startsWith('"') || !/[,(]/.test(text));
  return [open, commas(items), close, !mayFillLine && Buffer.byteLength(text) > callWidth ? need(skip) : ''];
}

export const call = (callee: Code, ...args: Code[]): Code => [callee, enclosed('()', ...args)];

/** The user's own type or function. */
export const verbatim = (text: string): Code => [text, text.includes('(') && text.length > callWidth ? need(skip) : ''];

/** `#[serde(…)]` attributes, as many as it takes for each to stay on one line. */
export function serdeAttributes(options: (string | false | undefined)[]): string[] {
  const packed: string[] = [];
  for (const option of options.filter((each) => typeof each === 'string')) {
    const joined = `${packed.at(-1)}, ${option}`;
    if (packed.length > 0 && Buffer.byteLength(joined) <= attributeWidth) packed[packed.length - 1] = joined;
    else packed.push(option);
  }
  return packed.map((each) => `#[serde(${each})]`);
}

/** rustfmt breaks a `derive` well before the end of the line. */
export function deriveAttribute(names: Code[]): Code {
  const attribute = ['#[derive(', commas(names), ')]'];
  return [attribute, textOf(attribute).length > lineWidth - 5 ? need(skip) : ''];
}

/** An arm of a `match`. `steps` end with the arm's value. */
export function arm(pattern: Code, ...steps: Code[]): Code {
  const opening = ifBreak(['{', skipUnlessAscii(pattern)]);
  return group([pattern, ' => ', opening, indent([softline, lines(steps)]), softline, ifBreak('}', ',')]);
}

export function structField(name: string, type: Code): Code {
  return group([`pub ${name}:`, ifBreak(skipUnlessAscii(name)), indent([line, type, ','])]);
}

/** rustfmt measures other characters in its own way, so it may not agree that a line is too long. */
function skipUnlessAscii(text: Code): Code {
  return /[^\0-\x7f]/.test(textOf(text)) ? need(skip) : '';
}

export function printItem(item: Code): Snippet {
  const printed = print(item, { width: lineWidth });
  const isTooWide = (text: string): boolean =>
    Buffer.byteLength(text) > lineWidth && !text.trimStart().startsWith('//');
  return printed.needs.has(skip) || printed.text.split('\n').some(isTooWide)
    ? print([`#[${skip}]\n`, printed])
    : printed;
}
