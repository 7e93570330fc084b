module Maybe exposing (..)

type Maybe a = Just a | Nothing

map : (a -> b) -> Maybe a -> Maybe b
andThen : (a -> Maybe b) -> Maybe a -> Maybe b
withDefault : a -> Maybe a -> a

map2 : (a -> b -> value) -> Maybe a -> Maybe b -> Maybe value
map2 combine first second = andThen (\a -> map (combine a) second) first

map3 : (a -> b -> c -> value) -> Maybe a -> Maybe b -> Maybe c -> Maybe value
map3 combine first second third = andThen (\partial -> map partial third) (map2 combine first second)
