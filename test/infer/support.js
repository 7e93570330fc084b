import fs from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { isDoubtful } from '../../src/infer/analysis.js';
import { analyze } from '../../src/infer/analyze.js';
import { jsonSchema } from '../../src/targets/json-schema/target.js';
import { corpusOf, linesOf } from '../support/corpora.js';

export const guidanceOf = (nodes) => parseGuidance(JSON.stringify({ version: 1, nodes }), 'test.shapescope.json');

export async function analysisOfText(text, nodes = {}) {
  return (await analyze(await corpusOf({ 'samples.jsonl': text }), guidanceOf(nodes), { rootName: 'Root' })).analysis;
}

export const analysisOf = (samples, nodes) => analysisOfText(linesOf(samples), nodes);

export const analysisOfCase = (file, nodes) =>
  analysisOfText(fs.readFileSync(new URL(`../cases/${file}`, import.meta.url)), nodes);

export const doubtsOf = ({ places }) =>
  [...places.values()].flatMap(({ path, decisions }) =>
    decisions.filter(isDoubtful).map(({ accept }) => [path, accept]),
  );

/** The analysis with no guidance, and with every doubtful guess of it accepted. */
export async function acceptDoubts(corpus, rounds = 1) {
  const analysisWith = async (nodes) => (await analyze(corpus, guidanceOf(nodes), { rootName: 'Root' })).analysis;
  const before = await analysisWith({});
  const nodes = {};
  let after = before;
  // A place that guidance joins to a type is part of it sooner, which can take another place just under the threshold.
  for (let round = 0; round < rounds; round++) {
    for (const [path, accept] of doubtsOf(after)) nodes[path] = { ...nodes[path], ...accept };
    after = await analysisWith(nodes);
  }
  return { before, after };
}

export const cycle = (items, index) => items[index % items.length];

export function validatorOf(model) {
  const schema = JSON.parse(jsonSchema.generate(model, {}).files[0].text);
  return new Ajv({ ownProperties: true, code: { optimize: false } }).compile(schema);
}

function typeText(type) {
  switch (type.kind) {
    case 'ref':
      return type.name;
    case 'list':
      return `[${typeText(type.item)}]`;
    case 'dict':
      return `{*: ${typeText(type.value)}}`;
    case 'tuple':
      return `(${type.items.map(typeText).join(', ')})`;
    case 'nullable':
      return `${typeText(type.type)} | null`;
    case 'any':
      return type.unknown ? 'unknown' : 'any';
    case 'int':
      return type.range === 'safe' ? 'int' : type.range;
    default:
      return [type.kind, type.format, type.spelling, type.number].filter(Boolean).join(' ');
  }
}

function declarationText(declaration) {
  const open = declaration.open ? ' | …' : '';
  if (declaration.kind === 'alias') return typeText(declaration.type);
  if (declaration.kind === 'enum') return `enum ${declaration.cases.map(({ value }) => value).join(' | ')}${open}`;
  if (declaration.kind === 'union') {
    const { tagging, variants } = declaration;
    const payloadText = ({ payload, contents }) =>
      payload ? `(${contents ? `${contents}: ` : ''}${typeText(payload)})` : '';
    return `${tagging.keys ? `on ${tagging.keys}` : tagging.kind}: ${variants.map((each) => each.name + payloadText(each)).join(' | ')}${open}`;
  }
  const members = [
    ...(declaration.constants ?? []).map(({ key, value }) => `${key} = ${value}`),
    ...declaration.fields.map(({ key, optional, type }) => `${key}${optional ? '?' : ''}: ${typeText(type)}`),
    ...(declaration.rest ? [`*: ${typeText(declaration.rest)}`] : []),
  ];
  return `{${members.join(', ')}}`;
}

/** A model in a notation short enough to compare whole: one line to a declaration. */
export const shapeOf = ({ model }) => model.declarations.map((each) => `${each.name} = ${declarationText(each)}`);

/** A test for each row: its title, its samples, and the shape of their model. */
export const infers = (rows) =>
  test.each(rows)('%s', async (_, samples, ...expected) =>
    expect(shapeOf(await analysisOf(samples))).toEqual(expected),
  );
