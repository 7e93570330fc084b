// From a value of aeson's `Options` to an encoding.
import { didYouMean, suggest } from '../../problem/nearest-word.js';
import { Failure } from '../../problem/problem.js';
import { failAt, type Position } from '../../problem/source-text.js';
import { evaluateTokens, type Program, topOf } from '../algebraic/code/evaluate.js';
import { parseAssignments } from '../algebraic/code/expression.js';
import { attempt, call, type Data, type Failed, fieldOf, is, text, type Value } from '../algebraic/code/values.js';
import { defaultEncoding, type Encoding, type SumEncoding } from '../algebraic/encoding.js';
import { TokenStream } from '../algebraic/token-stream.js';
import { flagModule } from './functions/program.js';
import { tokenizeHaskell } from './parse.js';

/** The options that are set, by name. */
export type Settings = NonNullable<Data['fields']>;

const title = 'Unreadable aeson option';

function failOption(at: Position, message: string, hint: string): never {
  return failAt(at, { title, message, hint });
}

/** `example` is what `--aeson` would say to mend it. */
function failWith({ problems }: Failed, example: string): never {
  throw new Failure(
    problems.map((problem) => {
      const isMissing = problem.title === 'Unresolved reference';
      const start =
        isMissing && problem.file !== flagModule.name ? 'Name the module that defines it too, or give' : 'Give';
      return {
        ...problem,
        title: isMissing ? problem.title : title,
        hint: `${start} this option with --aeson, as in --aeson '${example}'.`,
      };
    }),
  );
}

/** The settings in a value such as `defaultOptions {omitNothingFields = True}`. `isGiven`: the user has said what cannot be read. */
export function settingsIn(options: Value, at: Position, isGiven: boolean): Settings {
  const failed = is(options, 'data') ? options.base : is(options, 'failed') ? options : undefined;
  if (failed && !isGiven) failWith(failed, 'fieldLabelModifier = drop 4');
  if (is(options, 'data') && (failed || options.name === 'Options')) return options.fields ?? new Map();
  return isGiven
    ? new Map()
    : failOption(at, "This is not a value of aeson's Options.", 'Give the options with --aeson.');
}

/** The settings in what would stand between the braces of `defaultOptions {…}`. */
export function givenSettings(text: string, file: string, program: Program): Settings {
  const stream = new TokenStream(
    tokenizeHaskell({ file, text }),
    "Write it as in 'omitNothingFields = True, sumEncoding = TwoElemArray'.",
  );
  const assignments = parseAssignments(stream);
  stream.expectEnd();
  const settings: Settings = new Map();
  for (const { name, at, tokens } of assignments) {
    settings.set(name, { at, value: () => evaluateTokens(tokens, at, topOf(program, flagModule)) });
  }
  // Checked here so that a mistake is reported as the user's own, and once.
  encodingWith(settings);
  return settings;
}

const switches = [
  'allNullaryToStringTag',
  'omitNothingFields',
  'allowOmittedFields',
  'unwrapUnaryRecords',
  'tagSingleConstructors',
  'rejectUnknownFields',
] as const;

export function encodingWith(settings: Settings): Encoding {
  const encoding = { ...defaultEncoding };
  for (const [name, { at, value }] of settings) {
    const flag = switches.find((each) => each === name);
    if (flag) encoding[flag] = asSwitch(known(value(), `${name} = True`), at);
    else if (name === 'fieldLabelModifier' || name === 'constructorTagModifier')
      encoding[name] = asModifier(value(), at, name);
    else if (name === 'sumEncoding') encoding.sumEncoding = asSumEncoding(value(), at);
    else failOption(at, `${name} is not an option that can be read.`, suggest(name, Object.keys(defaultEncoding)));
  }
  return encoding;
}

function known(value: Value, example: string): Value {
  return is(value, 'failed') ? failWith(value, example) : value;
}

function asSwitch(value: Value, at: Position): boolean {
  return typeof value === 'boolean' ? value : failOption(at, 'This option is a switch.', 'Set it to True or False.');
}

function asModifier(value: Value, at: Position, name: string): (label: string) => string {
  const example = `${name} = drop 4`;
  known(value, example);
  return (label) =>
    text(
      known(
        attempt(at, () => text(call(value, label))),
        example,
      ),
    );
}

const plainSums = ['ObjectWithSingleField', 'TwoElemArray', 'UntaggedValue'] as const;

function asSumEncoding(value: Value, at: Position): SumEncoding {
  const example = 'sumEncoding = TaggedObject "tag" "contents"';
  const name = is(known(value, example), 'data') && is(value, 'data') ? value.name : '';
  const kind = plainSums.find((each) => each === name);
  if (kind) return { kind };
  const [tagFieldName, contentsFieldName] = ['tagFieldName', 'contentsFieldName'].map((label) =>
    name === 'TaggedObject'
      ? known(
          attempt(at, () => fieldOf(value, label)),
          example,
        )
      : undefined,
  );
  const isKnown = is(value, 'data') && [...(value.fields?.keys() ?? [])].every((key) => value.labels?.includes(key));
  if (
    isKnown &&
    typeof tagFieldName === 'string' &&
    typeof contentsFieldName === 'string' &&
    tagFieldName !== contentsFieldName
  ) {
    return { kind: 'TaggedObject', tagFieldName, contentsFieldName };
  }
  const hint = 'Use TaggedObject "tag" "contents", ObjectWithSingleField, TwoElemArray or UntaggedValue.';
  return failOption(at, 'This is not a sum encoding.', didYouMean(name, plainSums) ?? hint);
}
