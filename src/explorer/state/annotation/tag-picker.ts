import type { Annotation } from '../../../guidance/guidance.js';
import type { Place, TagCandidate } from '../../../infer/analysis.js';
import { choices, taggedChoice } from '../../../infer/choices.js';
import { quoted } from '../../../infer/clues.js';
import { counted, figure, percent } from '../../../model/format-numbers.js';
import { offer } from '../dialog.js';
import type { Row } from '../navigation/rows.js';
import type { MenuItem, State } from '../state.js';
import { annotate, presentForm } from './annotate.js';
import { isLikelyTag } from './likely-tags.js';
import { askForKeys } from './prompts.js';

const now = ' (now)';

/** For a variant, the keys that its union is tagged by. */
export function unionKeysOf({ child, parent }: Row): string[] | undefined {
  return child?.role === 'variant' ? parent?.place.tagKeys : undefined;
}

export function pickTag(state: State, row: Row): State {
  const { place, parent } = row;
  const unionKeys = unionKeysOf(row);
  // Unions do not nest, so a variant is split by adding a key to its union's tag.
  if (parent && unionKeys) {
    return askForKeys(state, `Second tag, beside ${quoted(unionKeys)}`, [], (next, keys) =>
      annotate(next, parent, tagAnnotation([...new Set([...unionKeys, ...keys])])),
    );
  }
  const present = place.form === 'union' ? presentForm(place).tagging : undefined;
  const choice = (label: string, details: string, annotation: Annotation): MenuItem => ({
    label: present && present === annotation.tagging ? label + now : label,
    details: [details],
    choose: (next) => annotate(next, row, annotation),
  });
  const typed = (label: string, details: string, question: string, set: (keys: string[]) => Annotation): MenuItem => ({
    label,
    details: [details],
    choose: (next) => askForKeys(next, question, [], (last, keys) => annotate(last, row, set(keys))),
  });
  const untagged: Annotation = { as: 'union', tagging: 'untagged' };
  const isLikely = (candidate: TagCandidate): boolean =>
    isPresent(place, candidate.keys) || isLikelyTag(state.analysis, place, candidate);
  const likely = place.tagCandidates.filter(isLikely);
  const unlikely = place.tagCandidates.filter((candidate) => !isLikely(candidate));
  const forObjects = [
    ...presentTagItems(row),
    ...likely.map((candidate) => candidateItem(row, candidate)),
    ...(unlikely.length > 0 ? [unlikelyItem(row, unlikely)] : []),
    typed(
      'Another field…',
      'Name one field, one inside another as meta.type, or several that make the tag together.',
      'Tag',
      tagAnnotation,
    ),
    choice('The only key of each object', 'Each object is { "variant": payload }.', choices.wrapper.annotation),
    choice('No tag: which keys are present', 'Each variant is known by a key that the others lack.', untagged),
    typed(
      'No tag: keys that you name…',
      'An object is the variant of the first of these keys that it has.',
      'Keys that mark the variants',
      (markers) => ({ ...untagged, markers }),
    ),
  ];
  const pair = choice('The first item of each array', 'Each array is [tag, payload].', choices.pair.annotation);
  const plain = place.slot.kinds.object
    ? choice('Not a union', 'One record holds the fields of all variants.', { as: 'record' })
    : choice('Not a union', 'One list holds the items of all variants.', { as: 'list' });
  const items = [
    ...(place.slot.kinds.object ? forObjects : []),
    ...(place.slot.kinds.array ? [pair] : []),
    ...(place.form === 'union' ? [plain] : []),
  ];
  const index = items.findIndex(({ label }) => label.endsWith(now));
  return offer(state, {
    title: 'What tells the variants apart?',
    intro: introFor(place, likely),
    items,
    index: Math.max(0, index),
  });
}

function introFor({ tagKeys, slot }: Place, likely: TagCandidate[]): string | undefined {
  if (likely.length > 1) return 'Likeliest first, by how much a field explains and how like a tag it looks.';
  return likely.length === 0 && !tagKeys && slot.kinds.object ? 'No field here looks like a tag.' : undefined;
}

function isPresent({ tagKeys }: Place, keys: string[]): boolean {
  return keys.length === tagKeys?.length && keys.every((key) => tagKeys.includes(key));
}

function tagItem(row: Row, keys: string[], about: Pick<MenuItem, 'figures' | 'details'>): MenuItem {
  return {
    label: keys.join(' + ') + (isPresent(row.place, keys) ? now : ''),
    ...about,
    choose: (state) => annotate(state, row, tagAnnotation(keys)),
  };
}

const candidateItem = (row: Row, candidate: TagCandidate): MenuItem =>
  tagItem(row, candidate.keys, aboutCandidate(candidate));

/** The present tag is no candidate if guidance or another use of the union chose it. */
function presentTagItems(row: Row): MenuItem[] {
  const { tagCandidates, tagKeys, children } = row.place;
  if (!tagKeys || tagCandidates.some(({ keys }) => isPresent(row.place, keys))) return [];
  const details = [`Makes ${counted(children.length, 'variant')}: ${children.map(({ label }) => label).join(', ')}.`];
  return [tagItem(row, tagKeys, { figures: [counted(children.length, 'value')], details })];
}

function unlikelyItem(row: Row, candidates: TagCandidate[]): MenuItem {
  const items = candidates.map((candidate) => candidateItem(row, candidate));
  return {
    label: `${counted(items.length, 'unlikely field')}…`,
    details: [
      `These look like data, or say little of the other fields: ${items.map(({ label }) => label).join(', ')}.`,
    ],
    choose: (state) => offer(state, { title: 'Unlikely tags', items }),
  };
}

const tagAnnotation = (keys: string[]): Annotation => taggedChoice(keys).annotation;

function aboutCandidate({ values, explains, variants }: TagCandidate): Pick<MenuItem, 'figures' | 'details'> {
  const hasFields = variants.some(({ fields }) => fields.length > 0);
  return {
    figures: [counted(values, 'value'), `explains ${percent(explains).padStart(4)}`],
    details: [
      `Its value explains ${percent(explains)} of how the other fields vary. In the survey:`,
      [
        ['variant', 'objects', hasFields ? 'usual fields that others lack' : ''],
        ...variants.map(({ label, count, fields }) => [
          label,
          figure(count),
          count === 1 ? ofOneObject(fields) : fields,
        ]),
      ],
      ...(values > variants.length ? [`… and ${figure(values - variants.length)} more`] : []),
    ],
  };
}

/** One object cannot show what is usual for its variant. */
function ofOneObject(fields: string[]): string[] {
  return fields.map((key, index) => (index === 0 ? `this one has ${key}` : key));
}
