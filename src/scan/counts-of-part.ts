import type { Fault } from '../json/fault.js';
import { growthCaps, growthOf } from '../profile/growth.js';
import { mergeLayouts, mergeSlots } from '../profile/merge-slots.js';
import { normalizeProfile } from '../profile/normalize.js';
import type { Profile, Tally } from '../profile/profile.js';
import { compareLocations, mergeMaps, mergeOptional, mergeTallies } from '../profile/tally.js';
import { withinSamples } from '../profile/within-samples.js';
import { type ContainerLog, mergeContainerLogs } from './container-log.js';
import { type Gaps, mergeGaps, shareOfOneSample } from './gaps.js';

/** What one thread, or several, counted in their part of the corpus. */
export type PartialScan = {
  profile: Profile;
  gaps: Gaps;
  containerLog: ContainerLog;
  /** Growth met a cap, so the profile depends on how the work was split. */
  capped: boolean;
  /** The earliest. */
  faults: Fault[];
  faultCount: number;
  /** Keys that their object had already. */
  duplicates?: Tally;
  /** Documents with text in Windows-1252. */
  nonUtf8?: Tally;
};

export const mostFaults = 1000;

export function mergePartialScans(a: PartialScan, b: PartialScan): PartialScan {
  return normalizeScan(mergeRawScans(a, b));
}

export function normalizeScan(raw: PartialScan): PartialScan {
  return { ...raw, profile: normalizeProfile(raw.profile) };
}

/** Keeps the slots that the root does not lead to, as those of an array's items are until their document is added. */
export function mergeRawScans(a: PartialScan, b: PartialScan): PartialScan {
  return {
    profile: {
      slots: mergeMaps(a.profile.slots, b.profile.slots, mergeSlots),
      layouts: mergeMaps(a.profile.layouts, b.profile.layouts, mergeLayouts),
      samples: a.profile.samples + b.profile.samples,
      values: a.profile.values + b.profile.values,
    },
    gaps: mergeGaps(a.gaps, b.gaps),
    containerLog: mergeContainerLogs(a.containerLog, b.containerLog),
    capped: a.capped || b.capped,
    faults: [...a.faults, ...b.faults].sort((x, y) => compareLocations(x.at, y.at)).slice(0, mostFaults),
    faultCount: a.faultCount + b.faultCount,
    duplicates: mergeOptional(a.duplicates, b.duplicates, mergeTallies),
    nonUtf8: mergeOptional(a.nonUtf8, b.nonUtf8, mergeTallies),
  };
}

/** Whether one counter would have met a cap on growth, and so might have counted otherwise. */
export function dependsOnSplit({ capped, profile }: PartialScan): boolean {
  return capped || growthOf(profile) >= growthCaps.inAll;
}

/** Merging takes its parts for different samples. This corrects the merged parts of one. */
export function asOneSample(partial: PartialScan): PartialScan {
  const gaps: Gaps = new Map();
  for (const [key, gap] of partial.gaps)
    gaps.set(key, { ...gap, spread: gap.spread.slice(0, gap.wanted * shareOfOneSample) });
  return { ...partial, profile: withinSamples(partial.profile), gaps };
}
