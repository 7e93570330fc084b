import path from 'node:path';
import { expect, test } from 'vitest';
import { findCorpus } from '../../src/corpus/find.js';
import { followRow, unfold } from '../../src/explorer/state/navigation/rows.js';
import { parseGuidance } from '../../src/guidance/file/read.js';
import { analyze } from '../../src/infer/analyze.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { typeLabel } from '../../src/model/type-label.js';
import { jsonLines, scratch, shapescope } from '../support/program.js';

const site = (code) => ({ code, lat: 1.5, lon: 2.5 });
const three = (make) => [0, 1, 2].map(make);
const beds = {
  items: three((bedId) => ({ bedId, area: 0.5, site: site(`N${bedId}`) })),
  page: { next: 'c2', total: 9 },
};
const tools = {
  items: three((index) => ({ serial: `T-${index}`, broken: index > 0, site: site(`S${index}`) })),
  page: { next: null, total: 3 },
};
const endpoints = { 'endpoints/beds.json': beds, 'endpoints/tools.json': tools };

async function analysisOf(files, { nodes = {}, inputs = ['endpoints'], each = true, ...options } = {}) {
  const folder = scratch(files);
  const corpus = await findCorpus(
    inputs.map((input) => path.join(folder, input)),
    { each },
  );
  const guidance = parseGuidance(JSON.stringify({ nodes }), 'g.shapescope.json');
  return { corpus, guidance, ...(await analyze(corpus, guidance, options)) };
}

const outline = ({ declarations }) =>
  declarations.map(
    ({ name, fields, type }) => `${name}: ${(fields ?? [{ type }]).map((each) => typeLabel(each.type)).join(', ')}`,
  );

test('each file is a root with its own item type, and what they share is one type', async () => {
  const { model, warnings } = (await analysisOf(endpoints)).analysis;
  expect(outline(model)).toEqual([
    'Beds: List Bed, Page',
    'Bed: Int, Float, Site',
    'Site: String, Float, Float',
    'Page: String | null, Int',
    'Tools: List Tool, Page',
    'Tool: String, Bool, Site',
  ]);
  expect(model).toMatchObject({ root: 'Beds', roots: { name: 'Endpoints', declarations: ['Beds', 'Tools'] } });
  expect(warnings).toEqual([]);
});

test('a root keeps its name, whatever its samples are and whoever else wants it', async () => {
  const { model } = (
    await analysisOf({
      'endpoints/beds.json': beds,
      'endpoints/endpoints/1.json': '7',
      'endpoints/here.json': site('H'),
      'endpoints/page.jsonl': '[true]\nnull',
      'endpoints/site.json': site('S'),
    })
  ).analysis;
  expect(model.roots.declarations).toEqual(['Beds', 'Endpoints', 'Here', 'Page', 'Site']);
  expect(outline(model)).toEqual(
    expect.arrayContaining(['Beds: List Bed, BedsPage', 'Endpoints: Int', 'Here: Site', 'Page: List Bool | null']),
  );
});

test('guidance says which root a path starts from, and pins what was inferred', async () => {
  const nodes = { '$.Beds.items[*]': { name: 'Plot' }, '$.*.page.total': { omit: true }, '$.Tools': { name: 'Shed' } };
  const { analysis, corpus, guidance } = await analysisOf(endpoints, { nodes });
  expect(outline(analysis.model)).toEqual(
    expect.arrayContaining(['Beds: List Plot, Page', 'Page: String | null', 'Shed: List Tool, Page']),
  );
  const pinned = await analyze(corpus, pinGuidance(analysis, guidance), {});
  expect(pinned.analysis).toMatchObject({ model: analysis.model, warnings: [] });
  const omitted = await analysisOf(endpoints, { nodes: { '$.Beds': { omit: true } } });
  expect(omitted.analysis.model).toMatchObject({ root: 'Tools', roots: { declarations: ['Tools'] } });
});

