// The stand-ins in test/support/elm-packages must behave as the published libraries do. The tables hold for both.
// With SHAPESCOPE_TEST_ELM_HOME set, the two are also compared with each other on random input.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { realHome, runElm } from '../../support/elm.js';

const withField = (add) => `Codec.object identity |> Codec.${add} "a" identity Codec.int |> Codec.buildObject`;
const piped = (step) => `Codec.build Encode.int (Decode.succeed identity |> Pipeline.${step})`;

/** Each is a `Codec`, through which a document is read and written back. */
const codecs = {
  field: withField('field'),
  maybeField: withField('maybeField'),
  nullableField: withField('nullableField'),
  optionalField: withField('optionalField'),
  optionalNullableField: withField('optionalNullableField'),
  constantField: 'Codec.object () |> Codec.constantField "a" 1 Codec.int |> Codec.buildObject',
  twoFields: `Codec.object Tuple.pair |> Codec.field "b" Tuple.first Codec.value
    |> Codec.optionalField "a" Tuple.second Codec.string |> Codec.buildObject`,
  custom: `Codec.custom (\\none one two list -> case list of
        [] -> none
        [ a ] -> one a
        a :: b :: _ -> two a b)
    |> Codec.variant0 "a" [] |> Codec.variant1 "b" List.singleton Codec.int
    |> Codec.variant2 "c" (\\a b -> [ a, b ]) Codec.int Codec.int |> Codec.buildCustom`,
  enum: 'Codec.enum Codec.string [ ( "a", 1 ), ( "b", 1 ), ( "a", 2 ) ]',
  maybe: 'Codec.maybe Codec.bool',
  nullable: 'Codec.nullable Codec.float',
  array: 'Codec.array Codec.value',
  set: 'Codec.set Codec.int',
  dict: 'Codec.dict Codec.value',
  tuple: 'Codec.tuple Codec.int Codec.value',
  oneOf: 'Codec.oneOf Codec.int [ Codec.map String.length String.fromInt Codec.string ]',
  andThen: 'Codec.andThen (\\n -> if n > 0 then Codec.succeed n else Codec.fail "low") identity Codec.int',
  recursive: 'Codec.recursive (\\self -> Codec.map List.length (\\_ -> []) (Codec.list self))',
  required: piped('required "a" Decode.int'),
  requiredAt: piped('requiredAt [ "a", "b" ] Decode.int'),
  optional: piped('optional "a" Decode.int 7'),
  optionalNull: piped('optional "a" (Decode.null 0) 7'),
  optionalAt: piped('optionalAt [ "a", "b" ] Decode.int 7'),
  errorOrder: `Codec.build Encode.int (Decode.succeed (+) |> Pipeline.required "a" Decode.int |> Pipeline.optional "b" Decode.int 7)`,
  time: 'Codec.build Iso8601.encode Iso8601.decoder',
};

const suites = {
  passing: 'Test.describe "a" [ Test.fuzz Fuzz.niceFloat "b" (\\n -> Expect.equal (Just n) (Just n)) ]',
  unequal: 'Test.fuzz Fuzz.bool "a" (Expect.equal True)',
  fraction: 'Test.fuzz (Fuzz.constant 0.5) "a" (Expect.equal 0.5)',
  empty: 'Test.describe "a" []',
  blank: 'Test.fuzz Fuzz.bool " " (\\_ -> Expect.equal 1 1)',
  repeated: 'Test.describe "a" [ named "b", named "b " ]',
  likeParent: 'Test.describe "a" [ named "a" ]',
  todo: 'Test.todo "a"',
};

const modules = 'Codec Expect Fuzz Iso8601 Random Test Test.Runner'.split(' ');
const source = `${modules.map((name) => `import ${name}\n`).join('')}import Json.Decode as Decode
import Json.Decode.Pipeline as Pipeline
import Json.Encode as Encode

${Object.entries({ ...codecs, ...suites })
  .map(([name, code]) => `${name}Subject = ${code}`)
  .join('\n\n')}

named name = Test.fuzz Fuzz.bool name (\\_ -> Expect.equal 1 1)

roundTrip codec json =
    case Codec.decodeString codec json of
        Ok value -> Codec.encodeToString 0 codec value
        Err error -> "fails: " ++ Decode.errorToString error

verdict suite =
    case Test.Runner.fromTest 30 (Random.initialSeed 1) suite of
        Test.Runner.Plain runners ->
            if List.isEmpty (List.filterMap Test.Runner.getFailureReason (List.concatMap (\\each -> each.run ()) runners)) then "passes" else "fails"
        _ -> "invalid"

run request =
    case String.split "\\t" request of
${Object.keys(codecs)
  .map((name) => `        [ "${name}", json ] -> roundTrip ${name}Subject json\n`)
  .join('')}${Object.keys(suites)
  .map((name) => `        [ "${name}", _ ] -> verdict ${name}Subject\n`)
  .join('')}        _ -> "unknown"
`;

