import { decodeLeniently } from '../../problem/windows-1252.js';
import { Arr, Obj, type Tape } from './tape.js';

/** An indexed value as strict JSON on one line, with its numbers and escapes spelled as they were. */
export function stringify(tape: Tape, token: number): string {
  const { bytes } = tape;
  const output = Buffer.allocUnsafe(tape.finish(token) - tape.start(token));
  let length = 0;
  let nonUtf8 = '';
  const write = (value: number): void => {
    const kind = tape.kind(value);
    const start = tape.start(value);
    const end = tape.finish(value);
    if (kind >= Arr) {
      output[length++] = bytes[start] as number;
      for (let child = value + 4, index = 0; child < tape.next(value); child = tape.next(child), index++) {
        if (index > 0) output[length++] = kind === Obj && index % 2 === 1 ? 0x3a : 0x2c;
        write(child);
      }
      output[length++] = bytes[end - 1] as number;
    } else if (tape.isNonUtf8(value)) {
      nonUtf8 += output.toString(undefined, 0, length) + decodeLeniently(bytes.subarray(start, end));
      length = 0;
    } else if (end - start > 64) length += bytes.copy(output, length, start, end);
    else for (let at = start; at < end; at++) output[length++] = bytes[at] as number;
  };
  write(token);
  return nonUtf8 + output.toString(undefined, 0, length);
}
