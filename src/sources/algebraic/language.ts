import type { Declaration, Json, Type } from '../../model/model.js';
import type { Reading } from '../reading.js';
import type { Encoding } from './encoding.js';
import type { Entry, Scope, Scoped } from './scope.js';
import type { ConstructorSyntax, TypeSyntax } from './syntax.js';
import type { Template } from './template.js';

/** One use of a library type. */
export type LibraryUse = {
  /** The argument at an index, translated. */
  arg: (index: number) => Type;
  syntax: Extract<TypeSyntax, { kind: 'name' }>;
  scope: Scope;
  /** A reference to a declaration of the library's own, which joins the model. */
  include: (declaration: Declaration, args: Type[]) => Type;
};

export type LibraryType = {
  arity: number;
  translate: (use: LibraryUse) => Type;
};

/** How one type becomes JSON. */
export type Coding = Pick<Reading, 'doubt'> & {
  encoding: Encoding;
  /** For each constructor, the JSON that the user's own code gives it. */
  templates?: Template[];
  /** Those that `templates` go with, if a constructor's JSON depends on the constructors inside it. */
  constructors?: ConstructorSyntax[];
  /** The type whose JSON it has, whatever its constructors are. */
  like?: Scoped;
  /** The user's own functions, which generated code calls. */
  custom?: Type;
};

/** What sets Elm and Haskell apart once they are parsed. */
export type Language = {
  library: Map<string, LibraryType>;
  /** Whether the imports allow this name to mean the library's type. */
  isFromLibrary: (name: string, scope: Scope) => boolean;
  codingOf: (entry: Entry, scope: Scope) => Coding;
  wanted: (entry: Entry) => Reading['wanted'];
  /** Whether code that imports the types cannot name this alias. */
  isHiddenAlias?: (entry: Entry) => boolean;
  /** The JSON that stands in for an absent field of this type, if it is not a `Maybe` and yet may be left out. */
  whenOmitted?: (type: Scoped) => Json | undefined;
  /** The model keeps each field's name and each constructor, for code that imports the user's types. */
  verbatim: boolean;
  /** The code will import them, so no field can be made a `Maybe`. */
  importing?: boolean;
};

export function plain(type: Type): LibraryType {
  return { arity: 0, translate: () => type };
}

export function listOf(collection?: 'set' | 'array'): LibraryType {
  return { arity: 1, translate: ({ arg }) => ({ kind: 'list', item: arg(0), ...(collection && { collection }) }) };
}

export function pairsOf(key: Type, value: Type): Type {
  return { kind: 'list', item: { kind: 'tuple', items: [key, value] }, collection: 'map' };
}

/** `Either` or `Result`: an object whose one key is the constructor. `parameters` go with `constructors`. */
export function eitherOf(name: string, constructors: string[], parameters: string[], module?: string): LibraryType {
  const variants = constructors.map((each, index) => ({
    name: each,
    tag: [each],
    payload: { kind: 'parameter' as const, name: parameters[index] ?? '' },
  }));
  const declaration: Declaration = {
    kind: 'union',
    name,
    parameters,
    tagging: { kind: 'wrapper' },
    variants,
    ...(module && { module }),
  };
  return { arity: 2, translate: ({ arg, include }) => include(declaration, [arg(0), arg(1)]) };
}
