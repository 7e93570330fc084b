// A small analysis written by hand, so that tests of the explorer do not move with inference's guesses.
import { formatStep } from '../../../src/guidance/path.js';

const at = (offset) => ({ file: 0, offset });
const ref = (name) => ({ kind: 'ref', name });
const objects = (count, offset = 0) => ({ kinds: { object: { count, first: at(offset) } }, trues: 0 });

function valueTable(counts) {
  const entries = Object.entries(counts).map(([text, count], index) => [
    text,
    { count, samples: 1, first: at(100 + index) },
  ]);
  return { entries: new Map(entries), overflowed: false };
}

export function strings(counts, more = {}) {
  const count = Object.values(counts).reduce((sum, each) => sum + each);
  const profile = { lengths: { min: 3, max: 9, total: count * 5 }, values: valueTable(counts) };
  const slot = { kinds: { string: { count, first: at(100) } }, trues: 0, strings: profile };
  return { type: { kind: 'string' }, form: 'scalar', count, slot, ...more };
}

export function field(key, place, count, of = count) {
  const step = formatStep({ kind: 'key', key });
  return { role: 'field', label: key, step, place, count, of, optional: count < of, omitted: false };
}

export function record(name, count, children, more = {}) {
  return { type: ref(name), declaration: name, form: 'record', count, slot: objects(count), children, ...more };
}

const inner = (role, label, step, place, count, of = count) => ({
  ...field(label, place, count, of),
  role,
  step,
  optional: false,
});

const decision = (about, choice, confidence, accept, other, annotation) => ({
  about,
  choice,
  source: 'inferred',
  confidence,
  reason: `The samples speak for ${choice}.`,
  accept,
  alternatives: [{ choice: other, annotation }],
});

/** `places` has partial places by path. Those that are undefined are left out. */
export function analysisOf(places) {
  const whole = Object.entries(places).flatMap(([path, place]) =>
    place ? [{ path, children: [], decisions: [], tagCandidates: [], annotation: {}, annotatedBy: [], ...place }] : [],
  );
  const declarations = new Map();
  for (const { declaration: name, children } of whole) {
    const fields = children.map(({ label, optional }) => ({ key: label, type: { kind: 'string' }, optional }));
    if (name) declarations.set(name, { kind: 'record', name, fields });
  }
  return {
    model: { root: whole[0].declaration, declarations: [...declarations.values()] },
    places: new Map(whole.map((place) => [place.path, place])),
    samples: 1000,
    values: 1_234_567,
    contradictions: [],
    warnings: [],
  };
}

const address = [field('city', '$.owner.home.city', 2000)];
const category = [field('name', '$.category.name', 1500), field('parent', '$.category.parent', 500, 1500)];

export const shopPlaces = {
  $: record('Shop', 1000, [
    field('owner', '$.owner', 1000),
    field('items', '$.items', 1000),
    field('category', '$.category', 999, 1000),
    field('status', '$.status', 1000),
    field('name', '$.name', 1, 1000),
  ]),
  '$.owner': record('Owner', 1000, [field('home', '$.owner.home', 1000), field('work', '$.owner.work', 1000)]),
  '$.owner.home': record('Address', 1000, address),
  '$.owner.work': record('Address', 1000, address),
  '$.owner.home.city': strings({ Lisbon: 1500, 東京: 500 }),
  '$.items': {
    type: { kind: 'dict', value: ref('Item') },
    form: 'dict',
    count: 1000,
    slot: objects(1000),
    layout: {
      count: 1000,
      first: at(0),
      sizes: { min: 1, max: 9, total: 4000 },
      fields: new Map(),
      rest: { slot: '1', keys: valueTable({ 'sku-1': 900, 'sku-2': 3 }) },
    },
    children: [inner('values', '*', '.*', '$.items.*', 4000)],
    decisions: [decision('dict', 'a dict', 0.7, { as: 'dict' }, 'a record', { as: 'record' })],
  },
  '$.items.*': {
    ...record('Item', 4000, [
      inner('variant', 'book', '<kind=book>', '$.items.*<kind=book>', 3000, 4000),
      inner('variant', 'pen', '<kind=pen>', '$.items.*<kind=pen>', 1000, 4000),
    ]),
    form: 'union',
    tagKeys: ['kind'],
    decisions: [
      decision('union', 'a union on "kind"', 0.99, { as: 'union', tag: 'kind' }, 'a record', { as: 'record' }),
    ],
    tagCandidates: [
      { keys: ['kind'], values: 2, explains: 0.97, variants: [{ label: 'book', count: 30, fields: ['pages'] }] },
      { keys: ['shelf'], values: 5, explains: 0.2, variants: [{ label: 'top', count: 8, fields: [] }] },
    ],
  },
  '$.items.*<kind=book>': record('Book', 3000, [field('pages', '$.items.*<kind=book>.pages', 3000)], {
    slot: objects(3000, 10),
  }),
  '$.items.*<kind=pen>': record('Pen', 1000, [field('ink', '$.items.*<kind=pen>.ink', 400, 1000)], {
    slot: objects(1000, 20),
  }),
  '$.items.*<kind=book>.pages': {
    type: { kind: 'int', range: 'safe' },
    form: 'scalar',
    count: 3000,
    slot: {
      kinds: { int: { count: 3000, first: at(30) } },
      trues: 0,
      numbers: {
        min: -3,
        max: 500,
        range: 'safe',
        histogram: new Map([
          [-2, 1],
          [0, 9],
          [1, 90],
          [9, 2900],
        ]),
        values: { ...valueTable({ 300: 7 }), overflowed: true },
      },
    },
  },
  '$.items.*<kind=pen>.ink': strings({ blue: 400 }),
  '$.category': record('Category', 999, category),
  '$.category.name': strings({ Stationery: 1500 }),
  '$.category.parent': record('Category', 500, category),
  '$.status': strings(
    { open: 900, closed: 100 },
    { decisions: [decision('enum', 'a string', 0.6, { as: 'string' }, 'an enum', { as: 'enum' })] },
  ),
  '$.name': strings({ Corner: 1 }),
};

export const shop = analysisOf(shopPlaces);
