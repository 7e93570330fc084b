// Survey, plan, scan, and plan again with what the scan brought back.

import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Corpus } from '../corpus/corpus.js';
import type { Guidance } from '../guidance/guidance.js';
import { jsonStringNodes } from '../guidance/matchers.js';
import type { ReadOptions } from '../json/options.js';
import { isGrown } from '../profile/growth.js';
import type { Plan } from '../profile/plan.js';
import type { Profile } from '../profile/profile.js';
import { countSurvey } from '../scan/count-survey.js';
import { type Progress, type Scan, scanCorpus } from '../scan/scan.js';
import { startThreads } from '../scan/threads/pool.js';
import { eachHint } from '../survey/each-hint.js';
import { quickSurvey } from '../survey/quick-survey.js';
import { schemaHint } from '../survey/schema-warning.js';
import type { Survey } from '../survey/specimen.js';
import { surveyCorpus } from '../survey/survey.js';
import { addToSurvey } from '../witness/add-to-survey.js';
import { fetchWitnesses } from '../witness/fetch-witnesses.js';
import { moveCounts } from '../witness/move-counts.js';
import { moveOrRecount } from '../witness/recount.js';
import type { Analysis } from './analysis.js';
import type { Planned } from './plan/emit-plan.js';
import { bearingOn, describe, planSurvey } from './plan-and-describe.js';
import { guidanceOver } from './roots.js';

type Report = Pick<Scan, 'invalid' | 'invalidCount' | 'warnings'>;

/** The plan and counts of a corpus, which a later call can reuse. */
export type CountedCorpus = {
  /** As it was before any scan. */
  firstSurvey: Survey;
  /** With the witnesses of every scan. */
  survey: Survey;
  planned: Planned;
  profile: Profile;
  /** The guidance that the plan was made under. */
  guidance: Guidance;
  report: Report;
};

/** Some of the counts. `describe` reads the guidance anew each time. */
export type Provisional = { values: number; describe: () => Analysis };

type AnalyzeControl = {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called with the counts of a few samples before a scan, and with those so far during it. */
  onProvisional?: (counts: Provisional) => void;
  previous?: CountedCorpus;
};

const mostScans = 5;
/** A few stray records that no witness showed are not worth another scan. */
const mostGrownLayouts = 8;

export async function analyze(
  corpus: Corpus,
  guidance: Guidance,
  options: ReadOptions & { rootName?: string; wantsUnseen?: boolean },
  control: AnalyzeControl = {},
): Promise<Report & { analysis: Analysis; counted: CountedCorpus }> {
  const tell = (planned: Planned, profile: Profile, survey?: Survey): Analysis =>
    describe(planned, profile, guidanceOver(corpus, guidance), { rootName: options.rootName, corpus, survey });
  const jsonStrings = jsonStringNodes(guidance);
  // Which strings hold JSON changes what the samples are, so then not even the survey can be kept.
  const readsAlike = control.previous && isDeepStrictEqual(jsonStringNodes(control.previous.guidance), jsonStrings);
  const previous = readsAlike ? control.previous : undefined;
  const whole = guidanceOver(corpus, guidance);
  const bearing = (each: Guidance): string | undefined =>
    previous && bearingOn(previous.planned, previous.profile, each);
  const counted =
    previous && bearing(previous.guidance) === bearing(whole)
      ? previous
      : await gather(corpus, whole, { ...options, jsonStrings }, { ...control, previous }, tell);
  return {
    analysis: tell(counted.planned, counted.profile, options.wantsUnseen ? counted.survey : undefined),
    counted,
    ...counted.report,
  };
}

async function gather(
  corpus: Corpus,
  guidance: Guidance,
  options: ReadOptions,
  { signal, onProgress, onProvisional, previous }: AnalyzeControl,
  tell: (planned: Planned, profile: Profile) => Analysis,
): Promise<CountedCorpus> {
  if (corpus.saved) {
    const { warnings, ...merged } = (await import('./saved/saved-profiles.js')).mergeSaved(
      corpus.saved,
      guidance,
      options,
    );
    const report = { invalid: corpus.problems, invalidCount: corpus.problems.length, warnings };
    return { ...merged, firstSurvey: merged.survey, guidance, report };
  }
  const quick = onProvisional && !previous ? await quickSurvey(corpus, options) : undefined;
  const offer = (planned: Planned, profile: Profile): void =>
    onProvisional?.({ values: profile.values, describe: () => tell(planned, profile) });
  // The full counts of an earlier scan often fit the new plan, and then the other guesses stay as they were.
  const show = (survey: Survey, planned: Planned): void =>
    onProvisional &&
    offer(planned, (previous && moveCounts(previous.profile, planned.plan)) ?? countSurvey(survey, planned.plan));
  // Surveying and planning cannot be interrupted, so newer guidance gets its turn between them.
  const giveWay = async (): Promise<void> => {
    if (!signal) return;
    await setImmediate();
    signal.throwIfAborted();
  };
  if (quick) show(quick, planSurvey(quick, guidance));
  await giveWay();
  startThreads(corpus, options);
  const firstSurvey = previous?.firstSurvey ?? (await surveyCorpus(corpus, options));
  await giveWay();
  let survey = previous?.survey ?? firstSurvey;
  let planned = planSurvey(survey, guidance, survey === firstSurvey);
  if (!quick) show(survey, planned);
  if (survey !== firstSurvey) {
    // Earlier witnesses make a better first look, but the result must be that of a batch run, which has none.
    await giveWay();
    survey = firstSurvey;
    planned = planSurvey(survey, guidance, true);
  }

  for (let scans = 1; ; scans++) {
    await giveWay();
    const counting = planned;
    const { profile, gaps, containerLog, ...report } = await scanCorpus(corpus, counting.plan, options, {
      signal,
      partialProfiles: onProvisional !== undefined && !previous && scans === 1,
      onProgress: (progress) => {
        onProgress?.(progress);
        if (progress.profile) offer(counting, progress.profile);
      },
    });
    report.warnings.push(...schemaHint(firstSurvey, corpus));
    if (guidance.nodes.length === 0 && isOneRecord(counting.plan))
      report.warnings.push(...eachHint(firstSurvey, corpus));
    const common = { firstSurvey, guidance, report };
    const witnesses = survey.whole ? [] : await fetchWitnesses(corpus, counting.plan, gaps, options, signal);
    if (witnesses.length === 0) return { ...common, survey, planned, profile };
    survey = addToSurvey(survey, witnesses);
    planned = planSurvey(survey, guidance);
    const moved = await moveOrRecount(corpus, { profile, containerLog }, planned.plan, options);
    // The same plan would only lead to the same counts and witnesses again.
    const isLast = scans === mostScans || (scans > 1 && isDeepStrictEqual(planned.plan, counting.plan));
    if (moved && (isForeseen(moved) || isLast)) return { ...common, survey, planned, profile: moved };
    if (scans === mostScans) return { ...common, survey, planned: counting, profile };
  }
}

/** Whether the samples are taken for one record, or for lists. In a union or a dict, unlike keys are no surprise. */
function isOneRecord({ slots: [root], layouts }: Plan): boolean {
  const { routing, branches } = root?.objects ?? {};
  return routing?.kind !== 'tagged' && layouts[branches?.get('') ?? -1]?.rest === undefined;
}

function isForeseen({ layouts }: Profile): boolean {
  return [...layouts.keys()].filter(isGrown).length <= mostGrownLayouts;
}
