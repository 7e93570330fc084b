import { helper } from '../../shared/helpers.js';

export const testHelpers = {
  comesBackEqual: helper('Decoder Value Decode.* Encode.* Expect.*')`
comesBackEqual : (a -> Value) -> Decoder a -> a -> Expect.Expectation
comesBackEqual encode decoder value =
    Encode.encode 0 (encode value)
        |> Decode.decodeString decoder
        |> Expect.equal (Ok value)`,
  keepsItsJson: helper('Decoder Value Decode.* Encode.* Expect.*')`
{-| For types that hold raw JSON, or that can spell the same JSON in two ways.
-}
keepsItsJson : (a -> Value) -> Decoder a -> a -> Expect.Expectation
keepsItsJson encode decoder value =
    let
        json =
            Encode.encode 0 (encode value)
    in
    Decode.decodeString decoder json
        |> Result.map (encode >> Encode.encode 0)
        |> Expect.equal (Ok json)`,
  within: helper('Fuzzer Fuzz.*')`
within : Int -> a -> Fuzzer a -> Fuzzer a
within depth empty fuzzer =
    if depth > 0 then
        fuzzer

    else
        Fuzz.constant empty`,
  oneOfWithin: helper('Fuzzer Fuzz.*')`
oneOfWithin : Int -> List (Fuzzer a) -> List (Fuzzer a) -> Fuzzer a
oneOfWithin depth shallow deep =
    if depth > 0 then
        Fuzz.oneOf (shallow ++ deep)

    else
        Fuzz.oneOf shallow`,
  tristateOf: helper('Tristate Fuzzer Fuzz.*')`
tristateOf : Fuzzer a -> Fuzzer (Tristate a)
tristateOf fuzzer =
    Fuzz.oneOf [ Fuzz.constant Absent, Fuzz.constant Null, Fuzz.map Present fuzzer ]`,
  shortList: helper('Fuzzer Fuzz.*')`
shortList : Fuzzer a -> Fuzzer (List a)
shortList =
    Fuzz.listOfLengthBetween 0 2`,
  shortDict: helper('shortList Dict Fuzzer Dict.* Fuzz.*')`
shortDict : Fuzzer a -> Fuzzer (Dict String a)
shortDict fuzzer =
    Fuzz.map Dict.fromList (shortList (Fuzz.pair Fuzz.string fuzzer))`,
  shortIntDict: helper('shortList Dict Fuzzer Dict.* Fuzz.*')`
shortIntDict : Fuzzer a -> Fuzzer (Dict Int a)
shortIntDict fuzzer =
    Fuzz.map Dict.fromList (shortList (Fuzz.pair Fuzz.int fuzzer))`,
  restOf: helper('shortList Dict Fuzzer Dict.* Fuzz.*')`
{-| Its keys stay clear of the record's own.
-}
restOf : Fuzzer a -> Fuzzer (Dict String a)
restOf fuzzer =
    Fuzz.map Dict.fromList (shortList (Fuzz.pair (Fuzz.map ((++) "other key ") Fuzz.string) fuzzer))`,
  anyValue: helper('shortList Fuzzer Value Encode.* Fuzz.*')`
anyValue : Fuzzer Value
anyValue =
    Fuzz.oneOf
        [ Fuzz.map Encode.bool Fuzz.bool
        , Fuzz.map Encode.string Fuzz.string
        , Fuzz.map (Encode.list Encode.int) (shortList Fuzz.int)
        ]`,
  anyDate: helper('Fuzzer Fuzz.* Time.*')`
anyDate : Fuzzer Time.Posix
anyDate =
    Fuzz.map (\days -> Time.millisToPosix (days * 86400000)) (Fuzz.intRange 0 20000)`,
  anyTime: helper('Fuzzer Fuzz.* Time.*')`
anyTime : Fuzzer Time.Posix
anyTime =
    Fuzz.map (\seconds -> Time.millisToPosix (seconds * 1000)) (Fuzz.intRange 0 2000000000)`,
};
