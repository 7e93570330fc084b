import type { Annotation } from '../../../guidance/guidance.js';
import type { Place } from '../../../infer/analysis.js';
import type { Command } from '../commands/command.js';
import { ask } from '../dialog.js';
import { doubtAt, focusedDecision, withFocus } from '../navigation/lists.js';
import { childRows, isFieldOrVariant, type Row } from '../navigation/rows.js';
import { type State, say } from '../state.js';
import { acceptAllCommand } from './accept-all.js';
import { accept, annotate, presentForm, toggleFlag, unset } from './annotate.js';
import { everyKeyCommand } from './every-key.js';
import { canBe, has, hasIntKeys, holds, mayBeDistinct } from './fits.js';
import { isLikelyTag } from './likely-tags.js';
import { pickMerge } from './merge-picker.js';
import {
  askForCustomType,
  askForDefault,
  askForDeprecation,
  askForDoc,
  askForFieldName,
  askForKeys,
  askForName,
  namedRow,
} from './prompts.js';
import { sampleSettingsCommand } from './sample-settings.js';
import { pickTag, unionKeysOf } from './tag-picker.js';

type Action = {
  /** Its key, its line of help, and what the key says on a row where it does not apply. */
  shortcut?: { key: string; help: string; refusal?: string };
  /** It is for values of one JSON kind. Where kinds are mixed, the key points to the variant that holds that kind. */
  isByKind?: true;
  hint?: (row: Row, state: State) => string | false;
  /** Its label in the menu, or false where it does not apply. */
  label: (row: Row, state: State) => string | false;
  about: string;
  run: (state: State, row: Row) => State;
};

/** A dict that also has fixed keys has the `form` of a record, with its values as the last child. */
const isDict = ({ form, children }: Place): boolean => form === 'dict' || children.at(-1)?.role === 'values';

const isField = (row: Row): boolean => row.child?.role === 'field';

const bareKind = ({ type }: Place): string => (type.kind === 'nullable' ? type.type.kind : type.kind);

/** `isAlready` says where the values are read so, or another action offers it. */
function readAs(as: keyof typeof canBe, label: string, about: string, isAlready: (place: Place) => boolean): Action {
  return {
    label: ({ place }) => canBe[as](place) && !isAlready(place) && label,
    about,
    run: (state, row) => annotate(state, row, { as }),
  };
}

const isOfKind = (kind: string) => (place: Place) => bareKind(place) === kind;

function flag(key: keyof Annotation, on: string, off: string, about: string, applies: (row: Row) => boolean): Action {
  return {
    label: (row) => (row.place.annotation[key] ? off : applies(row) && on),
    about,
    run: (state, row) => toggleFlag(state, row, key, key === 'open' ? presentForm(row.place) : {}),
  };
}

