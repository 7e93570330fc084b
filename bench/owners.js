// Inference from a few real documents of a format, judged by the schema that its owner wrote and by the other documents.
// The documents and schemas are those of github.com/sourcemeta-research/jsonschema-benchmark.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import { constantsOf, fieldsOf, isDict, isEnum, isObject, restOf, stepsIn } from './learn/schema.js';

/** The repository's other formats are kept out of development, so that they can show how the rules do on new ones. */
export const ownersFormats = [
  'ansible-meta babelrc cmake-presets cql2 cypress dependabot gitpod-configuration importmap jsconfig krakend lerna',
  'omnisharp pulumi stale tmuxinator unreal-engine-uproject yamllint',
].flatMap((names) => names.split(' '));

const draws = [5, 5, 5, 25, 25, 100];
const program = fileURLToPath(new URL('../bin/shapescope.js', import.meta.url));

export function readFormat(clone, name) {
  const read = (file) =>
    execFileSync('git', ['-C', clone, 'show', `HEAD:schemas/${name}/${file}`], { maxBuffer: 2 ** 28 });
  const lines = String(read('instances.jsonl'))
    .split('\n')
    .filter((line) => line.trim());
  return { schema: JSON.parse(read('schema.json')), samples: [...new Set(lines)].map((line) => JSON.parse(line)) };
}

function validatorOf(schema) {
  const Draft = String(schema.$schema).includes('2020')
    ? Ajv2020
    : String(schema.$schema).includes('2019')
      ? Ajv2019
      : Ajv;
  const lenient = { strict: false, validateSchema: false, validateFormats: false, unicodeRegExp: false, logger: false };
  const validate = new Draft({ ...lenient, inlineRefs: false }).compile(schema);
  return (value) => validate(value);
}

function inferFrom(samples) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-owners-'));
  const file = path.join(folder, 'samples.jsonl');
  fs.writeFileSync(file, samples.map((sample) => `${JSON.stringify(sample)}\n`).join(''));
  const run = (...args) =>
    execFileSync(process.execPath, [program, ...args, file, '--no-guidance'], { stdio: 'pipe', maxBuffer: 2 ** 28 });
  const [text, review] = [String(run('generate', '--to', 'json-schema')), JSON.parse(run('review', '--json'))];
  fs.rmSync(folder, { recursive: true });
  return { text, review };
}

function ownersWord(place, value) {
  if (typeof value === 'string') return { true: 'enum', false: 'string' }[isEnum(place)];
  return isObject(value) && Object.keys(value).length > 0
    ? { true: 'dict', false: 'record' }[isDict(place)]
    : undefined;
}

/** Free-form JSON counts as a dict or a string, and a tag as an enum. */
function ourWord(place, value) {
  if (isObject(value))
    return place.some((each) => Object.keys(fieldsOf(each)).length > 0 && restOf(each).length === 0)
      ? 'record'
      : 'dict';
  return place.some(constantsOf) && !place.some((each) => [each.type].flat().includes('string') && !constantsOf(each))
    ? 'enum'
    : 'string';
}

/** Each place that the owner gives a word, with its strings and by how many values our word for it leads or trails. */
function placesIn(samples, owners, ours) {
  const [theirSteps, ourSteps, places] = [stepsIn(owners), stepsIn(ours), new Map()];
  function visit(value, keys, theirs, mine) {
    const word = ownersWord(theirs, value);
    if (word) {
      const id = JSON.stringify([word, keys]);
      const place = places.get(id) ?? places.set(id, { word, keys, strings: new Set(), lead: 0 }).get(id);
      if (typeof value === 'string') place.strings.add(value);
      place.lead += ourWord(mine, value) === word ? 1 : -1;
    }
    if (theirs.length === 0 || typeof value !== 'object' || value === null) return;
    for (const [key, inner] of Object.entries(value)) {
      const step = theirs.some((each) => Object.hasOwn(fieldsOf(each), key)) ? key : '*';
      if (Array.isArray(value)) visit(inner, [...keys, '[*]'], theirSteps.items(theirs), ourSteps.items(mine));
      else visit(inner, [...keys, step], theirSteps.member(theirs, key), ourSteps.member(mine, key));
    }
  }
  for (const sample of samples) visit(sample, [], theirSteps.placeOf(owners), ourSteps.placeOf(ours));
  return places;
}

