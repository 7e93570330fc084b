module Codec exposing
    ( Codec, Value, Error, Decoder, build, decoder, encoder, decodeString, decodeValue, encodeToString, encodeToValue
    , bool, int, float, string, value, enum, maybe, nullable, list, array, dict, set, tuple
    , map, andThen, oneOf, succeed, fail, lazy, recursive
    , ObjectCodec, object, field, maybeField, nullableField, optionalField, optionalNullableField, constantField, buildObject
    , CustomCodec, custom, variant0, variant1, variant2, buildCustom
    )

import Array exposing (Array)
import Dict exposing (Dict)
import Json.Decode as Decode
import Json.Encode as Encode
import Set exposing (Set)

type Codec a = Both (a -> Value) (Decoder a)
type ObjectCodec a b = Fields (List (a -> Maybe ( String, Value ))) (Decoder b)
type CustomCodec match v = Variants match (List ( String, Decoder v ))

type alias Value = Decode.Value
type alias Error = Decode.Error
type alias Decoder a = Decode.Decoder a

build : (a -> Value) -> Decoder a -> Codec a
build = Both

decoder : Codec a -> Decoder a
decoder (Both _ read) = read

encoder : Codec a -> a -> Value
encoder (Both write _) = write

decodeString : Codec a -> String -> Result Error a
decodeString = decoder >> Decode.decodeString

decodeValue : Codec a -> Value -> Result Error a
decodeValue = decoder >> Decode.decodeValue

encodeToString : Int -> Codec a -> a -> String
encodeToString indent (Both write _) = write >> Encode.encode indent

encodeToValue : Codec a -> a -> Value
encodeToValue = encoder

bool : Codec Bool
bool = Both Encode.bool Decode.bool

int : Codec Int
int = Both Encode.int Decode.int

float : Codec Float
float = Both Encode.float Decode.float

string : Codec String
string = Both Encode.string Decode.string

value : Codec Value
value = Both identity Decode.value

enum : Codec a -> List ( a, b ) -> Codec b
enum (Both write read) cases =
    Both (\b -> lookUp b (List.map (\( json, each ) -> ( each, write json )) cases) Encode.null)
        (read |> Decode.andThen (\a -> lookUp a (List.map (Tuple.mapSecond Decode.succeed) cases) (Decode.fail "Key not found")))

-- A value of the wrong type is Nothing, not a failure.
maybe : Codec a -> Codec (Maybe a)
maybe inner = Both (encoder (nullable inner)) (Decode.maybe (decoder inner))

nullable : Codec a -> Codec (Maybe a)
nullable (Both write read) = Both (Maybe.map write >> Maybe.withDefault Encode.null) (Decode.nullable read)

list : Codec a -> Codec (List a)
list (Both write read) = Both (Encode.list write) (Decode.list read)

array : Codec a -> Codec (Array a)
array (Both write read) = Both (Encode.array write) (Decode.array read)

dict : Codec a -> Codec (Dict String a)
dict (Both write read) = Both (Encode.dict identity write) (Decode.dict read)

-- Items past the second are ignored.
tuple : Codec a -> Codec b -> Codec ( a, b )
tuple first second =
    Both (\( a, b ) -> Encode.list identity [ encoder first a, encoder second b ]) (Decode.map2 Tuple.pair (item 0 first) (item 1 second))

set : Codec comparable -> Codec (Set comparable)
set = list >> map Set.fromList Set.toList

map : (a -> b) -> (b -> a) -> Codec a -> Codec b
map forth back (Both write read) = Both (back >> write) (Decode.map forth read)

andThen : (a -> Codec b) -> (b -> a) -> Codec a -> Codec b
andThen next back (Both write read) = Both (back >> write) (Decode.andThen (\a -> decoder (next a)) read)

oneOf : Codec a -> List (Codec a) -> Codec a
oneOf first others = Both (encoder first) (Decode.oneOf (List.map decoder (first :: others)))

succeed : a -> Codec a
succeed = Decode.succeed >> Both (always Encode.null)

fail : String -> Codec a
fail = Decode.fail >> Both (always Encode.null)

