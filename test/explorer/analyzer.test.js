import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { Analyzer } from '../../src/explorer/engine/analyzer.js';
import { parseGuidance } from '../../src/guidance/file/read.js';

const corpus = await findCorpus([fileURLToPath(new URL('../../samples/services', import.meta.url))], {});
const guidance = (nodes) => parseGuidance(JSON.stringify({ nodes }), 'guidance.json');

/** Starts with no guidance, and follows `nodes` as soon as the first tree is out. */
async function interruptedBy(nodes) {
  const posts = [];
  let hasTree;
  const firstTree = new Promise((resolve) => {
    hasTree = resolve;
  });
  const analyzer = new Analyzer({ corpus, options: { jobs: 1 } }, ({ revision, report }) => {
    posts.push({ revision, ...report });
    if (report.kind === 'analysis') hasTree();
  });
  await analyzer.follow(guidance({}), 1);
  await firstTree;
  await analyzer.follow(guidance(nodes), 2);
  return { analysis: await analyzer.final(), posts, analyzer };
}

const scansStarted = (posts) => posts.filter(({ progress }) => progress?.bytes === 0).length;
const finalRevisions = (posts) => posts.filter(({ outcome }) => outcome).map(({ revision }) => revision);

test('a rename during a scan lets the scan go on, and is in its result', async () => {
  const { analysis, posts } = await interruptedBy({ '$.metadata': { name: 'Facts' } });
  expect(analysis.places.get('$.metadata').declaration).toBe('Facts');
  expect([scansStarted(posts), finalRevisions(posts)]).toEqual([1, [2]]);
});

test('a change of structure ends the older scan, and shows before its own is done', async () => {
  const { posts } = await interruptedBy({ '$.metadata': { as: 'dict' } });
  const first = posts.find(({ revision, kind }) => revision === 2 && kind === 'analysis');
  expect([first.analysis.places.get('$.metadata').form, first.outcome]).toEqual(['dict', undefined]);
  expect(finalRevisions(posts)).toEqual([2]);
});

test('after the scan, a contradiction comes with its file and line, and no new scan', async () => {
  const { analyzer, posts } = await interruptedBy({});
  await analyzer.follow(guidance({ '$.metadata.protocol': { as: 'int' } }), 3);
  await analyzer.final();
  expect(posts.at(-1).analysis.contradictions[0].problem).toMatchObject({
    file: expect.stringMatching(/\.json$/),
    line: expect.any(Number),
  });
  expect(scansStarted(posts)).toBe(1);
});
