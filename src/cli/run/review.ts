import { isDoubtful } from '../../infer/analysis.js';
import { listDecisions } from '../../infer/review/decisions.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs } from '../input/find-inputs.js';
import { loadAnalysis } from '../input/load-analysis.js';
import { printJson } from '../output/print-results.js';
import { exitCodes, print } from '../output/terminal.js';
import { formatReview } from '../reports/review.js';

export type ReviewArguments = SampleArguments & { check?: boolean; json?: boolean };

export async function review(args: ReviewArguments): Promise<void> {
  const { analysis } = await loadAnalysis(await findInputs(args), undefined, { wantsUnseen: true });
  const listed = listDecisions(analysis);
  if (args.check && listed.some(({ decision }) => isDoubtful(decision))) process.exitCode = exitCodes.found;
  if (!args.json) return print(formatReview(analysis, listed));
  const decisions = listed.map(({ paths, decision }) => {
    const { about, choice, confidence, reason } = decision;
    // Rounded down, so that it is under the threshold just when the decision is doubtful.
    return {
      paths,
      about,
      choice,
      confidence: Math.floor(1000 * confidence) / 1000,
      isDoubtful: isDoubtful(decision),
      reason,
    };
  });
  return printJson({ samples: analysis.samples, unseen: analysis.unseen?.chance, decisions });
}