recursive : (Codec a -> Codec a) -> Codec a
recursive around = lazy (\() -> around (recursive around))

lazy : (() -> Codec a) -> Codec a
lazy later = Both (\a -> encoder (later ()) a) (Decode.lazy (later >> decoder))

object : b -> ObjectCodec a b
object = Decode.succeed >> Fields []

field : String -> (a -> f) -> Codec f -> ObjectCodec a (f -> b) -> ObjectCodec a b
field key get (Both write read) = add key (get >> write >> Just) (Decode.field key read)

-- These two take a value of the wrong type for Nothing. The first also takes what is no object.
maybeField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
maybeField key get (Both write read) = add key (get >> Maybe.map write) (Decode.maybe (Decode.field key read))

nullableField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
nullableField key get = maybe >> field key get

optionalField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
optionalField key get (Both write read) = add key (get >> Maybe.map write) (ifPresent key (Decode.map Just read))

optionalNullableField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
optionalNullableField key get (Both write read) = add key (get >> Maybe.map write) (ifPresent key (Decode.nullable read))

constantField : String -> f -> Codec f -> ObjectCodec a b -> ObjectCodec a b
constantField key fixed inner (Fields writers soFar) =
    let
        refusal = "Unexpected value, expected " ++ encodeToString 0 inner fixed
        check found = if found == fixed then Decode.succeed () else Decode.fail refusal
    in
    Fields writers (Decode.map always soFar)
        |> add key (\_ -> Just (encoder inner fixed)) (Decode.andThen check (Decode.field key (decoder inner)))

buildObject : ObjectCodec a a -> Codec a
buildObject (Fields writers read) = Both (\a -> Encode.object (List.filterMap ((|>) a) writers)) read

add : String -> (a -> Maybe Value) -> Decoder f -> ObjectCodec a (f -> b) -> ObjectCodec a b
add key write read (Fields writers soFar) =
    Fields (writers ++ [ write >> Maybe.map (Tuple.pair key) ]) (Decode.map2 (<|) soFar read)

-- The library lists all of an object's keys to find one, so what is no object fails.
ifPresent : String -> Decoder (Maybe a) -> Decoder (Maybe a)
ifPresent key read =
    Decode.map (List.map Tuple.first >> List.member key) (Decode.keyValuePairs Decode.value)
        |> Decode.andThen (\isThere -> if isThere then Decode.field key read else Decode.succeed Nothing)

custom : match -> CustomCodec match value
custom match = Variants match []

variant0 : String -> v -> CustomCodec (Value -> a) v -> CustomCodec a v
variant0 tag plain = addVariant tag (tagged tag []) (Decode.succeed plain)

variant1 : String -> (a -> v) -> Codec a -> CustomCodec ((a -> Value) -> b) v -> CustomCodec b v
variant1 tag make first = addVariant tag (\a -> tagged tag [ encoder first a ]) (Decode.map make (item 0 first))

variant2 : String -> (a -> b -> v) -> Codec a -> Codec b -> CustomCodec ((a -> b -> Value) -> c) v -> CustomCodec c v
variant2 tag make first second =
    addVariant tag (\a b -> tagged tag [ encoder first a, encoder second b ]) (Decode.map2 make (item 0 first) (item 1 second))

buildCustom : CustomCodec (a -> Value) a -> Codec a
buildCustom (Variants write readers) =
    Both write (Decode.andThen (\tag -> lookUp tag readers (Decode.fail ("tag " ++ tag ++ " did not match"))) (Decode.field "tag" Decode.string))

addVariant : String -> write -> Decoder v -> CustomCodec (write -> rest) v -> CustomCodec rest v
addVariant tag write read (Variants match readers) = Variants (match write) (( tag, Decode.field "args" read ) :: readers)

tagged : String -> List Value -> Value
tagged tag args = Encode.object [ ( "tag", Encode.string tag ), ( "args", Encode.list identity args ) ]

item : Int -> Codec a -> Decoder a
item position = decoder >> Decode.index position

lookUp : k -> List ( k, v ) -> v -> v
lookUp wanted pairs fallback = List.foldr (\( key, found ) later -> if key == wanted then found else later) fallback pairs
