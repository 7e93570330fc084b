// Unions that are recognised from variants met elsewhere.

import { annotationAt } from '../../../guidance/matchers.js';
import { groupBy, shareOf, spread } from '../../../model/collections.js';
import { counted, percent } from '../../../model/format-numbers.js';
import { lacksTag, tagOfBranch } from '../../../profile/branch-key.js';
import type { ObjectSpecimen } from '../../../survey/specimen.js';
import { quoted } from '../../clues.js';
import { tagLikeness } from '../../priors.js';
import { type Evidence, gatherEvidence } from '../evidence/evidence.js';
import { branchTaken } from '../evidence/read-specimens.js';
import type { ObjectContext } from '../forms/object-form.js';
import { evidenceOf, type Group } from '../graph.js';
import type { GroupIndex } from '../group-index.js';
import { isApart } from '../sharing/find-match.js';
import { keyShares, payloadFit } from '../sharing/record-fit.js';
import { holdsTagValues } from './tags.js';
import { markerOf } from './untagged.js';

const recognisedFit = 0.6;

/** Recognises a union from its variants, where there are too few objects to discover it afresh. */
export function knownUnion(evidence: Evidence, groups: GroupIndex): ObjectContext['known'] {
  for (const keys of groups.tags()) {
    if (!keys.every((key) => evidence.keys.has(key) && holdsTagValues(key, evidence))) continue;
    const branches = groupBy(evidence.objects, (object) => branchTaken(object, keys));
    let [tagged, recognised] = [0, 0];
    for (const [branch = '[]', objects] of branches) {
      if (lacksTag(tagOfBranch(branch))) continue;
      tagged += objects.length;
      const sameKey = groups.payloads(keys, branch);
      const here = sameKey.length > 0 ? gatherEvidence(spread(objects, 40), keys) : undefined;
      if (here && sameKey.some((group) => isRecognised(here, evidenceOf(group)))) {
        recognised += objects.length;
      }
    }
    const needed = keys.some((key) => tagLikeness(key) > 0.5) ? 0.3 : 0.8;
    if (recognised === 0 || recognised < needed * tagged) continue;
    const reason = `${percent(recognised / tagged)} of ${counted(tagged, 'object')} with ${quoted(keys)} match variants of a union that another place has.`;
    return { form: { kind: 'tagged', keys }, verdict: { confidence: 0.75 + (0.2 * recognised) / tagged, reason } };
  }
  return knownUntagged(evidence, groups);
}

/** A tag such as `"string"` is common enough to be chance, so a key that is always here must be usual there too. */
function isRecognised(here: Evidence, there: Evidence): boolean {
  const always = [...keyShares(here)].filter(([, share]) => share === 1);
  const isStrange =
    here.objects.length > 1 && always.length > 0 && always.every(([key]) => (keyShares(there).get(key) ?? 0) < 0.4);
  return !isStrange && payloadFit(here, there) >= recognisedFit;
}

function knownUntagged({ objects, keys }: Evidence, groups: GroupIndex): ObjectContext['known'] {
  for (const group of groups.ofForm('marked')) {
    const { form } = group.choice;
    if (form.kind !== 'marked' || form.markers.filter((marker) => keys.has(marker)).length < 2) continue;
    const hasOne = (object: ObjectSpecimen): boolean =>
      markerOf(object, form.markers) !== '' && object.keys.filter((key) => form.markers.includes(key)).length === 1;
    if (shareOf(objects, hasOne) < 1) continue;
    const reason = `Each of ${counted(objects.length, 'object')} has just one of ${quoted(form.markers)}, as elsewhere.`;
    return { form, verdict: { confidence: Math.min(0.9, group.choice.decisions[0]?.confidence ?? 1), reason } };
  }
  return undefined;
}

/**
 * A union's own payloads, and those of the unions that share one with it. A variant that is rare here
 * is then counted in its type when the scan meets it, rather than grown from nothing.
 */
export function payloadsOf(union: Group): Map<string, Group> {
  const own = (group: Group): [string, Group][] =>
    [...group.children].flatMap(([branch, site]) =>
      site.group ? [[String(branch), site.group] as [string, Group]] : [],
    );
  const payloads = new Map(own(union));
  if (union.choice.form.kind !== 'tagged' || annotationAt(union.matchers).apart) return payloads;
  const relatives = new Set([...payloads.values()].flatMap(({ sites }) => sites.map(({ parent }) => parent)));
  for (const relative of relatives) {
    if (relative?.kind !== 'group' || relative.choice.form.kind !== 'tagged') continue;
    for (const [branch, payload] of own(relative)) {
      if (!payloads.has(branch) && !isApart(payload)) payloads.set(branch, payload);
    }
  }
  return payloads;
}
