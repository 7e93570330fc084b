import fc from 'fast-check';
import { awkwardKeys, awkwardTypeNames } from './awkward-names.js';
import * as build from './model-builders.js';
import { diceOf, randomValue } from './random-values.js';

const typeNames = [...awkwardTypeNames, ...'Order2 Shape Node Item URL HTTPServer Größe X'.split(' ')];
const remarks = [{ doc: 'Ends */ or -} early.\n"""' }, { deprecated: true }, { deprecated: 'Use "another".' }];
const otherTags = [0, 1, -2, 0.5, true, false, null];

const scalars = [
  ...[build.any, build.nil, build.bool, build.int, build.int, build.float, build.string, build.string],
  ...['int', 'float'].map((number) => ({ kind: 'numeric-string', number })),
  ...['iso8601', 'epoch-seconds', 'epoch-millis', 'dotnet'].map((spelling) => ({ kind: 'timestamp', spelling })),
  { kind: 'custom', wire: build.string, types: {} },
];

/** Models of every kind of declaration, with awkward keys and names. Each type in them has a finite value. */
export const models = fc.gen().map((generate) => randomModel(diceOf(generate)));

function randomModel(dice) {
  const names = dice.some(typeNames, 2, 9);
  const heads = names.map((name, at) => ({ name, parameters: at > 0 && dice.chance(0.15) ? ['a'] : [] }));
  const declarations = [];
  // From last to first, so that a declaration can look at those that it must contain.
  for (const head of heads.toReversed()) {
    const context = {
      dice,
      later: [...declarations],
      plain: heads.filter((each) => each.parameters.length === 0),
      head,
    };
    const kinds = [record, record, record, fieldUnion, fieldUnion, wrappedUnion, untaggedUnion, alias];
    const declaration = dice.pick(head.parameters.length > 0 ? kinds : [...kinds, enumeration])(context);
    const generic = head.parameters.length > 0 && { parameters: head.parameters };
    declarations.unshift({ ...declaration, ...generic, ...remarkOf(dice) });
  }
  // The root leads to every declaration, so that each has values among the samples.
  const fields = declarations.map((each, at) => build.optional(`k${at}`, refTo(each, build.int)));
  return build.model(build.record('Root', fields), ...declarations);
}

const remarkOf = (dice) => (dice.chance(0.1) ? dice.pick(remarks) : {});
const refTo = ({ name, parameters = [] }, argument) => build.ref(name, ...parameters.map(() => argument));

/** Where `mayRecur`, a value can do without the type, so it may be any declaration and not only a later one. */
function randomType(context, mayRecur, depth = 0) {
  const { dice, later, plain, head } = context;
  const inner = (recur) => randomType(context, recur, depth + 1);
  const leaves = [
    () => dice.pick(scalars),
    () => (head.parameters.length > 0 ? build.parameter('a') : dice.pick(scalars)),
    () => (mayRecur ? build.ref(dice.pick(plain).name) : dice.pick(scalars)),
  ];
  const branches = [
    () => (later.length > 0 ? refTo(dice.pick(later), inner(false)) : build.string),
    () => build.list(inner(true)),
    () => build.dict(inner(true)),
    () => build.tuple(...dice.times(0, 4, () => inner(mayRecur))),
    () => {
      const type = inner(mayRecur);
      return ['nullable', 'null', 'any'].includes(type.kind) ? type : build.nullable(type);
    },
  ];
  return dice.pick(depth < 2 ? [...leaves, ...branches] : leaves)();
}

