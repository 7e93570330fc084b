// The two pure halves of inference. Structure is decided from a survey, and the leaves from the full counts.
import type { Guidance } from '../guidance/guidance.js';
import type { Profile } from '../profile/profile.js';
import type { Survey } from '../profile/specimen.js';
import type { Analysis } from './analysis.js';
import { describeProfile } from './describe/describe.js';
import { emitPlan, type Planned } from './plan/emit.js';
import { decideSites } from './plan/planner.js';

export type { Planned };

export function planSurvey(survey: Survey, guidance: Guidance): Planned {
  return emitPlan(decideSites(survey, guidance), survey.whole);
}

/** `rootName` is the user's choice. With none, and none in the guidance, the root is named after the corpus. */
export function describe(planned: Planned, profile: Profile, guidance: Guidance, rootName?: string, corpusName = ''): Analysis {
  const suggested = /^\p{L}/u.test(corpusName) && !/^(stdin|data|json)$/i.test(corpusName) ? corpusName : 'root';
  return describeProfile(planned, profile, guidance, { chosen: rootName, suggested });
}
