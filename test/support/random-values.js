import fc from 'fast-check';
import { isAbsent } from '../../src/model/model.js';
import { knownKeys } from '../../src/model/records.js';
import { instantiate } from '../../src/model/resolve.js';
import { awkwardKeys } from './awkward-names.js';

/** Random choices, drawn from the function that `fc.gen()` gives. */
export function diceOf(generate) {
  const between = (least, most) => least + generate(unbiased, most - least);
  return {
    between,
    chance: (odds) => between(0, 99) < odds * 100,
    pick: (items) => items[between(0, items.length - 1)],
    times: (least, most, make) => Array.from({ length: between(least, most) }, make),
    /** Distinct items, in any order. */
    some(items, least, most) {
      const left = [...items];
      const length = Math.min(between(least, most), items.length);
      return Array.from({ length }, () => left.splice(between(0, left.length - 1), 1)[0]);
    },
  };
}

const unbiased = (most) => fc.noBias(fc.nat(most));

/** Values of a model's root that encode back to themselves: they have no omitted keys, and leave out no defaults. */
export function valuesOf(model) {
  return fc.gen().map((generate) => randomValue(model, { kind: 'ref', name: model.root }, diceOf(generate)));
}

// elm/json loses the key `__proto__` in a dict, and a model cannot tell that one is coming.
const freeKeys = awkwardKeys.filter((key) => key !== '__proto__');
const deepest = 5;
const novel = 'never declared';

export function randomValue(model, type, dice, depth = 0) {
  const inner = (each) => randomValue(model, each, dice, depth + 1);
  const most = depth < deepest ? 2 : 0;
  switch (type.kind) {
    case 'any':
      return dice.pick([null, true, 0, -1.5, 'text', [], [1, ['a']], {}, { a: { b: null } }]);
    case 'null':
      return null;
    case 'bool':
      return dice.chance(0.5);
    case 'int':
      return dice.pick([0, 1, 42, 2 ** 31, 2 ** 53 - 1, ...(type.range === 'uint64' ? [] : [-1])]);
    case 'float':
      return dice.pick([0, 0.5, -1.25, 3, 1e-7, 1234.5678]);
    case 'string':
      return dice.pick(awkwardKeys);
    case 'numeric-string':
      return String(inner({ kind: type.number }));
    case 'timestamp':
      return spell(type.spelling, dice.between(0, 2e9) * 1000);
    case 'custom':
      return inner(type.wire);
    case 'nullable':
      return depth >= deepest || dice.chance(0.3) ? null : inner(type.type);
    case 'list':
      return dice.times(0, most, () => inner(type.item));
    case 'tuple':
      return type.items.map(inner);
    case 'dict':
      return Object.fromEntries(dice.some(freeKeys, 0, most).map((key) => [key, inner(type.value)]));
    case 'ref':
      return declaredValue(model, instantiate(model, type), dice, depth, []);
  }
}

function spell(spelling, millis) {
  if (spelling === 'iso8601') return new Date(millis).toISOString();
  if (spelling === 'dotnet') return `/Date(${millis})/`;
  return spelling === 'epoch-seconds' ? millis / 1000 : millis;
}

function declaredValue(model, declaration, dice, depth, tagKeys) {
  const inner = (type) => randomValue(model, type, dice, depth + 1);
  if (declaration.kind === 'alias') return inner(declaration.type);
  if (declaration.kind === 'enum') {
    const isText = declaration.cases.every(({ value }) => typeof value === 'string');
    return declaration.open && isText && dice.chance(0.3) ? novel : dice.pick(declaration.cases).value;
  }
  if (declaration.kind === 'union') return unionValue(model, declaration, dice, depth);

  const { fields, constants = [], rest } = declaration;
  const wanted = fields.filter((each) => !each.optional || 'default' in each || (depth < deepest && dice.chance(0.6)));
  const known = [...knownKeys(declaration), ...tagKeys].map((key) => key.toLowerCase());
  const others =
    rest && depth < deepest ? dice.some(freeKeys, 0, 2).filter((key) => !known.includes(key.toLowerCase())) : [];
  return Object.fromEntries([
    ...constants.map(({ key, value }) => [key, value]),
    ...wanted.map(({ key, type }) => [key, inner(type)]),
    ...others.map((key) => [key, inner(rest)]),
  ]);
}

function unionValue(model, { tagging, variants, open }, dice, depth) {
  const isNovel = open && tagging.kind !== 'untagged' && dice.chance(0.2);
  const novelty = { tag: (tagging.keys ?? [0]).map(() => novel), payload: { kind: 'any' }, contents: 'held' };
  // The first variant is the one that is sure to end.
  const { tag, payload, contents } = isNovel ? novelty : depth < deepest ? dice.pick(variants) : variants[0];
  const held = () => randomValue(model, payload, dice, depth + 1);
  if (tagging.kind === 'untagged') return held();
  if (tagging.kind === 'pair') return payload ? [tag[0], held()] : [tag[0]];
  if (tagging.kind === 'wrapper') return payload ? { [tag[0]]: held() } : tag[0];
  const entries = tagging.keys.map((key, at) => [key, tag[at]]).filter(([, value]) => !isAbsent(value));
  if (!payload) return Object.fromEntries(entries);
  if (contents !== undefined) return Object.fromEntries([...entries, [contents, held()]]);
  return {
    ...declaredValue(model, instantiate(model, payload), dice, depth + 1, tagging.keys),
    ...Object.fromEntries(entries),
  };
}
