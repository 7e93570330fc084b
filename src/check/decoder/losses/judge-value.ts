// Decides by probes whether one scalar reaches the result, or one container that the decoder did not look into.
import type { Kind } from '../../../profile/profile.js';
import { isContainer, kindOf, scalarOf, type Value, valueAt } from '../../values/value.js';
import type { Effect, Subject } from './probe.js';
import { nearValues, ofEachKind, type SeenValues } from './replacements.js';
import { hasNameLike } from './snapshot.js';
import { type Change, type Fate, kept, type Loss, unsure } from './verdict.js';

type Tried = { value: Value; effect: Effect };

const verbatim: Fate = { kind: 'kept', verbatim: true };
const isSame = ({ effect }: Tried): boolean => effect.kind === 'same';
const isDifferent = ({ effect }: Tried): boolean => effect.kind === 'different';

/** A string, a number or a boolean. */
export async function judgeScalar(subject: Subject, seen: SeenValues): Promise<Fate> {
  const { occurrence, baseline, keys } = subject;
  const { value, node } = occurrence;
  const wasInResult = ({ effect }: Tried): boolean => baseline.loses(value, effect);
  const tryEach = async (values: Value[], isEnough = wasInResult): Promise<Tried[]> => {
    const tried: Tried[] = [];
    for (const each of values) {
      const latest = { value: each, effect: await baseline.probe(keys, each, value) };
      tried.push(latest);
      if (isEnough(latest)) break;
    }
    return tried;
  };

  const near = await tryEach(nearValues(value));
  if (near.some(wasInResult)) return verbatim;
  const removal = await removalOf(subject);
  // An enum that fails inside an optional record takes the record with it, as removing it does.
  const failsAround = near.every(({ effect }) => baseline.shrinks(effect));
  // A near value may happen to be another case of the enum, as "h2" is for "h1".
  const seenOthers = seen.others(node, value);
  const isUnseen = (tried: Tried): boolean => !seenOthers.some((each) => scalarOf(each) === scalarOf(tried.value));
  const isConverted = near.filter(isUnseen).some(isDifferent) && !failsAround;
  const absence = await absenceOf(subject, removal);
  const outdoes = ({ value: other, effect }: Tried): boolean => baseline.gains(other, effect) || baseline.grows(effect);
  const isEnough = (tried: Tried): boolean => wasInResult(tried) || (absence !== undefined && outdoes(tried));
  const others = await tryEach(isConverted ? [] : seenOthers, isEnough);
  if (others.some(wasInResult)) return verbatim;

  if (absence && [...near, ...others].some(outdoes)) {
    // Other values reach the result, and this one leaves it as no value would.
    if (value === '' || value === false) return unsure('empty');
    return { kind: 'lost', detail: 'some values decode as if absent', change: absence, isGeneral: false };
  }
  if (isConverted) return near.slice(0, 2).some(isSame) ? unsure('partial') : kept;

  const twin = others.find(isSame);
  if (!near.some(isSame)) {
    // The decoder checks it. If no other value that passes makes a difference, it then throws it away.
    if (!twin) return kept;
    const matters = others.some(({ effect }) => effect.kind === 'different' && !baseline.shrinks(effect));
    return matters ? unsure('synonym') : { kind: 'lost', change: { replacement: twin.value }, isGeneral: false };
  }
  // A value that the decoder has never heard of gives the same result.
  if (!others.every(isSame)) {
    const isMeant = !twin && typeof value === 'string' && hasNameLike(baseline.result, value);
    return isMeant ? kept : unsure('fallback');
  }
  if (!absence && !twin && removal.kind === 'different' && !occurrence.isRepeated) return unsure('presence');
  const change = near[0] && isSame(near[0]) ? 'near' : { replacement: near.find(isSame)?.value ?? value };
  return { ...(await lossOf(subject, removal)), change };
}

/** A null that was fetched only by going through all the keys of its object. */
export async function judgeNull({ occurrence, baseline, keys }: Subject, seen: SeenValues): Promise<Fate> {
  for (const replacement of [undefined, ...ofEachKind, ...seen.at(occurrence.node).slice(0, 4)])
    if ((await baseline.probe(keys, replacement)).kind !== 'same') return kept;
  return { kind: 'unread', change: 'remove', isGeneral: true };
}

/** An object or an array that was fetched, is not in the result, and was not looked into. Its content is lost. */
export async function judgeUnopened(subject: Subject): Promise<Fate> {
  const removal = await removalOf(subject);
  const isEmpty = subject.occurrence.size === 1;
  return isEmpty && !(await absenceOf(subject, removal)) ? kept : lossOf(subject, removal);
}

/** A dict's key, in a dict of that one entry. */
export async function judgeKey({ occurrence, baseline, keys }: Subject): Promise<Fate> {
  const dictKeys = keys.slice(0, -1);
  const dict = valueAt(baseline.sample, dictKeys);
  const fields = dict instanceof Map ? [...dict].filter(([key]) => !occurrence.parent?.member(key)?.isRepeated) : [];
  const under = (key: Value): Value => new Map([...fields, [String(key), occurrence.value]]);
  const alone = await baseline.with(dictKeys, under(String(occurrence.key)));
  if (!alone) return kept;
  for (const key of nearValues(String(occurrence.key)))
    if ((await alone.probe(dictKeys, under(key))).kind !== 'same') return kept;
  return alone.hasHiddenPart ? unsure('hidden') : { kind: 'lost', detail: 'its key', isGeneral: true };
}

function removalOf({ baseline, keys }: Subject): Promise<Effect> {
  return baseline.probe(keys, undefined);
}

/** The way of leaving the value out that gives the same result, if there is one. */
async function absenceOf({ baseline, keys }: Subject, removal: Effect): Promise<Change | undefined> {
  if (removal.kind === 'same') return keys.length > 0 ? 'remove' : { replacement: null };
  return (await baseline.probe(keys, null)).kind === 'same' ? { replacement: null } : undefined;
}

/** Never read, or read and lost. If a value of another kind would reach the result, the detail says which. */
async function lossOf({ occurrence, baseline, keys }: Subject, removal: Effect): Promise<Loss> {
  const kind = kindOf(occurrence.value);
  for (const other of ofEachKind) {
    if (other === null || kindOf(other) === kind) continue;
    const effect = await baseline.probe(keys, other);
    if (baseline.gains(other, effect) || (isContainer(other) && baseline.grows(effect)))
      return {
        kind: 'lost',
        detail: `${kindNames[kind]}, but the decoder takes ${kindNames[kindOf(other)]}`,
        isGeneral: true,
      };
  }
  const isUnread = occurrence.parent && !occurrence.isNamed && removal.kind === 'same';
  return { kind: isUnread ? 'unread' : 'lost', isGeneral: true };
}

export const kindNames: Record<Kind, string> = {
  null: 'null',
  bool: 'a bool',
  int: 'an int',
  float: 'a float',
  string: 'a string',
  array: 'an array',
  object: 'an object',
};
