// Decides whether a record or a list is lost as a whole, as under `Decode.maybe` when one of its fields fails, and
// finds that field by repairing the record until it reaches the result.
import { formatStep } from '../../../guidance/path.js';
import { compareText, groupBy } from '../../../model/collections.js';
import { holderOf } from '../../paths/walk.js';
import { formatValue, type Key, kindOf, type Value, valueAt, withValueAt } from '../../values/value.js';
import { kindNames } from './judge-value.js';
import type { Occurrence } from './occurrence.js';
import type { Baseline, Subject } from './probe.js';
import { nearValues, ofEachKind, type SeenValues } from './replacements.js';
import { type Change, type Fate, kept } from './verdict.js';

/** A member at any depth, or one that the decoder missed. `keys` and `path` start at the container. */
type Part = { keys: Key[]; path: string; occurrence?: Occurrence; candidates: () => Value[] };

/** The container with the parts that made it fail put right. */
type Repair = { value: Value; causes: { part: Part; replacement: Value | undefined }[] };

const mostParts = 60;
const mostScalars = 8;

export async function judgeContainer(subject: Subject, seen: SeenValues): Promise<Fate> {
  const { occurrence, baseline, keys } = subject;
  const change = await changeWithoutEffect(subject);
  if (!change) return kept;
  const parts = partsOf(occurrence, seen);
  const scalars = parts.filter((part) => part.occurrence && nearValues(part.occurrence.value).length > 0);
  // It may equal the default that stands in for it.
  if (await anyMatters(baseline, keys, scalars.filter(isFetched), true)) return kept;

  const repair = (await repairOnePart(subject, parts)) ?? (await repairFromSeen(subject, parts, seen));
  if (!repair) {
    // If its keys were only listed, each member is reported as never read.
    const wasRead = occurrence.missingKeys || parts.some((part) => part.occurrence?.isNamed || isFetched(part));
    return wasRead && occurrence.parent ? { kind: 'lost', change, isGeneral: true } : kept;
  }
  // If the repair brings back nothing else, as with `maybe (at ["a", "b"] …)`, only that part is at fault.
  const innocent = scalars.filter(({ keys: own }) => !repair.causes.some(({ part }) => startsWith(own, part.keys)));
  const repaired = await baseline.with(keys, repair.value);
  const isBetterWithout = repair.causes.some(({ replacement }) => replacement === undefined);
  if (!isBetterWithout && !(repaired && (await anyMatters(repaired, keys, innocent, false)))) return kept;
  const causes = repair.causes.map(({ part: { path, occurrence: cause }, replacement }) => {
    if (!cause) return `${path} is missing`;
    const isKind = replacement !== undefined && kindOf(replacement) !== kindOf(cause.value);
    return isKind ? `${path} is ${kindNames[kindOf(cause.value)]}` : `${path} is refused`;
  });
  return { kind: 'lost', detail: `all of it, because ${causes.join(' and ')}`, change, isGeneral: true };
}

/** If the container can be removed, or replaced by something that is no container, and the result stays the same. */
async function changeWithoutEffect({ baseline, keys }: Subject): Promise<Change | undefined> {
  if (keys.length > 0 && (await baseline.probe(keys, undefined)).kind === 'same') return 'remove';
  return (await baseline.probe(keys, true)).kind === 'same' ? { replacement: true } : undefined;
}

function isFetched({ occurrence }: Part): boolean {
  return occurrence?.isFetched ?? true;
}

function startsWith(keys: Key[], start: Key[]): boolean {
  return start.every((key, index) => keys[index] === key);
}

/** Whether changing one of these scalars has an effect. With `exceptRepairs`, a result that grows is not counted. */
async function anyMatters(baseline: Baseline, start: Key[], scalars: Part[], exceptRepairs: boolean): Promise<boolean> {
  const tried = new Set<string>();
  for (const { keys, path, occurrence } of scalars) {
    if (tried.has(path) || tried.size >= (exceptRepairs ? mostScalars : mostParts)) continue;
    tried.add(path);
    const effect = await baseline.probe([...start, ...keys], nearValues(occurrence?.value ?? null)[0]);
    if (effect.kind !== 'same' && !(exceptRepairs && baseline.grows(effect))) return true;
  }
  return false;
}