/** Each reply follows its request, so that a difference shows where it is. */
async function replies(requests, options) {
  const lines = requests.map(([name, json]) => `${name}\t${json}`);
  const outputs = await runElm([], source, lines, options);
  return requests.map(([name, json], index) => [name, json, outputs[index]]);
}

const published = [
  ['optionalField', '{}', '{}'],
  ['optionalField', '{"a":null}', 'fails'],
  ['optionalField', '[]', 'fails'],
  ['optionalField', '{"hasOwnProperty":1,"a":2}', '{"a":2}'],
  ['optionalNullableField', '{"a":null}', '{}'],
  ['maybeField', '{"a":"x"}', '{}'],
  ['maybeField', '3', '{}'],
  ['nullableField', '{"a":"x"}', '{"a":null}'],
  ['nullableField', '{}', 'fails'],
  ['constantField', '{"a":2}', 'fails'],
  ['custom', '{"tag":"b","args":[1,2]}', '{"tag":"b","args":[1]}'],
  ['custom', '{"tag":"a"}', 'fails'],
  ['tuple', '[1,2,3]', '[1,2]'],
  ['optional', '{"a":null}', '7'],
  ['optional', '{"a":"x"}', 'fails'],
  ['optional', '[]', '7'],
  ['optionalNull', '{"a":null}', '0'],
  ['optionalAt', '{"a":1}', '7'],
  ['time', '"20240229T1030"', '"2024-02-29T10:30:00.000Z"'],
  ['time', '"2023-02-29"', 'fails'],
  ['time', '"2016-12-31T23:59:60Z"', '"2017-01-01T00:00:00.000Z"'],
  ['time', '"2024-01-01T00:00:00.9996-03:30"', '"2024-01-01T02:30:01.000Z"'],
  ['time', '"9999-12-31T23:59:59-05:00"', '"10000-01-01T04:59:59.000Z"'],
  ['time', '"2024-01-01t00:00:00z"', 'fails'],
  ...Object.keys(suites).map((name) => [name, '', name === 'passing' ? 'passes' : 'fails']),
];

test.each([true, ...(realHome ? [false] : [])])("the libraries' edge cases (stand-ins: %s)", async (standIns) => {
  const found = await replies(published, { standIns });
  expect(found.map(([name, json, reply]) => [name, json, reply.replace(/^fails.*/s, 'fails')])).toEqual(published);
});

const word = fc.constantFrom('a', 'b', 'c');
const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, 1, 2, 1.5, -3, 'a', 'b', ''),
    fc.array(tie('document'), { maxLength: 3 }),
    fc.dictionary(fc.oneof(word, word, fc.constantFrom('__proto__', 'hasOwnProperty', '1')), tie('document')),
    fc.record({ tag: word, args: fc.oneof(tie('document'), fc.array(fc.nat(3), { maxLength: 3 })) }),
  ),
}));

const time = fc
  .tuple(
    fc.constantFrom('0000', '0001', '0099', '1900', '1969', '2000', '2023', '2024', '9999', '999'),
    fc.constantFrom('-01', '-02', '02', '-03', '-04', '-12', '-13', '-00'),
    fc.constantFrom('-01', '-00', '28', '-29', '-30', '-31', '-32'),
    fc.constantFrom('T00:00:00', 'T23:59:60', 'T1030', 'T10:30', 'T103015', 'T99:99:99', 'T10', ' 10:30:15', ''),
    fc.constantFrom('', '', '.', '.5', '.0005', '.999999999', '.1234567890'),
    fc.constantFrom('', 'Z', 'Z', 'z', '+05:30', '-03:30', '-0030', '+05', '-05:', '+05:60'),
  )
  .map((parts) => parts.join(''));

test.runIf(realHome)('the stand-ins and the published libraries agree on random input', async () => {
  const requests = Object.keys(codecs).flatMap((name) =>
    fc
      .sample(name === 'time' ? time : document, { seed: 1, numRuns: name === 'time' ? 20_000 : 1000 })
      .map((value) => [name, JSON.stringify(value)]),
  );
  // Only the reason for refusing a time is worded differently.
  const run = async (standIns) =>
    (await replies(requests, { standIns })).map(([name, json, reply]) =>
      [name, json, name === 'time' ? reply.replace(/^fails.*/s, 'fails') : reply].join(' '),
    );
  const [ours, theirs] = [await run(true), await run(false)];
  const differences = ours.flatMap((line, index) => (line === theirs[index] ? [] : [[line, theirs[index]]]));
  expect(differences.slice(0, 5)).toEqual([]);
});
