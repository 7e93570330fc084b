import vm from 'node:vm';
import { fail, messageOf } from '../../problem/problem.js';
import type { Decoder, Rejection } from './check-decoder.js';
import { compileElm, findElmModule } from './elm-project.js';

const runnerModule = 'ShapescopeCheck';

/**
 * The program decodes its flags' `sample`, and answers by asking their `mailbox` for a field whose name is the answer.
 * A port would do, but costs a timer tick for each sample, and is not allowed in a package.
 */
function runnerSource(module: string, name: string): string {
  return `module ${runnerModule} exposing (main)

import Json.Decode as Decode
import Json.Encode as Encode
import ${module} as Checked


main : Program { sample : Decode.Value, mailbox : Decode.Value } (Result Decode.Error ()) ()
main =
    Platform.worker
        { init = \\flags -> ( Decode.decodeValue (Decode.field (answer flags.sample) (Decode.succeed ())) flags.mailbox, Cmd.none )
        , update = \\_ model -> ( model, Cmd.none )
        , subscriptions = \\_ -> Sub.none
        }


answer : Decode.Value -> String
answer sample =
    case Decode.decodeValue Checked.${name} sample of
        Ok _ ->
            "[]"

        Err error ->
            Encode.encode 0 (Encode.list identity (failures [] error))


failures : List String -> Decode.Error -> List Encode.Value
failures keys error =
    case error of
        Decode.Field key inner ->
            failures (key :: keys) inner

        Decode.Index index inner ->
            failures (String.fromInt index :: keys) inner

        Decode.OneOf [] ->
            [ failure keys "Ran into a oneOf with no possibilities" ]

        Decode.OneOf errors ->
            List.concatMap (failures keys) errors

        Decode.Failure message _ ->
            [ failure keys message ]


failure : List String -> String -> Encode.Value
failure keys message =
    Encode.object [ ( "keys", Encode.list Encode.string (List.reverse keys) ), ( "message", Encode.string message ) ]
`;
}

type Program = { init: (options: { flags: { sample: unknown; mailbox: object } }) => unknown };

/** A `Decoder a` that a module of the user's project exposes, compiled by their own `elm`. */
export function elmDecoder(file: string, name: string): Decoder {
  if (!/^\p{Ll}[\p{L}\p{N}_]*$/u.test(name)) {
    fail({
      title: 'Bad decoder',
      file,
      message: 'Name the decoder after a #.',
      hint: `For example: ${file}#serviceDecoder`,
    });
  }
  const { project, module } = findElmModule(file);
  const code = compileElm(project, runnerModule, runnerSource(module, name), (error) => ({
    title: 'Bad decoder',
    file,
    message: /naming error/.test(error.title)
      ? `${module} does not expose ${name}.`
      : `${module}.${name} cannot be run as a Decoder.`,
    hint: `Elm says: ${error.message}`,
  }));
  const scope: { Elm?: Record<string, Program> } = {};
  // The program warns that it is a development build, and `Debug.log` must stay out of the report.
  vm.compileFunction(code, ['console']).call(scope, { warn: () => {}, log: console.error });

  return (sample) => {
    let answer = '';
    const mailbox = new Proxy(
      {},
      {
        has(_, key) {
          answer = String(key);
          return false;
        },
      },
    );
    try {
      scope.Elm?.[runnerModule]?.init({ flags: { sample, mailbox } });
    } catch (error) {
      return { keys: [], message: `The decoder crashed: ${messageOf(error)}` };
    }
    return deepest(JSON.parse(answer));
  };
}

/** Of the branches of a `oneOf`, the one that got furthest is most likely the one that was meant. */
function deepest(failures: Rejection[]): Rejection | undefined {
  const [first] = failures.toSorted((a, b) => b.keys.length - a.keys.length);
  if (!first) return undefined;
  const here = failures.filter(({ keys }) => JSON.stringify(keys) === JSON.stringify(first.keys));
  return { keys: first.keys, message: [...new Set(here.map(({ message }) => message))].join('; or ') };
}
