import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { GuidanceStore } from '../../src/explorer/guidance-store.js';
import { readGuidance } from '../../src/guidance/file/read.js';

let folder;
let file;

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-store-'));
  file = path.join(folder, 'shop.shapescope.json');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const open = (use = 'save') => new GuidanceStore({ file, use, source: { samples: [path.join(folder, 'shop')] } });
const omit = (key) => [{ kind: 'annotate', path: `$.${key}`, set: { omit: true } }];
const pathsOf = (guidance) => guidance.nodes.map((node) => node.path);

test('looking writes nothing, and the first edit records the samples', () => {
  const store = open();
  store.retry();
  expect(fs.readdirSync(folder)).toEqual([]);
  store.edit(omit('a'));
  expect(readGuidance(file)).toMatchObject({ samples: ['shop'], nodes: [{ path: '$.a' }] });
});

test('comments and outside edits survive', () => {
  const store = open();
  store.edit(omit('a'));
  fs.writeFileSync(file, '// mine\n{ "nodes": { "$.a": { "omit": true }, "$.b": { "omit": true } } }');
  store.edit(omit('c'));
  expect(fs.readFileSync(file, 'utf8')).toContain('// mine');
  expect(pathsOf(readGuidance(file))).toEqual(['$.a', '$.b', '$.c']);
  expect(pathsOf(store.status.current)).toEqual(['$.a', '$.b', '$.c']);
});

test('a file that cannot be read is never written over, and the edits wait', () => {
  const store = open();
  fs.writeFileSync(file, '{ "nodes": oops');
  expect(open).toThrow();
  store.edit(omit('a'));
  expect(fs.readFileSync(file, 'utf8')).toBe('{ "nodes": oops');
  expect(store.status).toMatchObject({ unsaved: true, failure: { title: 'Invalid guidance' } });
  fs.writeFileSync(file, '{}');
  store.edit(omit('b'));
  expect(pathsOf(readGuidance(file))).toEqual(['$.a', '$.b']);
  expect(store.status.failure).toBeUndefined();
});

test('a failed save is retried elsewhere, with paths that still lead to the samples', () => {
  file = path.join(folder, 'missing', 'shop.shapescope.json');
  const store = open();
  store.edit(omit('a'));
  expect(store.status.failure.title).toBe('Cannot save guidance');
  const elsewhere = path.join(folder, 'other.json');
  store.saveAs(elsewhere);
  store.edit(omit('b'));
  expect(readGuidance(elsewhere)).toMatchObject({ samples: ['shop'], nodes: [{ path: '$.a' }, { path: '$.b' }] });
  expect(store.status).toMatchObject({ file: elsewhere, unsaved: false });
});

test.each([
  ['read-only', ['$.a', '$.b']],
  ['ignore', ['$.b']],
])('%s keeps edits in memory', (use, paths) => {
  const text = '{ "nodes": { "$.a": { "omit": true } } }';
  fs.writeFileSync(file, text);
  const store = open(use);
  store.edit(omit('b'));
  store.retry();
  expect(pathsOf(store.status.current)).toEqual(paths);
  expect(fs.readFileSync(file, 'utf8')).toBe(text);
});

test('saving elsewhere keeps every output of a folder', () => {
  const outputs = [
    { to: 'elm', out: 'api.v2/', module: 'A' },
    { to: 'elm', out: 'api.v2/', module: 'B' },
    { to: 'rust', out: 'api.v2/' },
  ];
  fs.writeFileSync(file, JSON.stringify({ outputs }));
  const elsewhere = path.join(folder, 'other.json');
  open().saveAs(elsewhere);
  expect(readGuidance(elsewhere).outputs).toEqual(outputs);
});
