// Made-up samples. Each function gives the same ones every time.

/** Gives a function from `limit` to a whole number below it. */
function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const nouns =
  `shop buyer amount stock label route parcel depot driver stop fare ticket gate trip lane crew shift badge room
  floor meter unit grade term class topic draft vote poll rule limit quota share fund loan bond tax fee tier lot`.split(
    /\s+/,
  );

/** A different key for each number: `shop`, `buyer`, and past the last noun `shopBuyer`. */
function keyOf(number) {
  const noun = nouns[number % nouns.length];
  if (number < nouns.length) return noun;
  return noun + keyOf(Math.floor(number / nouns.length)).replace(/^./, (letter) => letter.toUpperCase());
}

/** Records with numbered fields. A field is always an integer, a string, a boolean or a float. */
function recordMaker(below) {
  const values = [
    () => below(100_000),
    () => `t ${below(1e9).toString(36)}`,
    () => below(2) === 1,
    () => below(10_000) / 8 + 0.01,
  ];
  const keys = [];
  return (fields) => {
    const record = {};
    for (const field of fields) {
      keys[field] ??= keyOf(field);
      record[keys[field]] = values[field % values.length]();
    }
    return record;
  };
}

const someFields = (below) => times(3 + below(5), () => below(3000));

function union(variants, wrap) {
  const below = seeded(11);
  const record = recordMaker(below);
  const fields = times(variants, () => someFields(below));
  const sample = (id) => {
    const variant = below(variants);
    return { type: `${keyOf(variant)}.changed`, id, ...wrap(record(fields[variant])) };
  };
  return { count: 50 * variants, sample };
}

/** From a size to how many samples there are, and each by its index. They must be made in order. */
export const shapes = {
  /** 600 rows with this many columns. */
  table(columns) {
    const record = recordMaker(seeded(11));
    const fields = times(columns, (field) => field);
    return { count: 600, sample: () => record(fields) };
  },

  /** A union with this many variants, and about 50 samples of each. */
  events: (variants) => union(variants, (fields) => fields),

  /** The same, with a variant's fields under one key. */
  payloads: (variants) => union(variants, (payload) => ({ payload })),

  /** 100 samples that each have this many record types, ten to a section. */
  nested(types) {
    const below = seeded(11);
    const record = recordMaker(below);
    const fields = times(types, () => someFields(below));
    const section = (first) => Object.fromEntries(times(10, (at) => [keyOf(first + at), record(fields[first + at])]));
    const sample = () => Object.fromEntries(times(types / 10, (at) => [`${keyOf(at)}Section`, section(10 * at)]));
    return { count: 100, sample };
  },

  /** This many rows of one small record. */
  rows(count) {
    const record = recordMaker(seeded(11));
    return { count, sample: (id) => ({ id, ...record([1, 2, 3, 4, 5, 6, 7]), seller: record([8, 9, 10]) }) };
  },
};

const withIds = (count, below, value) => Object.fromEntries(times(count, (at) => [`n${below(1e6)}`, value(at)]));

/** Records, and last an object with this many keys that look like ids, where a record has always been. */
export function lateKeys(keys) {
  const below = seeded(11);
  const record = recordMaker(below);
  const count = 40_000;
  const sample = (id) => ({
    id,
    ...record([1, 2, 3, 5]),
    totals: id < count - 1 ? record([4, 8, 12]) : withIds(keys, below, () => below(1000)),
  });
  return { count, sample };
}

/** A recursive record with a union in it. In the last 200 samples, one value in four is of some other shape. */
export function irregular(count) {
  const below = seeded(11);
  const record = recordMaker(below);
  const variants = times(4, () => someFields(below));
  let isLate = false;
  const strays = [
    () => withIds([3, 40, 1200][below(3)], below, (at) => (below(2) ? at : { at })),
    () => [[], {}, null, '', 1.5, [[]], [null], true][below(8)],
    () => record(someFields(below)),
    () => node(3),
    (usual) => [usual()],
    (usual) => ({ ...usual(), [keyOf(below(40))]: record(someFields(below)) }),
    (usual) => ({ ...usual(), op: [`new${below(700)}`, null, { at: 1 }][below(3)] }),
  ];
  const orStray = (usual) => (isLate && below(4) === 0 ? strays[below(strays.length)](usual) : usual());
  const step = (op = below(variants.length)) => ({ ...record(variants[op]), op });
  const node = (depth) => ({
    parent: orStray(() => (depth < 6 && below(3) === 0 ? node(depth + 1) : null)),
    ...(below(10) === 0 && { step: orStray(step) }),
    ...(below(10) === 0 && { details: orStray(() => record([20, 21, 22, 23])) }),
    weight: orStray(() => (below(2) ? below(100_000) : null)),
  });
  const sample = (index) => {
    isLate = index >= count - 200;
    return orStray(() => node(0));
  };
  return { count, sample };
}

/** What a server might log: a union of three, with its tag last. */
export function logEvents(count) {
  const below = seeded(1);
  const pick = (...choices) => choices[below(choices.length)];
  const id = () => below(2 ** 48).toString(16);
  const details = {
    request: () => ({ method: pick('GET', 'PUT', 'POST'), url: `/items/${id()}`, status: pick(200, 200, 404, 500) }),
    query: () => ({ table: pick('users', 'items', 'orders'), rows: below(900), cached: below(10) < 3 }),
    error: (index) => ({
      message: `Lost "${id()}"`,
      stack: ['at serve (app.js:14)', `at job (jobs.js:${index % 300})`],
    }),
  };
  const sample = (index) => {
    const type = pick('request', 'request', 'request', 'query', 'error');
    return {
      time: 1_700_000_000_000 + index * 37,
      level: pick('info', 'info', 'warn', 'debug'),
      trace: id(),
      user: below(5) === 0 ? null : { id: below(1e6), region: pick('north', 'south', 'east') },
      millis: below(1e5) / 100,
      ...details[type](index),
      type,
    };
  };
  return { count, sample };
}

/** Tracks of about 1 MB. A point has a short float, a float with all its digits, and an integer. */
export function tracks(count) {
  const below = seeded(1);
  const point = () => [(below(360e6) - 180e6) / 1e6, (below(2 ** 31) / 2147483647) * 180 - 90, below(9000)];
  return { count, sample: (track) => ({ track, points: times(28_000, point) }) };
}
