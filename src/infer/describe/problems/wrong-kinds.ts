// Guidance that the kinds of the values deny.

import type { Annotation } from '../../../guidance/guidance.js';
import { counted } from '../../../model/format-numbers.js';
import type { Kind, SlotProfile } from '../../../profile/profile.js';
import type { Violation } from '../node.js';

const inWords: Record<Exclude<Kind, 'null'>, string> = {
  object: 'an object',
  array: 'an array',
  string: 'a string',
  int: 'a number',
  float: 'a number',
  bool: 'a boolean',
};

/** The kinds that an annotation allows, besides null. Undefined for all of them. */
function allowedKinds({ as, tag, tagging }: Annotation, { kinds }: SlotProfile): Kind[] | undefined {
  switch (as) {
    case 'record':
    case 'dict':
      return ['object'];
    case 'list':
    case 'tuple':
      return ['array'];
    case 'string':
    case 'numeric-string':
    case 'date':
      return ['string'];
    case 'int':
    case 'float':
      return ['int', 'float'];
    case 'enum':
    case 'timestamp':
      return kinds.string ? ['string'] : ['int', 'float'];
    default:
      if (tagging === 'pair') return ['array'];
      if (tagging === 'wrapper') return ['object', 'string'];
      return tag === undefined ? undefined : ['object'];
  }
}

export function kindViolations(slot: SlotProfile, annotation: Annotation): Violation[] {
  const allowed = allowedKinds(annotation, slot);
  if (!allowed) return [];
  const isMixed = allowed.some((kind) => slot.kinds[kind]);
  return Object.entries(inWords)
    .flatMap(([name, words]) => {
      const kind = name as Kind;
      const tally = slot.kinds[kind];
      if (!tally || allowed.includes(kind)) return [];
      const hint = isMixed
        ? 'To speak of one kind only, end the path with <Object>, <List>, <String>, <Number> or <Bool>.'
        : undefined;
      return [
        { message: `this sample has ${words} (${counted(tally.count, 'such value')} in all)`, hint, at: tally.first },
      ];
    })
    .slice(0, 1);
}
