// Decides the shape of a survey from the top down, the places with the most evidence first.

import type { Guidance } from '../../guidance/guidance.js';
import { best } from '../../model/collections.js';
import type { Survey } from '../../profile/specimen.js';
import { rootCursors } from '../cursors.js';
import { echoesIn } from './echoes.js';
import { whyOpaque } from './free-form.js';
import { newSite, type Site } from './graph.js';
import { pour } from './pour.js';
import { review } from './review.js';
import { type Planner, settleArrays, settleObjects } from './settle.js';

const mostReviews = 5;

export function decideSites(survey: Survey, guidance: Guidance): Site {
  const planner: Planner = {
    pending: new Set(),
    groups: [],
    twinGroups: new Map(),
    twinRuns: new Map(),
    casings: new Map(),
    echoes: echoesIn(survey),
  };
  const root = newSite(undefined, undefined, rootCursors(guidance));
  for (const { value } of survey.samples) pour(root, value, planner.pending);
  settlePending(planner);
  for (let round = 0; round < mostReviews && review(planner, root); round++) settlePending(planner);
  return root;
}

function settlePending(planner: Planner): void {
  const size = (site: Site): number => site.objects.length + site.arrays.length;
  for (let site = best(planner.pending, size); site; site = best(planner.pending, size)) {
    site.opaque ??= whyOpaque(site, planner.groups);
    if (!site.opaque && !site.group && site.objects.length > 0) settleObjects(site, planner);
    if (!site.opaque && !site.run && site.arrays.length > 0) settleArrays(site, planner);
    if (site.opaque || site.group || site.objects.length === 0) planner.pending.delete(site);
  }
}
