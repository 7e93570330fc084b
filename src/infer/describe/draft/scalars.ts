// The types of strings, numbers and booleans.

import type { Annotation } from '../../../guidance/guidance.js';
import { counted } from '../../../model/format-numbers.js';
import type { Type } from '../../../model/model.js';
import type { Id, SlotProfile, StringProfile } from '../../../profile/profile.js';
import { distinctCount, isComplete } from '../../../profile/value-table.js';
import { choices, guided } from '../../choices.js';
import type { JudgedStrings } from '../guesses/enums.js';
import type { Draft, Violation } from '../node.js';
import { jsonStringDecision } from './encodings.js';
import { formatOf } from './formats.js';
import { epochDigits, isoDigits, numberDigits, numberOverflow } from './precision.js';

type ScalarDraft = Pick<Draft, 'shape' | 'decisions' | 'violations'>;

const leaf = (type: Type, ...violations: Violation[]): ScalarDraft => ({
  shape: { kind: 'leaf', type },
  decisions: [],
  violations,
});

/** Seconds reach this in the year 5138, milliseconds in 1973. */
const millisFrom = 1e11;
/** Microseconds reached this in 2001. As milliseconds it is far past the year 9999. */
const millisUpTo = 1e15;

const dateLength = 'YYYY-MM-DD'.length;

export function draftNumbers(id: Id, { kinds, numbers }: SlotProfile, { as }: Annotation): ScalarDraft {
  const { float } = kinds;
  const plain =
    float || as === 'float' ? { kind: 'float' as const } : { kind: 'int' as const, range: numbers?.range ?? 'safe' };
  if (!numbers) return leaf(plain);
  const type: Type = { ...plain, ...numberOverflow(numbers) };
  if (as === 'timestamp') {
    const largest = Math.max(numbers.max, -numbers.min);
    const at = (kinds.int ?? float)?.first;
    if (largest >= millisUpTo && at) {
      return leaf(type, { message: `the numbers here reach ${largest}, too large for seconds or milliseconds`, at });
    }
    const isMillis = largest >= millisFrom;
    const spelling = isMillis ? 'epoch-millis' : 'epoch-seconds';
    return leaf({ kind: 'timestamp', spelling, ...epochDigits(numbers, isMillis) });
  }
  if (float && (as === 'int' || as === 'enum')) {
    return leaf(type, {
      message: `this sample has a float, as do ${counted(float.count, 'value')} in all`,
      at: float.first,
    });
  }
  if (as !== 'enum' || !kinds.int) return leaf(type);
  if (!isComplete(numbers.values) || numbers.range !== 'safe') {
    return leaf(type, { message: 'the numbers here are too many or too large for an enum', at: kinds.int.first });
  }
  const values = [...new Set([...numbers.values.entries.keys()].map((digits) => Number(digits) + 0))].sort(
    (a, b) => a - b,
  );
  return { shape: { kind: 'enum', id: `numbers ${id}`, values }, decisions: [guided('enum', choices.enum)] };
}

export function draftStrings(
  { kinds, strings }: SlotProfile,
  judged: JudgedStrings | undefined,
  { as }: Annotation,
): ScalarDraft {
  if (!strings || !judged || !kinds.string) return leaf({ kind: 'string' });
  if (as === 'numeric-string')
    return spelled(strings, ['int', 'float'], 'no number', (number) => ({
      kind: 'numeric-string',
      number,
      ...numberDigits(strings, number),
    }));
  if (as === 'timestamp') {
    return spelled(strings, ['iso8601', 'dotnet'], 'no ISO 8601 or .NET timestamp', (spelling) => ({
      kind: 'timestamp',
      spelling,
      ...isoDigits(strings),
    }));
  }
  if (as === 'date') {
    const draft = spelled(strings, ['iso8601'], 'no date', () => ({ kind: 'timestamp', spelling: 'date' }));
    if (strings.lengths.max === dateLength || draft.violations?.length) return draft;
    const { first } = [...strings.values.entries].find(([text]) => text.length > dateLength)?.[1] ?? kinds.string;
    return leaf({ kind: 'string' }, { message: 'some strings here have a time of day', at: first });
  }
  const holdingJson = as === undefined ? jsonStringDecision(strings) : undefined;
  if (holdingJson) return { ...leaf({ kind: 'string' }), decisions: [holdingJson] };
  const decisions = [judged.decision];
  if (judged.isEnum && as !== 'custom') {
    return {
      shape: { kind: 'enum', id: `strings ${judged.slots[0]}`, values: [...judged.values.entries.keys()] },
      decisions,
    };
  }
  const format = formatOf(strings.values);
  const type: Type = format ? { kind: 'string', format } : { kind: 'string' };
  if (as !== 'enum') return { ...leaf(type), decisions };
  const message = `the ${counted(distinctCount(judged.values, judged.total), 'value')} here are too many or too long for an enum`;
  return leaf(type, { message, at: kinds.string.first });
}

/** The first of the spellings that every string has. */
function spelled<Spelling extends keyof NonNullable<StringProfile['spellings']>>(
  { spellings }: StringProfile,
  options: Spelling[],
  lack: string,
  typeOf: (spelling: Spelling) => Type,
): ScalarDraft {
  // Counted under another plan, as a provisional profile may be: nothing is known either way.
  if (!spellings) return leaf({ kind: 'string' });
  const found = options.find((spelling) => !spellings[spelling]);
  if (found) return leaf(typeOf(found));
  const [closest] = options.flatMap((spelling) => spellings[spelling] ?? []).sort((a, b) => a.count - b.count);
  if (!closest) return leaf({ kind: 'string' });
  return leaf(
    { kind: 'string' },
    { message: `this string is ${lack} (${counted(closest.count, 'such value')} in all)`, at: closest.first },
  );
}
