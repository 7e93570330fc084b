import type { Code } from '../../shared/code.js';
import { helper } from '../../shared/helpers.js';
import { firstMinute, lastMinute } from '../../shared/limits.js';

export const valueHelpers = (andMap: Code) => ({
  firstMatch: helper('Decoder Decode.*')`
{-| The decoder of the first case whose checks all pass.
-}
firstMatch : List ( List (Decoder ()), Decoder a ) -> Decoder a -> Decoder a
firstMatch cases otherwise =
    let
        attempt ( checks, decoder ) =
            List.foldl (Decode.map2 (always identity)) (Decode.succeed decoder) checks
    in
    Decode.oneOf (List.map attempt cases ++ [ Decode.succeed otherwise ])
        |> Decode.andThen identity`,
  exactly: helper('Decoder Value Decode.* Encode.*')`
exactly : Value -> Decoder ()
exactly expected =
    Decode.value
        |> Decode.andThen
            (\actual ->
                if Encode.encode 0 actual == Encode.encode 0 expected then
                    Decode.succeed ()

                else
                    Decode.fail ("Expecting " ++ Encode.encode 0 expected)
            )`,
  oneCharacter: helper('Decoder Decode.*')`
oneCharacter : Decoder Char
oneCharacter =
    Decode.string
        |> Decode.andThen
            (\text ->
                case String.toList text of
                    [ only ] ->
                        Decode.succeed only

                    _ ->
                        Decode.fail "Expecting a STRING of one character"
            )`,
  aesonDouble: helper('Decoder Decode.*')`
{-| aeson writes NaN as null, and the infinities as strings.
-}
aesonDouble : Decoder Float
aesonDouble =
    let
        infinity text =
            case text of
                "+inf" ->
                    Decode.succeed (1 / 0)

                "-inf" ->
                    Decode.succeed (-1 / 0)

                _ ->
                    Decode.fail "Expecting a FLOAT"
    in
    Decode.oneOf [ Decode.float, Decode.null (0 / 0), Decode.andThen infinity Decode.string ]`,
  fromAesonDouble: helper('Value Encode.*')`
fromAesonDouble : Float -> Value
fromAesonDouble value =
    if isNaN value then
        Encode.null

    else if value == 1 / 0 then
        Encode.string "+inf"

    else if value == -1 / 0 then
        Encode.string "-inf"

    else
        Encode.float value`,
  lacks: helper('fieldOr object Decoder Decode.*')`
lacks : String -> Decoder ()
lacks key =
    fieldOr (object ()) key (Decode.fail "Expecting no such field")`,
  optionalTag: helper('fieldOr Decoder Decode.*')`
optionalTag : String -> Decoder (Maybe String)
optionalTag key =
    fieldOr (Decode.succeed Nothing) key (Decode.map Just Decode.string)`,
  tagIfAny: helper('Decoder Decode.*')`
{-| In an open union, a value with no readable tag is no error.
-}
tagIfAny : Decoder a -> Decoder (Maybe a)
tagIfAny decoder =
    Decode.oneOf [ Decode.map Just decoder, Decode.succeed Nothing ]`,
  wrapperTag: helper('objectKeys Decoder Decode.*')`
{-| A bare string, or the only key of an object.
-}
wrapperTag : Decoder String
wrapperTag =
    let
        only keys =
            case keys of
                [ key ] ->
                    Decode.succeed key

                _ ->
                    Decode.fail "Expecting an OBJECT with exactly one field"
    in
    Decode.oneOf [ Decode.string, Decode.andThen only objectKeys ]`,
  withTag: helper('safeObject Value Decode.*')`
{-| Puts a variant's tag before the fields of its payload.
-}
withTag : List ( String, Value ) -> Value -> Value
withTag tag payload =
    Decode.decodeValue (Decode.keyValuePairs Decode.value) payload
        |> Result.withDefault []
        |> List.append tag
        |> safeObject`,
  array: helper('Decoder Decode.*')`
{-| Starts a value that is written as an array of exactly this length.
-}
array : Int -> a -> Decoder a
array length constructor =
    Decode.list (Decode.succeed ())
        |> Decode.andThen
            (\items ->
                if List.length items == length then
                    Decode.succeed constructor

                else
                    Decode.fail ("Expecting an ARRAY of length " ++ String.fromInt length)
            )`,
  element: helper('Decoder Decode.*')`
element : Int -> Decoder a -> Decoder (a -> b) -> Decoder b
element index decoder =
    ${andMap} (Decode.index index decoder)`,
  fromNullable: helper('Value Encode.*')`
fromNullable : (a -> Value) -> Maybe a -> Value
fromNullable encode =
    Maybe.map encode >> Maybe.withDefault Encode.null`,
  fromMap: helper('Dict Value Dict.* Encode.*')`
fromMap : (( key, a ) -> Value) -> Dict key a -> Value
fromMap encode =
    Dict.toList >> Encode.list encode`,
  parsed: helper('Decoder Decode.*')`
{-| Ignores its input, and decodes this text.
-}
parsed : Decoder a -> String -> Decoder a
parsed decoder json =
    case Decode.decodeString decoder json of
        Ok value ->
            Decode.succeed value

        Err error ->
            Decode.fail (Decode.errorToString error)`,
  stringEnum: helper('enumOf Decoder Decode.*')`
stringEnum : String -> (String -> Maybe a) -> Decoder a
stringEnum =
    enumOf Decode.string identity`,
  intEnum: helper('enumOf Decoder Decode.*')`
intEnum : String -> (Int -> Maybe a) -> Decoder a
intEnum =
    enumOf Decode.int String.fromInt`,
  enumOf: helper('Decoder Decode.*')`
enumOf : Decoder raw -> (raw -> String) -> String -> (raw -> Maybe a) -> Decoder a
enumOf decoder show name parse =
    decoder
        |> Decode.andThen
            (\raw ->
                case parse raw of
                    Just known ->
                        Decode.succeed known

                    Nothing ->
                        Decode.fail ("Unknown " ++ name ++ ": " ++ show raw)
            )`,
  stringOf: helper('Decoder Decode.*')`
stringOf : String -> (String -> Maybe a) -> Decoder a
stringOf description parse =
    Decode.string
        |> Decode.andThen
            (parse
                >> Maybe.map Decode.succeed
                >> Maybe.withDefault (Decode.fail ("Expecting a STRING that holds " ++ description))
            )`,
  jsonString: helper('parsed Decoder Decode.*')`
jsonString : Decoder a -> Decoder a
jsonString decoder =
    Decode.andThen (parsed decoder) Decode.string`,
  fromJsonString: helper('Value Encode.*')`
fromJsonString : (a -> Value) -> a -> Value
fromJsonString encode =
    encode >> Encode.encode 0 >> Encode.string`,
  dictOrEmptyList: helper('array Decoder Dict Decode.* Dict.*')`
{-| PHP writes an empty object as \`[]\`.
-}
dictOrEmptyList : Decoder a -> Decoder (Dict String a)
dictOrEmptyList decoder =
    Decode.oneOf [ Decode.dict decoder, array 0 Dict.empty ]`,
  fromDictOrEmptyList: helper('fromDict Dict Value Dict.* Encode.*')`
fromDictOrEmptyList : (a -> Value) -> Dict String a -> Value
fromDictOrEmptyList encode dict =
    if Dict.isEmpty dict then
        Encode.list encode []

    else
        fromDict encode dict`,
  intString: helper('stringOf keepIf Decoder')`
{-| Refuses an integer that would be rounded. Near that limit \`String.toInt\` is inexact, so it only checks the form.
-}
intString : Decoder Int
intString =
    let
        parse text =
            Maybe.map2 (always round) (String.toInt text) (String.toFloat text)
    in
    stringOf "an integer below 2^53" (parse >> keepIf (\int -> abs int <= 9007199254740991))`,
  floatString: helper('stringOf keepIf Decoder')`
floatString : Decoder Float
floatString =
    stringOf "a number" (String.toFloat >> keepIf (not << isInfinite))`,
  keepIf: helper()`
keepIf : (a -> Bool) -> Maybe a -> Maybe a
keepIf isGood maybe =
    if Maybe.map isGood maybe == Just True then
        maybe

    else
        Nothing`,
  fromIntString: helper('Value Encode.*')`
fromIntString : Int -> Value
fromIntString =
    String.fromInt >> Encode.string`,
  fromFloatString: helper('Value Encode.*')`
fromFloatString : Float -> Value
fromFloatString =
    String.fromFloat >> Encode.string`,
  isoTime: helper('stringOf Decoder Decode.* Encode.* Iso8601.* Time.*')`
{-| A time with no zone is taken for UTC, and a leap second for the second after it. The library reads only the day,
as its versions differ on the rest.
-}
isoTime : Decoder Time.Posix
isoTime =
    let
        midnight day =
            if String.startsWith "0000" day then
                -- The library is a day out in this year, and the calendar repeats after 146,097 days.
                Maybe.map (\millis -> millis - 146097 * 86400000) (midnight ("0400" ++ String.dropLeft 4 day))

            else
                Decode.decodeValue Iso8601.decoder (Encode.string (day ++ "T00:00:00Z"))
                    |> Result.toMaybe
                    |> Maybe.map Time.posixToMillis

        upTo limit unit digits =
            if String.length digits == 2 && String.all Char.isDigit digits && digits <= limit then
                Maybe.map ((*) unit) (String.toInt digits)

            else
                Nothing

        seconds parts =
            case parts of
                [ whole ] ->
                    upTo "60" 1000 whole

                [ whole, decimals ] ->
                    if decimals /= "" && String.all Char.isDigit decimals then
                        Maybe.map2 (+) (seconds [ whole ]) (String.toInt (String.left 3 (decimals ++ "00")))

                    else
                        Nothing

                _ ->
                    Nothing

        duration parts =
            case parts of
                [ hours, minutes ] ->
                    Maybe.map2 (+) (upTo "23" 3600000 hours) (upTo "59" 60000 minutes)

                [ hours, minutes, last ] ->
                    Maybe.map2 (+) (duration [ hours, minutes ]) (seconds (String.split "." last))

                _ ->
                    Nothing

        offsetParts offset =
            if String.length offset == 2 then
                [ offset, "00" ]

            else
                [ String.left 2 offset, String.replace ":" "" (String.dropLeft 2 offset) ]

        timeOf day local sign offset =
            Maybe.map3 (\start clock ahead -> Time.millisToPosix (start + clock - sign * ahead))
                (midnight day)
                (duration (String.split ":" local))
                (duration (offsetParts offset))

        zoned day clock =
            case ( String.split "+" clock, String.split "-" clock, String.split "Z" clock ) of
                ( [ local, offset ], _, _ ) ->
                    timeOf day local 1 offset

                ( _, [ local, offset ], _ ) ->
                    timeOf day local -1 offset

                ( _, _, [ local, "" ] ) ->
                    timeOf day local 1 "00"

                _ ->
                    timeOf day clock 1 "00"

        parse text =
            case String.split "T" (String.replace " " "T" (String.toUpper text)) of
                [ day, clock ] ->
                    zoned day clock

                _ ->
                    zoned text "00:00"
    in
    stringOf "a time in ISO 8601" parse`,
  fromIsoTime: helper('Value Encode.* Iso8601.* Time.*')`
{-| In UTC, unless the year needs an offset to keep to four digits: \`9999-12-31T23:59:59-05:00\`.
-}
fromIsoTime : Time.Posix -> Value
fromIsoTime time =
    let
        minute =
            floor (toFloat (Time.posixToMillis time) / 60000)

        offset =
            clamp ${firstMinute} ${lastMinute} minute - minute

        textOf millis =
            Iso8601.fromTime (Time.millisToPosix millis)

        withOffset sign =
            String.dropRight 1 (textOf (Time.posixToMillis time + offset * 60000))
                ++ sign
                ++ String.slice 11 16 (textOf (abs offset * 60000))
    in
    if offset == 0 || abs offset >= 24 * 60 then
        Iso8601.encode time

    else if offset < 0 then
        Encode.string (withOffset "-")

    else
        Encode.string (withOffset "+")`,
  isoDate: helper('isoTime stringOf keepIf Decoder Decode.* Time.*')`
{-| The day's midnight in UTC.
-}
isoDate : Decoder Time.Posix
isoDate =
    stringOf "a date" (Just >> keepIf (\text -> String.length text == 10))
        |> Decode.andThen (always isoTime)`,
  fromIsoDate: helper('Value Encode.* Iso8601.* Time.*')`
fromIsoDate : Time.Posix -> Value
fromIsoDate =
    Iso8601.fromTime >> String.left 10 >> Encode.string`,
  epochSeconds: helper('Decoder Decode.* Time.*')`
epochSeconds : Decoder Time.Posix
epochSeconds =
    Decode.map (\seconds -> Time.millisToPosix (round (seconds * 1000))) Decode.float`,
  fromEpochSeconds: helper('Value Encode.* Time.*')`
fromEpochSeconds : Time.Posix -> Value
fromEpochSeconds time =
    Encode.float (toFloat (Time.posixToMillis time) / 1000)`,
  epochMillis: helper('Decoder Decode.* Time.*')`
epochMillis : Decoder Time.Posix
epochMillis =
    Decode.map (round >> Time.millisToPosix) Decode.float`,
  fromEpochMillis: helper('Value Encode.* Time.*')`
fromEpochMillis : Time.Posix -> Value
fromEpochMillis =
    Time.posixToMillis >> Encode.int`,
  dotNetDate: helper('stringOf Decoder Decode.* Time.*')`
{-| The number is UTC, so an offset after it, as in \`/Date(86400000+0100)/\`, is dropped.
-}
dotNetDate : Decoder Time.Posix
dotNetDate =
    let
        withoutOffset text =
            if String.length text > 5 && List.member (String.slice -5 -4 text) [ "+", "-" ] then
                String.dropRight 5 text

            else
                text

        parse text =
            if String.startsWith "/Date(" text && String.endsWith ")/" text then
                String.toInt (withoutOffset (String.slice 6 -2 text))

            else
                Nothing
    in
    Decode.map Time.millisToPosix (stringOf "a .NET date" parse)`,
  fromDotNetDate: helper('Value Encode.* Time.*')`
fromDotNetDate : Time.Posix -> Value
fromDotNetDate time =
    Encode.string ("/Date(" ++ String.fromInt (Time.posixToMillis time) ++ ")/")`,
});
