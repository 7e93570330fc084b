import { suggest } from '../../problem/nearest-word.js';
import type { Position } from '../../problem/source-text.js';
import { defaultEncoding, type Encoding, type SumEncoding } from '../algebraic/encoding.js';
import { TokenStream } from '../algebraic/token-stream.js';
import type { Token } from '../algebraic/tokens.js';
import { asModifier, type Constructed, evaluate, failOption, type Value } from './evaluate.js';
import { parseAssignments, parseExpression } from './expression.js';
import { tokenizeHaskell } from './parse.js';

/** The options that are set, by name. */
type Settings = Constructed['fields'];

/** The settings in an expression such as `defaultOptions {omitNothingFields = True}`. */
export function settingsIn(tokens: Token[], items: Token[][]): Settings {
  const expression = parseExpression(tokens);
  const value = evaluate(expression, { items, locals: new Map(), depth: 0 });
  if (typeof value === 'object' && value.name === 'defaultOptions') return value.fields;
  return failOption(expression.at, "This is not a value of aeson's Options.");
}

/** The settings in the text of `--aeson`, which is what would stand between the braces of `defaultOptions {…}`. */
export function flagSettings(text: string): Settings {
  const source = { file: '--aeson', text };
  const environment = { items: [], locals: new Map(), depth: 0 };
  const stream = new TokenStream(
    tokenizeHaskell(source),
    "Write it as in --aeson 'omitNothingFields = True, sumEncoding = TwoElemArray'.",
  );
  const assignments = stream.peek() ? parseAssignments(stream) : [];
  stream.expectEnd();
  const settings: Settings = new Map();
  for (const { name, at, tokens } of assignments)
    settings.set(name, { at, value: () => evaluate(parseExpression(tokens), environment) });
  // Checked here so that a mistake in the flag is reported once, and not for every type.
  encodingWith(settings);
  return settings;
}

const switches = [
  'allNullaryToStringTag',
  'omitNothingFields',
  'unwrapUnaryRecords',
  'tagSingleConstructors',
  'rejectUnknownFields',
] as const;

export function encodingWith(settings: Settings): Encoding {
  const encoding = { ...defaultEncoding };
  for (const [name, { at, value }] of settings) {
    const flag = switches.find((each) => each === name);
    if (flag) encoding[flag] = asSwitch(value(), at);
    else if (name === 'fieldLabelModifier' || name === 'constructorTagModifier')
      encoding[name] = asModifier(value(), at);
    else if (name === 'sumEncoding') encoding.sumEncoding = asSumEncoding(value(), at);
    else {
      failOption(at, `${name} is not an option that can be read.`, suggest(name, Object.keys(defaultEncoding)));
    }
  }
  return encoding;
}

function asSwitch(value: Value, at: Position): boolean {
  return typeof value === 'boolean' ? value : failOption(at, 'This option is a switch.', 'Set it to True or False.');
}

function asSumEncoding(value: Value, at: Position): SumEncoding {
  const { name, fields }: Constructed = typeof value === 'object' ? value : { name: '', fields: new Map() };
  if (name === 'ObjectWithSingleField' || name === 'TwoElemArray' || name === 'UntaggedValue') return { kind: name };
  const tagFieldName = fields.get('tagFieldName')?.value() ?? 'tag';
  const contentsFieldName = fields.get('contentsFieldName')?.value() ?? 'contents';
  const isKnown = [...fields.keys()].every((key) => key === 'tagFieldName' || key === 'contentsFieldName');
  if (name === 'TaggedObject' && isKnown && typeof tagFieldName === 'string' && typeof contentsFieldName === 'string') {
    if (tagFieldName !== contentsFieldName) return { kind: name, tagFieldName, contentsFieldName };
  }
  const hint = 'Use TaggedObject "tag" "contents", ObjectWithSingleField, TwoElemArray or UntaggedValue.';
  return failOption(at, 'This is not a sum encoding.', hint);
}
