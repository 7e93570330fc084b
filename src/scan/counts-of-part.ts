import type { Fault } from '../json/fault.js';
import { mergeProfiles } from '../profile/merge.js';
import type { Profile, Tally } from '../profile/profile.js';
import { compareLocations, mergeOptional, mergeTallies } from '../profile/tally.js';
import { type ContainerLog, mergeContainerLogs } from './container-log.js';
import { type Gaps, mergeGaps } from './gaps.js';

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
  return {
    profile: mergeProfiles(a.profile, b.profile),
    gaps: mergeGaps(a.gaps, b.gaps),
    containerLog: mergeContainerLogs(a.containerLog, b.containerLog),
    capped: a.capped || b.capped,
    faults: [...a.faults, ...b.faults].sort((x, y) => compareLocations(x.at, y.at)).slice(0, mostFaults),
    faultCount: a.faultCount + b.faultCount,
    duplicates: mergeOptional(a.duplicates, b.duplicates, mergeTallies),
    nonUtf8: mergeOptional(a.nonUtf8, b.nonUtf8, mergeTallies),
  };
}
