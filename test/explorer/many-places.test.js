// Annotations of many places at once, and what the menus leave out, on real analyses.
import { describe, expect, test } from 'vitest';
import { withDoubtsLeft } from '../../src/explorer/state/annotation/accept-all.js';
import { doubts } from '../../src/explorer/state/navigation/lists.js';
import { analysisOf, cycle } from '../infer/support.js';
import { times } from '../support/lists.js';
import { Driver } from './support/drive.js';
import { shopPlaces, analysisOf as shopWith } from './support/shop.js';

/** `press` types keys, and then gives the explorer the analysis of the guidance that results. */
async function exploring(samples, nodes = {}) {
  const driver = new Driver({ analysis: null, nodes });
  driver.keepsUp = false;
  const press = async (keys = '') => {
    driver.press(keys);
    const outcome = { invalid: [], invalidCount: 0, warnings: [] };
    return driver.send({ kind: 'analysis', analysis: await analysisOf(samples, driver.nodes), outcome });
  };
  await press();
  return { driver, press };
}

const labelsIn = ({ state }) => state.dialog.items.map(({ label }) => label);

describe('* on a field', () => {
  const samples = times(5, (i) => ({
    'a note': `n${i}`,
    bed: { area: i, 'a note': `b${i}` },
    tool: { serial: `s${i}`, 'a note': { by: 'x' } },
  }));
  const here = "/$.bed['a space note'] enter";

  test('is offered with its number of places, moves the annotation to every such key, and is one undo', async () => {
    const { driver, press } = await exploring(samples);
    expect(driver.press(`${here} *`).state.message.text).toContain('Annotate this field first');
    expect((await press('x')).state.message.text).toContain('Press * for all 3 keys called "a note".');
    expect(labelsIn(driver.press('enter'))).toContain('The same for every "a note": 3 places');
    expect((await press('*')).nodes).toEqual({ "$..['a note']": { omit: true } });
    expect([...driver.state.analysis.places.values()].filter(({ annotation }) => annotation.omit)).toHaveLength(3);
    expect(driver.press('u').nodes).toEqual({ "$.bed['a note']": { omit: true } });
  });

  test('asks first where some values do not fit, and can leave those out', async () => {
    const { driver, press } = await exploring(samples);
    await press(`${here} e`);
    expect(labelsIn(driver.press('*'))).toEqual(['Only the 2 places that it fits', 'All 3 places']);
    expect((await press('enter')).nodes).toEqual({ "$['a note']": { as: 'enum' }, "$.bed['a note']": { as: 'enum' } });
    expect(driver.state.analysis).toMatchObject({ contradictions: [], warnings: [] });
  });

  test('says where another annotation wins', async () => {
    const { driver } = await exploring(samples, { "$['a note']": { doc: 'a' }, "$.bed['a note']": { doc: 'b' } });
    expect(driver.press(`${here} *`).state.message.text).toContain("win at: Root['a note']");
  });
});

test('A accepts every doubt as one step, once the scan has ended, and says what is left', () => {
  const driver = new Driver({ analysis: null }).receive(new Driver().analysis, null);
  expect(driver.press('A').state.message.text).toContain('provisional');
  driver.receive().keepsUp = false;
  expect(driver.press('A').nodes).toEqual({ '$.items': { as: 'dict' }, '$.status': { as: 'string' } });
  expect(doubts(driver.state.analysis)).toHaveLength(2);
  expect(withDoubtsLeft(driver.state).message.text).toMatch(/^✎ 2 doubts accepted.* That raised 2 new doubts/);
  const shifted = shopWith({ ...shopPlaces, '$.owner': { ...shopPlaces['$.owner'], children: [] } });
  expect(withDoubtsLeft({ ...driver.state, analysis: shifted }).message.text).toContain('which changes Owner.');
  expect(driver.press('u').nodes).toEqual({});
});

test('a guess that was made for several places together is accepted at them all', () => {
  const name = { ...shopPlaces['$.name'], decisions: shopPlaces['$.status'].decisions };
  const open = () => new Driver({ analysis: shopWith({ ...shopPlaces, '$.name': name }) });
  const both = { '$.status': { as: 'string' }, '$.name': { as: 'string' } };
  expect(open().press('/status enter a').nodes).toEqual(both);
  expect(open().press('A').nodes).toMatchObject(both);
});

test.each([
  ['no other key has its name', {}, ['$..body']],
  ['another key has its name', { body: 'text' }, ['$.first.body', '$.last.body']],
])('JSON inside the strings of a shared type is read at all its uses, if %s', async (_, more, paths) => {
  const message = (i) => ({ seq: i, queue: `q${i}`, sentBy: `s${i}`, body: JSON.stringify({ crop: `kale ${i}` }) });
  const { driver, press } = await exploring(times(9, (i) => ({ first: message(i), last: message(i + 9), ...more })));
  driver.press('/$.first.body enter enter').choose('Instead: JSON');
  expect(Object.keys((await press()).nodes)).toEqual(paths);
  expect(driver.state.analysis).toMatchObject({ contradictions: [], warnings: [] });
  expect((await press('backspace')).nodes).toEqual({});
});

describe('the menu', () => {
  const samples = times(60, (i) => ({
    state: cycle(['open', 'closed'], i),
    count: i,
    sizes: times(1 + (i % 4), () => 1),
    body: `{"a": ${i}}`,
    user: { login: `ann-${i % 20}`, id: 1000 + (i % 20), ...(i % 20 < 5 && { bio: 'b' }) },
  }));

  test.each([
    ['$.state', {}, /unknown/, ['Instead: an enum that keeps unknown values']],
    ['$.state', { '$.state': { as: 'enum', open: true } }, /unknown|an enum$/, ['Reject unknown values']],
    ['$.body', {}, /JSON inside/, ['Instead: JSON inside a string']],
    ['$.count', {}, /timestamp/, []],
    ['$.sizes', {}, /tuple|union/, []],
    ['$.user', {}, /union on/, []],
  ])('at %s with %j has, of %s, only %j', async (path, nodes, pattern, labels) => {
    const { driver } = await exploring(samples, nodes);
    expect(labelsIn(driver.press(`/${path} enter enter`)).filter((label) => pattern.test(label))).toEqual(labels);
  });

  test('of tags keeps those that look like data one step away', async () => {
    const { driver } = await exploring(samples);
    expect(labelsIn(driver.press('/$.user enter t'))[0]).toBe('2 unlikely fields…');
    expect(driver.press('enter').choose('login').nodes).toEqual({ '$.user': { as: 'union', tag: 'login' } });
  });
});
