import type { Tape } from '../json/tape/tape.js';
import type { SlotCounter } from './counters/slot-counter.js';

/** A double holds this many digits, and these powers of ten, exactly. */
const exactDigits = 15;
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const roundingError = 1e-14;

export function countInteger(tape: Tape, token: number, slot: SlotCounter): void {
  const { bytes } = tape;
  const start = tape.start(token);
  const end = start + tape.size(token);
  let value = 0;
  if (end - start > exactDigits) value = tape.number(token);
  else {
    const isNegative = bytes[start] === 0x2d;
    for (let at = isNegative ? start + 1 : start; at < end; at++) value = value * 10 + ((bytes[at] as number) - 0x30);
    if (isNegative) value = 0 - value;
  }
  slot.addNumber(slot.kinds.int, start).addInteger(value, tape.digits(token), slot.locator, start);
}

/** A long fraction is read roughly, which is enough for the histogram, unless it may be the least or the greatest. */
export function countFloat(tape: Tape, token: number, slot: SlotCounter): void {
  const { bytes } = tape;
  const start = tape.start(token);
  const end = start + tape.size(token);
  const numbers = slot.addNumber(slot.kinds.float, start);
  if (numbers.values.hasOwnLimits) numbers.values.add(tape.digits(token), slot.locator, start);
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
