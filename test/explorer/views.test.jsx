import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import stringWidth from 'string-width';
import { afterEach, describe, expect, test } from 'vitest';
import { keyLabel } from '../../src/explorer/state/commands/command.js';
import { commands } from '../../src/explorer/state/commands/commands.js';
import { paneRequest } from '../../src/explorer/state/panes/requests.js';
import { Explorer } from '../../src/explorer/views/explorer.js';
import { printTree } from '../../src/explorer/views/print.js';
import { Driver } from './support/drive.js';
import { analysisOf, field, record, shop, shopPlaces, strings } from './support/shop.js';

afterEach(cleanup);

const frameOf = ({ state }, colour) => render(<Explorer state={state} colour={colour} />).lastFrame();
const screenOf = (driver) => stripVTControlCharacters(frameOf(driver));
const after = (keys, options) => screenOf(new Driver(options).press(keys));

test('the screen at 80×24', () => {
  expect(`\n${after('3 ]', { columns: 80, rows: 24 })}`).toMatchInlineSnapshot(`
    "
     shop  12 files  3.4 MB  1,000 samples  1.2M values               ? 2 to review
    ─ Tree ───────────────────────────────────────────────────────────── how often ─
      ▾ $             Shop                                                    1,000
        ▾ owner       Owner                                             ██████ 100%
          ▾ home      Address ×2                                        ██████ 100%
              city    String  2 values                                  ██████ 100%
          ▸ work      Address ×2                                        ██████ 100%
    ❯?  ▾ items       Dict Item                                         ██████ 100%
          ▾ *         Item  on "kind"                                         4,000
            ▸ <book>  Book                                              ████▌   75%
            ▸ <pen>   Pen                                               █▌      25%
        ▾ category?   Category ×2                                       █████▉ >99%
            name      String  only "Stationery"                         ██████ 100%
    ─ [Stats]  Examples   Code: elm  ───────────────────────────────────────────────
     Dict Item                                             in 1,000 of 1,000 (100%)
     A dict (runner-up: a record)                                        ? 70% sure
     The samples speak for a dict.
     Keys  2 distinct · 1 to 9 keys per object, 4.0 on average
     sku-1  ████████████████████████  900  90%
     sku-2  ▏                           3  <1%


    ─ $.items ──────────────────────────────────────────────────────────── 6 of 14 ─
     Doubt 1 of 2: is it a dict? Press a to accept, Enter for other choices."
  `);
});

test('the screen with the pane at the side', () => {
  expect(`\n${after('9 /* enter escape', { columns: 100, rows: 22 })}`).toMatchInlineSnapshot(`
    "
     shop  12 files  3.4 MB  1,000 samples  1.2M values                                   ? 2 to review
    ─ Tree ──────────────────────────────────── how often ─┬─ [Stats]  Examples   Code: elm  ───────────
      ▾ $              Shop                          1,000 │ Item                          4,000 values
        ▾ owner        Owner                   ██████ 100% │ A union on "kind"                 99% sure
          ▾ home       Address ×2              ██████ 100% │ The samples speak for a union on "kind".
              city     String  2 values        ██████ 100% │ Runner-up: a record.
          ▸ work       Address ×2              ██████ 100% │
     ?  ▾ items        Dict Item               ██████ 100% │ Variants  2
    ❯     ▾ *          Item  on "kind"               4,000 │ book  ███████████████████████  3,000  75%
            ▾ <book>   Book                    ████▌   75% │ pen   ███████▋                 1,000  25%
                pages  Int                     ██████ 100% │
            ▾ <pen>    Pen                     █▌      25% │ Fields by variant
                ink?   String  only "blue"     ██▍     40% │       pages  ink
        ▾ category?    Category ×2             █████▉ >99% │ book   100%    ·
            name       String  1 value         ██████ 100% │ pen       ·  40%
          ▸ parent?    Category ↻              ██      33% │
     ?    status       String  2 values        ██████ 100% │
          name?        String                  ▏       <1% │
                                                           │
                                                           │
    ─ $.items.* ────────────────────────────────────────────────────────────────────────────── 7 of 16 ─
     Enter actions  d dict  t tag  ] next doubt  v samples  Tab examples  w export  ? help  q quit"
  `);
});

test('with no terminal the whole tree is printed', () => {
  expect(`\n${printTree(shop)}`).toMatchInlineSnapshot(`
    "
     ▾ $              Shop                                  1,000
       ▾ owner        Owner                           ██████ 100%
         ▾ home       Address ×2                      ██████ 100%
             city     String  2 values                ██████ 100%
         ▸ work       Address ×2                      ██████ 100%
    ?  ▾ items        Dict Item                       ██████ 100%
         ▾ *          Item  on "kind"                       4,000
           ▾ <book>   Book                            ████▌   75%
               pages  Int                             ██████ 100%
           ▾ <pen>    Pen                             █▌      25%
               ink?   String  only "blue"             ██▍     40%
       ▾ category?    Category ×2                     █████▉ >99%
           name       String  only "Stationery"       ██████ 100%
         ▸ parent?    Category ↻                      ██      33%
    ?    status       String  2 values                ██████ 100%
         name?        String                          ▏       <1%
    "
  `);
});

