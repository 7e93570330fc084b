import type { Type } from '../../model/model.js';
import { eitherOf, type LibraryType, type LibraryUse, listOf, pairsOf, plain } from '../algebraic/language.js';
import { headOf, originsOf, type Scope, splitName } from '../algebraic/scope.js';
import { failUnsupported } from '../algebraic/unsupported.js';

/** `oneCharacter` is one of the Elm target's helpers. */
const char: Type = {
  kind: 'custom',
  wire: { kind: 'string' },
  types: { elm: { type: 'Char', decoder: 'oneCharacter', encoder: 'String.fromChar >> Encode.string' } },
};

function firstArgument({ syntax, scope }: LibraryUse): string | undefined {
  const [type] = syntax.args;
  return type && headOf({ type, scope }).builtIn;
}

function maybe(use: LibraryUse): Type {
  if (firstArgument(use) !== 'Maybe') return { kind: 'nullable', type: use.arg(0) };
  const message = 'JSON has one null, so it cannot tell Nothing from Just Nothing.';
  return failUnsupported(use.syntax.at, message, 'Use a custom type with three constructors.');
}

function dict(use: LibraryUse): Type {
  return firstArgument(use) === 'String' ? { kind: 'dict', value: use.arg(1) } : pairsOf(use.arg(0), use.arg(1));
}

export const library = new Map<string, LibraryType>([
  ['Bool', plain({ kind: 'bool' })],
  ['Int', plain({ kind: 'int', range: 'safe' })],
  ['Float', plain({ kind: 'float' })],
  ['String', plain({ kind: 'string' })],
  ['Char', plain(char)],
  ['Value', plain({ kind: 'any' })],
  ['Posix', plain({ kind: 'timestamp', spelling: 'epoch-millis' })],
  ['List', listOf()],
  ['Array', listOf('array')],
  ['Set', listOf('set')],
  ['Maybe', { arity: 1, translate: maybe }],
  ['Dict', { arity: 2, translate: dict }],
  ['Result', eitherOf('Result', ['Err', 'Ok'], ['error', 'value'], 'Result')],
]);

/** The modules of the types that need an import. */
const homes = new Map([
  ['Value', ['Json.Decode', 'Json.Encode']],
  ['Posix', ['Time']],
  ['Array', ['Array']],
  ['Set', ['Set']],
  ['Dict', ['Dict']],
]);

export function isFromLibrary(name: string, { module, modules }: Scope): boolean {
  const { qualifier, base } = splitName(name);
  const home = homes.get(base);
  if (!home) return qualifier === '' || qualifier === base || qualifier === 'Basics';
  return originsOf(name, module, modules).some((origin) => home.includes(origin));
}
