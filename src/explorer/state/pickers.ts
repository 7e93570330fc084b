import type { Annotation } from '../../guidance/guidance.js';
import type { MergeCandidate, TagCandidate } from '../../infer/analysis.js';
import { mergeCandidates } from '../../infer/merge-candidates.js';
import { counted, figure, percent } from '../../model/numbers.js';
import { annotate } from './annotate.js';
import { ask, offer } from './dialog.js';
import { type Row, usesOf } from './rows.js';
import type { MenuItem, State } from './state.js';

export function pickTag(state: State, row: Row): State {
  const { place, parent } = row;
  const unionKeys = row.child?.role === 'variant' ? parent?.place.tagKeys : undefined;
  // A variant is no union again: it is split by adding a key to its union's tag.
  if (parent && unionKeys) {
    return askForKeys(state, `Split by, beside ${unionKeys.join(' + ')}`, [], (next, keys) =>
      annotate(next, parent, tagAnnotation([...new Set([...unionKeys, ...keys])])),
    );
  }
  const choice = (label: string, evidence: string, annotation: Annotation): MenuItem => ({
    label,
    evidence: [evidence],
    choose: (next) => annotate(next, row, annotation),
  });
  const typed = (label: string, evidence: string, annotation: (keys: string[]) => Annotation): MenuItem => ({
    label: `${label}…`,
    evidence: [evidence],
    choose: (next) => askForKeys(next, label, [], (last, keys) => annotate(last, row, annotation(keys))),
  });
  const forObjects = [
    ...place.tagCandidates.map((candidate) => tagItem(row, candidate)),
    typed('Another field', 'Name one field, or several that make the tag together.', tagAnnotation),
    choice('The only key', 'Each object is { "variant": payload }.', { as: 'union', tagging: 'wrapper' }),
    choice('No tag: the set of keys', 'Each variant is known by a key that the others lack.', {
      as: 'union',
      tagging: 'untagged',
    }),
    typed(
      'No tag: keys that you name',
      'An object is the variant of the first of these keys that it has.',
      (markers) => ({
        as: 'union',
        tagging: 'untagged',
        markers,
      }),
    ),
  ];
  const pair = choice('The first item', 'Each array is [tag, payload].', { as: 'union', tagging: 'pair' });
  const plain = place.slot.kinds.object
    ? choice('Not a union', 'One record holds the fields of all variants.', { as: 'record' })
    : choice('Not a union', 'One list holds the items of all variants.', { as: 'list' });
  return offer(state, 'What tells the variants apart?', [
    ...(place.slot.kinds.object ? forObjects : []),
    ...(place.slot.kinds.array ? [pair] : []),
    ...(place.form === 'union' ? [plain] : []),
  ]);
}

function tagAnnotation(keys: string[]): Annotation {
  return { as: 'union', tag: keys.length === 1 ? keys[0] : keys };
}

function tagItem(row: Row, { keys, values, explains, variants }: TagCandidate): MenuItem {
  const isPresent = JSON.stringify(keys) === JSON.stringify(row.place.tagKeys);
  return {
    label: keys.join(' + ') + (isPresent ? ' (now)' : ''),
    figures: [counted(values, 'value'), `explains ${percent(explains)}`],
    evidence: [
      `Makes ${counted(values, 'variant')}, and explains ${percent(explains)} of how the other fields vary.`,
      [
        ['variant', 'in the survey', 'fields that not all variants have'],
        ...variants.map((variant) => [variant.label, figure(variant.count), variant.fields.join(', ') || 'none']),
      ],
      ...(values > variants.length ? [`… and ${figure(values - variants.length)} more`] : []),
    ],
    choose: (state) => annotate(state, row, tagAnnotation(keys)),
  };
}

export function askForKeys(
  state: State,
  question: string,
  present: string[],
  answer: (state: State, keys: string[]) => State,
): State {
  return ask(state, {
    question,
    placeholder: present.join(', '),
    hint: 'keys, with commas between them',
    answer: (next, text) => {
      const keys = new Set(text.split(',').flatMap((key) => key.trim() || []));
      return keys.size > 0 ? answer(next, [...keys]) : next;
    },
  });
}

export function pickMerge(state: State, row: Row): State {
  const name = row.place.declaration ?? 'this';
  const otherUses = usesOf(state.analysis, row.place).filter(({ place }) => place !== row.place);
  const split: MenuItem = {
    label: `Split from ${name}`,
    figures: [counted(otherUses.length, 'other use')],
    evidence: ['This place gets a type of its own. These keep the present one:', otherUses.map(({ path }) => [path])],
    choose: (next) => annotate(next, row, { apart: true }),
  };
  const byPath: MenuItem = {
    label: 'Another path…',
    evidence: ['Any place will do. An ancestor makes the type recursive. y copies the path of a row.'],
    choose: (next) =>
      ask(next, {
        question: 'Same type as',
        placeholder: row.place.annotation.sameAs ?? '',
        hint: 'a path, such as $.items[*]',
        answer: (last, sameAs) => (sameAs ? annotate(last, row, { sameAs }) : last),
      }),
  };
  return offer(state, `Merge ${name} with`, [
    ...(otherUses.length > 0 && row.parent ? [split] : []),
    ...mergeCandidates(state.analysis, row.place.path).map((candidate) => mergeItem(row, candidate)),
    byPath,
  ]);
}

function mergeItem(row: Row, { path, declaration, fit, onlyHere, onlyThere }: MergeCandidate): MenuItem {
  const differing = onlyHere.length + onlyThere.length;
  return {
    label: declaration,
    figures: [`fits ${percent(fit)}`, differing ? `${figure(differing)} differ` : 'all alike'],
    evidence: [
      `Becomes one type with ${declaration}, at ${path}.`,
      ...(onlyHere.length > 0 ? [`Only here: ${onlyHere.join(', ')}`] : []),
      ...(onlyThere.length > 0 ? [`Only in ${declaration}: ${onlyThere.join(', ')}`] : []),
      ...(differing && row.place.form === 'record' ? ['The fields that differ become optional.'] : []),
    ],
    choose: (state) => annotate(state, row, { sameAs: path }),
  };
}
