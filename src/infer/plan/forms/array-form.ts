// Brings the verdicts on a set of arrays, and the guidance, to one choice.

import type { Annotation } from '../../../guidance/guidance.js';
import { commonest, firstOf } from '../../../model/collections.js';
import type { ArraySpecimen } from '../../../survey/specimen.js';
import { type Decision, isHastyUnion } from '../../analysis.js';
import { choices, guided, inferred } from '../../choices.js';
import { kindOf } from '../evidence/read-specimens.js';
import type { ArrayForm, Choice, Site } from '../graph.js';
import { judgePair, judgeTuple, longestTuple } from './tuples.js';

const choose = (form: ArrayForm, ...decisions: Decision[]): Choice<ArrayForm> => ({
  form,
  decisions,
  tagCandidates: [],
});

function guessArrayForm(arrays: ArraySpecimen[], siblings: ArraySpecimen[], isQuick: boolean): Choice<ArrayForm> {
  const pair = judgePair(arrays);
  const tuple = judgeTuple([...arrays, ...siblings]);
  const union = pair?.holds && inferred('union', choices.pair, pair, [tuple ? choices.tuple : choices.list]);
  if (union && !(isQuick && isHastyUnion(union, arrays.length))) return choose({ kind: 'pair' }, union);
  if (!tuple) return choose({ kind: 'list' });
  if (!tuple.holds) return choose({ kind: 'list' }, inferred('tuple', choices.list, tuple, [choices.tuple]));
  return choose(
    { kind: 'tuple', length: arrays[0]?.size ?? 0 },
    inferred('tuple', choices.tuple, tuple, [choices.list]),
  );
}

const mostSiblings = 100;

/** Fields of one record that all hold so many numbers, as `position` and `scale` do, are judged together. */
function siblingArrays(arrays: ArraySpecimen[], site: Site | undefined): ArraySpecimen[] {
  const length = arrays[0]?.size;
  const areAlike = (some: ArraySpecimen[]): boolean =>
    some.every(({ size, items }) => size === length && items.every((item) => kindOf(item) === 'number'));
  if (site?.step?.kind !== 'key' || !areAlike(arrays)) return [];
  const siblings = firstOf(site.parent?.children.values() ?? [], mostSiblings).filter((other) => other !== site);
  return siblings.flatMap((other) => (areAlike(other.arrays) ? other.arrays : []));
}

export function chooseArrayForm(
  arrays: ArraySpecimen[],
  site: Site | undefined,
  { as, tagging }: Annotation,
  isQuick = false,
): Choice<ArrayForm> {
  const guess = guessArrayForm(arrays, siblingArrays(arrays, site), isQuick);
  const [guessed] = guess.decisions;
  if (guessed) guessed.surveyed = { reason: guessed.reason, count: arrays.length };
  if (as === 'list') return choose({ kind: 'list' }, guided('tuple', choices.list, guessed));
  if (tagging === 'pair') return choose({ kind: 'pair' }, guided('union', choices.pair, guessed));
  if (as !== 'tuple') return guess;
  const length = commonest(arrays.map(({ size }) => size)) ?? 0;
  return length > longestTuple ? guess : choose({ kind: 'tuple', length }, guided('tuple', choices.tuple, guessed));
}
