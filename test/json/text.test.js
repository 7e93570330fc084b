import { expect, test } from 'vitest';
import { textOf } from '../../src/json/tape/text.js';

// Saved profiles keep long values, and samples of many, by these hashes. To change one is to change the format.
test.each([
  ['', 1, 905235665],
  ['a', 1, 120445950],
  ['shapescope', 1, 609895462],
  ['東京', 1, 853491601],
  ['abcdefg', 18, 975802854],
  ['abcdefg', 50, 882259226],
])('the hash of "%s", %i times over, is fixed', (text, times, hash) => {
  expect(textOf(text.repeat(times)).hash).toBe(hash);
});
