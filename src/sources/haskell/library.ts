// The types that aeson has instances for.
import type { Declaration, IntRange, Json, Type } from '../../model/model.js';
import { eitherOf, type LibraryType, type LibraryUse, listOf, pairsOf, plain } from '../algebraic/language.js';
import { type Entry, enter, foreignOriginsOf, headOf, type Scope, type Scoped, splitName } from '../algebraic/scope.js';
import { orNull } from '../declarations.js';
import { mayBeFromLibrary } from './functions/program.js';
import type { Instance } from './instances.js';

const named = (names: string, type: LibraryType): [string, LibraryType][] =>
  names.split(' ').map((name) => [name, type]);
const int = (range: IntRange): Type => ({ kind: 'int', range });
const formatted = (format: string): LibraryType => plain({ kind: 'string', format });
const float: Type = { kind: 'float' };
const parameter = (name: string): Type => ({ kind: 'parameter', name });

function declared(declaration: Declaration, arity = declaration.parameters?.length ?? 0): LibraryType {
  return {
    arity,
    translate: ({ arg, include }) =>
      include(
        declaration,
        (declaration.parameters ?? []).map((_, at) => arg(at)),
      ),
  };
}

function record(name: string, types: Record<string, Type>, parameters?: string[], optional = false): Declaration {
  const fields = Object.entries(types).map(([key, type]) => ({ key, type, optional }));
  return { kind: 'record', name, fields, ...(parameters && { parameters }) };
}

function enumOf(name: string, cases: string, spell = (each: string) => each.toLowerCase()): [string, LibraryType] {
  return [
    name,
    declared({ kind: 'enum', name, cases: cases.split(' ').map((each) => ({ name: each, value: spell(each) })) }),
  ];
}

