// Inference as a command runs it: from a file, through the survey and the scan.
import path from 'node:path';
import { expect } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { analyze } from '../../src/infer/analyze.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { typeLabel } from '../../src/model/type-label.js';
import { jsonLines, scratch } from '../support/program.js';

export const guided = (nodes) => parseGuidance(JSON.stringify({ nodes }), 'g.shapescope.json');

export async function inferFrom(samples, nodes = {}, options = {}) {
  const folder = scratch({ 'a.jsonl': typeof samples === 'string' ? samples : jsonLines(samples) });
  const [corpus, guidance] = [await findCorpus([path.join(folder, 'a.jsonl')]), guided(nodes)];
  const result = await analyze(corpus, guidance, options);
  const { places, contradictions, warnings } = result.analysis;
  const problems = [...result.invalid, ...contradictions.map(({ problem }) => problem), ...warnings];
  const typeAt = (place) => typeLabel(places.get(place).type);
  return { ...result, corpus, guidance, places, typeAt, problems: problems.map(({ message }) => message) };
}

export async function expectPinsToHold({ analysis, corpus, guidance }) {
  const pinned = pinGuidance(analysis, guidance);
  const nodes = Object.fromEntries(pinned.nodes.map(({ path, annotation }) => [path, annotation]));
  const again = await analyze(corpus, guided(nodes), {});
  expect(again.analysis).toMatchObject({ model: analysis.model, warnings: [], contradictions: [] });
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
