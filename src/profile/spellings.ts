import { isoDay } from '../model/calendar.js';
import type { StringProfile } from './profile.js';

export type Spelling = keyof NonNullable<StringProfile['spellings']>;

const clock = String.raw`([01]\d|2[0-3]):[0-5]\d`;

const patterns: [Spelling, RegExp][] = [
  ['int', /^(0|-?[1-9]\d*)$/],
  ['float', /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/],
  // Decoders refuse a day that its month does not have, so a sample with one must not pass for a time.
  ['iso8601', new RegExp(String.raw`^${isoDay}([T ]${clock}(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$`)],
  ['dotnet', /^\/Date\(-?\d+([+-]\d{4})?\)\/$/],
];

/** The spellings that a string does not have. */
export function missingSpellings(value: string): Spelling[] {
  return patterns.filter(([, pattern]) => !pattern.test(value)).map(([spelling]) => spelling);
}