function record(context) {
  const { dice, head, later } = context;
  const [constant, omitted, ...keys] = dice.some(awkwardKeys, 2, 9);
  const fields = keys.map((key) => {
    const optional = dice.chance(0.5);
    const type = randomType(context, optional);
    const field = { key, type, optional, ...remarkOf(dice) };
    if (dice.chance(0.1)) field.name = dice.pick(awkwardKeys.filter(Boolean));
    if (optional && ['int', 'string', 'list', 'dict'].includes(type.kind) && dice.chance(0.2))
      field.nullIsAbsent = true;
    if (optional && scalars.includes(type) && dice.chance(0.2)) {
      field.default = randomValue({ declarations: later }, type, dice);
    }
    return field;
  });
  const lowered = new Set([constant, omitted, ...keys].map((key) => key.toLowerCase()));
  return build.record(head.name, fields, {
    ...(dice.chance(0.15) && { constants: [{ key: constant, value: dice.pick([...otherTags, omitted]) }] }),
    ...(dice.chance(0.15) && { omitted: [omitted] }),
    ...(dice.chance(0.15) ? { rest: randomType(context, true) } : dice.chance(0.1) && { closed: true }),
    ...(lowered.size === keys.length + 2 && dice.chance(0.1) && { ignoreCase: true }),
  });
}

const openness = (dice) => (dice.chance(0.2) ? { open: true } : {});
const tagValues = (dice) => (dice.chance(0.7) ? awkwardKeys : [...otherTags, ...awkwardKeys.slice(0, 4)]);

/** Names each of some items, as the cases or variants of one declaration. */
function named(dice, items, make) {
  const names = dice.some(typeNames, items.length, items.length);
  return items.map((item, at) => ({ ...make(names[at], item, at), ...remarkOf(dice) }));
}

function enumeration({ dice, head }) {
  const cases = named(dice, dice.some(tagValues(dice), 1, 6), (name, value) => ({ name, value }));
  return { kind: 'enum', name: head.name, cases, ...openness(dice) };
}

function alias(context) {
  return build.alias(context.head.name, randomType(context, false));
}

function fieldUnion(context) {
  const { dice, head, later } = context;
  const [contents, ...keys] = dice.some(awkwardKeys, 2, dice.chance(0.7) ? 2 : 3);
  const lowered = keys.map((key) => key.toLowerCase());
  const records = later.filter(
    ({ kind, fields, constants = [], omitted = [] }) =>
      kind === 'record' &&
      [...[...fields, ...constants].map(({ key }) => key), ...omitted].every(
        (key) => !lowered.includes(key.toLowerCase()),
      ),
  );
  const values = [...dice.some(tagValues(dice), 2, 4), ...(dice.chance(0.3) ? [build.absent] : [])];
  const tags = keys.length === 1 ? values.map((value) => [value]) : values.flatMap((a) => values.map((b) => [a, b]));
  const variants = named(dice, dice.some(tags, 1, 5), (name, tag, at) => {
    if (records.length > 0 && dice.chance(0.6))
      return build.variant(name, tag, refTo(dice.pick(records), build.string));
    return dice.chance(0.5)
      ? build.variant(name, tag)
      : build.variant(name, tag, randomType(context, at > 0), { contents });
  });
  return build.union(head.name, keys, variants, openness(dice));
}

function wrappedUnion(context) {
  const { dice, head } = context;
  const tagging = dice.pick(['wrapper', 'pair']);
  const variants = named(dice, dice.some(tagging === 'pair' ? tagValues(dice) : awkwardKeys, 1, 5), (name, tag, at) =>
    build.variant(name, [tag], dice.chance(0.7) ? randomType(context, at > 0) : undefined),
  );
  return build.union(head.name, tagging, variants, openness(dice));
}

/** One variant at most for each kind of JSON, so that a value comes back as it went in. */
function untaggedUnion(context) {
  const { dice, head, later } = context;
  const records = later.filter(({ kind }) => kind === 'record').map((each) => refTo(each, build.bool));
  const byKind = [
    [build.nil],
    [build.bool],
    [build.int, build.float, { kind: 'timestamp', spelling: 'epoch-millis' }],
    [build.string, { kind: 'numeric-string', number: 'int' }, { kind: 'timestamp', spelling: 'iso8601' }],
    [build.list(randomType(context, true)), build.tuple(randomType(context, false), build.int)],
    [build.dict(randomType(context, true)), ...records],
  ];
  const variants = named(dice, dice.some(byKind, 2, 5), (name, types) => build.variant(name, [], dice.pick(types)));
  return build.union(head.name, 'untagged', variants, openness(dice));
}
