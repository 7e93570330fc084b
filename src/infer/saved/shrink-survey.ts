import type { Location } from '../../corpus/corpus.js';
import type { Plan } from '../../profile/plan.js';
import type { Tally } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import { countSurvey } from '../../scan/count-survey.js';
import type { Specimen, Survey } from '../../survey/specimen.js';

function sizeOf(specimen: Specimen): number {
  const inner = specimen.kind === 'array' ? specimen.items : specimen.kind === 'object' ? specimen.values : [];
  return inner.reduce((total, value) => total + sizeOf(value), 1);
}

export function specimenCount(survey: Survey): number {
  return survey.samples.reduce((total, { value }) => total + sizeOf(value), 0);
}

/** Keeps each sample that is the first with some kind, branch or field, and an even spread of about `spare` more values. */
export function essentialSamples(survey: Survey, plan: Plan, spare: number): Survey {
  const { slots, layouts } = countSurvey(survey, plan);
  const tallies: Tally[] = [...layouts.values()].flatMap(({ fields }) => [...fields.values()]);
  for (const { kinds, objects, arrays } of slots.values()) {
    tallies.push(...Object.values(kinds), ...(objects?.branches.values() ?? []));
    if (arrays?.kind === 'pair') tallies.push(...arrays.branches.values());
  }
  const firsts = tallies.map(({ first }) => first).sort(compareLocations);
  const stride = Math.ceil(specimenCount(survey) / spare);
  let passed = 0;
  const samples = survey.samples.filter((_, index) => {
    const next = survey.samples[index + 1]?.at;
    const before = passed;
    while (passed < firsts.length && (!next || compareLocations(firsts[passed] as Location, next) < 0)) passed++;
    return passed > before || index % stride === 0;
  });
  return { samples, whole: false };
}
