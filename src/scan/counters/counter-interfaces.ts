// A slot's counter holds those of its arrays and objects, and they count into further slots. They know a slot only as
// the type parameter `Slot`, so that the files of this folder import each other in one direction.

import type { SlotPlan } from '../../profile/plan.js';
import type { Id } from '../../profile/profile.js';
import type { Gap } from '../gaps.js';
import type { Locator } from './tally-counters.js';

export type Identified = { readonly id: Id };

/** What the counter of a container needs from the counter of the whole profile. */
export type SlotSource<Slot> = {
  readonly locator: Locator;
  plannedSlot(index: number): Slot;
  growSlot(id: Id, parentDepth: number): Slot;
  mayGrow(count?: number, cap?: number): boolean;
  gap(key: string, wanted: number, depth: number): Gap;
};

/** The slot that some arrays or objects are in. */
export type Owner<Source> = {
  readonly counter: Source;
  readonly locator: Locator;
  readonly id: Id;
  readonly plan: SlotPlan;
  readonly depth: number;
};
