// What a round trip changes because guidance says so.
import { missingSpellings } from '../profile/spellings.js';
import { type Difference, differences } from './differences.js';
import type { Site } from './sites.js';
import { Numeral, parseValue, sameNumber } from './value.js';
import { formFor } from './walk.js';

/** A default that is filled in, a null that is read as absent, or the same time or number in another spelling. */
export function isAskedFor(site: Site, { before, after }: Difference): boolean {
  const { field } = site.member;
  if (before === undefined || (before === null && field?.nullIsAbsent)) {
    if (after === undefined || field?.default === undefined) return after === undefined;
    return [...differences(parseValue(JSON.stringify(field.default)), after)].length === 0;
  }
  if (typeof before !== 'string' || typeof after !== 'string') return false;
  const form = formFor(site, before);
  if (form.kind !== 'scalar') return false;
  const areSpelled = (spelling: 'float' | 'iso8601' | 'dotnet'): boolean =>
    [before, after].every((text) => !missingSpellings(text).includes(spelling));
  if (form.type.kind === 'numeric-string')
    return areSpelled('float') && sameNumber(new Numeral(before), new Numeral(after));
  if (form.type.kind !== 'timestamp') return false;
  if (areSpelled('dotnet')) return /-?\d+/.exec(before)?.[0] === /-?\d+/.exec(after)?.[0];
  return areSpelled('iso8601') && instantOf(before) === instantOf(after);
}

/** A field of a record with `ignoreCase`. The record's free keys are data, and must keep their spelling. */
export function ignoresCase({ parent, member, undeclared }: Site): boolean {
  return parent?.form.kind === 'object' && !!parent.form.ignoreCase && !undeclared && member.step?.kind === 'key';
}

/** The second and all its decimals, which `Date` would cut to three. With no zone a time is in UTC. */
function instantOf(iso: string): string {
  const [, day, clock = '00:00', decimals = '', hours = '+00', minutes = '00'] =
    /^(.{10}).?([\d:]+)?(\.\d+)?Z?([+-]\d\d)?:?(\d\d)?$/.exec(iso) ?? [];
  return `${Date.parse(`${day}T${clock}${hours}:${minutes}`)} ${decimals.replace(/\.?0*$/, '')}`;
}