describe('what each screen shows', () => {
  test.each([
    ['/city enter', /2 distinct.*\n?.*bytes[\s\S]*Lisbon +█+ +1,500 +75%[\s\S]*東京 +█\S+ +500 +25%/],
    ['/pages enter', /-3 to 500[\s\S]*-3 to -2 .* <1%[\s\S]*256 to 500 +█+ +2,900 +97%/],
    ['/items enter', /1 to 9 keys[\s\S]*sku-1 /],
    ['/work enter', /Also used at.*\n.*Owner\.home/],
    ['/owner enter r', /Name of the type: ▏Owner/],
    [
      '/owner enter r Boss enter',
      /✎ 1 saved[\s\S]*✎ \{ "name": "Boss" \}[\s\S]*Owner ✎|✎ 1 saved[\s\S]*Owner ✎[\s\S]*"Boss"/,
    ],
    ['/* enter t', /❯ kind \(now\) +2 values +explains {2}97%[\s\S]*book +30 +pages/],
    ['/* enter t j', /Likeliest first[\s\S]*❯ shelf[\s\S]*top +8 *\n/],
    ['] enter', /❯ Accept: a dict +a[\s\S]*Instead: a record/],
    ['R', /❯ Shop\.items +a dict +70% sure.*\n +Shop\.status +a string +60% sure/],
    ['T', /Address +record, 1 field +2 uses/],
    ['!', /There are no problems/],
    ['w', /❯ elm…[\s\S]*rust…[\s\S]*every decision pinned/],
    ['/owner enter t', /No field here looks like a tag/],
    ['/work enter m', /Merge or split Address[\s\S]*❯ Split it off +1 other use[\s\S]*Owner\.home/],
    ['/pen enter enter', /Split it by a second tag/],
    ['L', /\[Code: rust\]/],
  ])('%s', (keys, pattern) => {
    expect(after(keys)).toMatch(pattern);
  });
});

test('the tag picker ends a long list of fields at a whole one, and counts the rest', () => {
  const fields = Array.from({ length: 20 }, (_, index) => `field${index}`);
  const tagCandidates = [{ keys: ['kind'], values: 1, explains: 1, variants: [{ label: 'book', count: 3, fields }] }];
  const analysis = analysisOf({ ...shopPlaces, '$.items.*': { ...shopPlaces['$.items.*'], tagCandidates } });
  expect(after('/* enter t', { analysis, columns: 80 })).toMatch(/book +3 +field0, .*, field5 \+14 more *\n/);
});

test('two uses that one type and key would name alike are listed by their paths', () => {
  const owner = (path) => record('Owner', 1, [field('home', `${path}.home`, 1)]);
  const analysis = analysisOf({
    $: record('Shop', 1, [field('site', '$.site', 1), field('buyer', '$.buyer', 1), field('seller', '$.seller', 1)]),
    '$.buyer': owner('$.buyer'),
    '$.seller': owner('$.seller'),
    ...Object.fromEntries(['$.site', '$.buyer.home', '$.seller.home'].map((path) => [path, record('Address', 1, [])])),
  });
  for (const keys of ['j', 'j m']) expect(after(keys, { analysis })).toMatch(/\$\.buyer\.home.*\n.*\$\.seller\.home/);
});

test.each([
  ['e', 'press e on <String>'],
  ['t', 'press t on <Object>'],
  ['x', 'Only a field or a variant'],
])('where kinds are mixed, %s says "%s"', (key, words) => {
  const variant = (name) => ({ ...field(name, `$<${name}>`, 1), role: 'variant', step: `<${name}>` });
  const analysis = analysisOf({
    $: record('Either', 2, [variant('Object'), variant('String')], { form: 'mixed' }),
    '$<Object>': record('Thing', 1, []),
    '$<String>': strings({ a: 1 }),
  });
  expect(after(key, { analysis })).toContain(words);
});

test('help has every key that has help', () => {
  const help = after('?', { rows: 60 });
  for (const { keys, help: line } of commands.filter((command) => command.help && command.keys.length < 3)) {
    expect(help.split('\n').find((row) => row.includes(line[1]) && row.includes(keyLabel(keys[0])))).toBeDefined();
  }
});

test('a scan shows its progress, speed and time left', () => {
  const driver = new Driver().receive(shop, null);
  driver.send({ kind: 'progress', progress: { bytes: 40e6, totalBytes: 100e6, seconds: 2 } });
  expect(screenOf(driver)).toMatch(/provisional +████░+ +40% +20 MB\/s +3 s left/);
  driver.send({ kind: 'progress', progress: { bytes: 100e6, totalBytes: 100e6, seconds: 5 } });
  expect(screenOf(driver)).toMatch(/provisional +all read, checking the guesses/);
});

