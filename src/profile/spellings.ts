import { isoTime } from '../model/calendar.js';
import type { StringProfile } from './profile.js';

export type Spelling = keyof NonNullable<StringProfile['spellings']>;

const patterns: [Spelling, RegExp][] = [
  ['int', /^(0|-?[1-9]\d*)$/],
  ['float', /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/],
  // A string that a decoder would refuse, such as the 30th of February or the year 300000, must not pass for a time.
  ['iso8601', new RegExp(isoTime)],
  ['dotnet', /^\/Date\(-?\d{1,15}([+-]\d{4})?\)\/$/],
];

/** The spellings that a string does not have. */
export function missingSpellings(value: string): Spelling[] {
  return patterns.filter(([, pattern]) => !pattern.test(value)).map(([spelling]) => spelling);
}
