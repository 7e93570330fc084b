import { spawnSync } from 'node:child_process';
import v8 from 'node:v8';
import { afterEach, expect, test, vi } from 'vitest';
import { shortRunFlags, tuneForShortRun } from '../../src/cli/v8-flags.js';

const isNode20 = process.versions.node.startsWith('20.');
const corpusOf = (...mebibytes) => ({ files: mebibytes.map((each) => ({ bytes: each * 2 ** 20 })) });

function flagsSetFor(node, corpus) {
  const set = vi.spyOn(v8, 'setFlagsFromString').mockImplementation(() => {});
  tuneForShortRun(corpus, node);
  return set.mock.calls.flatMap(([flags]) => flags.split(' '));
}

afterEach(() => vi.restoreAllMocks());

test('a small corpus on Node 20 gets the flags', () => {
  expect(flagsSetFor('20.19.0', corpusOf(64, 64))).toEqual(shortRunFlags);
});

test.each([
  ['a larger corpus', '20.19.0', corpusOf(64, 65)],
  ['a later Node', '22.12.0', corpusOf(1)],
])('%s gets none', (_, node, corpus) => {
  expect(flagsSetFor(node, corpus)).toEqual([]);
});

test.runIf(isNode20)('the engine knows each flag, and each changes a default', () => {
  const start = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(start(...shortRunFlags, '--eval', '0')).toMatchObject({ status: 0, stderr: '' });
  const defaults = Array.from(start('--v8-options').stdout.matchAll(/default: (--\S+)/g), ([, flag]) => flag);
  expect(defaults).toContain('--turbo-escape');
  expect(shortRunFlags.filter((flag) => defaults.includes(flag))).toEqual([]);
});
