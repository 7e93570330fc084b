// Decides the shape of a survey from the top down, the places with the most evidence first.

import type { Guidance } from '../../guidance/guidance.js';
import { rootMatchers } from '../../guidance/matchers.js';
import type { Survey } from '../../survey/specimen.js';
import { assignArrays, assignObjects, type Planner } from './assign-groups.js';
import { enoughEvidence } from './emit-plan.js';
import { indexValues } from './evidence/value-index.js';
import { whyOpaque } from './forms/free-form.js';
import { isVariant, newSite, type Site } from './graph.js';
import { GroupIndex } from './group-index.js';
import { PendingSites } from './pending-sites.js';
import { reconsider } from './reconsider.js';
import { route } from './route.js';

const mostRounds = 5;

/** A tentative plan with so many types decides no more from a few objects: it would mostly leave them to grow anyway. */
const manyTypes = 200;

export function decideSites(survey: Survey, guidance: Guidance, isTentative: boolean): Site {
  const planner: Planner = {
    pending: new PendingSites(),
    groups: new GroupIndex(),
    groupsByTarget: new Map(),
    arrayGroupsByTarget: new Map(),
    casings: new Map(),
    valueIndex: indexValues(survey),
    survey,
  };
  const root = newSite(undefined, undefined, rootMatchers(guidance));
  for (const { value } of survey.samples) route(root, value, planner);
  const mayWait = (site: Site): boolean =>
    isTentative &&
    !survey.whole &&
    planner.groups.types >= manyTypes &&
    site.matchers.size === 0 &&
    !isVariant(site) &&
    site.objects.length + site.arrays.length < enoughEvidence;
  assignPending(planner, mayWait);
  for (let round = 0; round < mostRounds && reconsider(planner, root); round++) assignPending(planner, mayWait);
  return root;
}

function assignPending(planner: Planner, mayWait: (site: Site) => boolean): void {
  for (let site = planner.pending.largest(); site; site = planner.pending.largest()) {
    if (mayWait(site)) {
      planner.pending.delete(site);
      continue;
    }
    site.opaque ??= whyOpaque(site, planner.groups.types);
    if (!site.opaque && !site.group && site.objects.length > 0) assignObjects(site, planner);
    if (!site.opaque && !site.arrayGroup && site.arrays.length > 0) assignArrays(site, planner);
    if (site.opaque || site.group || site.objects.length === 0) planner.pending.delete(site);
  }
}
