import type { Problem } from '../../problem/problem.js';
import type { Position } from '../../problem/source-text.js';
import type { Token } from './tokens.js';

/** A type as Elm or Haskell spells it. Haskell's `[a]` is the name `List`. */
export type TypeSyntax = { at: Position } & (
  | { kind: 'name'; name: string; args: TypeSyntax[] }
  | { kind: 'variable'; name: string }
  | { kind: 'tuple'; items: TypeSyntax[] }
  | { kind: 'record'; fields: FieldSyntax[] }
  | Unreadable
);

/** It did not parse. Its problems are reported only if it is needed. */
export type Unreadable = { kind: 'unreadable'; problems: Problem[] };

export type FieldSyntax = { name: string; at: Position; type: TypeSyntax; doc?: string };

/** A constructor whose one argument is a `record` is a record constructor. */
export type ConstructorSyntax = { name: string; at: Position; args: TypeSyntax[]; doc?: string };

export type BodySyntax =
  { kind: 'alias'; type: TypeSyntax } | { kind: 'data'; constructors: ConstructorSyntax[] } | Unreadable;

export type DeclarationSyntax = { name: string; at: Position; parameters: string[]; body: BodySyntax; doc?: string };

export type ImportSyntax = {
  module: string;
  alias?: string;
  /** The names that need no qualifier. */
  exposes: string[] | 'all';
  /** The names that `all` leaves out. */
  hides?: string[];
};

export type ModuleSyntax = {
  name: string;
  /** The names that other modules can use. */
  exports: string[] | 'all';
  /** The imports whose names it passes on, by module or alias. */
  reexports: string[];
  imports: ImportSyntax[];
  declarations: DeclarationSyntax[];
  /** Every top-level item, for finding the code that encodes and decodes the types. */
  items: Token[][];
};

export function withDoc(doc: string | undefined): { doc?: string } {
  return doc ? { doc } : {};
}

export function fieldsOf({ args: [first, ...others] }: ConstructorSyntax): FieldSyntax[] | undefined {
  return first?.kind === 'record' && others.length === 0 ? first.fields : undefined;
}
