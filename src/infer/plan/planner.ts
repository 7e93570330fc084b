// Decides the shape of a survey from the top down, the places with the most evidence first.

import type { Guidance } from '../../guidance/guidance.js';
import { rootMatchers } from '../../guidance/matchers.js';
import { best } from '../../model/collections.js';
import type { Survey } from '../../survey/specimen.js';
import { assignArrays, assignObjects, type Planner } from './assign-groups.js';
import { indexValues } from './evidence/value-index.js';
import { whyOpaque } from './forms/free-form.js';
import { newSite, type Site } from './graph.js';
import { reconsider } from './reconsider.js';
import { route } from './route.js';

const mostRounds = 5;

export function decideSites(survey: Survey, guidance: Guidance): Site {
  const planner: Planner = {
    pending: new Set(),
    groups: [],
    groupsByTarget: new Map(),
    arrayGroupsByTarget: new Map(),
    casings: new Map(),
    valueIndex: indexValues(survey),
  };
  const root = newSite(undefined, undefined, rootMatchers(guidance));
  for (const { value } of survey.samples) route(root, value, planner.pending);
  assignPending(planner);
  for (let round = 0; round < mostRounds && reconsider(planner, root); round++) assignPending(planner);
  return root;
}

function assignPending(planner: Planner): void {
  const size = (site: Site): number => site.objects.length + site.arrays.length;
  for (let site = best(planner.pending, size); site; site = best(planner.pending, size)) {
    site.opaque ??= whyOpaque(site, planner.groups);
    if (!site.opaque && !site.group && site.objects.length > 0) assignObjects(site, planner);
    if (!site.opaque && !site.arrayGroup && site.arrays.length > 0) assignArrays(site, planner);
    if (site.opaque || site.group || site.objects.length === 0) planner.pending.delete(site);
  }
}
