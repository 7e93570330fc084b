// The ways in which JavaScript decoders say no.
import { parsePath } from '../../../guidance/path.js';
import { messageOf } from '../../../problem/problem.js';
import type { Key } from '../../values/value.js';
import { isObject, type Outcome, type Rejection } from '../decoder.js';

/** The failures that libraries return in place of throwing: a key that marks one, its value, and where the cause is. */
const returnedFailures = [
  { key: 'success', value: false, causes: ['error', 'issues', 'errors'] },
  { key: 'ok', value: false, causes: ['error', 'issues', 'errors'] },
  { key: '_tag', value: 'Left', causes: ['left'] },
];

/** A returned failure is a rejection. A sample may itself say `"ok": false`, and then so may its result. */
export function outcomeOf(result: unknown, sampleHas: (key: string) => boolean): Outcome {
  if (result instanceof Error) return { rejection: rejectionOf(result) };
  if (!isObject(result)) return { result };
  if (typeof result.isErr === 'function' && result.isErr()) return { rejection: rejectionOf(result.error) };
  for (const { key, value, causes } of returnedFailures) {
    if (sampleHas(key) || result[key] !== value) continue;
    const cause = causes.map((name) => result[name]).find((each) => each !== undefined);
    if (cause !== undefined) return { rejection: rejectionOf(Array.isArray(cause) ? { issues: cause } : cause) };
  }
  return { result };
}

/** Errors that say where they arose are grouped by place: by a `path`, as Zod's issues have, or one in the message. */
export function rejectionOf(error: unknown): Rejection {
  const issue = propertyOf(propertyOf(error, 'issues'), '0') ?? error;
  const [message = ''] = messageOf(issue).split('\n');
  const given = propertyOf(issue, 'path');
  const written = /\$(?:\.[\p{L}\p{M}\p{N}_$@-]+|\[(?:\d+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\])+/u.exec(message)?.[0];
  const keys = Array.isArray(given)
    ? given.map((step) => String(propertyOf(step, 'key') ?? step))
    : written && keysIn(written);
  if (!keys) return { keys: [], message };
  // The message of each occurrence must be the same, so its own path goes.
  return { keys, message: written ? message.replace(written, '…').replace(/^…: /, '') : message };
}

function keysIn(written: string): Key[] | undefined {
  try {
    return parsePath(written).flatMap<Key>((step) =>
      step.kind === 'key' ? step.key : step.kind === 'index' ? step.index : [],
    );
  } catch {
    return undefined;
  }
}

export function propertyOf(owner: unknown, key: string): unknown {
  return isObject(owner) || typeof owner === 'function' ? Reflect.get(owner, key) : undefined;
}
