import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { times } from '../support/lists.js';
import { jsonLines, scratch, shapescope } from '../support/program.js';

const address = (i) => ({ street: `s${i}`, postcode: i, status: ['active', 'pending', 'failed', 'active'][i] });
const orders = jsonLines(
  times(4, (i) => ({
    id: i,
    billingAddress: address(i),
    shippingAddress: address((i + 1) % 4),
    ...(i === 0 && { gift: true }),
  })),
);
const tags = jsonLines(['active', 'pending', 'failed', 'active'].map((status, id) => ({ id, status })));

test('the lines that review prints settle its doubts, and --check fails until then', async () => {
  const cwd = scratch({ 'jobs.jsonl': tags });
  const [plain, checked] = await Promise.all(
    [[], ['--check']].map((flags) => shapescope(['review', 'jobs.jsonl', ...flags], { cwd })),
  );
  expect([plain.status, checked.status, checked.stdout]).toEqual([0, 1, plain.stdout]);
  expect(plain.stdout).toMatch(/^\$\.status: a string, 50% sure\n {2}It may be a closed set/);
  const lines = Array.from(plain.stdout.matchAll(/^ {2}accept +(.*)/gm), ([, line]) => line);
  fs.writeFileSync(path.join(cwd, 'jobs.shapescope.json'), `{"version": 1, "nodes": {${lines.join()}}}`);
  expect(await shapescope(['review', 'jobs.jsonl', '--check'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Nothing to review'),
  });
});

test('--json has every decision once, with the path of each place that it covers', async () => {
  const { samples, unseen, decisions } = JSON.parse(
    (await shapescope(['review', '-', '--json'], { input: orders })).stdout,
  );
  expect([samples, unseen]).toEqual([4, 0.25]);
  expect(decisions.filter(({ about }) => about === 'dict').map(({ paths }) => paths)).toEqual([
    ['$'],
    ['$.billingAddress', '$.shippingAddress'],
  ]);
  expect(decisions.find(({ paths }) => paths.includes('$.shippingAddress.status'))).toEqual({
    paths: ['$.billingAddress.status', '$.shippingAddress.status'],
    about: 'enum',
    choice: expect.any(String),
    confidence: expect.any(Number),
    isDoubtful: expect.any(Boolean),
    reason: expect.stringMatching(/\.$/),
  });
});

test('it says in words how likely the next sample is to be new, and where', async () => {
  const { stdout } = await shapescope(['review', '-'], { input: orders });
  expect(stdout).toContain('1 of the 4 samples has something that no other has');
  expect(stdout).toContain('  $  1 sample alone shows a field\n');
});

test('a recursive type is listed without end being reached, and text stays text', async () => {
  const tree = (depth) => ({
    '\u001b[2Jstatus': ['active', 'failed', 'pending', 'open'][depth],
    size: depth,
    parts: depth ? [tree(depth - 1)] : [],
  });
  const [text, json] = await Promise.all(
    [[], ['--json']].map((flags) => shapescope(['review', '-', ...flags], { input: jsonLines([tree(3)]) })),
  );
  expect(text.stdout + json.stdout).not.toContain('\u001b');
  expect(JSON.parse(json.stdout).decisions[0].paths).toEqual(['$', '$.parts[*]']);
});
