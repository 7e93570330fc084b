import type { Value } from '../../values/value.js';

/** A change that left the result the same. Made to all of a sample's lost values at once, it confirms them. */
export type Change = 'near' | 'remove' | { replacement: Value };

export type Fate =
  /** `verbatim`: the result has the value itself. For a container, kept means only that its members are judged next. */
  | { kind: 'kept'; verbatim?: boolean }
  /** `isGeneral`: the cause is not this one value, so others like it are lost too. */
  | { kind: 'lost' | 'unread'; detail?: string; change?: Change; isGeneral: boolean }
  | { kind: 'unsure'; detail: string };

export type Loss = Extract<Fate, { kind: 'lost' | 'unread' }>;

export const kept: Fate = { kind: 'kept' };

export function isLoss(verdict: Fate): verdict is Loss {
  return verdict.kind === 'lost' || verdict.kind === 'unread';
}

/** Why a value cannot be judged, in the words of the report. */
export const whyUnsure = {
  hidden: 'may be kept in a function or a private field',
  noResult: 'the decoder returns no data, so only reads are checked',
  fallback: 'decodes as an unknown value would',
  empty: 'decodes as if it were absent',
  presence: 'only its presence changes the result',
  partial: 'only a part of it changes the result',
  synonym: 'decodes as another value does',
  untried: 'converted, and too many to try each',
  costly: 'needs the whole sample, which is too large to try again',
  rounded: 'JSON.parse rounds it before a decoder sees it',
} as const;

export function unsure(doubt: keyof typeof whyUnsure): Fate {
  return { kind: 'unsure', detail: whyUnsure[doubt] };
}
