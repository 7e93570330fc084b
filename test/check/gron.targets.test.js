import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { services, shapescope } from '../support/program.js';

const gron = (input, ...flags) => execFileSync('gron', ['--monochrome', ...flags], { input, encoding: 'utf8' });
const values = async (input) => (await shapescope(['paths', '--values', '-'], { input })).stdout;

test.each(fs.readdirSync(services))('paths --values agrees with gron on %s', async (name) => {
  const text = fs.readFileSync(path.join(services, name), 'utf8');
  expect(await values(text)).toBe(gron(text));
});

test('and on awkward keys, strings and numbers', async () => {
  const keys = [
    '',
    'a',
    'a b',
    'a!',
    'a-',
    'B',
    '_',
    '$',
    '1',
    '10',
    '9',
    'class',
    'let',
    'é',
    '日本',
    '😀',
    '\uffee',
    '"',
    '\\',
    '\n',
    '__proto__',
  ];
  const members = keys.map((key) => `${JSON.stringify(key)}: ${JSON.stringify([key, '\u001b\u007f\u2028</\\u001b'])}`);
  const text = `{${members.join(', ')}, "numbers": [1.0, 1E5, -0, 12345678901234567890, 5, 6, 7, 8, 9, 10, 11]}`;
  expect(await values(text)).toBe(gron(text));
});

test('and on JSON Lines', async () => {
  const text = '{"a": 1}\n{"a": [2]}\n';
  expect(await values(text)).toBe(gron(text, '--stream'));
});
