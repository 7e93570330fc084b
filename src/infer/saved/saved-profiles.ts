// Saved profiles: writing one, and merging several into the counts that a scan of all their samples would give.

import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Corpus, Location, SavedProfile } from '../../corpus/corpus.js';
import { readSaved, refuseDamaged, type SavedHeader, savedVersion } from '../../corpus/saved-profile.js';
import type { Guidance } from '../../guidance/guidance.js';
import { formatPath } from '../../guidance/path.js';
import { structureOf } from '../../guidance/structure.js';
import type { ReadOptions } from '../../json/options.js';
import type { Problem } from '../../problem/problem.js';
import { fail } from '../../problem/problem.js';
import { mergeProfiles } from '../../profile/merge.js';
import type { Profile } from '../../profile/profile.js';
import { compareLocations } from '../../profile/tally.js';
import type { Survey } from '../../survey/specimen.js';
import { moveCounts } from '../../witness/move-counts.js';
import type { Planned } from '../plan/emit-plan.js';
import { planSurvey } from '../plan-and-describe.js';
import { aboveRoots, guidanceOver } from '../roots.js';
import { withBorrowedNotes } from './borrow-decisions.js';
import { planOfCounts } from './counted-plan.js';
import { essentialSamples, specimenCount } from './shrink-survey.js';

type Counts = { survey: Survey; profile: Profile };

/** A merged survey with more values than this is cut down, so that any number of profiles can be merged. */
const mostSpecimens = 400_000;

/** The format's names for three fields. Users' text is never a key in the file, so only these are renamed. */
const namesOnDisk = Object.entries({ pathOnly: 'spine', unrouted: 'misfits', duplicates: 'repeats' });

function renameKeys(json: string, renames: string[][]): string {
  return renames.reduce((text, [from, to]) => text.replaceAll(`"${from}":`, `"${to}":`), json);
}

const pinHint =
  'Pin the guidance with shapescope guidance, and give that file with -g both when making and when using profiles.';

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

export function formatSaved(
  corpus: Corpus,
  guidance: Guidance,
  options: ReadOptions,
  { survey, profile }: Counts,
): Buffer {
  const counts = JSON.stringify(profile, (_, value) => (value instanceof Map ? { map: [...value] } : value));
  const body = renameKeys(`${JSON.stringify(survey)}\n${counts}`, namesOnDisk);
  const [source] = corpus.saved ?? [];
  const header: SavedHeader = {
    shapescopeProfile: savedVersion,
    name: corpus.name,
    guidance: { file: guidance.file, structure: hashOf(structureOf(guidanceOver(corpus, guidance))) },
    at: source ? readSaved(source).header.at : formatPath(options.at ?? []),
    files: corpus.files.map(({ name, bytes }) => [name, bytes]),
    roots: corpus.roots,
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), gzipSync(body)]);
}

/** Plans once from all the surveys, and carries each profile's counts over to that plan. */
export function mergeSaved(
  saved: SavedProfile[],
  guidance: Guidance,
  options: ReadOptions,
): Counts & { planned: Planned; warnings: Problem[] } {
  // In the order of their samples, so that what the profiles are called changes nothing.
  const sources = saved.toSorted((a, b) => (a.files[0] ?? 0) - (b.files[0] ?? 0));
  const survey = mergeSurveys(sources, guidance, options);
  const planned = planSurvey(survey, guidance);
  let profile: Profile = { slots: new Map(), layouts: new Map(), samples: 0, values: 0 };
  for (const source of sources) {
    const moved = moveCounts(readCounts(source), planned.plan);
    if (!moved) return { survey, ...mergeAsCounted(sources, planned), warnings: [countedOtherwise(source)] };
    profile = mergeProfiles(profile, moved);
  }
  return { survey, planned, profile, warnings: [] };
}

