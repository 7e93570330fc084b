// `unseen` in words, for `review` and the explorer.

import { counted, figure, percent } from '../../model/format-numbers.js';
import type { Growing, Unseen } from '../analysis.js';

/** `1 in 4`, or a percentage where that would be too rough. */
const oneIn = (chance: number): string => (chance > 0.3 ? percent(chance) : `1 in ${figure(1 / chance)}`);

export function unseenInWords({ chance }: Unseen, samples: number): string {
  if (samples < 2)
    return 'One sample cannot show what the next may have. Expect it to have something that the types lack.';
  const of = `of the ${counted(samples, 'sample')}`;
  if (chance === 0) {
    const caution = samples < 20 ? ' So few can agree by chance.' : '';
    return `None ${of} has anything that the others lack, so the next is likely to fit.${caution}`;
  }
  const alone = Math.round(chance * samples);
  const advice = chance >= 0.1 ? ' More samples would help.' : '';
  return `${figure(alone)} ${of} ${alone === 1 ? 'has' : 'have'} something that no other has, so the chance that the next has something new is about ${oneIn(chance)}.${advice}`;
}

/** For a header. */
export function unseenInBrief({ chance }: Unseen, samples: number): string {
  if (samples < 2) return 'the next may differ';
  return chance === 0 ? 'the next likely fits' : `the next is ${percent(chance)} likely to differ`;
}

const news: Record<Growing['what'], string> = {
  root: 'this root',
  field: 'a field',
  variant: 'a variant',
  value: 'a value',
  kind: 'a kind of value',
  absence: 'an absence',
};

export function growingInWords({ what, samples }: Growing): string {
  return `${counted(samples, 'sample')} alone ${samples === 1 ? 'shows' : 'show'} ${news[what]}`;
}