const actions: Action[] = [
  {
    shortcut: { key: 'a', help: 'accept the guess', refusal: 'There is no guess to accept here.' },
    hint: ({ place }) => doubtAt(place) !== undefined && 'accept',
    label: (row, state) => {
      const decision = focusedDecision(state, row);
      return decision !== undefined && `Accept: ${decision.choice}`;
    },
    about: 'Writes the guess into the guidance, so that new samples cannot change it.',
    run: (state, row) => {
      const decision = focusedDecision(state, row);
      return decision ? accept(state, row, decision) : state;
    },
  },
  {
    shortcut: { key: 'd', help: 'dict or record', refusal: 'Only objects can be a dict or a record.' },
    isByKind: true,
    hint: ({ place }) => (isDict(place) ? 'record' : 'dict'),
    label: ({ place }) => holds(place, 'object') && (isDict(place) ? 'Make it a record' : 'Make it a dict'),
    about: 'A record has fixed keys, each with its own type. A dict has any keys, and one type of value.',
    run: (state, row) => annotate(state, row, { as: isDict(row.place) ? 'record' : 'dict' }),
  },
  {
    shortcut: { key: 'e', help: 'enum or string', refusal: 'Only strings can be an enum.' },
    isByKind: true,
    hint: ({ place }) => (place.form === 'enum' ? 'string' : 'enum'),
    label: ({ place }) => holds(place, 'string') && (place.form === 'enum' ? 'Make it a string' : 'Make it an enum'),
    about: 'An enum has one case for each value in the samples, and rejects any other.',
    run: (state, row) => annotate(state, row, { as: row.place.form === 'enum' ? 'string' : 'enum' }),
  },
  {
    shortcut: {
      key: 't',
      help: 'choose the tag of a union',
      refusal: 'Only objects and [tag, payload] arrays can have a tag.',
    },
    isByKind: true,
    hint: ({ place }, { analysis }) => place.tagCandidates.some((each) => isLikelyTag(analysis, place, each)) && 'tag',
    label: (row) => {
      if (row.place.form === 'union') return 'Change the tag…';
      if (unionKeysOf(row)) return 'Split it by a second tag…';
      return canBe.union(row.place) && 'Make it a union…';
    },
    about: 'Splits the values into variants, each with only its own fields.',
    run: pickTag,
  },
  {
    shortcut: { key: 'm', help: 'merge types, or split one', refusal: 'Only a named type can be merged.' },
    hint: () => 'merge',
    label: ({ place }) => (place.declaration !== undefined || has(place, 'object', 'array')) && 'Merge or split…',
    about: 'Makes this one type with another, or gives this use of a shared type one of its own.',
    run: pickMerge,
  },
  {
    shortcut: { key: 'r', help: 'rename the type' },
    hint: (row, state) =>
      (row.child?.role === 'variant' || namedRow(state, row).place.declaration !== undefined) && 'rename',
    label: (row, state) => {
      const name = namedRow(state, row).place.declaration;
      return row.child?.role === 'variant' ? 'Rename the variant…' : name ? `Rename ${name}…` : 'Name the type…';
    },
    about: 'The name in generated code.',
    run: askForName,
  },
  {
    shortcut: { key: 'x', help: 'omit, or bring back', refusal: 'Only a field or a variant can be omitted.' },
    hint: ({ child }) => (child?.omitted ? 'bring back' : 'omit'),
    ...flag(
      'omit',
      'Omit it',
      'Bring it back',
      'What is omitted is left out of the generated code.',
      (row) => isFieldOrVariant(row.child) || row.child?.role === 'root',
    ),
  },
  flag(
    'open',
    'Allow unknown values',
    'Reject unknown values',
    'An open enum or union keeps what it does not know in an extra case.',
    ({ place }) => place.form === 'enum' || place.form === 'union',
  ),
  {
    label: ({ place }) => (place.form === 'dict' || place.form === 'record') && 'Make it a dict with fixed keys…',
    about: 'The keys that you name are fields. All others share one type of value.',
    run: (state, row) =>
      askForKeys(state, 'Fixed keys', row.place.annotation.fields ?? [], (next, fields) =>
        annotate(next, row, { as: 'dict', fields }),
      ),
  },
  {
    label: ({ place }) =>
      place.annotation.keys ? 'Read the keys as strings' : hasIntKeys(place) && 'Read the keys as integers',
    about: 'A key such as "42" is a number in code.',
    run: (state, row) =>
      row.place.annotation.keys ? unset(state, row, 'keys') : annotate(state, row, { as: 'dict', keys: 'int' }),
  },
  flag(
    'emptyAsList',
    'Read an empty array as an empty dict',
    'Leave [] to the guess',
    'PHP writes an empty dict as [], and the encoder then does too.',
    ({ place }) => place.form === 'dict',
  ),
  flag(
    'distinct',
    'Make it a distinct type',
    'Make it a plain value again',
    'For an id: no other string or integer can stand in for it.',
    ({ place }) => mayBeDistinct(place),
  ),
  {
    label: ({ place }) => place.tagKeys !== undefined && 'Name the field of the payload…',
    about: 'For a union whose variants keep everything but the tag under one key.',
    run: (state, row) =>
      ask(state, {
        question: 'Field of the payload',
        placeholder: row.place.annotation.contents ?? '',
        hint: 'a key',
        answer: (next, contents) => (contents ? annotate(next, row, { ...presentForm(row.place), contents }) : next),
      }),
  },
  readAs('record', 'Make it a record', 'One record with every key that the samples have.', ({ form }) => {
    return form !== 'union' && form !== 'any';
  }),
  readAs('tuple', 'Make it a tuple', 'A fixed length, and a type for each position.', ({ form }) => form === 'tuple'),
  readAs('list', 'Make it a list', 'Any length, and one type of item.', ({ form }) => form === 'list'),
  readAs('float', 'Make it a float', 'Accepts fractions too.', isOfKind('float')),
  readAs('int', 'Make it an integer', 'Accepts whole numbers alone.', isOfKind('int')),
  readAs('string', 'Make it a plain string', 'Keeps the text as it is.', (place) => {
    return !place.inString && (place.form === 'enum' || bareKind(place) === 'string');
  }),
  readAs('enum', 'Make it an enum', 'One case for each number in the samples.', (place) => {
    return place.form === 'enum' || has(place, 'string') || place.slot.numbers?.values.overflowed === true;
  }),
  readAs(
    'numeric-string',
    'Read it as a number',
    'A string such as "42" is a number in code.',
    isOfKind('numeric-string'),
  ),
  readAs('timestamp', 'Read it as a timestamp', 'ISO 8601 text, or seconds or milliseconds since 1970.', (place) => {
    return bareKind(place) === 'timestamp' && place.annotation.as !== 'date';
  }),
  readAs('date', 'Read it as a date', 'A day such as "2024-03-01", which is written back as one.', (place) => {
    return place.annotation.as === 'date';
  }),
  readAs(
    'json',
    'Read the JSON inside it',
    'The strings hold objects or arrays, which get types of their own.',
    (place) => {
      return place.inString === true;
    },
  ),
  readAs('any', 'Make it any JSON', 'Keeps the value as it is, whatever it holds.', (place) => {
    return place.annotation.as === 'any';
  }),
  {
    label: (_, state) => `Use my own ${state.target} type…`,
    about: 'Your own type, decoder and encoder stand in for the generated ones.',
    run: askForCustomType,
  },
  {
    label: (row) => isField(row) && 'Rename the field…',
    about: 'The name in generated code. The JSON key stays.',
    run: askForFieldName,
  },
  flag('optional', 'Let it be absent', 'Require it again', 'Optional, though every sample has it.', (row) => {
    return isField(row) && !row.child?.optional;
  }),
  flag('nullable', 'Let it be null', 'Refuse null again', 'Nullable, though no sample has null.', (row) => {
    return row.child?.role !== 'variant' && !has(row.place, 'null');
  }),
  {
    label: (row) => isField(row) && 'Give it a default…',
    about: 'Stands in for an absent key, so the field is not optional in code.',
    run: askForDefault,
  },
  flag(
    'nullIsAbsent',
    'Treat null as absent',
    'Tell null from absent',
    'Two states in code instead of three.',
    (row) => {
      return isField(row) && row.place.type.kind === 'nullable';
    },
  ),
  flag(
    'ignoreCase',
    'Ignore the case of keys',
    'Mind the case of keys',
    'Keys that differ only in letter case are one field.',
    ({ place }) => place.form === 'record',
  ),
  { label: () => 'Write a comment…', about: 'It is carried into the generated code.', run: askForDoc },
  {
    label: ({ place }) => (place.annotation.deprecated ? 'Take back the deprecation' : 'Deprecate it…'),
    about: 'The generated code marks it as deprecated.',
    run: (state, row) =>
      row.place.annotation.deprecated ? toggleFlag(state, row, 'deprecated') : askForDeprecation(state, row),
  },
];

