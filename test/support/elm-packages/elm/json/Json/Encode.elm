module Json.Encode exposing (..)

import Array exposing (Array)
import Dict exposing (Dict)
import Set exposing (Set)

type Value = Opaque

encode : Int -> Value -> String
string : String -> Value
list : (a -> Value) -> List a -> Value
object : List ( String, Value ) -> Value

int : Int -> Value
int = Elm.Kernel.Json.wrap

float : Float -> Value
float = Elm.Kernel.Json.wrap

bool : Bool -> Value
bool = Elm.Kernel.Json.wrap

null : Value
null = Elm.Kernel.Json.encodeNull

array : (a -> Value) -> Array a -> Value
array item = Array.toList >> list item

set : (a -> Value) -> Set a -> Value
set item = Set.toList >> list item

dict : (k -> String) -> (v -> Value) -> Dict k v -> Value
dict key item = Dict.toList >> List.map (Tuple.mapBoth key item) >> object
