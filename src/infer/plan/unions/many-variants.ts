// A tag with hundreds of values. In a sample of the objects most values are seen once, which shows nothing of what they
// explain. So a few values are drawn instead, each with several of its objects.

import { groupBy, spread } from '../../../model/collections.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import type { TagCandidate } from '../../analysis.js';
import { quoted, type Verdict } from '../../clues.js';
import { tagLikeness } from '../../priors.js';
import { holdsSecrets } from '../../secrets.js';
import { type Evidence, gatherEvidence, innerEvidence } from '../evidence/evidence.js';
import { scalarUnder } from '../evidence/read-specimens.js';
import { tagColumns } from './tag-columns.js';
import { rankTags, type TagContext } from './tags.js';

/** Where it does not hold, the key may still be a tag, and whatever is chosen instead is a doubt. */
type ManyVariants = { candidate: TagCandidate } & Pick<Verdict, 'holds' | 'confidence' | 'reason' | 'basis'>;

const valuesDrawn = 12;
const objectsPerValue = 8;
const keysTried = 4;
/** A key with fewer values, and with no tag's usual name, has had a fair trial in the sample. */
const manyValues = 100;
/** Many variants have many keys between them. */
const fewestRareKeys = 60;
const mustExplain = 0.8;
/** In log-odds. */
const closeToTag = -3;
/** No compiler takes a much larger union gladly, so that is the user's choice. */
const mostVariants = 4000;

export function judgeManyVariants(evidence: Evidence, context: TagContext): ManyVariants | undefined {
  const { objects, keys } = evidence;
  if (objects.length < 2 * valuesDrawn) return undefined;
  const steady = [...keys.values()].filter(({ count }) => count >= 0.9 * objects.length);
  const texts = steady.filter(({ kinds }) => kinds.join() === 'string').map(({ key }) => key);
  if (texts.length === 0) return undefined;
  const hasManyShapes = (some: Evidence): boolean =>
    some.keys.size >= fewestRareKeys &&
    [...some.keys.values()].filter(({ count }) => count <= some.objects.length / 4).length >= fewestRareKeys;
  const payloads = steady.filter(({ kinds }) => kinds.includes('object')).slice(0, 8);
  if (!hasManyShapes(evidence) && !payloads.some((seen) => hasManyShapes(innerEvidence(seen)))) return undefined;
  const candidates = [...tagColumns(texts, evidence)].flatMap(([key, column]) => {
    const values = new Set(column);
    return values.size >= (tagLikeness(key) === 1 ? valuesDrawn : manyValues) && !holdsSecrets(key, values) ? key : [];
  });
  for (const key of candidates.sort((a, b) => tagLikeness(b) - tagLikeness(a)).slice(0, keysTried)) {
    const found = judgeByValues(key, evidence, context);
    if (found) return found;
  }
  return undefined;
}

function judgeByValues(key: string, { drawnFrom }: Evidence, context: TagContext): ManyVariants | undefined {
  const variants = [...groupBy(drawnFrom, (object) => scalarUnder(object, key)).values()];
  const seen = (times: number): number => variants.filter(({ length }) => length === times).length;
  const repeated = [4, 3, 2]
    .map((times) => variants.filter(({ length }) => length >= times))
    .find(({ length }) => length >= valuesDrawn);
  const values = `${quoted([key])} has ${counted(variants.length, 'value')}`;
  if (!repeated) {
    const reason = `${values}, too few of which recur to show whether it is a tag.`;
    const candidate = { keys: [key], values: variants.length, explains: 0, variants: [] };
    return tagLikeness(key) === 1 ? { candidate, holds: false, confidence: 0.6, reason } : undefined;
  }
  const drawn = spread(repeated, valuesDrawn).flatMap((objects) => spread(objects, objectsPerValue));
  const [verdict] = rankTags(gatherEvidence(drawn), context, [key]);
  if (!verdict || verdict.score < closeToTag || verdict.candidate.explains < mustExplain) return undefined;
  const reason = `${values}, and ${figure(valuesDrawn)} of them explain ${percent(verdict.candidate.explains)} of how the other fields vary.`;
  const candidate = { ...verdict.candidate, values: variants.length };
  // Two objects with one name are often copies of one thing.
  const mayBeName = tagLikeness(key) <= 0.5 && drawn.length < 4 * valuesDrawn;
  if (!verdict.holds || mayBeName)
    return { candidate, holds: false, confidence: 0.5, reason: `${reason} But it may be a name or an id.` };
  // Chao's estimate of how many values there are, from those seen once and twice.
  const inAll = variants.length + seen(1) ** 2 / (2 * seen(2) + 2);
  if (inAll > mostVariants)
    return { candidate, holds: false, confidence: 0.5, reason: `${reason} But a union would be very large.` };
  // A name or an id can tell the shape too.
  return { ...verdict, candidate, reason, confidence: Math.min(verdict.confidence, tagLikeness(key) > 0.5 ? 1 : 0.7) };
}
