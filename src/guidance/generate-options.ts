// Part of the API, whose declarations must need no other package's. `optionKeys` in keys.ts is held to this type.

/** What a user can ask of the generated code: by a flag, in an output, or through the API. */
export type GenerateOptions = {
  /** The module's name, for languages that have one. By default the root type's name. */
  module?: string;
  /** Decoders reject fields that they do not handle. */
  strict?: boolean;
  /** Records keep unknown keys, and enums and unions unknown cases. */
  open?: boolean;
  /** An absent list is read as empty, and an absent flag as false. */
  absentIsEmpty?: boolean;
  /** TypeScript and Rust: leave out the decoders and encoders. */
  typesOnly?: boolean;
  /** Elm: the library that the decoders are written for. */
  style?: 'plain' | 'pipeline' | 'codec';
  /** Elm: add fuzzers and round-trip tests. */
  tests?: boolean;
  /** Elm: add elm.json. */
  project?: boolean;
  /** TypeScript: declare records with `interface`. */
  interfaces?: boolean;
  /** JSON Schema: the draft to write. */
  draft?: '2020-12' | '7';
  /** JSON Schema: state a string's `format`. */
  formats?: boolean;
  /** JSON Schema: the least and the greatest number of the samples are the `minimum` and `maximum`. */
  bounds?: boolean;
  /** JSON Schema: add `examples` from the samples. */
  examples?: boolean;
  /** Rust: more derives. */
  derives?: string[];
};
