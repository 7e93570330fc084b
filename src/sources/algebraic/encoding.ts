import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case';

export type SumEncoding =
  | { kind: 'TaggedObject'; tagFieldName: string; contentsFieldName: string }
  | { kind: 'ObjectWithSingleField' | 'TwoElemArray' | 'UntaggedValue' };

/** How a data type becomes JSON: aeson's `Options`, under their own names. */
export type Encoding = {
  fieldLabelModifier: (label: string) => string;
  constructorTagModifier: (name: string) => string;
  allNullaryToStringTag: boolean;
  omitNothingFields: boolean;
  allowOmittedFields: boolean;
  sumEncoding: SumEncoding;
  unwrapUnaryRecords: boolean;
  tagSingleConstructors: boolean;
  rejectUnknownFields: boolean;
};

export const defaultEncoding: Encoding = {
  fieldLabelModifier: (label) => label,
  constructorTagModifier: (name) => name,
  allNullaryToStringTag: true,
  omitNothingFields: false,
  allowOmittedFields: true,
  sumEncoding: { kind: 'TaggedObject', tagFieldName: 'tag', contentsFieldName: 'contents' },
  unwrapUnaryRecords: false,
  tagSingleConstructors: false,
  rejectUnknownFields: false,
};

const keyCases = { snake_case: snakeCase, 'kebab-case': kebabCase, camelCase, PascalCase: pascalCase };

export type KeyCase = keyof typeof keyCases;

/** Respells each key after any other change to it. */
export function withKeyCase(encoding: Encoding, keys: KeyCase | undefined): Encoding {
  return keys
    ? { ...encoding, fieldLabelModifier: (label) => keyCases[keys](encoding.fieldLabelModifier(label)) }
    : encoding;
}
