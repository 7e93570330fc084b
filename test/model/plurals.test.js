import { expect, test } from 'vitest';
import { singular } from '../../src/model/plurals.js';
import { elementWord } from '../../src/sources/json-schema/name-words.js';

const plurals = {
  shapes: 'shape',
  entries: 'entry',
  cookies: 'cookie',
  retries: 'retry',
  caches: 'cache',
  branches: 'branch',
  topics: 'topic',
  metrics: 'metric',
  ids: 'id',
  ips: 'ip',
  skus: 'sku',
  vcpus: 'vcpu',
  uris: 'uri',
  menus: 'menu',
  statuses: 'status',
  biases: 'bias',
  fuses: 'fuse',
  axes: 'axis',
  people: 'person',
  criteria: 'criterion',
  radii: 'radius',
  vertebrae: 'vertebra',
  feet: 'foot',
  mice: 'mouse',
  taxes: 'tax',
  indices: 'index',
  children: 'child',
};

test.each(Object.entries(plurals))('one of %s is a %s, which is no plural', (many, one) => {
  expect([singular(many), singular(one)]).toEqual([one, one]);
});

test.each(['metadata', 'media', 'analytics', 'basis', 'yaxis', 'canvas', 'address', 'dns', 'https', 's', ''])(
  '"%s" is no plural',
  (word) => expect(singular(word)).toBe(word),
);

test.each([
  ['SessionCookies', 'SessionCookie'],
  ['Children', 'Child'],
  ['AccessPolicies', 'AccessPolicy'],
  ['MirrorURLs', 'MirrorURL'],
  ['UserData', 'UserDataItem'],
  ['S', 'SItem'],
])("an item of a schema's %s is a %s", (list, item) => expect(elementWord(list, 'Item')).toBe(item));
