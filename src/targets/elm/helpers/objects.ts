import type { Code } from '../../shared/code.js';
import { helper } from '../../shared/helpers.js';

/** `in` finds these on every JavaScript object, and so does elm/json's `field`. */
export const inheritedKeys: ReadonlySet<string> = new Set([
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
  '__proto__',
  'constructor',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toLocaleString',
  'toString',
  'valueOf',
]);

/** Replaces the quicker `hasKey` where a model has one of `inheritedKeys`. */
export const ownKeyHelper = {
  hasKey: helper('objectKeys Decoder Decode.*')`
{-| Asks for the list of keys, since \`Decode.field\` finds \`constructor\` and its like on every object.
-}
hasKey : String -> Decoder Bool
hasKey key =
    Decode.map (List.member key) objectKeys`,
};

export const objectHelpers = (andMap: Code) => ({
  Tristate: helper()`
{-| A field that may be left out, be null, or have a value.
-}
type Tristate a
    = Absent
    | Null
    | Present a`,
  object: helper('Decoder Decode.*')`
{-| Starts a record. Unlike \`Decode.succeed\`, it insists on an object.
-}
object : a -> Decoder a
object constructor =
    Decode.map (always constructor) (Decode.keyValuePairs (Decode.succeed ()))`,
  required: helper('Decoder Decode.*')`
required : String -> Decoder a -> Decoder (a -> b) -> Decoder b
required key decoder =
    ${andMap} (Decode.field key decoder)`,
  optional: helper('defaulted Decoder Decode.*')`
{-| The key may be absent, but a wrong value under it is an error.
-}
optional : String -> Decoder a -> Decoder (Maybe a -> b) -> Decoder b
optional key decoder =
    defaulted key (Decode.map Just decoder) Nothing`,
  tristate: helper('Tristate nullOrPresent defaulted Decoder')`
tristate : String -> Decoder a -> Decoder (Tristate a -> b) -> Decoder b
tristate key decoder =
    defaulted key (nullOrPresent decoder) Absent`,
  nullOrPresent: helper('Tristate Decoder Decode.*')`
nullOrPresent : Decoder a -> Decoder (Tristate a)
nullOrPresent decoder =
    Decode.oneOf [ Decode.null Null, Decode.map Present decoder ]`,
  defaulted: helper('fieldOr Decoder Decode.*')`
defaulted : String -> Decoder a -> a -> Decoder (a -> b) -> Decoder b
defaulted key decoder fallback =
    ${andMap} (fieldOr (Decode.succeed fallback) key decoder)`,
  constant: helper('exactly Decoder Value Decode.*')`
{-| Checks a field that always has the same value, and stores nothing.
-}
constant : String -> Value -> Decoder a -> Decoder a
constant key expected =
    Decode.map2 (always identity) (Decode.field key (exactly expected))`,
  onlyKeys: helper('otherKeys Decoder Decode.*')`
{-| Rejects an object that has any other key.
-}
onlyKeys : List String -> Decoder a -> Decoder a
onlyKeys known decoder =
    otherKeys known
        |> Decode.andThen
            (\unknown ->
                if List.isEmpty unknown then
                    decoder

                else
                    Decode.fail ("Unknown fields: " ++ String.join ", " unknown)
            )`,
  otherFields: helper('fieldsAt otherKeys Decoder Dict Decode.*')`
{-| The fields under all keys but these.
-}
otherFields : List String -> Decoder a -> Decoder (Dict String a -> b) -> Decoder b
otherFields known decoder =
    ${andMap} (Decode.andThen (fieldsAt decoder) (otherKeys known))`,
  fieldsAt: helper('Decoder Dict Decode.* Dict.*')`
{-| Works by halves, so that thousands of keys cannot overflow the stack.
-}
fieldsAt : Decoder a -> List String -> Decoder (Dict String a)
fieldsAt decoder keys =
    case keys of
        [] ->
            Decode.succeed Dict.empty

        [ key ] ->
            Decode.map (Dict.singleton key) (Decode.field key decoder)

        _ ->
            Decode.map2 Dict.union
                (fieldsAt decoder (List.take (List.length keys // 2) keys))
                (fieldsAt decoder (List.drop (List.length keys // 2) keys))`,
  ignoringCase: helper('objectKeys Decoder Decode.*')`
{-| Passes on a function that finds how this object spells a key.
-}
ignoringCase : ((String -> String) -> Decoder a) -> Decoder a
ignoringCase continue =
    let
        spelling keys key =
            if List.member key keys then
                key

            else
                List.filter (\each -> String.toLower each == String.toLower key) keys
                    |> List.head
                    |> Maybe.withDefault key
    in
    Decode.andThen (spelling >> continue) objectKeys`,
  fieldOr: helper('hasKey Decoder Decode.*')`
fieldOr : Decoder a -> String -> Decoder a -> Decoder a
fieldOr whenAbsent key decoder =
    hasKey key
        |> Decode.andThen
            (\present ->
                if present then
                    Decode.field key decoder

                else
                    whenAbsent
            )`,
  hasKey: helper('Decoder Decode.*')`
hasKey : String -> Decoder Bool
hasKey key =
    Decode.oneOf [ Decode.field key (Decode.succeed True), Decode.succeed False ]`,
  otherKeys: helper('objectKeys Decoder Decode.*')`
otherKeys : List String -> Decoder (List String)
otherKeys known =
    Decode.map (List.filter (\key -> not (List.member key known))) objectKeys`,
  objectKeys: helper('Decoder Decode.*')`
objectKeys : Decoder (List String)
objectKeys =
    Decode.map (List.map Tuple.first) (Decode.keyValuePairs (Decode.succeed ()))`,
  andMap: helper('Decoder Decode.*')`
andMap : Decoder a -> Decoder (a -> b) -> Decoder b
andMap argument function =
    Decode.map2 (<|) function argument`,
  entry: helper('Value')`
entry : String -> (a -> Value) -> a -> List ( String, Value )
entry key encode value =
    [ ( key, encode value ) ]`,
  optionalEntry: helper('entry Value')`
optionalEntry : String -> (a -> Value) -> Maybe a -> List ( String, Value )
optionalEntry key encode =
    Maybe.map (entry key encode) >> Maybe.withDefault []`,
  tristateEntry: helper('Tristate entry Value Encode.*')`
tristateEntry : String -> (a -> Value) -> Tristate a -> List ( String, Value )
tristateEntry key encode state =
    case state of
        Absent ->
            []

        Null ->
            [ ( key, Encode.null ) ]

        Present value ->
            entry key encode value`,
  dictEntries: helper('Dict Value Dict.*')`
dictEntries : (a -> Value) -> Dict String a -> List ( String, Value )
dictEntries encode =
    Dict.toList >> List.map (Tuple.mapSecond encode)`,
  fromEntries: helper('Value Encode.*')`
fromEntries : List (List ( String, Value )) -> Value
fromEntries =
    List.concat >> Encode.object`,
  fromDict: helper('dictEntries safeObject Dict Value')`
fromDict : (a -> Value) -> Dict String a -> Value
fromDict encode =
    dictEntries encode >> safeObject`,
  intDict: helper('Decoder Dict Decode.* Dict.*')`
{-| A key must be the one plain spelling of its integer, so that no two keys become one.
-}
intDict : Decoder a -> Decoder (Dict Int a)
intDict decoder =
    let
        toKey text =
            Maybe.withDefault 0 (String.toInt text)

        isPlain text =
            String.fromInt (toKey text) == text && abs (toKey text) < 1000000000000000

        collect pairs =
            case List.filter (not << isPlain) (List.map Tuple.first pairs) of
                [] ->
                    Decode.succeed (Dict.fromList (List.map (Tuple.mapFirst toKey) pairs))

                text :: _ ->
                    Decode.fail ("Expecting an integer key, and not: " ++ text)
    in
    Decode.andThen collect (Decode.keyValuePairs decoder)`,
  fromIntDict: helper('Dict Value Dict.* Encode.*')`
fromIntDict : (a -> Value) -> Dict Int a -> Value
fromIntDict encode =
    Dict.toList >> List.map (Tuple.mapBoth String.fromInt encode) >> Encode.object`,
  safeObject: helper('Value Decode.* Encode.*')`
{-| \`Encode.object\` loses a key named \`__proto__\`. An object that has one is built as text and parsed.
-}
safeObject : List ( String, Value ) -> Value
safeObject pairs =
    let
        member ( key, value ) =
            Encode.encode 0 (Encode.string key) ++ ":" ++ Encode.encode 0 value
    in
    if List.any (\( key, _ ) -> key == "__proto__") pairs then
        ("{" ++ String.join "," (List.map member pairs) ++ "}")
            |> Decode.decodeString Decode.value
            |> Result.withDefault Encode.null

    else
        Encode.object pairs`,
  dictOf: helper('fromDict Codec Dict Codec.* Decode.*')`
dictOf : Codec a -> Codec (Dict String a)
dictOf codec =
    Codec.build (fromDict (Codec.encoder codec)) (Decode.dict (Codec.decoder codec))`,
  closedTo: helper('onlyKeys Codec Codec.*')`
closedTo : List String -> Codec a -> Codec a
closedTo known codec =
    Codec.build (Codec.encoder codec) (onlyKeys known (Codec.decoder codec))`,
});