function mergeAsCounted(sources: SavedProfile[], today: Planned): { planned: Planned; profile: Profile } {
  let merged: Profile[] = [];
  let plan = today.plan;
  for (const source of sources) {
    const profiles = [...merged, readCounts(source)];
    plan = planOfCounts(profiles);
    const moved = profiles.map(
      (profile) =>
        moveCounts(profile, plan) ??
        fail({
          title: 'Profiles do not fit',
          file: source.name,
          message:
            'Its samples were counted as another shape than the other profiles have, at a place that no guidance pins.',
          hint: pinHint,
        }),
    );
    merged = [moved.reduce(mergeProfiles)];
  }
  return { planned: withBorrowedNotes(plan, today), profile: merged.reduce(mergeProfiles) };
}

function countedOtherwise({ name }: SavedProfile): Problem {
  return {
    title: 'Counted under another plan',
    file: name,
    message:
      'It counts together some values that would now be kept apart, so the types follow the saved counts. Every sample fits them.',
    hint: `For the types that the samples themselves give, make the profile again. ${pinHint}`,
  };
}

function readCounts(source: SavedProfile): Profile {
  return JSON.parse(readLines(source).lines[1] ?? '', (key, value) => {
    if (key === 'first') return relocated(value, source);
    return Array.isArray(value?.map) ? new Map(value.map) : value;
  });
}

function mergeSurveys(sources: SavedProfile[], guidance: Guidance, options: ReadOptions): Survey {
  let merged: Survey = { samples: [], whole: true };
  let at = options.at && { path: formatPath(options.at), from: 'this command has' };
  let limit = mostSpecimens;
  for (const source of sources) {
    const { header, lines } = readLines(source);
    checkGuidance(source, header, guidance);
    at ??= { path: header.at, from: `${source.name} has` };
    if (header.at !== at.path) {
      fail({
        title: 'Profiles do not match',
        file: source.name,
        message: `Its samples are the values at ${header.at}, but ${at.from} those at ${at.path}.`,
        hint: 'Make every profile with the same --at.',
      });
    }
    const survey: Survey = JSON.parse(lines[0] ?? '');
    const samples = survey.samples.map((sample) => ({ ...sample, at: relocated(sample.at, source) }));
    merged = {
      samples: [...merged.samples, ...samples].sort((a, b) => compareLocations(a.at, b.at)),
      whole: merged.whole && survey.whole,
    };
    if (sources.length > 1 && specimenCount(merged) > limit) {
      merged = essentialSamples(merged, planSurvey(merged, guidance).plan, mostSpecimens / 4);
      limit = Math.max(mostSpecimens, 2 * specimenCount(merged));
    }
  }
  return merged;
}

function readLines(source: SavedProfile): { header: SavedHeader; lines: string[] } {
  const { header, body } = readSaved(source);
  try {
    const namesInCode = namesOnDisk.map((names) => names.toReversed());
    return { header, lines: renameKeys(gunzipSync(body).toString(), namesInCode).split('\n') };
  } catch {
    return refuseDamaged(source.name);
  }
}

function checkGuidance(source: SavedProfile, header: SavedHeader, guidance: Guidance): void {
  if (header.guidance.structure === hashOf(structureOf(guidance))) return;
  if (Boolean(header.roots) !== guidance.nodes.includes(aboveRoots)) {
    const message = 'Some of the profiles have roots, and this one has none.';
    fail({ title: 'Profiles do not match', file: source.name, message, hint: 'Make them all with --each or --root.' });
  }
  const then = header.guidance.file === undefined ? 'no guidance' : `the guidance ${header.guidance.file}`;
  const now =
    guidance.file === undefined ? 'no guidance is given now' : `${guidance.file} now says something else of structure`;
  fail({
    title: 'Profile and guidance do not match',
    file: source.name,
    message: `It was made with ${then}, and ${now}.`,
    hint: pinHint,
  });
}

function relocated({ file, offset }: Location, source: SavedProfile): Location {
  return { file: source.files[file] ?? 0, offset };
}
