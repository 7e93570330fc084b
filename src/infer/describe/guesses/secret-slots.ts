// The slots whose strings may be secrets by where they stand, whatever they look like.

import { holdsAnything } from '../../../model/words.js';
import { itemSlots } from '../../../profile/child-slots.js';
import type { Id, LayoutProfile, Profile, SlotProfile } from '../../../profile/profile.js';
import { describesSecret, namesSecret } from '../../secrets.js';

/** Those under a key such as `password` or `credentials`, at any depth, and the value beside `"name": "DB_PASSWORD"`. */
export function secretSlots({ slots, layouts }: Profile): Set<Id> {
  const secret = new Set<Id>();
  const namedIn = ({ fields }: LayoutProfile): boolean =>
    [...fields.values()].some(({ slot }) =>
      [...(slots.get(slot)?.strings?.values.entries.keys() ?? [])].some(isSecretsName),
    );
  for (const layout of layouts.values()) {
    for (const [key, { slot }] of layout.fields) {
      if (namesSecret(key) || (holdsAnything(key) && slots.get(slot)?.strings && namedIn(layout))) secret.add(slot);
    }
    const { rest } = layout;
    if (rest && mayBeEnum(slots.get(rest.slot)) && [...rest.keys.entries.keys()].some(namesSecret))
      secret.add(rest.slot);
  }
  for (const id of secret) {
    const { arrays, objects } = slots.get(id) ?? {};
    for (const item of itemSlots(arrays)) secret.add(item);
    for (const branch of objects?.branches.values() ?? []) {
      const { fields = [], rest } = layouts.get(branch.layout) ?? {};
      for (const [key, { slot }] of fields) if (!describesSecret(key)) secret.add(slot);
      if (rest) secret.add(rest.slot);
    }
  }
  return secret;
}

const isSecretsName = (text: string): boolean => /^[\w.-]{3,40}$/.test(text) && namesSecret(text);

const mayBeEnum = (slot: SlotProfile | undefined): boolean =>
  slot?.strings?.values.overflowed === false && !slot.objects;
