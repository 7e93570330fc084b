// The two pure halves of inference. Structure is decided from a survey, and the leaves from the full counts.
import type { Guidance, Step } from '../guidance/guidance.js';
import { formatPath } from '../guidance/path.js';
import type { Profile } from '../profile/profile.js';
import type { Survey } from '../survey/specimen.js';
import type { Analysis } from './analysis.js';
import { describeProfile } from './describe/describe.js';
import { emitPlan, type Planned } from './plan/emit-plan.js';
import { decideSites } from './plan/planner.js';

/** `isTentative` is for the plan of a first scan, which leaves close calls open for its witnesses to settle. */
export function planSurvey(survey: Survey, guidance: Guidance, isTentative = false): Planned {
  return emitPlan(decideSites(survey, guidance), survey.whole, isTentative);
}

/** `rootName` is the user's choice. With none, and none in the guidance, the root is named after the corpus. */
export function describe(
  planned: Planned,
  profile: Profile,
  guidance: Guidance,
  rootName?: string,
  corpusName = '',
): Analysis {
  const suggested = /^\p{L}/u.test(corpusName) && !/^(stdin|data|json)$/i.test(corpusName) ? corpusName : 'root';
  return describeProfile(planned, profile, guidance, { chosen: rootName, suggested });
}

/** The part of the guidance that bears on the plan. While it stays the same, so do the plan and the counts. */
export function structureOf({ nodes }: Guidance): string {
  const records = nodes
    .filter(({ annotation }) => annotation.as === 'record' && !annotation.apart)
    .map(({ steps }) => formatPath(steps));
  const hasRecord = (steps: Step[]): boolean => records.includes(formatPath(steps.slice(0, -1)));
  const structural = nodes.flatMap(({ steps, annotation }) => {
    const { as, fields, tag, tagging, markers, sameAs, apart, ignoreCase } = annotation;
    // These only say how to read counts that every plan makes.
    const planned = as === 'string' || as === 'int' || as === 'float' ? undefined : as;
    const said = JSON.stringify({ as: planned, fields, tag, tagging, markers, sameAs, apart, ignoreCase });
    // In a very wide record, a key has counts of its own only if some path names it.
    return said === '{}' && !hasRecord(steps) ? [] : [formatPath(steps) + said];
  });
  return structural.sort().join('\n');
}
