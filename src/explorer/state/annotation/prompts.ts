import type { CustomType, Json } from '../../../model/model.js';
import { ask } from '../dialog.js';
import { childRows, type Row } from '../navigation/rows.js';
import { type State, say } from '../state.js';
import { annotate, unset } from './annotate.js';

/** What a rename applies to: the row, or for a dict or list the named type inside it. */
export function namedRow(state: State, row: Row): Row {
  const seen = new Set<string>();
  let inner: Row | undefined = row;
  while (inner && !seen.has(inner.place.path)) {
    if (inner.place.declaration !== undefined || inner.child?.role === 'variant') return inner;
    seen.add(inner.place.path);
    inner =
      inner.place.form === 'dict' || inner.place.form === 'list' ? childRows(state.analysis, inner)[0] : undefined;
  }
  return row;
}

export function askForName(state: State, from: Row): State {
  const row = namedRow(state, from);
  const present = row.place.annotation.name ?? row.place.declaration ?? '';
  return ask(state, {
    question: row.child?.role === 'variant' ? 'Name of the variant' : 'Name of the type',
    placeholder: present,
    hint: 'adjusted to each language',
    answer: (next, name) => (name ? annotate(next, row, { name }) : next),
  });
}

export function askForFieldName(state: State, row: Row): State {
  return ask(state, {
    question: 'Name of the field in code',
    placeholder: row.place.annotation.field ?? row.child?.label ?? '',
    hint: 'the JSON key stays as it is',
    answer: (next, field) => (field ? annotate(next, row, { field }) : next),
  });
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

export function askForDoc(state: State, row: Row): State {
  const present = row.place.annotation.doc;
  return ask(state, {
    question: 'Comment',
    text: present ?? '',
    placeholder: '',
    hint: 'it goes into the generated code',
    answer: (next, doc) => (doc ? annotate(next, row, { doc }) : present ? unset(next, row, 'doc') : next),
  });
}

export function askForDeprecation(state: State, row: Row): State {
  return ask(state, {
    question: 'Deprecated; what to use instead',
    placeholder: '',
    hint: 'may be left empty',
    answer: (next, text) => annotate(next, row, { deprecated: text || true }),
  });
}

export function askForDefault(state: State, row: Row): State {
  const present = row.place.annotation.default;
  return ask(state, {
    question: 'Value when absent',
    placeholder: present === undefined ? '' : JSON.stringify(present),
    hint: 'JSON, such as 0, "none" or []',
    answer: (next, text) => {
      if (!text) return next;
      const value = parseJson(text);
      if (value !== undefined) return annotate(next, row, { default: value });
      return say(next, `${text} is not JSON. A string needs its double quotes.`, 'bad');
    },
  });
}

function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const customParts = [
  { part: 'type', hint: 'for another language, press Esc and then L' },
  { part: 'decoder', hint: 'an expression; may be left empty' },
  { part: 'encoder', hint: 'an expression; may be left empty' },
  { part: 'imports', hint: 'with ; between them; may be left empty' },
] as const;

/** Asks for the parts of a custom type one after the other, in the language of the Code pane. */
export function askForCustomType(state: State, row: Row, answers: string[] = []): State {
  const { target } = state;
  const types = row.place.annotation.types ?? {};
  const question = customParts[answers.length];
  if (!question) {
    const [type = '', decoder, encoder, imports] = answers;
    const custom: CustomType = {
      type,
      ...(decoder && { decoder }),
      ...(encoder && { encoder }),
      ...(imports && { imports: imports.split(';').flatMap((each) => each.trim() || []) }),
    };
    return annotate(state, row, { as: 'custom', types: { ...types, [target]: custom } });
  }
  return ask(state, {
    question: `Your ${target} ${question.part}`,
    text: [types[target]?.[question.part] ?? []].flat().join('; '),
    placeholder: '',
    hint: question.hint,
    answer: (next, text) => (text || answers.length > 0 ? askForCustomType(next, row, [...answers, text]) : next),
  });
}
