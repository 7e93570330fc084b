// Random models of the sort that people write, whose data leaves no real doubt of its shape.
import fc from 'fast-check';
import * as build from '../support/model-builders.js';
import { diceOf } from '../support/random-values.js';

const words = (
  'amount anchor badge batch berth cargo clerk depot draft entry fleet grade hatch index joint ledger lodge march ' +
  'notch offer pilot plank quota ridge route scale shelf slate spool stall tally tower logged vault wharf yield ' +
  'arbor basin cabin delta ember flint grove haven inlet kiosk lumen manor niche orbit'
).split(' ');

export const plausibleModels = fc.gen().map((generate) => {
  const dice = diceOf(generate);
  // No two records have a key in common, so that none could be taken for another.
  const unused = dice.some(words, words.length, words.length);
  const declarations = [];
  const scalar = () => dice.pick([build.int, build.float, build.string, build.bool]);
  const scalarField = (make) => make(unused.pop(), dice.chance(0.2) ? build.nullable(scalar()) : scalar());
  const declare = (declaration) => {
    declarations.push(declaration);
    return build.ref(declaration.name);
  };
  const record = (name, more = []) =>
    declare(
      build.record(name, [
        scalarField(build.field),
        ...dice.times(1, 2, () => scalarField(dice.pick([build.field, build.optional]))),
        ...more,
      ]),
    );
  const holding = (type) => build.field(unused.pop(), dice.pick([build.list, build.dict])(type));

  const shared = record('Shared');
  const variants = ['leaf', 'twig', 'fork'].map((tag, index) => {
    const more = [[], [build.field(unused.pop(), shared)], [holding(build.ref('Tree'))]][index];
    return build.variant(tag, [tag], record(`Variant${index}`, more));
  });
  const tree = declare(build.union('Tree', [dice.pick(['type', 'kind', 'flavour'])], variants));
  const chain = record('Chain', [build.optional(unused.pop(), build.ref('Chain'))]);
  const fields = [
    holding(tree),
    holding(shared),
    build.field(unused.pop(), chain),
    build.field(unused.pop(), build.dict(scalar())),
  ];
  return build.model(build.record('Root', [scalarField(build.field), ...dice.some(fields, 4, 4)]), ...declarations);
});

export function samplesOfModel(model, dice, count) {
  const declared = new Map(model.declarations.map((declaration) => [declaration.name, declaration]));
  let serial = 0;
  const make = (type, depth) => {
    const several = (each) => dice.times(0, depth < 6 ? 3 : 0, each);
    if (type.kind === 'nullable') return dice.chance(0.3) ? null : make(type.type, depth);
    if (type.kind === 'list') return several(() => make(type.item, depth + 1));
    if (type.kind === 'dict')
      return Object.fromEntries(several(() => [`k${dice.between(0, 1e6).toString(36)}`, make(type.value, depth + 1)]));
    if (type.kind !== 'ref')
      return { int: ++serial, float: serial + 0.5, string: `text ${serial}`, bool: dice.chance(0.5) }[type.kind];
    const { kind, fields, variants, tagging } = declared.get(type.name);
    if (kind === 'union') {
      const { tag, payload } = dice.pick(variants);
      return { ...make(payload, depth), [tagging.keys[0]]: tag[0] };
    }
    const present = fields.filter(({ optional }) => !optional || dice.chance(0.6));
    return Object.fromEntries(present.map(({ key, type: inner }) => [key, make(inner, depth + 1)]));
  };
  return dice.times(count, count, () => make(build.ref(model.root), 0));
}

/** A model with its names and orders taken out. Declarations are numbered as a walk in key order meets them. */
export function structureOf({ root, declarations }) {
  const numbers = new Map([[root, 0]]);
  const typeOf = (type) => {
    if (type.kind !== 'ref')
      return {
        ...type,
        ...Object.fromEntries(
          ['type', 'item', 'value'].filter((key) => type[key]).map((key) => [key, typeOf(type[key])]),
        ),
      };
    if (!numbers.has(type.name)) numbers.set(type.name, numbers.size);
    return numbers.get(type.name);
  };
  const structure = [];
  for (const name of numbers.keys()) {
    const {
      kind,
      fields = [],
      variants = [],
      tagging,
      rest,
      constants,
    } = declarations.find((each) => each.name === name);
    const members = [
      ...fields.map(({ key, optional, type }) => [key, optional, type]),
      ...variants.map(({ tag, payload }) => [String(tag), false, payload]),
    ];
    members.sort(([a], [b]) => (a < b ? -1 : 1));
    structure.push({
      kind,
      tagging,
      rest,
      constants,
      members: members.map(([key, optional, type]) => [key, optional, type && typeOf(type)]),
    });
  }
  return structure;
}
