import { mergeLayouts, mergeSlots } from './merge-slots.js';
import { normalizeProfile } from './normalize.js';
import type { Profile } from './profile.js';
import { mergeMaps } from './tally.js';

/** Joins the counts of different samples under one plan. Neither order nor grouping changes the result. */
export function mergeProfiles(a: Profile, b: Profile): Profile {
  return normalizeProfile({
    slots: mergeMaps(a.slots, b.slots, mergeSlots),
    layouts: mergeMaps(a.layouts, b.layouts, mergeLayouts),
    samples: a.samples + b.samples,
    values: a.values + b.values,
  });
}
