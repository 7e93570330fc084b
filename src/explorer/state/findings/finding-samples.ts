import type { Kind } from '../../../profile/profile.js';
import type { Stance } from '../../query/condition.js';
import { typedValue, type Value } from '../samples/values.js';
import { isOfWholeRow, type ShownFinding } from './findings.js';

/** By the first character of a value's text. */
const kindsByStart: [RegExp, string, Kind[]][] = [
  [/^"/, 'a string', ['string']],
  [/^\{/, 'an object', ['object']],
  [/^\[/, 'an array', ['array']],
  [/^[tf]/, 'a boolean', ['bool']],
  [/^n/, 'null', ['null']],
  [/^-?\d+$/, 'an integer', ['int']],
  [/^-?\d/, 'a float', ['float']],
];

/** What to ask of a finding's row, to get its samples. A check names only one, so where that cannot be exact there is a caveat. */
export function samplesOfFinding(finding: ShownFinding): { stance: Stance; value?: Value; caveat?: string } {
  const { kind, detail, example, rows, isInside } = finding;
  const [row] = rows;
  const wider = {
    stance: 'has',
    caveat: 'These have the row, and need not all have the finding. Its example is under F.',
  } as const;
  if (!row || isInside) return wider;
  if (kind === 'missing-field' || kind === 'now-optional')
    return row.child?.role === 'field' ? { stance: 'somewhere-lacks' } : wider;
  if (kind === 'new-value' && detail !== undefined && /^["\d-]/.test(detail))
    return { stance: 'has', value: typedValue(detail, row.place) };
  const [, label, kinds] =
    (kind === 'changed-kind' && kindsByStart.find(([start]) => start.test(example.value ?? ''))) || [];
  if (label && kinds)
    return { stance: 'has', value: { label, says: `as ${label}`, link: { guard: { kind: 'kinds', kinds } } } };
  return kind === 'now-required' || isOfWholeRow(finding, row) ? { stance: 'has' } : wider;
}
