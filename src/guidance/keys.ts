// Every key of a guidance file, in the order that keys are written. The reader's checks, the types, the JSON Schema for
// editors and `structureOf` all follow from these tables.
import type { CustomType } from '../model/model.js';
import { Failure } from '../problem/problem.js';
import type { GenerateOptions } from './generate-options.js';
import { parsePath } from './path.js';
import {
  anything,
  type Check,
  distinctStrings,
  eachMember,
  expecting,
  flag,
  type Key,
  listOf,
  oneOf,
  type Rule,
  record,
  refined,
  text,
  word,
} from './rules.js';

export type AnnotationKey = Key & {
  /**
   * Whether the key can change the plan, and so calls for a new scan. `except` lists the values that cannot.
   * Saved profiles hold a hash of the structural keys, so for a released key neither this nor its order may change.
   */
  structural: boolean | { except: unknown[] };
  /** The values that other keys may have beside this one. They may also be absent, for inference to supply. */
  goesWith?: Record<string, unknown[]>;
  /** The keys that cannot stand beside this one. */
  excludes?: string[];
};

/** `targets` are the built-in ones that have the option, unless all do. */
export type OptionKey = Key & { targets?: string[] };

const checkPath: Check = (node) => {
  try {
    parsePath(node.value);
    return [];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // With escapes in the string, an index into the path is no index into the file.
    const unescaped = node.length === node.value.length + 2;
    return error.problems.map(({ message, hint, excerpt }) => ({
      offset: node.offset + (unescaped ? 1 + (excerpt?.caret ?? 0) : 0),
      message,
      hint,
    }));
  }
};

export const path = refined(text, checkPath, { pattern: '^\\$' });

const pathToOnePlace = refined(
  path,
  expecting('a path to one place, with no ".."', (node) =>
    parsePath(node.value).every((step) => step.kind !== 'descend'),
  ),
);

const oneOrMoreKeys = refined<string | string[]>(
  {
    check: expecting(
      'a key, or a list of one or more keys',
      (node) => node.type === 'string' || !!node.children?.length,
    ),
    schema: { anyOf: [text.schema, { ...distinctStrings.schema, minItems: 1 }] },
  },
  (node, subject) => (node.type === 'string' ? [] : distinctStrings.check(node, subject)),
);

const someWords = refined(
  listOf(word),
  expecting('a list that is not empty', (node) => !!node.children?.length),
  { minItems: 1 },
);

const flagOrText: Rule<boolean | string> = {
  check: expecting('true, false or a string', (node) => node.type === 'boolean' || node.type === 'string'),
  schema: { anyOf: [flag.schema, text.schema] },
};

const rustPathPattern = '^(::)?[A-Za-z_]\\w*(::[A-Za-z_]\\w*)*$';

const rustPath = refined(
  text,
  expecting('a name such as Eq or schemars::JsonSchema', (node) => new RegExp(rustPathPattern).test(node.value)),
  { pattern: rustPathPattern },
);

const customType = record(
  { type: { rule: word }, decoder: { rule: word }, encoder: { rule: word }, imports: { rule: listOf(word) } },
  ['type'],
);

const customTypes = eachMember<Record<string, CustomType>>(
  ({ key, value }) => customType.check(value, `The type for ${key}`),
  { additionalProperties: customType.schema },
);

/** The keys under each path of `nodes`. */
export const annotationKeys = {
  as: {
    description: 'What the values here are.',
    rule: oneOf([
      'record',
      'dict',
      'union',
      'enum',
      'string',
      'tuple',
      'list',
      'int',
      'float',
      'any',
      'numeric-string',
      'timestamp',
      'date',
      'json',
      'custom',
    ]),
    // These three only say how to read counts that every plan makes.
    structural: { except: ['string', 'int', 'float'] },
  },
  fields: {
    description: 'With `dict`: the fixed keys that stand beside the free ones.',
    rule: distinctStrings,
    structural: true,
    goesWith: { as: ['dict'] },
  },
  tag: {
    description: 'With `union`: the field, or fields, that tell the variants apart.',
    rule: oneOrMoreKeys,
    structural: true,
    goesWith: { as: ['union'], tagging: ['field'] },
  },
  tagging: {
    description: 'With `union`: how a value says which variant it is.',
    rule: oneOf(['field', 'wrapper', 'pair', 'untagged']),
    structural: true,
    goesWith: { as: ['union'] },
  },
  markers: {
    description: 'With `untagged`: the keys that tell objects apart, in the order they are tried.',
    rule: distinctStrings,
    structural: true,
    goesWith: { as: ['union'], tagging: ['untagged'] },
    excludes: ['tag', 'contents'],
  },
  contents: {
    description: 'With a tag field: the one field that holds the payload.',
    rule: text,
    structural: false,
    goesWith: { as: ['union'], tagging: ['field'] },
  },
  open: {
    description: 'With `enum` or `union`: keep unknown values in an extra case.',
    rule: flag,
    structural: false,
    goesWith: { as: ['enum', 'union'] },
  },
  emptyAsList: {
    description: 'With `dict`: `[]` is an empty one, as PHP writes it.',
    rule: flag,
    structural: false,
    goesWith: { as: ['dict'] },
    excludes: ['fields'],
  },
  types: {
    description: 'With `custom`: your own type, by target.',
    rule: customTypes,
    structural: false,
    goesWith: { as: ['custom'] },
  },
  keys: {
    description: 'With `dict`: what its keys are in code.',
    rule: oneOf(['int']),
    structural: false,
    goesWith: { as: ['dict'] },
    excludes: ['fields', 'emptyAsList'],
  },
  distinct: {
    description: 'Make a string or an integer a type of its own, which no other can stand in for.',
    rule: flag,
    structural: false,
    goesWith: { as: ['string', 'int'] },
  },
  name: { description: 'The name of the type or variant.', rule: word, structural: false },
  field: { description: "The field's name in code.", rule: word, structural: false },
  sameAs: {
    description: 'The path of a place that has the same type. An ancestor makes it recursive.',
    rule: pathToOnePlace,
    structural: true,
  },
  apart: { description: "Keep this place's type its own.", rule: flag, structural: true, excludes: ['sameAs'] },
  optional: {
    description: 'The field may be absent. False keeps it required while every sample has it.',
    rule: flag,
    structural: false,
  },
  nullable: { description: 'The value may be null.', rule: flag, structural: false },
  default: {
    description: 'The value that stands in for an absent field.',
    rule: anything,
    structural: false,
    goesWith: { optional: [true] },
  },
  nullIsAbsent: { description: 'Read null as absent.', rule: flag, structural: false },
  ignoreCase: {
    description: 'Keys that differ only in letter case are one field.',
    rule: flag,
    structural: true,
    goesWith: { as: ['record', 'dict', 'union'] },
  },
  omit: { description: 'Leave the field or variant out.', rule: flag, structural: false },
  doc: { description: 'A comment for the generated code.', rule: text, structural: false },
  deprecated: {
    description: 'Mark it deprecated. A string says what to use instead.',
    rule: flagOrText,
    structural: false,
  },
} satisfies Record<string, AnnotationKey>;