function keysOfPath(text) {
  const steps = text.matchAll(/<[^>]*>|\[(\*|\d+)\]|\['((?:[^'\\]|\\.)*)'\]|\.([^.[<]+)/g);
  return [...steps].flatMap(([, index, inQuotes, key]) =>
    index ? '[*]' : (key ?? inQuotes?.replace(/\\(.)/g, '$1') ?? []),
  );
}

/** The sample with one of its values changed to another kind. */
function spoiled(sample, seed) {
  const copy = [structuredClone(sample)];
  const membersOf = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(typeof value === 'object' && value ? membersOf(value) : []),
    ]);
  const members = membersOf(copy);
  const [holder, key] = members[(7919 * seed) % members.length];
  const others = ['s', 7, true, [[]]].filter((other) =>
    Array.isArray(other) ? !Array.isArray(holder[key]) : typeof other !== typeof holder[key],
  );
  holder[key] = others[seed % others.length];
  return copy[0];
}

/** By name, the mean of each figure and how many it is the mean of. */
export function measureOwners(clone) {
  const figures = new Map();
  const note = (name, value) => (figures.get(name) ?? figures.set(name, []).get(name)).push(Number(value));
  const shareOf = (values, passes) => values.filter(passes).length / values.length;
  for (const name of ownersFormats) {
    const { schema, samples } = readFormat(clone, name);
    const isValid = validatorOf(schema);
    const valid = samples.filter(isValid);
    const everywhere = placesIn(valid, schema, {});
    for (const [draw, size] of draws.entries()) {
      const stride = Math.floor(valid.length / size);
      if (stride < 2) continue;
      const drawn = Array.from({ length: size }, (_, index) => valid[index * stride + (draw % stride)]);
      const others = valid.filter((sample) => !drawn.includes(sample)).slice(0, 400);
      const { text, review } = inferFrom(drawn);
      const doubted = review.decisions.flatMap(({ isDoubtful, paths }) => (isDoubtful ? paths.map(keysOfPath) : []));
      for (const [id, { word, keys, strings, lead }] of placesIn(drawn, schema, JSON.parse(text))) {
        // One string shows no set, and a set that other documents add to is better left open.
        if (strings.size === 1 || (word === 'enum' && strings.size < everywhere.get(id).strings.size)) continue;
        const isMarked = doubted.some(
          (each) =>
            each.length === keys.length && each.every((key, at) => key === keys[at] || key === '*' || keys[at] === '*'),
        );
        note(`${word}, as the owner has it`, lead > 0);
        note('places marked doubtful', isMarked);
        if (lead <= 0) note('misses marked doubtful', isMarked);
      }
      const decodes = validatorOf(
        JSON.parse(text, (key, value) => (key === 'additionalProperties' && !value ? undefined : value)),
      );
      const wrong = drawn
        .flatMap((sample, index) => [0, 1, 2].map((more) => spoiled(sample, 3 * index + more)))
        .filter((each) => !isValid(each));
      note(`other documents that decode, from ${size}`, shareOf(others, decodes));
      if (wrong.length > 0) note('spoiled documents refused', 1 - shareOf(wrong, decodes));
      if (size > 5)
        note('error of unseen', Math.abs(1 - shareOf(others, validatorOf(JSON.parse(text))) - review.unseen));
    }
  }
  return [...figures].map(([name, values]) => ({
    name,
    mean: values.reduce((a, b) => a + b) / values.length,
    of: values.length,
  }));
}
