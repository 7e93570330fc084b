// Guards and moves, answered from the tape.

import type { ContainerSummary } from '../../json/documents/lookahead.js';
import { splitNested, type Tags } from '../../json/tag-values.js';
import { Arr, False, Float, Int, Obj, Str, type Tape, True } from '../../json/tape/tape.js';
import { type Text, textOf } from '../../json/tape/text.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { Routing } from '../../profile/plan.js';
import type { Kind } from '../../profile/profile.js';
import { branchOf, routingKeys } from '../../profile/routing.js';
import { clippedKey } from '../../profile/value-table.js';
import { memo } from '../state/memo.js';
import type { Guard, Move } from './links.js';

/** By the kind of a token. */
const kindNames: Kind[] = ['null', 'bool', 'bool', 'int', 'float', 'string', 'array', 'object'];

export function passes(guard: Guard, tape: Tape, token: number, summary?: ContainerSummary): boolean {
  const kind = tape.kind(token);
  const size = summary?.size ?? tape.size(token);
  switch (guard.kind) {
    case 'kinds':
      return guard.kinds.includes(kindNames[kind] as Kind);
    case 'branch':
      return branchAt(guard.routing, tape, token, summary) === guard.branch;
    case 'pair': {
      const first = kind === Arr && size > 0 ? (summary ? summary.first : tape.tag(token + 4)) : undefined;
      return first !== undefined && size <= 2 && tagBranch([first]) === guard.branch;
    }
    case 'string':
      return kind === Str && isText(guard, tape.text(token));
    case 'number':
      return (kind === Int || kind === Float) && isNumber(guard.digits, tape, token);
    case 'containing':
      if (kind !== Str && kind !== Int && kind !== Float) return false;
      return `${kind === Str ? tape.text(token) : tape.digits(token)}`.toLowerCase().includes(guard.text);
    case 'bool':
      return kind === (guard.value ? True : False);
    case 'magnitude':
      return (kind === Int || kind === Float) && isOfMagnitude(tape.number(token), guard.bucket);
    case 'length':
      return kind === Arr && size >= guard.least && size <= guard.most;
  }
}

export function branchAt(routing: Routing, tape: Tape, token: number, summary?: ContainerSummary): string | undefined {
  return tape.kind(token) === Obj ? branchOf(routing, summary?.tags ?? tagsOf(routing, tape, token)) : undefined;
}

const hashesOfKeys = memo((routing: Routing) => routingKeys(routing).map((key) => textOf(key).hash));

function tagsOf(routing: Routing, tape: Tape, object: number): Tags {
  const tags: Tags = new Map();
  const hashes = hashesOfKeys(routing);
  for (let key = object + 4, end = tape.next(object); key < end; key = tape.next(key + 4)) {
    const text = tape.text(key);
    if (hashes.includes(text.hash)) tags.set(text.toString(), tape.tag(key + 4));
  }
  for (const key of routing.kind === 'tagged' ? routing.keys : []) {
    const nested = splitNested(key) && tape.member(object, key);
    if (nested) tags.set(key, tape.tag(nested));
  }
  return tags;
}

const hashOfKey = memo(({ key }: { key: string }) => textOf(key).hash);

function isText(wanted: { key: string; start?: string }, text: Text): boolean {
  const { key, start } = wanted;
  if (start === undefined) return text.hash === hashOfKey(wanted) && text.toString() === key;
  return clippedKey(start, text.hash) === key && text.toString().startsWith(start);
}

/** `1.50` is `1.5`, but two long integers that round to one double differ. */
function isNumber(digits: string, tape: Tape, token: number): boolean {
  const value = tape.number(token);
  if (value !== Number(digits)) return false;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER || tape.kind(token) === Float || `${tape.digits(token)}` === digits;
}

function isOfMagnitude(value: number, bucket: number): boolean {
  const [size, power] = [Math.abs(value), Math.abs(bucket)];
  return bucket === 0 ? size < 1 : value < 0 === bucket < 0 && size >= 2 ** (power - 1) && size < 2 ** power;
}

const exceptions = memo(({ except }: { except: string[] }) => new Set(except));

/** Whether a move leads to the member that has this key, or to the item at this index. */
export function takes(move: Move, at: Text | number): boolean {
  if (typeof at === 'number') return move.kind === 'items' || (move.kind === 'index' && move.index === at);
  if (move.kind === 'key') return move.ignoreCase ? `${at}`.toLowerCase() === move.key : isText(move, at);
  if (move.kind === 'key-containing') return `${at}`.toLowerCase().includes(move.text);
  if (move.kind !== 'rest') return false;
  return move.except.length === 0 || !exceptions(move).has(move.ignoreCase ? `${at}`.toLowerCase() : `${at}`);
}
