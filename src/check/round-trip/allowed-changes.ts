// Changes that guidance asks for, and that are therefore no finding of a round trip.
import { instantOf } from '../../model/calendar.js';
import { missingSpellings } from '../../profile/spellings.js';
import type { PathNode } from '../paths/path-node.js';
import { expectedFor } from '../paths/walk.js';
import { type Difference, differences } from '../values/differences.js';
import { parseValue } from '../values/from-tape.js';
import { Numeral, sameNumber } from '../values/value.js';

/** A default that is filled in, a null that is read as absent, or the same time or number in another spelling. */
export function isAllowedChange(node: PathNode, { before, after }: Difference): boolean {
  const { field } = node.member;
  if (before === undefined || (before === null && field?.nullIsAbsent)) {
    if (after === undefined || field?.default === undefined) return after === undefined;
    return [...differences(parseValue(JSON.stringify(field.default)), after)].length === 0;
  }
  if (typeof before !== 'string' || typeof after !== 'string') return false;
  const expected = expectedFor(node, before);
  if (expected.kind !== 'scalar') return false;
  const areSpelled = (spelling: 'float' | 'iso8601' | 'dotnet'): boolean =>
    [before, after].every((text) => !missingSpellings(text).includes(spelling));
  if (expected.type.kind === 'numeric-string')
    return areSpelled('float') && sameNumber(new Numeral(before), new Numeral(after));
  if (expected.type.kind !== 'timestamp') return false;
  if (areSpelled('dotnet')) return /-?\d+/.exec(before)?.[0] === /-?\d+/.exec(after)?.[0];
  return areSpelled('iso8601') && instantOf(before) === instantOf(after);
}

/** A field of a record with `ignoreCase`. The record's free keys are data, and must keep their spelling. */
export function ignoresCase({ parent, member, undeclared }: PathNode): boolean {
  return (
    parent?.expected.kind === 'object' && !!parent.expected.ignoreCase && !undeclared && member.step?.kind === 'key'
  );
}
