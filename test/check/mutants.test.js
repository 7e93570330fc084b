// Takes one field out of a generated decoder, or hides its failure. The check must name that field and no other.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { elmDecoder } from '../../src/check/decoder/elm/load.js';
import { generate } from '../../src/index.js';
import { elmOnPath } from '../support/elm.js';
import { everyPackage } from '../support/elm-home.js';
import { scratch } from '../support/program.js';
import { diceOf } from '../support/random-values.js';
import { corpusOf, decoderOf, lineOf } from './support.js';

/** A function that makes values of one random shape. No two fields share a key, so a key names a field. */
function randomShape(dice, keys, depth) {
  const record = (tag = {}) => {
    const fields = dice.times(2, 4, () => [keys.next(), dice.chance(0.3), randomShape(dice, keys, depth + 1)]);
    const present = () => fields.filter(([, isOptional], index) => index === 0 || !isOptional || dice.chance(0.6));
    return () => ({ ...tag, ...Object.fromEntries(present().map(([key, , make]) => [key, make()])) });
  };
  if (depth === 0) return record();
  const scalars = [
    () => dice.chance(0.5),
    () => dice.between(-2, 40),
    () => dice.between(0, 40) / 4,
    () => dice.pick(['', `Text ${dice.between(0, 999)}.`]),
    () => dice.pick(['red', 'green', 'blue']),
    () => dice.pick([null, dice.between(0, 9)]),
    () => new Date(dice.between(1e9, 2e9) * 1000).toISOString(),
  ];
  if (depth > 2 || dice.chance(0.5)) return dice.pick(scalars);
  const kind = dice.pick(['record', 'list', 'dict', 'union']);
  if (kind === 'record') return record();
  if (kind === 'union') {
    const variants = [record({ type: 'one' }), record({ type: 'other' })];
    return () => dice.times(1, 3, () => dice.pick(variants)());
  }
  const item = dice.chance(0.5) ? record() : dice.pick(scalars);
  if (kind === 'list') return () => dice.times(0, 6, item);
  return () => Object.fromEntries(dice.times(1, 4, () => [`id-${dice.between(1000, 99999)}`, item()]));
}

const corpora = fc.gen().map((draw) => {
  const dice = diceOf(draw);
  let count = 0;
  const make = randomShape(
    dice,
    { next: () => `field${String.fromCharCode(65 + (count % 26), 97 + Math.floor(count++ / 26))}` },
    0,
  );
  return { values: dice.times(12, 12, make), choices: dice.times(8, 8, () => dice.between(0, 999)) };
});

function valuesUnder(key, json) {
  if (typeof json !== 'object' || json === null) return [];
  return Object.entries(json).flatMap(([each, value]) => (each === key ? [value] : valuesUnder(key, value)));
}

/** A decoder of the wrong kind, whose failure gives nothing. */
function hiding(field, values) {
  const [elm, kind] = values.some((value) => typeof value === 'boolean') ? ['string', 'string'] : ['bool', 'boolean'];
  const types = {
    elm: {
      type: `Maybe ${elm === 'bool' ? 'Bool' : 'String'}`,
      decoder: `Decode.maybe Decode.${elm}`,
      encoder: 'always Encode.null',
      imports: ['Json.Decode as Decode', 'Json.Encode as Encode'],
    },
    typescript: {
      type: 'unknown',
      decoder: `((json: unknown) => (typeof json === "${kind}" ? json : undefined))`,
      encoder: '(() => null)',
    },
  };
  return { ...field, type: { kind: 'custom', wire: field.type, types } };
}

/** The whole model, and models with one fault each, with what a check must say of them. */
function mutantsOf(model, values, choices) {
  const fields = model.declarations
    .flatMap((declaration) => (declaration.kind === 'record' ? declaration.fields : []))
    .filter(({ key }) => key.startsWith('field') && valuesUnder(key, values).some((value) => value !== null));
  const mutants = choices.map((choice, index) => {
    const field = fields[choice % fields.length];
    const found = valuesUnder(field.key, values);
    const isHidden = index % 2 === 1;
    const change = (each) => (each !== field ? each : isHidden ? hiding(field, found) : []);
    const declarations = model.declarations.map((each) =>
      each.kind === 'record' ? { ...each, fields: each.fields.flatMap(change) } : each,
    );
    // A null that is read and gives nothing is no loss.
    const count = found.filter((value) => !isHidden || value !== null).length;
    return { model: { ...model, declarations }, expected: { [`${isHidden ? 'lost' : 'unread'} ${field.key}`]: count } };
  });
  return [{ model, expected: {} }, ...mutants];
}

async function expectFindings(check, decoder, expected) {
  const { findings, unsure } = await check(decoder);
  const counts = {};
  for (const { kind, path: at, count } of [...findings, ...unsure]) {
    const label = `${kind} ${at.split('.').at(-1)}`;
    counts[label] = (counts[label] ?? 0) + count;
  }
  expect(counts, [...findings, ...unsure].map(lineOf).join('\n')).toEqual(expected);
}

test('in TypeScript', async () => {
  for (const { values, choices } of fc.sample(corpora, { seed: 15, numRuns: 12 })) {
    const { model, check } = await corpusOf(values);
    for (const mutant of mutantsOf(model, values, choices)) {
      const { files } = await generate(mutant.model, 'typescript');
      const module = { exports: {} };
      new Function('module', transformSync(files[0].text, { loader: 'ts', format: 'cjs' }).code)(module);
      await expectFindings(check, decoderOf(module.exports[`decode${model.root}`]), mutant.expected);
    }
  }
});

test.each(['plain', 'pipeline', 'codec'])('in the %s style of Elm', async (style) => {
  const cwd = scratch({ 'elm.json': everyPackage });
  fs.mkdirSync(path.join(cwd, 'src'));
  const cases = [];
  for (const { values, choices } of fc.sample(corpora, { seed: style.length, numRuns: 3 })) {
    const { model, check } = await corpusOf(values);
    for (const mutant of mutantsOf(model, values, choices.slice(0, 6))) {
      const module = `Mutant${cases.length}`;
      const [{ text }] = (await generate(mutant.model, 'elm', { style, module })).files;
      fs.writeFileSync(path.join(cwd, 'src', `${module}.elm`), text);
      const name = `${module}.${/^(\w+) : (Decoder|Codec) /m.exec(text)[1]}`;
      cases.push({
        module,
        check,
        expected: mutant.expected,
        decoder: style === 'codec' ? `(Codec.decoder ${name})` : name,
      });
    }
  }
  // One compilation serves all: the JSON is wrapped in an object whose key picks the mutant.
  const lines = [
    'module All exposing (all)',
    ...['Codec', 'Json.Decode as D', ...cases.map(({ module }) => module)].map((name) => `import ${name}`),
    `type Any = ${cases.map(({ module }) => `${module} ${module}.Sample`).join(' | ')}`,
    'all = D.field "mutant" D.string |> D.andThen (\\name -> D.field "json" (pick name))',
    'pick name =\n    case name of',
    ...cases.map(({ module, decoder }) => `        "${module}" -> D.map ${module} ${decoder}`),
    '        _ -> D.fail name\n',
  ];
  fs.writeFileSync(path.join(cwd, 'src', 'All.elm'), lines.join('\n'));
  vi.stubEnv('PATH', elmOnPath.PATH);
  const all = elmDecoder({ file: path.join(cwd, 'src', 'All.elm'), expression: 'all' });
  vi.unstubAllEnvs();
  for (const { module, check, expected } of cases)
    await expectFindings(check, { ...all, decode: (json) => all.decode({ mutant: module, json }) }, expected);
});
