// How precise the samples' times and quoted numbers are, so that a target can warn where it would lose digits.
// As a table of values may be a sample, a rare long value can be missed.
import type { NumberProfile, StringProfile } from '../../../profile/profile.js';

type Digits = { digits?: number };
type Overflow = { overflows?: true };

const inDouble = 15;
const inMillisecond = 3;
const inMicrosecond = 6;

function mostPast(usual: number, counts: number[]): Digits {
  const digits = counts.reduce((most, count) => Math.max(most, count), 0);
  return digits > usual ? { digits } : {};
}

const decimalsOf = (text: string): number => /\.(\d*[1-9])/.exec(text)?.[1]?.length ?? 0;
const significant = (text: string): string => text.replace(/e.*|[-.]/gi, '').replace(/^0+|0+$/g, '');

export function numberDigits({ lengths, values }: StringProfile, number: 'int' | 'float'): Digits & Overflow {
  if (number === 'int') return mostPast(inDouble, [lengths.max]);
  const rounded = [...values.entries.keys()].filter((text) => significant(text) !== significant(String(Number(text))));
  const lengthsOfRounded = rounded.map((text) => significant(text).length);
  const overflows = rounded.some((text) => !Number.isFinite(Number(text)));
  return { ...mostPast(inDouble, lengthsOfRounded), ...(overflows && { overflows }) };
}

/** The scanner counts a larger number as the largest double, so that double itself is marked too. */
export function numberOverflow({ min, max }: NumberProfile): Overflow {
  return Math.max(max, -min) === Number.MAX_VALUE ? { overflows: true } : {};
}

export function isoDigits({ values }: StringProfile): Digits {
  return mostPast(inMillisecond, [...values.entries.keys()].map(decimalsOf));
}

/** Only the extremes of floats are kept. Past microseconds, their decimals are the noise of a double. */
export function epochDigits({ min, max }: NumberProfile, isMillis: boolean): Digits {
  const decimals = [min, max].map((time) => decimalsOf(String(time)) + (isMillis ? inMillisecond : 0));
  return mostPast(
    inMillisecond,
    decimals.map((count) => Math.min(count, inMicrosecond)),
  );
}
