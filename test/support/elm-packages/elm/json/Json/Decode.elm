module Json.Decode exposing (..)

import Array exposing (Array)
import Dict exposing (Dict)
import Json.Encode

type Decoder a = Opaque
type alias Value = Json.Encode.Value
type Error = Field String Error | Index Int Error | OneOf (List Error) | Failure String Value

errorToString : Error -> String
string : Decoder String
value : Decoder Value
list : Decoder a -> Decoder (List a)
field : String -> Decoder a -> Decoder a
succeed : a -> Decoder a
andThen : (a -> Decoder b) -> Decoder a -> Decoder b
map : (a -> value) -> Decoder a -> Decoder value
decodeValue : Decoder a -> Value -> Result Error a

bool : Decoder Bool
bool = Elm.Kernel.Json.decodeBool

int : Decoder Int
int = Elm.Kernel.Json.decodeInt

float : Decoder Float
float = Elm.Kernel.Json.decodeFloat

null : a -> Decoder a
null = Elm.Kernel.Json.decodeNull

array : Decoder a -> Decoder (Array a)
array = Elm.Kernel.Json.decodeArray

index : Int -> Decoder a -> Decoder a
index = Elm.Kernel.Json.decodeIndex

keyValuePairs : Decoder a -> Decoder (List ( String, a ))
keyValuePairs = Elm.Kernel.Json.decodeKeyValuePairs

oneOf : List (Decoder a) -> Decoder a
oneOf = Elm.Kernel.Json.oneOf

fail : String -> Decoder a
fail = Elm.Kernel.Json.fail

decodeString : Decoder a -> String -> Result Error a
decodeString = Elm.Kernel.Json.runOnString

map2 : (a -> b -> value) -> Decoder a -> Decoder b -> Decoder value
map2 = Elm.Kernel.Json.map2

map3 : (a -> b -> c -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder value
map3 = Elm.Kernel.Json.map3

map4 : (a -> b -> c -> d -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder d -> Decoder value
map4 = Elm.Kernel.Json.map4

map5 : (a -> b -> c -> d -> e -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder d -> Decoder e -> Decoder value
map5 = Elm.Kernel.Json.map5

map6 : (a -> b -> c -> d -> e -> f -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder d -> Decoder e -> Decoder f -> Decoder value
map6 = Elm.Kernel.Json.map6

map7 : (a -> b -> c -> d -> e -> f -> g -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder d -> Decoder e -> Decoder f -> Decoder g -> Decoder value
map7 = Elm.Kernel.Json.map7

map8 : (a -> b -> c -> d -> e -> f -> g -> h -> value) -> Decoder a -> Decoder b -> Decoder c -> Decoder d -> Decoder e -> Decoder f -> Decoder g -> Decoder h -> Decoder value
map8 = Elm.Kernel.Json.map8

at : List String -> Decoder a -> Decoder a
at path inner = List.foldr field inner path

dict : Decoder a -> Decoder (Dict String a)
dict = keyValuePairs >> map Dict.fromList

lazy : (() -> Decoder a) -> Decoder a
lazy later = succeed () |> andThen later

maybe : Decoder a -> Decoder (Maybe a)
maybe inner = oneOf [ map Just inner, succeed Nothing ]

nullable : Decoder a -> Decoder (Maybe a)
nullable inner = oneOf [ null Nothing, map Just inner ]