function refusalAt(state: State, row: Row, { shortcut, isByKind, label }: Action): string {
  const variants = isByKind && row.place.form === 'mixed' ? childRows(state.analysis, row) : [];
  const step = variants.find((variant) => label(variant, state))?.child?.step;
  if (step && shortcut) return `The values here are of several kinds. Go in, and press ${shortcut.key} on ${step}.`;
  return shortcut?.refusal ?? 'That no longer applies here.';
}

function toCommand(action: Action): Command {
  const { shortcut, hint, label, about, run } = action;
  return {
    keys: shortcut ? [shortcut.key] : [],
    help: shortcut && ['Annotate', shortcut.help],
    hint: hint && {
      rank: shortcut?.key === 'a' ? 1 : 4,
      words: (state, row) => row && label(row, state) && hint(row, state),
    },
    waits: true,
    run: (state) =>
      withFocus(state, (row) => (label(row, state) ? run(state, row) : say(state, refusalAt(state, row, action)))),
    menu: (row, state) => {
      const text = label(row, state);
      return text ? { label: text, about } : undefined;
    },
  };
}

export const annotationCommands: Command[] = [
  ...actions.filter(({ shortcut }) => shortcut).map(toCommand),
  everyKeyCommand,
  acceptAllCommand,
  sampleSettingsCommand,
  ...actions.filter(({ shortcut }) => !shortcut).map(toCommand),
];
