// Decides the shape of a survey from the top down, the places with the most evidence first.

import type { Guidance } from '../../guidance/guidance.js';
import { best } from '../../model/collections.js';
import type { Specimen, Survey } from '../../profile/specimen.js';
import { rootCursors } from '../cursors.js';
import { whyOpaque } from './free-form.js';
import { newSite, pour, type Site } from './graph.js';
import { review } from './review.js';
import { type Planner, settleArrays, settleObjects } from './settle.js';

/** A longer string is text, and no key. */
const longestEcho = 64;

const mostReviews = 5;

export function decideSites(survey: Survey, guidance: Guidance): Site {
  let strings: Set<string> | undefined;
  const planner: Planner = {
    pending: new Set(),
    groups: [],
    twinGroups: new Map(),
    twinRuns: new Map(),
    casings: new Map(),
    isValue: (text) => {
      strings ??= stringsIn(survey);
      return strings.has(text);
    },
  };
  const root = newSite(undefined, undefined, rootCursors(guidance));
  for (const { value } of survey.samples) pour(root, value, planner.pending);
  settlePending(planner);
  for (let round = 0; round < mostReviews && review(planner, root); round++) settlePending(planner);
  return root;
}

function stringsIn({ samples }: Survey): Set<string> {
  const strings = new Set<string>();
  const unread: Specimen[] = samples.map(({ value }) => value);
  for (let value = unread.pop(); value; value = unread.pop()) {
    if (value.kind === 'string' && value.value.length <= longestEcho) strings.add(value.value);
    else if (value.kind === 'array') for (const item of value.items) unread.push(item);
    else if (value.kind === 'object') for (const member of value.values) unread.push(member);
  }
  return strings;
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
