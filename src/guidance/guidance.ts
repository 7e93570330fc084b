import type { CustomType, Json, TagValue } from '../model/model.js';

/** A guidance file, read and checked. */
export type Guidance = Source & {
  /** As given by the user; left out when there is no file. */
  file?: string;
  outputs?: Output[];
  /** In the file's order. */
  nodes: GuidanceNode[];
};

/** Where the samples are. Each key means what the argument or flag of its name does. */
export type Source = {
  /** In a guidance file, relative to it. */
  samples?: string[];
  include?: string[];
  exclude?: string[];
  at?: string;
};

/** In the order that they are written. */
export const sourceKeys = ['samples', 'include', 'exclude', 'at'] as const;

export const noGuidance: Guidance = { nodes: [] };

export type GuidanceNode = {
  /** As written. */
  path: string;
  steps: Step[];
  annotation: Annotation;
  /** Where the path stands in the file, from 1. */
  line?: number;
};

export type Output = GenerateOptions & {
  to: string;
  /** Relative to the file. */
  out: string;
  name?: string;
};

/** What a user can ask of the generated code: by a flag, in an output, or through the API. */
export type GenerateOptions = {
  /** The module's name, for languages that have one. By default the root type's name. */
  module?: string;
  /** Decoders reject fields that they do not handle. */
  strict?: boolean;
  /** TypeScript: leave out the decoders and encoders. */
  typesOnly?: boolean;
  /** Elm: the library that the decoders are written for. */
  style?: 'plain' | 'pipeline' | 'codec';
  /** Elm: add fuzzers and round-trip tests. */
  tests?: boolean;
  /** Elm: add elm.json. */
  project?: boolean;
};

export type Annotation = {
  as?:
    | 'record'
    | 'dict'
    | 'union'
    | 'enum'
    | 'string'
    | 'tuple'
    | 'list'
    | 'int'
    | 'float'
    | 'any'
    | 'numeric-string'
    | 'timestamp'
    | 'custom';
  fields?: string[];
  tag?: string | string[];
  tagging?: 'field' | 'wrapper' | 'pair' | 'untagged';
  /** With `untagged`: the keys that tell objects apart, in the order they are tried. */
  markers?: string[];
  contents?: string;
  open?: boolean;
  types?: Record<string, CustomType>;
  name?: string;
  field?: string;
  sameAs?: string;
  apart?: boolean;
  optional?: boolean;
  nullable?: boolean;
  default?: Json;
  nullIsAbsent?: boolean;
  ignoreCase?: boolean;
  omit?: boolean;
  doc?: string;
  deprecated?: boolean | string;
};

/** One step of a path, after its `$`. */
export type Step =
  /** `.key` or `['any key']` */
  | { kind: 'key'; key: string }
  /** `.*` */
  | { kind: 'values' }
  /** `[*]` */
  | { kind: 'items' }
  /** `[0]` */
  | { kind: 'index'; index: number }
  /** `..key` or `..['any key']` */
  | { kind: 'descend'; key: string }
  /**
   * `<type=list>`, `<a=1,b=true>`, and `<!type>` for an absent key. A bare word is a string unless it
   * reads as a number, a boolean or null; any other key or string is written in single quotes.
   */
  | { kind: 'tag'; tag: { key: string; value: TagValue }[] }
  /** `<Name>`: a variant of a wrapper, pair or untagged union. In quotes it is `exact`: see `looseName`. */
  | { kind: 'variant'; name: string; exact?: true };
