import { type Text, writeCodePoint } from './text.js';

const backslash = 0x5c;
const letterU = 0x75;

/** What the character after a backslash stands for, or 0. */
export const escaped = new Uint8Array(256);
for (const [index, letter] of [...'"\\/bfnrt'].entries())
  escaped[letter.charCodeAt(0)] = '"\\/\b\f\n\r\t'.charCodeAt(index);

const hexDigits = new Int8Array(256).fill(-1);
for (const digit of '0123456789abcdefABCDEF') hexDigits[digit.charCodeAt(0)] = Number.parseInt(digit, 16);

/** Negative unless there are four hexadecimal digits. */
function hexAt(view: DataView, at: number): number {
  let code = 0;
  for (let index = 0; index < 4; index++) code = (code << 4) | (hexDigits[view.getUint8(at + index)] as number);
  return code;
}

/** The length of the escape whose backslash is at `at`, or 0 if it is none. */
export function escapeLength(view: DataView, at: number): number {
  const letter = view.getUint8(at + 1);
  if (letter === letterU) return hexAt(view, at + 2) < 0 ? 0 : 6;
  return escaped[letter] === 0 ? 0 : 2;
}

/** Copies a valid string's inside with its escapes read, so that every spelling of a text has the same bytes. */
export function readEscapes(source: Text, start: number, length: number, into: Text): Text {
  into.reserve(length);
  const { bytes, view } = source;
  const { bytes: output, view: outputView } = into;
  const end = start + length;
  let at = start;
  let written = 0;
  while (at < end) {
    const word = view.getInt32(at, true);
    outputView.setInt32(written, word, true);
    const backslashes = (((word ^ 0x5c5c5c5c) - 0x01010101) | 0) & ~word & 0x80808080;
    const run = backslashes === 0 ? 4 : (31 - Math.clz32(backslashes & -backslashes)) >> 3;
    at += run;
    written += run;
    if (run === 4 || at >= end) continue;
    if (bytes[at + 1] !== letterU) {
      output[written++] = escaped[bytes[at + 1] as number] as number;
      at += 2;
      continue;
    }
    let code = hexAt(view, at + 2);
    at += 6;
    const low = bytes[at] === backslash && bytes[at + 1] === letterU ? hexAt(view, at + 2) : 0;
    if ((code & 0xfc00) === 0xd800 && (low & 0xfc00) === 0xdc00) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      at += 6;
    }
    written = writeCodePoint(output, written, code);
  }
  return into.point(0, written - (at - end));
}
