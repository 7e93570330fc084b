module Array exposing (..)

type Array a = Opaque

empty : Array a
toList : Array a -> List a

fromList : List a -> Array a
fromList list = Elm.Kernel.Json.toElmArray (Elm.Kernel.List.toArray list)
