import type { Tape } from '../json/tape/tape.js';
import { tailMask } from '../json/tape/text.js';
import type { NumberCounter } from './counters/scalar-counters.js';
import type { SlotCounter } from './counters/slot-counter.js';

/** A double holds this many digits, and these powers of ten, exactly. */
const exactDigits = 15;
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const roundingError = 1e-14;

/** The digits from `from` to `end`, of which there are at most nine. It takes four at a time. */
function readDigits(view: DataView, from: number, end: number): number {
  const first = ((end - from - 1) & 3) + 1;
  let value = readFour(view.getInt32(from, true) << (32 - 8 * first));
  for (let at = from + first; at < end; at += 4)
    value = (Math.imul(value, 10_000) + readFour(view.getInt32(at, true))) | 0;
  return value;
}

/** Joins the digits in pairs, and then the pairs. A zero byte reads as the digit 0. */
function readFour(word: number): number {
  const pairs = (Math.imul(word & 0x0f0f0f0f, 0x0a01) >>> 8) & 0x00ff00ff;
  return Math.imul(pairs, 0x640001) >>> 16;
}

function bitLength(whole: number): number {
  return 32 - Math.clz32(whole);
}

export function countInteger(tape: Tape, token: number, slot: SlotCounter): void {
  const { view } = tape;
  const start = tape.start(token);
  const end = start + tape.size(token);
  const numbers = slot.addNumber(slot.kinds.int, start);
  const isNegative = view.getUint8(start) === 0x2d;
  const from = isNegative ? start + 1 : start;
  if (end - from > exactDigits) {
    numbers.addInteger(tape.number(token), tape.digits(token), slot.locator, start);
    return;
  }
  const size =
    end - from <= 9
      ? readDigits(view, from, end)
      : readDigits(view, from, end - 8) * 1e8 + readDigits(view, end - 8, end);
  const value = isNegative ? 0 - size : size;
  if (value < numbers.min) numbers.min = value;
  if (value > numbers.max) numbers.max = value;
  numbers.addWithin(size < 2 ** 32 ? bitLength(size) : 32 + bitLength(size / 2 ** 32), isNegative);
  numbers.values.add(tape.digits(token), slot.locator, start);
}

/** Most floats are far from the least and the greatest, as their first four decimals show. Their whole part is then enough. */
export function countFloat(tape: Tape, token: number, slot: SlotCounter): void {
  const { view } = tape;
  const start = tape.start(token);
  const numbers = slot.addNumber(slot.kinds.float, start);
  if (numbers.values.hasOwnLimits) numbers.values.add(tape.digits(token), slot.locator, start);
  const point = tape.tokens[token + 2] as number;
  const isNegative = view.getUint8(start) === 0x2d;
  const from = isNegative ? start + 1 : start;
  if (point > 0 && point - from <= 9) {
    const decimals = start + tape.size(token) - point - 1;
    const whole = readDigits(view, from, point);
    const fraction = readFour(view.getInt32(point + 1, true) & (decimals < 4 ? tailMask(decimals) : -1));
    const roughly = (isNegative ? -1 : 1) * (whole + fraction * 1e-4);
    const mayRoundToWhole = decimals > 4 && (fraction === 0 || fraction === 9999);
    if (roughly - 2e-4 > numbers.min && roughly + 2e-4 < numbers.max && !mayRoundToWhole) {
      numbers.addWithin(bitLength(whole), isNegative);
      return;
    }
  }
  countAllDigits(tape, token, numbers);
}

/** A long fraction is read roughly, which is enough for the histogram, unless it may be the least or the greatest. */
function countAllDigits(tape: Tape, token: number, numbers: NumberCounter): void {
  const { bytes } = tape;
  const start = tape.start(token);
  const end = start + tape.size(token);
  const isNegative = bytes[start] === 0x2d;
  let mantissa = 0;
  let point = end;
  let at = isNegative ? start + 1 : start;
  for (; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte === 0x2e) point = at;
    else if (byte > 0x39) break;
    else mantissa = mantissa * 10 + (byte - 0x30);
  }
  const decimals = end - point - 1;
  if (at < end || end - start >= powersOfTen.length) {
    numbers.add(tape.number(token));
    return;
  }
  const size = mantissa / (powersOfTen[decimals] as number);
  const value = isNegative ? -size : size;
  const margin = size * roundingError;
  const isEnough = mantissa < 1e15 || (value - margin > numbers.min && value + margin < numbers.max);
  numbers.add(isEnough ? value : tape.number(token));
}
