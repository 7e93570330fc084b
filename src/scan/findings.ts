import { mergeProfiles } from '../profile/merge.js';
import type { Profile, Tally } from '../profile/profile.js';
import { mergeSurprises, type Surprises } from '../profile/surprises.js';
import { compareLocations, mergeOptional, mergeTallies } from '../profile/tally.js';
import { mergeTrails, type Trails } from '../profile/trails.js';
import type { Fault } from './fault.js';

/** What one thread, or several, found in their part of the corpus. */
export type Findings = {
  profile: Profile;
  surprises: Surprises;
  trails: Trails;
  /** Growth met a cap, so the profile depends on how the work was split. */
  capped: boolean;
  /** The earliest. */
  faults: Fault[];
  faultCount: number;
  /** Keys that their object had already. */
  repeats?: Tally;
  /** Documents with text in Windows-1252. */
  legacy?: Tally;
};

export const mostFaults = 1000;

export function mergeFindings(a: Findings, b: Findings): Findings {
  return {
    profile: mergeProfiles(a.profile, b.profile),
    surprises: mergeSurprises(a.surprises, b.surprises),
    trails: mergeTrails(a.trails, b.trails),
    capped: a.capped || b.capped,
    faults: [...a.faults, ...b.faults].sort((x, y) => compareLocations(x.at, y.at)).slice(0, mostFaults),
    faultCount: a.faultCount + b.faultCount,
    repeats: mergeOptional(a.repeats, b.repeats, mergeTallies),
    legacy: mergeOptional(a.legacy, b.legacy, mergeTallies),
  };
}