test('a key that the survey misses, and streaming, are counted under their roots', async () => {
  const many = jsonLines([beds]).padEnd(4000).repeat(1100);
  const files = {
    ...endpoints,
    'endpoints/beds.json': `${many}${JSON.stringify({ ...beds, late: { at: site('L') } })}`,
  };
  const { analysis, counted } = await analysisOf(files);
  expect(counted.survey.whole).toBe(false);
  expect(outline(analysis.model)).toEqual(expect.arrayContaining(['Beds: List Bed, Page, Late', 'Late: Site']));
  const streamed = await analysisOf(endpoints, { sizes: { window: 128, chunk: 64, tokens: 12 } });
  expect(streamed.analysis.model).toEqual((await analysisOf(endpoints)).analysis.model);
});

test('the explorer has the roots as its top rows', async () => {
  const { analysis } = await analysisOf(endpoints);
  const rows = unfold(analysis, new Set(['$.Tools']));
  expect(rows.map(({ depth, path }) => `${depth} ${path}`)).toEqual([
    '0 $.Beds',
    '0 $.Tools',
    '1 $.Tools.items',
    '1 $.Tools.page',
  ]);
  expect(followRow(analysis, rows[3]).path).toBe('$.Tools.page');
  expect(followRow(analysis, rows[0].parent).path).toBe('$.Beds');
});

test('--each is suggested for unrelated documents, and not for samples of one kind or of a union', async () => {
  const titles = async (...documents) => {
    const files = Object.fromEntries(documents.map((each, index) => [`endpoints/${index}.json`, each]));
    return (await analysisOf(files, { each: false })).warnings.map(({ hint }) => hint);
  };
  expect(await titles(beds, site('A'), [{ login: 'ann', admin: true }])).toEqual([expect.stringContaining('--each')]);
  expect(await titles(site('A'), site('B'), { code: 'C', lat: 1, note: '' })).toEqual([]);
  expect(
    await titles(
      { type: 'a', b: 1, c: 1, d: 1, e: 1 },
      { type: 'f', g: 1, h: 1, i: 1, j: 1 },
      { type: 'a', b: 2, c: 2, d: 2, e: 2 },
      { type: 'f', g: 2, h: 2, i: 2, j: 2 },
    ),
  ).toEqual([]);
});

test('every command takes roots, from flags or from guidance', async () => {
  const cwd = scratch({
    ...endpoints,
    'next/beds.json': { ...beds, season: 1 },
    'next/tools.json': tools,
    'beds.mjs': 'export const decode = (json) => ({ items: json.items });',
  });
  const run = (line) => shapescope(line.split(' '), { cwd });
  const [, , flagged, unpicked, diff] = await Promise.all(
    [
      'guidance --root Beds=endpoints/beds.json --root Tools=endpoints/tools.json -o g.shapescope.json',
      'profile endpoints --each -o p.profile',
      'generate endpoints --each --to elm',
      'check endpoints --each --through cat',
      'diff endpoints next --each',
    ].map(run),
  );
  const [guided, saved, check, paths, rootless] = await Promise.all(
    [
      'generate -g g.shapescope.json --to elm --module Endpoints',
      'generate p.profile --to elm',
      'check -g g.shapescope.json --root Beds --decoder beds.mjs#decode',
      'paths -g g.shapescope.json',
      'generate next -g g.shapescope.json --to elm',
    ].map(run),
  );
  expect(flagged.stdout).toMatch(/^module Endpoints exposing.*bedsDecoder.*toolsDecoder/s);
  expect([guided, saved]).toEqual([flagged, flagged]);
  expect(unpicked).toMatchObject({ status: 2, stderr: expect.stringContaining('as in --root Beds') });
  expect(diff.stdout).toMatch(/\$\.Beds\.season +next\/beds.json:35/);
  expect(check).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/\$\.Beds\.page +endpoints\/beds.json:31.*in 1 sample/s),
  });
  expect(paths.stdout).toMatch(/^\$\.Beds\tBeds\t50%.*\$\.Tools\.items\[\*\]\.site\tSite/s);
  expect(rootless).toMatchObject({ status: 2, stderr: expect.stringContaining('these samples belong to none') });
});
