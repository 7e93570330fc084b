// Brings the verdicts on a set of objects, and the guidance, to one choice.
import type { Annotation } from '../../../guidance/guidance.js';
import { tagKeysOf } from '../../../guidance/matchers.js';
import type { Alternative, Decision } from '../../analysis.js';
import { choices, dictChoice, guided, inferred, markedChoice, taggedChoice } from '../../choices.js';
import { asClause, quoted, type Verdict } from '../../clues.js';
import { tagLikeness } from '../../priors.js';
import type { Evidence } from '../evidence/evidence.js';
import type { Choice, ObjectForm } from '../graph.js';
import { judgeManyVariants } from '../unions/many-variants.js';
import { rankNestedTags } from '../unions/nested-tags.js';
import { rankTags, type TagContext, type TagVerdict } from '../unions/tags.js';
import { judgeUntagged, markersFor } from '../unions/untagged.js';
import { type DictContext, judgeDict } from './dicts.js';

export type ObjectContext = DictContext &
  TagContext & {
    /** A variant's payload is never a union again. */
    mayBeUnion: boolean;
    /** A union that these objects are recognised as, from variants met elsewhere. */
    known: { form: ObjectForm; verdict: Pick<Verdict, 'confidence' | 'reason'> } | undefined;
  };

const record: ObjectForm = { kind: 'record', ignoreCase: false };

/** Past this many keys, a dict that guidance makes a record keeps one type for its values. */
const widestRecord = 500;

function inWords(form: ObjectForm): Alternative {
  switch (form.kind) {
    case 'record':
      return choices.record;
    case 'dict':
      return dictChoice(form.fixed);
    case 'tagged':
      return taggedChoice(form.keys);
    case 'marked':
      return markedChoice(form.markers);
  }
}

/** A nested key is tried only where no key of the object's own is a tag. */
function possibleTags(evidence: Evidence, context: ObjectContext): TagVerdict[] {
  const own = rankTags(evidence, context);
  if (own[0]?.holds || context.known) return own;
  const nested = rankNestedTags(evidence, context);
  return [...nested.filter(({ holds }) => holds), ...own, ...nested.filter(({ holds }) => !holds)];
}

export function guessObjectForm(evidence: Evidence, context: ObjectContext): Choice<ObjectForm> {
  const dict = judgeDict(evidence, context);
  const asDict: ObjectForm = { kind: 'dict', fixed: dict.fixed, freeForm: dict.freeForm };
  const surelyDict = dict.score > 2 && dict.fixed.length === 0 && !dict.areMixed;
  const tags = !context.mayBeUnion || surelyDict ? [] : possibleTags(evidence, context);
  const [tag] = tags;
  const known = surelyDict ? undefined : context.known;
  const untagged = !context.mayBeUnion || surelyDict ? undefined : judgeUntagged(evidence, context.inCollection);
  // A key that one group has and the others lack explains much by being there, whatever its values.
  const isMarker =
    untagged?.holds && tag?.candidate.keys.some((key) => untagged.markers.includes(key) && tagLikeness(key) < 1);
  const isOutweighed = dict.fixed.length === 0 && !dict.areMixed && dict.score > (tag?.score ?? 0);
  const isTagged = tag?.holds && !isMarker && !isOutweighed && (!known || tag.confidence > known.verdict.confidence);
  const many = context.mayBeUnion && !isTagged && !known ? judgeManyVariants(evidence, context) : undefined;
  const ranked = tags
    .map(({ candidate }) => candidate)
    .filter(({ keys }) => keys.join() !== many?.candidate.keys.join());
  const tagCandidates = (many ? [many.candidate, ...ranked] : ranked).slice(0, 8);
  const tagged = tagCandidates
    .filter((candidate) => candidate.explains >= 0.1 || candidate === many?.candidate)
    .slice(0, 3)
    .map(({ keys }) => taggedChoice(keys));

  const choose = (
    form: ObjectForm,
    verdict: Pick<Verdict, 'confidence' | 'reason' | 'basis'>,
    about: Decision['about'],
  ) => {
    const chosen = inWords(form);
    const others =
      about === 'union' ? [...tagged, choices.record, inWords(asDict)] : [choices.record, inWords(asDict), ...tagged];
    const alternatives = others.filter(({ choice }) => choice !== chosen.choice);
    if (form.kind === 'tagged' || form.kind === 'marked')
      alternatives.sort((a, b) => Number(b === choices.record) - Number(a === choices.record));
    // A tag with many values is counted in all the objects.
    const { length } = verdict === many ? evidence.drawnFrom : evidence.objects;
    const surveyed = { reason: verdict.reason, count: length, keys: verdict === dict ? dict.counts : undefined };
    return { form, decisions: [{ ...inferred(about, chosen, verdict, alternatives), surveyed }], tagCandidates };
  };

  if (isTagged) return choose({ kind: 'tagged', keys: tag.candidate.keys }, tag, 'union');
  if (known && !(isOutweighed && dict.holds)) return choose(known.form, known.verdict, 'union');
  if (untagged?.holds && untagged.score > dict.score) {
    // A group that is marked by a usual tag is better told by that tag's value, the others by its absence.
    const keys = untagged.markers.filter((marker) => tagLikeness(marker) === 1).slice(0, 1);
    if (untagged.markers.length === 2 && tags.some(({ candidate }) => candidate.keys.join() === keys[0])) {
      return choose({ kind: 'tagged', keys }, untagged, 'union');
    }
    return choose({ kind: 'marked', markers: untagged.markers }, untagged, 'union');
  }
  if (many?.holds) return choose({ kind: 'tagged', keys: many.candidate.keys }, many, 'union');
  if (many) return choose(dict.holds ? asDict : record, many, 'union');
  if (dict.holds) return choose(asDict, dict, 'dict');
  // A record is what is left, and is as doubtful as its closest rival is likely.
  if (!tag || tag.score <= Math.max(dict.score, -3)) return choose(record, dict, 'dict');
  const reason = `${quoted(tag.candidate.keys)} comes close to being a tag, but ${asClause(tag.reason)}`;
  return choose(record, { ...tag, reason }, 'union');
}

