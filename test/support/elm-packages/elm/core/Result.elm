module Result exposing (..)

import Maybe exposing (Maybe(..))

type Result error value = Ok value | Err error

map : (a -> value) -> Result x a -> Result x value
map2 : (a -> b -> value) -> Result x a -> Result x b -> Result x value
mapError : (x -> y) -> Result x a -> Result y a
andThen : (a -> Result x b) -> Result x a -> Result x b
withDefault : a -> Result x a -> a

toMaybe : Result x a -> Maybe a
toMaybe result = withDefault Nothing (map Just result)
