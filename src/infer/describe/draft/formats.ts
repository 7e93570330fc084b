import type { ValueTable } from '../../../profile/profile.js';

const formats: [name: string, pattern: RegExp][] = [
  ['date-time', /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['uuid', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i],
  ['uri', /^[a-z][a-z\d+.-]*:\/\/\S+$/i],
  ['email', /^[^\s@]+@[^\s@]+\.[^\s@]+$/],
  ['ipv4', /^\d{1,3}(\.\d{1,3}){3}$/],
];

/** The format of every value in the table. As the table may be a sample, this is a hint and no more. */
export function formatOf({ entries }: ValueTable): string | undefined {
  const values = [...entries.keys()];
  return values.length === 0
    ? undefined
    : formats.find(([, pattern]) => values.every((value) => pattern.test(value)))?.[0];
}
