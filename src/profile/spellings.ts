import type { StringProfile } from './profile.js';

export type Spelling = keyof NonNullable<StringProfile['spellings']>;

// Decoders refuse a day that its month does not have, so a sample with one must not pass for a time.
const yearlyDay = String.raw`(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31`;
const multipleOfFour = '([02468][048]|[13579][26])';
const leapYear = String.raw`\d\d(?!00)${multipleOfFour}|${multipleOfFour}00`;
const date = String.raw`(\d{4}-(${yearlyDay})|(${leapYear})-02-29)`;
const clock = String.raw`([01]\d|2[0-3]):[0-5]\d`;

const patterns: [Spelling, RegExp][] = [
  ['int', /^(0|-?[1-9]\d*)$/],
  ['float', /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/],
  ['iso8601', new RegExp(String.raw`^${date}([T ]${clock}(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$`)],
  ['dotnet', /^\/Date\(-?\d+([+-]\d{4})?\)\/$/],
];

/** The spellings that a string does not have. */
export function missingSpellings(value: string): Spelling[] {
  return patterns.filter(([, pattern]) => !pattern.test(value)).map(([spelling]) => spelling);
}
