// Real GHC and aeson are the judge of what each option means.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseHaskell } from '../../src/sources/haskell/read.js';
import { readDeclarations } from '../../src/sources/read.js';
import { firstDifference } from '../targets/harness/compare.js';
import { runModels } from './support.js';

const sums = ['TaggedObject "kind" "value"', 'ObjectWithSingleField', 'TwoElemArray', 'UntaggedValue'];
const switches = [
  'allNullaryToStringTag = False',
  'omitNothingFields = True',
  'unwrapUnaryRecords = True',
  'tagSingleConstructors = True',
  'rejectUnknownFields = True',
];
const settings = [
  '',
  ...switches,
  'sumEncoding = defaultTaggedObject {tagFieldName = "type"}',
  ...sums.flatMap((sum) =>
    [[], ...switches.map((each) => [each]), switches].map((set) => [`sumEncoding = ${sum}`, ...set].join(', ')),
  ),
  'fieldLabelModifier = drop 3',
  "fieldLabelModifier = camelTo2 '_' . drop (length \"the\"), constructorTagModifier = camelTo2 '-'",
  'fieldLabelModifier = map toUpper . dropWhile isLower, constructorTagModifier = (++ "!") . map toLower',
];

const header = 'module Options (options) where\nimport Data.Aeson\nimport Data.Char\n';
const expression = (setting) => (setting ? `defaultOptions {${setting}}` : 'defaultOptions');

/** One program serves all settings: its first argument says which. */
const everyOption = `${header}import System.Environment
import System.IO.Unsafe
{-# NOINLINE options #-}
options :: Options
options = [${settings.map(expression).join(', ')}] !! read (head (unsafePerformIO getArgs))
`;

/** Prints the samples, or with a second argument, says of each line whether it decodes to one of them. */
const main = `import Data.Aeson
import qualified Data.ByteString.Lazy.Char8 as Bytes
import Sample (samples)
import System.Environment
main = do
  args <- getArgs
  if length args == 1
    then mapM_ (Bytes.putStrLn . encode) samples
    else Bytes.getContents >>= mapM_ (putStrLn . either id (show . (\`elem\` samples)) . eitherDecode) . Bytes.lines
`;

const sample = { file: 'Sample.hs', text: fs.readFileSync(new URL('fixtures/Sample.hs', import.meta.url), 'utf8') };
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-aeson-'));
const aeson = (args, lines = []) =>
  execFileSync(path.join(folder, 'main'), args.map(String), { input: lines.join('\n'), encoding: 'utf8' })
    .trimEnd()
    .split('\n');

/** The JSON with an unknown key in its first account, whatever that is called and however it is wrapped. */
const withUnknownKey = (text) => text.replace(/("[^"]*login":"ada")/i, '$1,"unknown":1');

let cases;
beforeAll(() => {
  const files = { 'Sample.hs': sample.text, 'Options.hs': everyOption, 'Main.hs': main };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  execFileSync('ghc', ['-O0', '-v0', '-o', 'main', 'Main.hs'], { cwd: folder });
  cases = settings.map((setting, index) => {
    const { model, warnings } = parseHaskell([
      sample,
      { file: 'Options.hs', text: `${header}options = ${expression(setting)}` },
    ]);
    const written = aeson([index]);
    return { model, warnings, inputs: [...written, withUnknownKey(written[0])] };
  });
});
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

test('--aeson means what the same text means in a module', () => {
  const plain = { file: 'Options.hs', text: `${header}options = defaultOptions` };
  for (const [index, setting] of settings.entries()) {
    expect(parseHaskell([sample, plain], { aeson: setting }).model).toEqual(cases[index].model);
  }
});

describe.each(['typescript', 'elm'])('%s', (target) => {
  let results;
  beforeAll(async () => {
    results = await runModels(target, cases);
  });

  test.each(settings.map((setting, index) => [setting || 'the defaults', index]))('%s', (_, index) => {
    const { inputs, warnings } = cases[index];
    expect(warnings).toEqual([]);
    expect(results[index].failure).toBeUndefined();
    const outcomes = results[index].outcomes.slice(0, -1);
    expect(outcomes.map(({ error }) => error)).toEqual([undefined, undefined]);
    const texts = outcomes.map(({ text }) => text);
    expect(texts.map((text, at) => firstDifference(inputs[at], text))).toEqual([undefined, undefined]);
    expect(aeson([index, 'read'], texts)).toEqual(['True', 'True']);

    expect(inputs.at(-1)).toContain('"unknown"');
    const aesonTakesUnknown = aeson([index, 'read'], inputs.slice(-1))[0] === 'True';
    expect('text' in results[index].outcomes.at(-1)).toBe(aesonTakesUnknown);
  });
});

// These compilers are slow, so they get the defaults, and each sum encoding with every switch.
test.each(['haskell', 'rust', 'swift', 'zod', 'python', 'go'])('%s writes the same JSON', async (target) => {
  const chosen = cases.filter((_, index) => index === 0 || settings[index].endsWith(switches.join(', ')));
  const samples = chosen.map(({ model, inputs }) => ({ model, inputs: inputs.slice(0, -1) }));
  const faults = (await runModels(target, samples)).flatMap(
    ({ failure, outcomes }, index) =>
      failure ??
      outcomes.flatMap(({ text, error }, at) => error ?? firstDifference(samples[index].inputs[at], text) ?? []),
  );
  expect(faults).toEqual([]);
});

test.each(['typescript', 'elm', 'json-schema'])(
  "hand-written instances and aeson's own have their JSON in %s",
  async (target) => {
    const file = fileURLToPath(new URL('fixtures/Written.hs', import.meta.url));
    const written = execFileSync('runghc', [file], { encoding: 'utf8' }).trim();
    const { model, warnings } = await readDeclarations([file], 'haskell', { name: 'Everything' });
    expect(warnings.map(({ message }) => message.split(':')[0])).toEqual(['Fault']);
    const [{ failure, outcomes }] = await runModels(target, [{ model, inputs: [written] }]);
    expect(failure ?? outcomes[0].error ?? firstDifference(written, outcomes[0].text ?? written)).toBeUndefined();
  },
);