/** The innermost come first, since they name the cause most closely. */
function partsOf(container: Occurrence, seen: SeenValues, keys: Key[] = [], path = ''): Part[] {
  const all = [...container.members()];
  const repeated = all.filter((member) => member.isRepeated && member.isFetched);
  const present = [...all.filter((member) => !member.isRepeated), ...suspects(repeated)].flatMap((member): Part[] => {
    const { step } = member.node.member;
    const part = { keys: [...keys, member.key], path: path + (step ? formatStep(step) : `[${member.key}]`) };
    const candidates = (): Value[] => [...seen.at(member.node).slice(0, 6), ...nearValues(member.value), ...ofEachKind];
    return [...partsOf(member, seen, part.keys, part.path), { ...part, occurrence: member, candidates }];
  });
  const missing = [...new Set(container.missingKeys)].map((key) => ({
    keys: [...keys, key],
    path: path + formatStep({ kind: 'key', key }),
    candidates: () => [...seen.at(holderOf(container.node, container.value).at(key)).slice(0, 3), ...ofEachKind],
  }));
  return [...present, ...missing];
}

/** Of many items or dict values: those with the rarest keys and kinds, and the last one read, where Elm stops. */
function suspects(members: Occurrence[]): Occurrence[] {
  if (members.length <= mostScalars) return members;
  const kinds = (member: Occurrence): string =>
    kindOf(member.value) +
    Array.from(member.members(), (inner) => (inner.isRepeated ? '' : inner.key + kindOf(inner.value))).join('');
  const rarestFirst = [...groupBy(members, kinds).values()].sort((a, b) => a.length - b.length);
  return [...new Set([...members.slice(-1), ...rarestFirst.slice(0, 3).flatMap((alike) => alike.slice(0, 1))])];
}

async function reachesResult({ baseline, keys }: Subject, value: Value): Promise<boolean> {
  return (await baseline.probe(keys, value)).kind === 'different';
}

async function repairOnePart(subject: Subject, parts: Part[]): Promise<Repair | undefined> {
  for (const part of parts.filter(isFetched).slice(0, mostParts)) {
    for (const replacement of [...part.candidates(), ...(part.occurrence ? [undefined] : [])]) {
      const value = withValueAt(subject.occurrence.value, part.keys, replacement);
      if (await reachesResult(subject, value)) return { value, causes: [{ part, replacement }] };
    }
  }
  return undefined;
}

/** For several faults: takes a seen object that works, and gives it this one's fields for as long as it still does. */
async function repairFromSeen(subject: Subject, parts: Part[], seen: SeenValues): Promise<Repair | undefined> {
  const { node, value: own } = subject.occurrence;
  if (!(own instanceof Map)) return undefined;
  for (const other of seen.others(node, own)) {
    if (!(other instanceof Map) || !(await reachesResult(subject, other))) continue;
    let value: Value = other;
    const causes: Repair['causes'] = [];
    for (const key of new Set([...own.keys(), ...other.keys()])) {
      const closer = withValueAt(value, [key], own.get(key));
      if (formatValue(closer) === formatValue(value) || (await reachesResult(subject, closer))) value = closer;
      else {
        const part = parts.find(({ keys }) => keys.length === 1 && keys[0] === key);
        const missing = { keys: [key], path: formatStep({ kind: 'key', key }), candidates: () => [] };
        causes.push({ part: part ?? missing, replacement: valueAt(other, [key]) });
      }
    }
    if (causes.length > 0) return { value, causes: causes.sort((a, b) => compareText(a.part.path, b.part.path)) };
  }
  return undefined;
}