/** The keys under each name of `declarations`. */
export const declarationKeys = {
  as: {
    description: 'The JSON of this type or field, in place of what is declared.',
    rule: oneOf(['string', 'int', 'float', 'bool', 'any', 'custom']),
  },
  types: { description: annotationKeys.types.description, rule: customTypes },
  aeson: { description: "Haskell: aeson's options for this type, in place of its instance.", rule: text },
  name: { description: 'The name in code of the type, variant or case.', rule: word },
  field: { description: annotationKeys.field.description, rule: word },
  key: { description: "The field's JSON key, or the tag of the variant or case.", rule: text },
  omit: { description: 'Leave the type, field, variant or case out.', rule: flag },
} satisfies Record<string, Key>;

/** The keys of an output that are passed on to its target. */
export const optionKeys = {
  module: { description: "The module's name.", rule: word },
  strict: { description: 'Decoders reject fields that they do not handle.', rule: flag },
  open: { description: 'Records keep unknown keys, and enums and unions unknown cases.', rule: flag },
  absentIsEmpty: { description: 'An absent list is read as empty, and an absent flag as false.', rule: flag },
  typesOnly: {
    description: 'TypeScript and Rust: leave out the decoders and encoders.',
    rule: flag,
    targets: ['typescript', 'rust'],
  },
  style: {
    description: 'Elm: the library that the decoders are written for.',
    rule: oneOf(['plain', 'pipeline', 'codec']),
    targets: ['elm'],
  },
  tests: { description: 'Elm: add fuzzers and round-trip tests.', rule: flag, targets: ['elm'] },
  project: { description: 'Elm: add elm.json.', rule: flag, targets: ['elm'] },
  interfaces: { description: 'TypeScript: declare records with `interface`.', rule: flag, targets: ['typescript'] },
  draft: { description: 'JSON Schema: the draft to write.', rule: oneOf(['2020-12', '7']), targets: ['json-schema'] },
  formats: { description: "JSON Schema: state a string's `format`.", rule: flag, targets: ['json-schema'] },
  bounds: { description: 'JSON Schema: bound numbers as the samples do.', rule: flag, targets: ['json-schema'] },
  examples: { description: 'JSON Schema: add `examples` from the samples.', rule: flag, targets: ['json-schema'] },
  derives: { description: 'Rust: more derives.', rule: listOf(rustPath), targets: ['rust'] },
} satisfies { [Name in keyof Required<GenerateOptions>]: OptionKey & { rule: Rule<GenerateOptions[Name]> } };

/** The keys of each of `outputs`. */
export const outputKeys = {
  to: { description: "A target's name, or the path of your own target.", rule: word },
  out: { description: 'A file or folder, relative to this file.', rule: word },
  name: { description: "The root type's name.", rule: word },
  ...optionKeys,
} satisfies Record<string, Key>;

/** The keys at the top of the file that say where the samples are. Each means what the argument or flag of its name does. */
export const sourceKeys = {
  samples: { description: 'Files, folders or globs, relative to this file.', rule: listOf(word) },
  roots: {
    description: 'In place of `samples`: those of each root, by its name. Paths in `nodes` then start as `$.Name`.',
    rule: eachMember<Record<string, string[]>>(({ key, value }) => someWords.check(value, `"${key}"`), {
      additionalProperties: someWords.schema,
    }),
  },
  each: { description: 'Make a root of each file or sub-folder of `samples`, or each endpoint of a HAR.', rule: flag },
  include: { description: 'Of `samples`, read only the files that match one of these globs.', rule: listOf(word) },
  exclude: { description: 'Of `samples`, leave out the files that match one of these globs.', rule: listOf(word) },
  at: {
    description: 'The values at this path, such as `$.Records[*]`, are the samples, and `$` in `nodes` is one of them.',
    rule: path,
  },
  log: { description: 'The samples are the JSON of each line, after any prefix.', rule: flag },
  allowNan: { description: "Read Python's `NaN` and `Infinity` as floats.", rule: flag },
} satisfies Record<string, Key>;

/** The names in a table of keys. */
export function namesOf<Keys extends Record<string, Key>>(keys: Keys): (keyof Keys & string)[] {
  return Object.keys(keys);
}
