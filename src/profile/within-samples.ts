import type { Profile } from './profile.js';

/** Two places, or two parts of a sample, may have had a value in the same sample, which counts twice once they are merged. */
export function withinSamples(profile: Profile): Profile {
  const slotTables = [...profile.slots.values()].flatMap(({ strings, numbers }) => [strings?.values, numbers?.values]);
  for (const table of [...slotTables, ...[...profile.layouts.values()].map(({ rest }) => rest?.keys)]) {
    // Only a tally made by adding can be over, so none that the old profile shares is changed.
    for (const tally of table?.entries.values() ?? [])
      if (tally.samples > profile.samples) tally.samples = profile.samples;
  }
  return profile;
}
