module Tuple exposing (..)

pair : a -> b -> ( a, b )
first : ( a, b ) -> a
second : ( a, b ) -> b
mapSecond : (b -> y) -> ( a, b ) -> ( a, y )
mapBoth : (a -> x) -> (b -> y) -> ( a, b ) -> ( x, y )

mapFirst : (a -> x) -> ( a, b ) -> ( x, b )
mapFirst change ( a, b ) = ( change a, b )
