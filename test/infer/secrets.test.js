import { expect, test } from 'vitest';
import { formatGuidance } from '../../src/guidance/file/format.js';
import { noGuidance } from '../../src/guidance/guidance.js';
import { pinGuidance } from '../../src/infer/pin.js';
import { looksSecret, namesSecret } from '../../src/infer/secrets.js';
import { times } from '../support/lists.js';
import { analysisOf, cycle, shapeOf } from './support.js';

// Put together here, so that no scanner for secrets takes this file for a leak.
const tokens = ['Zq8Xw3Lm9Kd2Vb7Tn4Hs', 'Rj5Yc1Pf6Gu0Ea3Wi8No'].map((random) => ['ghp', random].join('_'));
const words = ['swordfish', 'letmein'];

test.each([
  'password',
  'passphrase',
  'db_password',
  'DB_PASS',
  'clientSecret',
  'apiKey',
  'api_key',
  'accessToken',
  'password2',
  'Authorization',
  'pin',
])('%s names a secret', (key) => expect(namesSecret(key)).toBe(true));

test.each(['tokenType', 'passwordPolicy', 'key', 'sortKey', 'passenger', 'status'])('%s names none', (key) =>
  expect(namesSecret(key)).toBe(false),
);

test.each([tokens[0], 'postgres://shop:hunter2@db/shop', 'Bearer abc123def456', '9f86d081884c7d659a2feaa0c55ad015'])(
  '%s looks like a secret',
  (text) => expect(looksSecret(text)).toBe(true),
);

test.each([
  'ExportDefaultDeclaration',
  'PAYMENT_METHOD_NOT_ALLOWED',
  'application/json',
  'sha256WithRSAEncryption',
  'Basic authentication',
])('%s does not', (text) => expect(looksSecret(text)).toBe(false));

const variants = (key, values) => (i) =>
  cycle(
    [
      { [key]: values[0], a: i, b: i },
      { [key]: values[1], c: i, d: i },
    ],
    i,
  );

test.each([
  ['cases, by their key', (i) => ({ id: i, password: cycle(words, i) })],
  ['cases in a list', (i) => ({ id: i, passphrases: [cycle(words, i)] })],
  ['cases in a dict', (i) => ({ id: i, secrets: { [`host-${i}`]: cycle(words, i) } })],
  ['cases in a record', (i) => ({ id: i, credentials: { value: cycle(words, i), n: i } })],
  ['cases beside their name', (i) => ({ name: cycle(['DB_PASSWORD', `VAR_${i}`], i >> 1), value: cycle(words, i) })],
  [
    'cases under their name in a dict',
    (i) => ({ id: i, env: { DB_PASSWORD: cycle(words, i), [`VAR_${i}`]: words[0] } }),
  ],
  ['cases, by their form', (i) => ({ id: i, mode: cycle(tokens, i) })],
  ['tags, by their key', variants('password', words)],
  ['tags, by their form', variants('type', tokens)],
  [
    'tags of pairs',
    (i) =>
      cycle(
        [
          [tokens[0], { a: i, b: i }],
          [tokens[1], [i]],
        ],
        i,
      ),
  ],
  [
    'variants beside wrappers',
    (i) => ({ id: i, password: cycle([{ file: { path: `p${i}` } }, { env: [i] }, ...words], i) }),
  ],
  ['fields', (i) => ({ id: i, quota: { [tokens[0]]: i, [tokens[1]]: 'none' } })],
])('secrets do not become %s', async (_, sampleOf) => {
  const analysis = await analysisOf(times(200, sampleOf));
  const written = (JSON.stringify(analysis.model) + formatGuidance(pinGuidance(analysis, noGuidance))).toLowerCase();
  expect(
    [...words, ...tokens.map((token) => token.slice(4))].filter((secret) => written.includes(secret.toLowerCase())),
  ).toEqual([]);
});

test('guidance can ask for them', async () => {
  const samples = times(20, (i) => ({ password: cycle(words, i) }));
  expect(shapeOf(await analysisOf(samples, { '$.password': { as: 'enum' } }))).toContain(
    'Password = enum swordfish | letmein',
  );
});
