/** The types of a corpus as plain data, free of any target language. */
export type Model = {
  /** The name of the declaration that describes a whole sample. Of several, the first. */
  root: string;
  /** Where there are several kinds of sample: what they are called together, and the declaration of each. */
  roots?: { name: string; declarations: string[] };
  /** The root first, then in the order a reader meets them. Names are unique. */
  declarations: Declaration[];
};

export type Scalar = string | number | boolean | null;

export type Json = Scalar | Json[] | { [key: string]: Json };

/** `safe` is within ±(2^53 − 1); `big` fits no 64-bit integer. */
export type IntRange = 'safe' | 'int64' | 'uint64' | 'big';

/** The epoch spellings are numbers, the others strings; `date` is `2024-03-01`, and `dotnet` is `/Date(1700000000000)/`. */
export type TimestampSpelling = 'iso8601' | 'date' | 'epoch-seconds' | 'epoch-millis' | 'dotnet';

export type Type =
  /** `unknown` marks a place where no sample had a value, such as the items of `[]`. */
  | { kind: 'any'; unknown?: true }
  | { kind: 'null' }
  | { kind: 'bool' }
  /** `overflows` marks a place whose numbers reach the largest double or pass it, as `1e400` does. */
  | { kind: 'int'; range: IntRange; overflows?: true; seen?: SeenNumbers }
  /** `nonFinite`: as aeson writes them, NaN is null, and the infinities are `"+inf"` and `"-inf"`. */
  | { kind: 'float'; overflows?: true; nonFinite?: true; seen?: SeenNumbers }
  /** `format` is a hint for readers, such as `uri` or `date`. No decoder enforces it. */
  | { kind: 'string'; format?: string; seen?: SeenStrings }
  /** `digits` is the length of the longest number seen, where that is more than a double is sure to hold. */
  | { kind: 'numeric-string'; number: 'int' | 'float'; digits?: number; overflows?: true }
  /** `digits` is how many decimals of a second were seen, where that is finer than a millisecond. */
  | { kind: 'timestamp'; spelling: TimestampSpelling; digits?: number }
  /** A string that holds the JSON text of a `type`. */
  | { kind: 'json-string'; type: Type }
  /** A target with no entry in `types` uses `wire`. */
  | { kind: 'custom'; wire: Type; types: Record<string, CustomType> }
  | { kind: 'nullable'; type: Type }
  /**
   * `collection` is what the user's own declaration holds the items in, and matters only to code that imports it.
   * The items of a `map` are `[key, value]` tuples.
   */
  | { kind: 'list'; item: Type; collection?: 'set' | 'array' | 'map' }
  /** Of any length, even none: aeson writes `[]` for `()`, and `{"Tag": []}` for a constructor with no arguments. */
  | { kind: 'tuple'; items: Type[] }
  /**
   * With `keys`, each key is an integer of at most 15 digits, with no `+` or leading zero. With `emptyAsList`, `[]` is
   * an empty dict too, and an empty dict is written so, as PHP does. No dict has both.
   */
  | { kind: 'dict'; value: Type; keys?: 'int'; emptyAsList?: true }
  | { kind: 'ref'; name: string; args?: Type[] }
  | { kind: 'parameter'; name: string };

/** What the samples have at a place. A model has it only on request. */
export type SeenNumbers = { min: number; max: number; examples: number[] };

/** `format` is set if the strings meet the standard of their format: `all` of them, or the `some` that were kept. */
export type SeenStrings = { examples: string[]; format?: 'all' | 'some' };

/** The user's own type in one target language. Each string is code in that language. */
export type CustomType = { type: string; decoder?: string; encoder?: string; imports?: string[] };

/** What a user can say about a declaration, field, case or variant, to be carried into the code. */
export type Remarks = {
  doc?: string;
  /** A string says what to use instead. */
  deprecated?: true | string;
};

export type Declaration = RecordDeclaration | EnumDeclaration | UnionDeclaration | AliasDeclaration;

type Declared = Remarks & {
  /** In PascalCase, unless the user chose it. A target makes it legal. */
  name: string;
  parameters?: string[];
  /** Set when declarations come from several files, each of which can become a module. */
  module?: string;
};

export type RecordDeclaration = Declared & {
  kind: 'record';
  fields: Field[];
  /** Keys with one fixed value: checked when decoding, written when encoding, and not stored. */
  constants?: { key: string; value: Scalar }[];
  /** The type of the values under all other keys. */
  rest?: Type;
  /** Keys that are knowingly discarded, by strict decoders too. They never go to `rest`. */
  omitted?: string[];
  /** Keys match whatever their letter case; the encoder writes each field's own `key`. */
  ignoreCase?: true;
  /** Unknown keys are rejected even without `--strict`. */
  closed?: true;
  /** The user's own declaration spells this record out in place, so code that imports theirs cannot use `name`. */
  anonymous?: true;
};

export type Field = Remarks & {
  /** The exact JSON key. */
  key: string;
  /** The name in code, if the user chose one. Otherwise a target derives it from `key`. */
  name?: string;
  type: Type;
  /** The key may be absent. With a nullable type, that makes three states. */
  optional: boolean;
  /** Stands in for an absent key, so the field is not optional in code. */
  default?: Json;
  /** On an optional field: null is read as absent. `type` is then not nullable. */
  nullIsAbsent?: true;
};

export type EnumDeclaration = Declared & {
  kind: 'enum';
  cases: EnumCase[];
  /** Unknown values are kept in an extra case. */
  open?: true;
};

export type EnumCase = Remarks & { name: string; value: Scalar };

export type UnionDeclaration = Declared & {
  kind: 'union';
  tagging: Tagging;
  variants: Variant[];
  /** A value with an unknown tag is kept whole in an extra case. A known tag with a wrong payload is still an error. */
  open?: true;
  /** Variants that are left out of the code. Unless the union is open, decoders reject them. */
  omitted?: Variant[];
};

export type Tagging =
  /** `{"type": "list", …}`: one key or several hold the tag. */
  | { kind: 'field'; keys: string[] }
  /** `{"list": payload}`. A variant with no payload is the bare string `"list"`. */
  | { kind: 'wrapper' }
  /** `["list", payload]`. A variant with no payload is `["list"]`. */
  | { kind: 'pair' }
  /** The payload alone. The first variant that decodes is the right one. */
  | { kind: 'untagged' };

export type TagValue = Scalar | { absent: true };

export type Variant = Remarks & {
  /** In PascalCase, and unique within the union. */
  name: string;
  /** One value per key for `field`, one for `wrapper` and `pair`, none for `untagged`. */
  tag: TagValue[];
  /**
   * With `field` tagging and no `contents`, a `ref` to a record whose fields stand beside the tag.
   * Variants may share that record, and it may repeat the tag among its `constants`.
   */
  payload?: Type;
  /** With `field` tagging: the one key that holds the payload. */
  contents?: string;
  /** `payload` is a tuple, and the user's own constructor takes its items as separate arguments. */
  spread?: true;
};

export type AliasDeclaration = Declared & {
  kind: 'alias';
  type: Type;
  /** A `string` or an `int` that no other can stand in for: a newtype, or a brand. Its JSON is the bare value. */
  distinct?: true;
};

export function isAbsent(value: TagValue): value is { absent: true } {
  return typeof value === 'object' && value !== null;
}