/** aeson writes each of these as an object's key, numbers included. */
const scalars = new Map([
  ...named(
    'Text LazyText StrictText ShortText String Char FilePath Key Version Month Quarter',
    plain({ kind: 'string' }),
  ),
  ...named('Bool', plain({ kind: 'bool' })),
  ...named('Int Int8 Int16 Int32 Word Word8 Word16 Word32', plain(int('safe'))),
  ...named('Int64', plain(int('int64'))),
  ...named('Word64', plain(int('uint64'))),
  ...named('Integer Natural', plain(int('big'))),
  ...named('Double Float Scientific Uni Deci Centi Milli Micro Nano Pico', plain(float)),
  ...named('Fixed', { arity: 1, translate: () => float }),
  ...named('UTCTime', plain({ kind: 'timestamp', spelling: 'iso8601' })),
  ...named('ZonedTime', formatted('date-time')),
  ...named('LocalTime TimeOfDay', plain({ kind: 'string' })),
  ...named('Day', formatted('date')),
  ...named('UUID', formatted('uuid')),
  ...named('URI', formatted('uri')),
  enumOf('DayOfWeek', 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'),
  enumOf('QuarterOfYear', 'Q1 Q2 Q3 Q4'),
]);

/** Names that programs often give to types of their own, with the modules that the library's come from. */
const homes: [RegExp, string][] = [
  [/^Data\.Aeson/, 'Key Array'],
  [/^Data\.Version/, 'Version'],
  [/^Data\.Time/, 'Month Quarter'],
  [/^Data\.Fixed/, 'Fixed Uni Deci Centi Milli Micro Nano Pico'],
  [/^Network\.URI/, 'URI'],
  [/^Data\.Tree/, 'Tree Forest'],
  [/^Data\.Complex/, 'Complex'],
  [/^Data\.Tagged/, 'Tagged'],
  [/^Data\.Functor\.(?:Identity|Const)|^Control\.(?:Monad\.Identity|Applicative)/, 'Identity Const'],
  [/^Data\.(?:Monoid|Semigroup|Ord)/, 'First Last Min Max Dual Down Sum Product All Any'],
  [/^Data\.(?:Proxy|Typeable|Data)/, 'Proxy'],
];

const originsIn = (name: string, { module, modules }: Scope): string[] => foreignOriginsOf(name, module, modules);

export function isFromLibrary(name: string, scope: Scope): boolean {
  const [home] = homes.find(([, names]) => names.split(' ').includes(splitName(name).base)) ?? [];
  if (!home) return mayBeFromLibrary(name, scope.module, scope.modules);
  return originsIn(name, scope).some((origin) => home.test(origin));
}

function isString({ type, scope }: Scoped): boolean {
  const [item] = type.kind === 'name' && type.name === 'List' ? type.args : [];
  return item !== undefined && headOf({ type: item, scope }).builtIn === 'Char';
}

type InstancesOf = (entry: Entry, classes: string[]) => Instance[];

/** Data.Monoid's `First` and `Last` hold a `Maybe`, and Data.Semigroup's do not. */
function holdsMaybe({ type, scope }: Scoped): boolean {
  return (
    type.kind === 'name' && originsIn(type.name, scope).includes('Data.Monoid') && /\b(?:First|Last)$/.test(type.name)
  );
}

/** The head of a type, past the wrappers that have the instances of their contents. */
function unwrapped(
  start: Scoped,
  classes: string[],
  instancesOf: InstancesOf,
  entered: Entry[] = [],
): ReturnType<typeof headOf> {
  const head = headOf(start);
  const { builtIn, entry, type, scope } = head;
  if (type.kind !== 'name') return head;
  const inside = builtIn === 'Identity' || builtIn === 'Tagged' ? type.args.at(-1) : undefined;
  if (inside) return unwrapped({ type: inside, scope }, classes, instancesOf, entered);
  if (!entry || entered.includes(entry) || instancesOf(entry, classes)[0]?.kind !== 'inherited') return head;
  const { body } = entry.syntax;
  const [argument] = body.kind === 'data' ? (body.constructors[0]?.args ?? []) : [];
  const inner = argument?.kind === 'record' ? argument.fields[0]?.type : argument;
  return inner
    ? unwrapped({ type: inner, scope: enter(entry, type.args, scope) }, classes, instancesOf, [...entered, entry])
    : head;
}

/** From aeson 2.2, `omitNothingFields` leaves out more than `Nothing`. */
export function whenOmitted(field: Scoped, instancesOf: InstancesOf): Json | undefined {
  const head = unwrapped(field, ['ToJSON', 'FromJSON'], instancesOf);
  if (head.builtIn === 'Maybe' || head.builtIn === 'Proxy' || holdsMaybe(head)) return null;
  return head.type.kind === 'tuple' && head.type.items.length === 0 ? [] : undefined;
}

function isTextKey(key: Scoped, instancesOf: InstancesOf): boolean {
  const classes = ['ToJSONKey', 'FromJSONKey'];
  const { builtIn, entry, type, scope } = unwrapped(key, classes, instancesOf);
  if (builtIn !== undefined)
    return (
      (scalars.has(builtIn) && type.kind === 'name' && isFromLibrary(type.name, scope)) || isString({ type, scope })
    );
  // An empty ToJSONKey instance gives a list of pairs. One with a body is taken to give text keys, unless it says not.
  const [instance] = entry ? instancesOf(entry, classes) : [];
  if (instance?.kind === 'methods')
    return !instance.methods.flat().some(({ text }) => /(?:To|From)JSONKeyValue$/.test(text));
  return instance?.kind === 'via';
}

export function libraryWith(instancesOf: InstancesOf): Map<string, LibraryType> {
  const map = ({ syntax, scope, arg }: LibraryUse): Type => {
    const [type] = syntax.args;
    return type && isTextKey({ type, scope }, instancesOf) ? { kind: 'dict', value: arg(1) } : pairsOf(arg(0), arg(1));
  };
  const list = ({ syntax, scope, arg }: LibraryUse): Type =>
    isString({ type: syntax, scope }) ? { kind: 'string' } : { kind: 'list', item: arg(0) };
  const wrapper = ({ syntax, scope, arg }: LibraryUse): Type =>
    holdsMaybe({ type: syntax, scope }) ? orNull(arg(0)) : arg(0);
  const ratio = record('Ratio', { numerator: parameter('a'), denominator: parameter('a') }, ['a']);
  const children: Type = { kind: 'list', item: { kind: 'ref', name: 'Tree', args: [parameter('a')] } };
  const tree = declared({
    kind: 'alias',
    name: 'Tree',
    parameters: ['a'],
    type: { kind: 'tuple', items: [parameter('a'), children] },
  });
  return new Map([
    ...scalars,
    ...named('Double Float', plain({ kind: 'float', nonFinite: true })),
    ...named('NominalDiffTime DiffTime POSIXTime SystemTime', plain(float)),
    ...named('CTime', plain(int('safe'))),
    ...named('DotNetTime', plain({ kind: 'timestamp', spelling: 'dotnet' })),
    ...named('CalendarDiffDays', declared(record('CalendarDiffDays', { months: int('big'), days: int('big') }))),
    ...named('CalendarDiffTime', declared(record('CalendarDiffTime', { months: int('big'), time: float }))),
    enumOf('Ordering', 'LT EQ GT', (each) => each),
    ...named('Ratio', declared(ratio)),
    ...named('Rational', { arity: 0, translate: ({ include }) => include(ratio, [int('big')]) }),
    ...named('Complex', { arity: 1, translate: ({ arg }) => ({ kind: 'tuple', items: [arg(0), arg(0)] }) }),
    ...named('Tree', tree),
    ...named('Forest', { arity: 1, translate: (use) => ({ kind: 'list', item: tree.translate(use) }) }),
    ...named('Identity Solo First Last Min Max Dual Down Sum Product WrappedMonoid', { arity: 1, translate: wrapper }),
    ...named('All Any', plain({ kind: 'bool' })),
    ...named('Const', { arity: 2, translate: ({ arg }) => arg(0) }),
    ...named('Tagged', { arity: 2, translate: ({ arg }) => arg(1) }),
    ...named('Proxy', { arity: 1, translate: () => ({ kind: 'null' }) }),
    ...named('These', declared(record('These', { This: parameter('a'), That: parameter('b') }, ['a', 'b'], true))),
    ...named('Value', plain({ kind: 'any' })),
    ...named('Object', plain({ kind: 'dict', value: { kind: 'any' } })),
    ...named('Array', plain({ kind: 'list', item: { kind: 'any' } })),
    ...named('List', { arity: 1, translate: list }),
    ...named('Vector Seq NonEmpty DList DNonEmpty SmallArray PrimArray', listOf()),
    ...named('Set HashSet', listOf('set')),
    ...named('IntSet', plain({ kind: 'list', item: int('safe'), collection: 'set' })),
    ...named('Map HashMap', { arity: 2, translate: map }),
    ...named('IntMap', { arity: 1, translate: ({ arg }) => pairsOf(int('safe'), arg(0)) }),
    ...named('KeyMap', { arity: 1, translate: ({ arg }) => ({ kind: 'dict', value: arg(0) }) }),
    ...named('Maybe', { arity: 1, translate: ({ arg }) => orNull(arg(0)) }),
    ...named('Either', eitherOf('Either', ['Left', 'Right'], ['a', 'b'])),
  ]);
}
