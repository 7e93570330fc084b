// The report of `shapescope review`.

import { formatAnnotation, formatValue } from '../../guidance/file/format.js';
import type { Analysis, Unseen } from '../../infer/analysis.js';
import { isDoubtful } from '../../infer/analysis.js';
import type { ListedDecision } from '../../infer/review/decisions.js';
import { urgencyOf } from '../../infer/review/decisions.js';
import { growingInWords, unseenInWords } from '../../infer/review/unseen-words.js';
import { stepInside } from '../../infer/variant-steps.js';
import { counted, figure, percent } from '../../model/format-numbers.js';
import { printable } from '../../problem/printable.js';
import { columns } from './columns.js';

const mostGrowing = 8;

export function formatReview({ samples, unseen }: Analysis, listed: ListedDecision[]): string {
  const urgency = ({ decision, places: [place] }: ListedDecision): number => (place ? urgencyOf(decision, place) : 0);
  const doubts = listed.filter(({ decision }) => isDoubtful(decision)).sort((a, b) => urgency(b) - urgency(a));
  const total =
    doubts.length === 0
      ? `Nothing to review: no doubt in ${counted(listed.length, 'decision')}.\n`
      : `${figure(doubts.length)} of ${counted(listed.length, 'decision')} to review. To settle one, put one of its lines under "nodes" in the guidance file.\n`;
  return [...doubts.map(formatDoubt), total, ...(unseen ? [formatUnseen(unseen, samples)] : [])].join('\n');
}

function formatDoubt({ decision, places, paths }: ListedDecision): string {
  const { choice, confidence, reason, accept, alternatives } = decision;
  const others = paths.length > 1 ? ` and ${counted(paths.length - 1, 'other path')}` : '';
  // Places that share a type take one annotation. Strings that were only judged together each need their own.
  const annotated = decision.about === 'enum' ? places : places.slice(0, 1);
  const rows = [{ choice, annotation: accept }, ...alternatives.slice(0, 2)].flatMap((each, index) =>
    annotated.map((place, line) => [
      line > 0 ? '' : index === 0 ? 'accept' : `or ${printable(each.choice)}`,
      `${formatValue(place.path + (place.inString && each.annotation.as ? stepInside(place) : ''))}: ${formatAnnotation(each.annotation)}`,
    ]),
  );
  const heading = `${places[0]?.path}${others}: ${choice}, ${percent(confidence)} sure`;
  return `${printable(heading)}\n  ${printable(reason)}\n${columns(rows, '<<', '  ')}`;
}

function formatUnseen(unseen: Unseen, samples: number): string {
  const rows = unseen.growing.slice(0, mostGrowing).map((each) => [printable(each.path), growingInWords(each)]);
  const more = unseen.growing.length - rows.length;
  const places = rows.length > 0 ? ` Still growing:\n${columns(rows, '<<', '  ')}` : '\n';
  return `${unseenInWords(unseen, samples)}${places}${more > 0 ? `  and ${counted(more, 'more place')}\n` : ''}`;
}
