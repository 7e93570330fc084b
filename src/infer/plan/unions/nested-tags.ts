// A tag in an inner object, as in `{"meta": {"type": "watered"}, "payload": …}`.
import { shareOf } from '../../../model/collections.js';
import { memberOf, type ObjectSpecimen, objectSpecimen } from '../../../survey/specimen.js';
import { tagLikeness } from '../../priors.js';
import { type Evidence, gatherEvidence, innerEvidence } from '../evidence/evidence.js';
import type { Site } from '../graph.js';
import { rankTags, type TagContext, type TagVerdict } from './tags.js';

const deepest = 2;
/** Many inner objects have a `type` that says a little of their neighbours, as a sender's does. */
const mustExplain = 0.7;

/** The nested keys that could be a tag, best first. Each is judged as if it stood in the place of the object that holds it. */
export function rankNestedTags(evidence: Evidence, context: TagContext): TagVerdict[] {
  return nestedKeysOf(evidence, deepest)
    .flatMap((path) => {
      const key = path.join('.');
      const lifted = evidence.objects.flatMap((object) => lift(object, path[0] ?? '', key));
      if (!lifted.every((object) => memberOf(object, key)?.kind === 'string')) return [];
      const verdict = rankTags(gatherEvidence(lifted), context, [key])[0];
      return verdict && (verdict.candidate.explains >= mustExplain || !verdict.holds) ? verdict : [];
    })
    .sort((a, b) => b.score - a.score);
}

/** An inner object whose own keys vary is the union itself, and so is left to its own place. */
function nestedKeysOf({ keys, objects }: Evidence, depth: number): string[][] {
  return [...keys.values()].flatMap((seen) => {
    const isHolder = seen.count === objects.length && seen.kinds.join() === 'object' && !seen.key.includes('.');
    if (!isHolder || keys.size === 1) return [];
    const inner = innerEvidence(seen);
    const members = [...inner.keys.values()];
    if (shareOf(members, ({ count }) => count === inner.objects.length) < 0.7) return [];
    const own = members.filter(({ key, kinds }) => kinds.join() === 'string' && tagLikeness(key) > 0.5);
    const paths = [...own.map(({ key }) => [key]), ...(depth > 1 ? nestedKeysOf(inner, depth - 1) : [])];
    return paths.map((path) => [seen.key, ...path]);
  });
}

/** Nothing if the survey left the inner object out. */
function lift(object: ObjectSpecimen, holder: string, key: string): ObjectSpecimen[] {
  const tag = memberOf(object, key) ?? { kind: 'null', value: null };
  const at = object.keys.lastIndexOf(holder);
  if (tag.kind === 'elided' || at < 0) return [];
  return [objectSpecimen(object.offset, object.size, object.keys.with(at, key), object.values.with(at, tag))];
}

/** Whether a site's objects are on the way to their variant's tag. They are a record, and only that variant's. */
export function holdsNestedTag(site: Site, below = ''): boolean {
  const { parent, step } = site;
  if (step?.kind !== 'key' || parent?.kind !== 'group') return false;
  const path = `${step.key}.${below}`;
  if (parent.tag) return parent.tag.keys.some((key) => key.startsWith(path));
  const [above] = parent.sites;
  return above !== undefined && parent.sites.length === 1 && path.length < 200 && holdsNestedTag(above, path);
}
