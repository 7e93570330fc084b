import type { IntRange, Type } from '../../model/model.js';
import { eitherOf, type LibraryType, type LibraryUse, listOf, pairsOf, plain } from '../algebraic/language.js';
import { type Entry, enter, headOf, type Scoped } from '../algebraic/scope.js';
import { orNull } from '../declarations.js';
import type { Instance } from './instances.js';

const named = (names: string, type: LibraryType): [string, LibraryType][] =>
  names.split(' ').map((name) => [name, type]);
const int = (range: IntRange): LibraryType => plain({ kind: 'int', range });
const formatted = (format: string): LibraryType => plain({ kind: 'string', format });

/** aeson writes each of these as an object's key, numbers included. */
const scalars = new Map([
  ...named('Text String Char FilePath', plain({ kind: 'string' })),
  ...named('Bool', plain({ kind: 'bool' })),
  ...named('Int Int8 Int16 Int32 Word Word8 Word16 Word32', int('safe')),
  ...named('Int64', int('int64')),
  ...named('Word64', int('uint64')),
  ...named('Integer Natural', int('big')),
  ...named('Double Float Scientific', plain({ kind: 'float' })),
  ...named('UTCTime', plain({ kind: 'timestamp', spelling: 'iso8601' })),
  ...named('ZonedTime', formatted('date-time')),
  ...named('LocalTime TimeOfDay', plain({ kind: 'string' })),
  ...named('Day', formatted('date')),
  ...named('UUID', formatted('uuid')),
]);

function isString({ type, scope }: Scoped): boolean {
  const [item] = type.kind === 'name' && type.name === 'List' ? type.args : [];
  return item !== undefined && headOf({ type: item, scope }).builtIn === 'Char';
}

type InstanceOf = (entry: Entry, classes: string[]) => Instance | undefined;

function isTextKey(key: Scoped, instanceOf: InstanceOf, entered: Entry[] = []): boolean {
  const { builtIn, entry, type, scope } = headOf(key);
  if (builtIn !== undefined) return scalars.has(builtIn) || isString({ type, scope });
  if (!entry || type.kind !== 'name' || entered.includes(entry)) return false;
  const instance = instanceOf(entry, ['ToJSONKey', 'FromJSONKey']);
  // An empty ToJSONKey instance gives a list of pairs. One with a body is taken to give text keys.
  if (instance?.kind !== 'inherited') return instance?.kind === 'custom';
  const { body } = entry.syntax;
  const [argument] = body.kind === 'data' ? (body.constructors[0]?.args ?? []) : [];
  const inner = argument?.kind === 'record' ? argument.fields[0]?.type : argument;
  return (
    inner !== undefined &&
    isTextKey({ type: inner, scope: enter(entry, type.args, scope) }, instanceOf, [...entered, entry])
  );
}

export function libraryWith(instanceOf: InstanceOf): Map<string, LibraryType> {
  const map = ({ syntax, scope, arg }: LibraryUse): Type => {
    const [type] = syntax.args;
    return type && isTextKey({ type, scope }, instanceOf) ? { kind: 'dict', value: arg(1) } : pairsOf(arg(0), arg(1));
  };
  const list = ({ syntax, scope, arg }: LibraryUse): Type =>
    isString({ type: syntax, scope }) ? { kind: 'string' } : { kind: 'list', item: arg(0) };
  return new Map([
    ...scalars,
    ...named('NominalDiffTime DiffTime', plain({ kind: 'float' })),
    ...named('Value', plain({ kind: 'any' })),
    ...named('Object', plain({ kind: 'dict', value: { kind: 'any' } })),
    ...named('List', { arity: 1, translate: list }),
    ...named('Vector Seq NonEmpty', listOf()),
    ...named('Set HashSet', listOf('set')),
    ...named('IntSet', plain({ kind: 'list', item: { kind: 'int', range: 'safe' }, collection: 'set' })),
    ...named('Map HashMap', { arity: 2, translate: map }),
    ...named('IntMap', { arity: 1, translate: ({ arg }) => pairsOf({ kind: 'int', range: 'safe' }, arg(0)) }),
    ...named('KeyMap', { arity: 1, translate: ({ arg }) => ({ kind: 'dict', value: arg(0) }) }),
    ...named('Maybe', { arity: 1, translate: ({ arg }) => orNull(arg(0)) }),
    ...named('Either', eitherOf('Either', ['Left', 'Right'], ['a', 'b'])),
  ]);
}
