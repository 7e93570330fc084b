import { expect, test } from 'vitest';
import { missingSpellings } from '../../src/profile/spellings.js';

const twoDigits = (number) => String(number).padStart(2, '0');

test.each([1900, 1996, 2000, 2010, 2023, 2024, 2100])('the dates of %i are those of the calendar', (year) => {
  const written = Array.from({ length: 14 * 33 }, (_, at) => [Math.floor(at / 33), at % 33]).map(
    ([month, day]) => `${year}-${twoDigits(month)}-${twoDigits(day)}`,
  );
  const calendar = Array.from({ length: 366 }, (_, day) => new Date(Date.UTC(year, 0, day + 1)))
    .filter((date) => date.getUTCFullYear() === year)
    .map((date) => date.toISOString().slice(0, 10));
  expect(written.filter((date) => !missingSpellings(date).includes('iso8601'))).toEqual(calendar);
});
