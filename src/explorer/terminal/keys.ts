import { type Mouse, mouseOf, oldReportLength, oldReportStart } from './mouse.js';

/** A key is the character it types, or a name such as `up`, `enter`, `ctrl-c` or `alt-x`. */
export type Input = { kind: 'key'; key: string } | { kind: 'paste'; text: string };

const escapeKey = '\u001b';
const pasteStart = `${escapeKey}[200~`;
const pasteEnd = `${escapeKey}[201~`;

/** How long the rest of an escape sequence may take to come, before its start counts as the Esc key. */
const sequenceWaitMs = 50;
/** A paste or a mouse report may stall on a slow connection, and what came after the wait would be taken for commands. */
const stallWaitMs = 2000;

const controlNames = new Map([
  ['\r', 'enter'],
  // Enter arrives as a line feed when it was typed before the terminal went into raw mode.
  ['\n', 'enter'],
  ['\t', 'tab'],
  [' ', 'space'],
  ['\b', 'backspace'],
  ['\u007f', 'backspace'],
]);

/** By a sequence's last character, or by its number when that character is `~`. */
const sequenceNames = new Map([
  ['A', 'up'],
  ['B', 'down'],
  ['C', 'right'],
  ['D', 'left'],
  ['H', 'home'],
  ['F', 'end'],
  ['Z', 'shift-tab'],
  ['1', 'home'],
  ['7', 'home'],
  ['4', 'end'],
  ['8', 'end'],
  ['3', 'backspace'],
  ['5', 'page-up'],
  ['6', 'page-down'],
]);

const wholeSequence = /^(?:\[(\d*)[0-?]*[ -/]*|O)([@-~])/;
const unfinishedSequence = /^(?:\[[0-?]*[ -/]*|O)?$/;

/**
 * Splits what the terminal sent into keys. `rest` is the start of a sequence, to be put before the
 * next chunk; `finishKeys` reads it when no more comes.
 */
export function splitKeys(text: string): { inputs: (Input | Mouse)[]; rest: string } {
  const inputs: (Input | Mouse)[] = [];
  let rest = text;
  while (rest) {
    const next = rest.startsWith(escapeKey) ? readSequence(rest) : readCharacter(rest);
    if (!next) break;
    if (next.input) inputs.push(next.input);
    rest = rest.slice(next.length);
  }
  return { inputs, rest };
}

/** The milliseconds to wait for more of `rest`. */
export function waitMsFor(rest: string): number {
  // No key that is typed leaves more than Esc and one character.
  return rest.length > 2 ? stallWaitMs : sequenceWaitMs;
}

export function finishKeys(rest: string): Input[] {
  if (rest.startsWith(pasteStart)) return [{ kind: 'paste', text: rest.slice(pasteStart.length) }];
  if (rest === escapeKey) return [{ kind: 'key', key: 'escape' }];
  return rest.length === 2 ? [{ kind: 'key', key: `alt-${rest.slice(1)}` }] : [];
}

type Read = { input?: Input | Mouse; length: number };

function readCharacter(text: string): { input: { kind: 'key'; key: string }; length: number } {
  const code = text.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const key = controlNames.get(character) ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
  return { input: { kind: 'key', key }, length: character.length };
}

function readSequence(text: string): Read | undefined {
  if (text.startsWith(pasteStart)) {
    const end = text.indexOf(pasteEnd);
    if (end < 0) return undefined;
    return { input: { kind: 'paste', text: text.slice(pasteStart.length, end) }, length: end + pasteEnd.length };
  }
  const body = text.slice(1);
  if (body.startsWith(oldReportStart)) {
    if (body.length < oldReportLength) return undefined;
    return { input: mouseOf(body.slice(0, oldReportLength)), length: 1 + oldReportLength };
  }
  const match = wholeSequence.exec(body);
  if (!match) return unfinishedSequence.test(body) ? undefined : readAlt(body);
  const [whole, number = '', last = ''] = match;
  const key = sequenceNames.get(last === '~' ? number : last);
  return { input: key ? { kind: 'key', key } : mouseOf(whole), length: 1 + whole.length };
}

/** Alt sends Esc before its key. Read as two keys, they would close a prompt and then act on the row. */
function readAlt(body: string): Read {
  const { input, length } = readCharacter(body);
  if (input.key.startsWith('ctrl-')) return { input: { kind: 'key', key: 'escape' }, length: 1 };
  // Alt-Backspace deletes a word, as ^w does.
  return { input: { kind: 'key', key: input.key === 'backspace' ? 'ctrl-w' : `alt-${input.key}` }, length: 1 + length };
}