function guidedForm(annotation: Annotation, guess: Choice<ObjectForm>, evidence: Evidence): ObjectForm | undefined {
  const { as, tagging, fields, markers, ignoreCase = false } = annotation;
  if (as === 'dict' || (as === undefined && fields)) return { kind: 'dict', fixed: fields ?? [], freeForm: false };
  const isWide = evidence.keys.size > widestRecord || evidence.objects.some(({ size }) => size > widestRecord);
  if (as === 'record' && isWide && guess.form.kind === 'dict') return { kind: 'record', ignoreCase, alike: true };
  if (as === 'record' || tagging === 'wrapper') return { kind: 'record', ignoreCase };
  if (as !== undefined && as !== 'union') return undefined;
  if (tagging === 'untagged' || markers) {
    const found = markers ?? markersFor(evidence);
    return found.length > 0 ? { kind: 'marked', markers: found } : undefined;
  }
  if (annotation.tag !== undefined) return { kind: 'tagged', keys: tagKeysOf(annotation) };
  if (as === undefined && ignoreCase && guess.form.kind === 'dict') return { kind: 'record', ignoreCase };
  if (as !== 'union' || tagging === 'pair') return undefined;
  if (guess.form.kind === 'tagged' || guess.form.kind === 'marked') return guess.form;
  const [candidate] = guess.tagCandidates;
  return candidate && { kind: 'tagged', keys: candidate.keys };
}

export function applyGuidance(
  guess: Choice<ObjectForm>,
  annotation: Annotation,
  evidence: Evidence,
  isVariant: boolean,
): Choice<ObjectForm> {
  const form = guidedForm(annotation, guess, evidence);
  const isUnion = form?.kind === 'tagged' || form?.kind === 'marked';
  if (form && !(isUnion && isVariant)) {
    const [guessed] = guess.decisions;
    const confirmed = inWords(form).choice === guessed?.choice ? guessed : undefined;
    return { ...guess, form, decisions: [guided(isUnion ? 'union' : 'dict', inWords(form), guessed)], confirmed };
  }
  return annotation.ignoreCase && guess.form.kind === 'record'
    ? { ...guess, form: { kind: 'record', ignoreCase: true } }
    : guess;
}
