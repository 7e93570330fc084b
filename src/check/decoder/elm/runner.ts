// The Elm program that is put around the user's decoder, and how its functions are called from JavaScript.
import vm from 'node:vm';
import { messageOf } from '../../../problem/problem.js';
import { type Decoder, isObject, type Rejection } from '../decoder.js';

export const runnerModule = 'ShapescopeCheck';

/** `decoder` and `encoder` are Elm expressions that use `imports`. */
export function runnerSource(imports: string[], decoder: string, encoder: string | undefined): string {
  return `module ${runnerModule} exposing (main)

import Json.Decode as Decode
import Json.Encode as Encode
${imports.map((module) => `import ${module}\n`).join('')}

main =
    Platform.worker
        { init = \\() -> ( ( shapescopeDecode, shapescopeEncode ), Cmd.none )
        , update = \\() model -> ( model, Cmd.none )
        , subscriptions = \\_ -> Sub.none
        }


shapescopeDecode json =
    case Decode.decodeValue (${decoder}) json of
        Ok result ->
            Ok result

        Err error ->
            Err (Encode.encode 0 (Encode.list identity (failures [] error)))


shapescopeEncode result =
    asValue (${encoder ?? 'always Encode.null'} result)


asValue : Encode.Value -> Encode.Value
asValue value =
    value


{-| Never run: it has the compiler check that the encoder takes what the decoder gives.
-}
roundTrip json =
    Result.map shapescopeEncode (shapescopeDecode json)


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

/** A value of a custom type in a development build: its constructor's name, and its arguments in order. */
type Constructed = { $: string; a?: unknown; b?: unknown; c?: unknown; d?: unknown; e?: unknown };

type Functions = { decode(json: unknown): Constructed; encode(result: unknown): unknown };

/** Elm lets only JSON out of a program, and a result is no JSON. So the compiled functions are taken from its scope. */
export function decoderIn(javascript: string, hasEncoder: boolean): Decoder {
  const end = javascript.lastIndexOf('_Platform_export(');
  const [, prefix] = new RegExp(`var (\\S+\\$${runnerModule}\\$)shapescopeDecode =`).exec(javascript) ?? [];
  const handOver = `scope.functions = {
    decode: (json) => ${prefix}shapescopeDecode(_Json_wrap(json)),
    encode: (result) => _Json_unwrap(${prefix}shapescopeEncode(result)),
  };`;
  const scope: { functions?: Functions } = {};
  let isQuiet = false;
  // The program warns that it is a development build, and `Debug.log` must stay out of the report.
  const log = (...words: unknown[]): void => (isQuiet ? undefined : console.error(...words));
  vm.compileFunction(javascript.slice(0, end) + handOver + javascript.slice(end), ['console']).call(scope, {
    warn: () => {},
    log,
  });
  const { functions } = scope;
  if (!functions) throw new Error('The Elm compiler wrote JavaScript of an unknown form.');
  return {
    decode(json, quiet) {
      isQuiet = quiet;
      try {
        const { $: name, a: payload } = functions.decode(json);
        return name === 'Ok' ? { result: payload } : { rejection: deepest(JSON.parse(String(payload))) };
      } catch (error) {
        return { rejection: { keys: [], message: `The decoder crashed: ${messageOf(error)}` } };
      }
    },
    ...(hasEncoder && { encode: functions.encode }),
    simplify,
  };
}

/** A list is a chain as deep as it is long, and the tree of a Dict depends on the order of its insertions. */
function simplify(object: object): unknown {
  switch ((object as Partial<Constructed>).$) {
    case 'Nothing':
      return null;
    case '::':
    case '[]': {
      const items: unknown[] = [];
      for (let cell: unknown = object; isObject(cell) && cell.$ === '::'; cell = cell.b) items.push(cell.a);
      return items;
    }
    case 'RBNode_elm_builtin':
    case 'RBEmpty_elm_builtin':
      return addEntries(object, new Map());
    default:
      return object;
  }
}

function addEntries(tree: unknown, entries: Map<unknown, unknown>): Map<unknown, unknown> {
  if (!isObject(tree) || tree.$ !== 'RBNode_elm_builtin') return entries;
  return addEntries(tree.e, addEntries(tree.d, entries).set(tree.b, tree.c));
}

/** Of the branches of a `oneOf`, the one that got furthest is most likely the one that was meant. */
function deepest(failures: Rejection[]): Rejection {
  const [first = { keys: [] }] = failures.toSorted((a, b) => b.keys.length - a.keys.length);
  const here = failures.filter(({ keys }) => JSON.stringify(keys) === JSON.stringify(first.keys));
  return { keys: first.keys, message: [...new Set(here.map(({ message }) => message))].join('; or ') };
}
