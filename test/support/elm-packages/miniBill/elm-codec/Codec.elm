module Codec exposing
    ( Codec, ObjectCodec, build, decoder, encoder
    , bool, int, float, string, value, nullable, list, array, set, map, lazy
    , object, field, optionalField, optionalNullableField, buildObject
    )

import Array exposing (Array)
import Dict
import Json.Decode as Decode exposing (Decoder, Value)
import Json.Encode as Encode
import Set exposing (Set)

type Codec a = Both (a -> Value) (Decoder a)
type ObjectCodec a b = Fields (List (a -> Maybe ( String, Value ))) (Decoder b)

build : (a -> Value) -> Decoder a -> Codec a
build = Both

decoder : Codec a -> Decoder a
decoder (Both _ read) = read

encoder : Codec a -> a -> Value
encoder (Both write _) = write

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

nullable : Codec a -> Codec (Maybe a)
nullable (Both write read) = Both (Maybe.map write >> Maybe.withDefault Encode.null) (Decode.nullable read)

list : Codec a -> Codec (List a)
list (Both write read) = Both (Encode.list write) (Decode.list read)

array : Codec a -> Codec (Array a)
array = list >> map Array.fromList Array.toList

set : Codec comparable -> Codec (Set comparable)
set = list >> map Set.fromList Set.toList

map : (a -> b) -> (b -> a) -> Codec a -> Codec b
map forth back (Both write read) = Both (back >> write) (Decode.map forth read)

lazy : (() -> Codec a) -> Codec a
lazy later = Both (\a -> encoder (later ()) a) (Decode.lazy (later >> decoder))

object : b -> ObjectCodec a b
object = Decode.succeed >> Fields []

field : String -> (a -> f) -> Codec f -> ObjectCodec a (f -> b) -> ObjectCodec a b
field key get (Both write read) = add key (get >> write >> Just) (Decode.field key read)

optionalField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
optionalField key get (Both write read) = add key (get >> Maybe.map write) (ifPresent key (Decode.map Just read))

optionalNullableField : String -> (a -> Maybe f) -> Codec f -> ObjectCodec a (Maybe f -> b) -> ObjectCodec a b
optionalNullableField key get (Both write read) = add key (get >> Maybe.map write) (ifPresent key (Decode.nullable read))

buildObject : ObjectCodec a a -> Codec a
buildObject (Fields writers read) = Both (\a -> Encode.object (List.filterMap ((|>) a) writers)) read

add : String -> (a -> Maybe Value) -> Decoder f -> ObjectCodec a (f -> b) -> ObjectCodec a b
add key write read (Fields writers soFar) =
    Fields (writers ++ [ write >> Maybe.map (Tuple.pair key) ]) (Decode.map2 (<|) soFar read)

ifPresent : String -> Decoder (Maybe a) -> Decoder (Maybe a)
ifPresent key read =
    Decode.dict Decode.value
        |> Decode.andThen (\all -> if Dict.member key all then Decode.field key read else Decode.succeed Nothing)
