// Survey, plan, scan, and plan again with what the scan brought back.
import { setImmediate } from 'node:timers/promises';
import type { Corpus } from '../corpus/corpus.js';
import type { Guidance } from '../guidance/guidance.js';
import { countSurvey } from '../profile/count-survey.js';
import { isGrown } from '../profile/growth.js';
import type { Profile } from '../profile/profile.js';
import { refile } from '../profile/refile.js';
import type { Survey } from '../profile/specimen.js';
import { glimpseCorpus } from '../scan/glimpse.js';
import { graft } from '../scan/graft.js';
import type { ReadOptions } from '../scan/options.js';
import { refileOrRecount } from '../scan/recount.js';
import { type Progress, type Scan, scanCorpus } from '../scan/scan.js';
import { surveyCorpus } from '../scan/survey.js';
import type { Analysis } from './analysis.js';
import { describe, planSurvey, structureOf } from './infer.js';
import type { Planned } from './plan/emit.js';

type Report = Pick<Scan, 'invalid' | 'invalidCount' | 'warnings'>;

/** What a later call can reuse. */
export type Evidence = {
  /** As it was before any scan. */
  firstSurvey: Survey;
  /** With the witnesses of every scan. */
  survey: Survey;
  planned: Planned;
  profile: Profile;
  /** The `structureOf` the guidance that the plan was made under. */
  structure: string;
  report: Report;
};

/** Some of the counts. `describe` reads the guidance anew each time. */
export type Provisional = { values: number; describe: () => Analysis };

type AnalyzeControl = {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called with the counts of a few samples before a scan, and with those so far during it. */
  onProvisional?: (counts: Provisional) => void;
  previous?: Evidence;
};

const mostScans = 5;
/** A few stray records that no witness showed are not worth another scan. */
const mostGrownLayouts = 8;

export async function analyze(
  corpus: Corpus,
  guidance: Guidance,
  options: ReadOptions & { rootName?: string },
  control: AnalyzeControl = {},
): Promise<Report & { analysis: Analysis; evidence: Evidence }> {
  const tell = (planned: Planned, profile: Profile): Analysis =>
    describe(planned, profile, guidance, options.rootName, corpus.name);
  const { previous } = control;
  const evidence =
    previous?.structure === structureOf(guidance) ? previous : await gather(corpus, guidance, options, control, tell);
  return { analysis: tell(evidence.planned, evidence.profile), evidence, ...evidence.report };
}

async function gather(
  corpus: Corpus,
  guidance: Guidance,
  options: ReadOptions,
  { signal, onProgress, onProvisional, previous }: AnalyzeControl,
  tell: (planned: Planned, profile: Profile) => Analysis,
): Promise<Evidence> {
  if (corpus.saved) {
    const merged = (await import('./saved.js')).mergeSaved(corpus.saved, guidance, options);
    const report = { invalid: corpus.problems, invalidCount: corpus.problems.length, warnings: [] };
    return { ...merged, firstSurvey: merged.survey, structure: structureOf(guidance), report };
  }
  const glimpse = onProvisional && !previous ? await glimpseCorpus(corpus, options) : undefined;
  const offer = (planned: Planned, profile: Profile): void =>
    onProvisional?.({ values: profile.values, describe: () => tell(planned, profile) });
  // The full counts of an earlier scan often fit the new plan, and then the other guesses stay as they were.
  const show = (survey: Survey, planned: Planned): void =>
    onProvisional &&
    offer(planned, (previous && refile(previous.profile, planned.plan)) ?? countSurvey(survey, planned.plan));
  // Surveying and planning cannot be interrupted, so newer guidance gets its turn between them.
  const giveWay = async (): Promise<void> => {
    if (!signal) return;
    await setImmediate();
    signal.throwIfAborted();
  };
  if (glimpse) show(glimpse, planSurvey(glimpse, guidance));
  await giveWay();
  const firstSurvey = previous?.firstSurvey ?? (await surveyCorpus(corpus, options));
  await giveWay();
  let survey = previous?.survey ?? firstSurvey;
  let planned = planSurvey(survey, guidance, survey === firstSurvey);
  if (!glimpse) show(survey, planned);
  if (survey !== firstSurvey) {
    // Earlier witnesses make a better first look, but the result must be that of a batch run, which has none.
    await giveWay();
    survey = firstSurvey;
    planned = planSurvey(survey, guidance, true);
  }

  for (let scans = 1; ; scans++) {
    await giveWay();
    const counting = planned;
    const { profile, witnesses, trails, ...report } = await scanCorpus(corpus, counting.plan, options, {
      signal,
      partialProfiles: onProvisional !== undefined && !previous && scans === 1,
      onProgress: (progress) => {
        onProgress?.(progress);
        if (progress.profile) offer(counting, progress.profile);
      },
    });
    const settled = { firstSurvey, structure: structureOf(guidance), report };
    if (survey.whole || witnesses.length === 0) return { ...settled, survey, planned, profile };
    survey = graft(survey, witnesses);
    planned = planSurvey(survey, guidance);
    const refiled = await refileOrRecount(corpus, { profile, trails }, planned.plan, options);
    if (refiled && (isForeseen(refiled) || scans === mostScans))
      return { ...settled, survey, planned, profile: refiled };
    if (scans === mostScans) return { ...settled, survey, planned: counting, profile };
  }
}

function isForeseen({ layouts }: Profile): boolean {
  return [...layouts.keys()].filter(isGrown).length <= mostGrownLayouts;
}