test('the Examples pane asks for one value of each variant, and shows its file and line', () => {
  const driver = new Driver().press('/* enter tab');
  expect(paneRequest(driver.state).locations.map(({ offset }) => offset)).toEqual([10, 20, 0]);
  const lines = Array.from({ length: 50 }, (_, index) => `line ${index}`);
  const examples = [10, 20, 0].map((offset) => [
    `0:${offset}`,
    { file: 'a.json', line: offset + 1, column: 15 * offset, lines, clipped: false },
  ]);
  driver.send({ kind: 'examples', examples });
  expect(paneRequest(driver.state)).toBeUndefined();
  expect(screenOf(driver)).toMatch(/<book> +a\.json:11\s[\s\S]*z for the rest[\s\S]*<pen> +a\.json:21:300/);
  expect(screenOf(driver.press('z G'))).toContain('line 49');
});

test('the Code pane asks for the type that holds a field, and again after a new analysis', () => {
  const driver = new Driver().press('/city enter tab tab');
  const request = { kind: 'preview', target: 'elm', declaration: 'Address' };
  expect(paneRequest(driver.state)).toEqual(request);
  expect(screenOf(driver.send({ ...request, code: 'type alias Address =' }))).toContain('type alias Address =');
  expect(paneRequest(driver.state)).toBeUndefined();
  expect(paneRequest(driver.receive().state)).toEqual(request);
});

test('the Code pane brings a field far down its record into sight', () => {
  const code = ['type alias Address =', ...Array(60).fill('    , other : Int'), '    , city : String'].join('\n');
  const driver = new Driver()
    .press('/city enter tab tab')
    .send({ kind: 'preview', target: 'elm', declaration: 'Address', code });
  expect(screenOf(driver)).toMatch(/type alias Address =[\s\S]*, city : String/);
});

test('a bad sample is listed with its place and excerpt', () => {
  const problem = { title: 'Invalid JSON', message: 'NaN is no number.', file: 'b.json', line: 3, column: 7 };
  const invalid = [{ ...problem, excerpt: { text: '{"a": NaN}', caret: 6 } }];
  const driver = new Driver().receive(shop, { invalid, invalidCount: 1, warnings: [] });
  expect(screenOf(driver.press('!'))).toMatch(/! 1 problem[\s\S]*b\.json:3:7[\s\S]*│ \{"a": NaN\}\n +│ {7}\^/);
});

test('NO_COLOR leaves no colour, and the same text', () => {
  const driver = new Driver().press(']');
  const colourCode = /\[3\dm/;
  expect(frameOf(driver, true)).toMatch(colourCode);
  expect(frameOf(driver, false)).not.toMatch(colourCode);
  expect(stripVTControlCharacters(frameOf(driver, false))).toBe(screenOf(driver));
});

describe('every screen fills the terminal exactly', () => {
  const keys = ['東京'.repeat(60), 'long'.repeat(60), '\x1b[2J\x07\n', '', '👩‍🔬\u200b'];
  const fields = keys.map((key, index) => field(key, `$[${index}]`, 1));
  const { decisions } = shop.places.get('$.status');
  const awkward = analysisOf({
    $: record('Long'.repeat(30), 1, fields),
    ...Object.fromEntries(fields.map(({ place, label }) => [place, strings({ [label]: 2, b: 1 }, { decisions })])),
  });
  const recursion = `/parent enter ${'ll j '.repeat(40)}`;
  const tours = [
    [
      shop,
      [
        '9 ]',
        'enter',
        'G',
        'escape j',
        't',
        'escape z',
        'tab',
        'escape R',
        'T',
        '!',
        '?',
        'G',
        `escape ${recursion}`,
        'w',
      ],
    ],
    [awkward, ['j', 'j', 'j', 'j', 'j', 'R', 'T', `r ${'東'.repeat(80)}`, 'enter']],
  ];

  test.each([
    [40, 10],
    [80, 24],
    [100, 30],
  ])('%d×%d', (columns, rows) => {
    for (const [analysis, tour] of tours) {
      const driver = new Driver({ analysis, columns, rows });
      for (const step of tour) {
        const lines = screenOf(driver.press(step)).split('\n');
        expect(lines).toHaveLength(rows);
        expect(Math.max(...lines.map((line) => stringWidth(line)))).toBe(columns);
        expect(lines.join('')).not.toMatch(/\p{Cc}/u);
        const dividers = lines.filter((line) => line.includes('│')).map((line) => stringWidth(line.split('│')[0]));
        expect(new Set(dividers).size).toBeLessThanOrEqual(1);
      }
    }
  });
});
