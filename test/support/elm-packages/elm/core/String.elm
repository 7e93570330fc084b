module String exposing (..)

import Basics exposing (..)
import Char exposing (Char)
import Maybe exposing (Maybe)

type String = OpaqueString

isEmpty : String -> Bool
length : String -> Int
concat : List String -> String
split : String -> String -> List String
join : String -> List String -> String
replace : String -> String -> String -> String
slice : Int -> Int -> String -> String
left : Int -> String -> String
dropLeft : Int -> String -> String
dropRight : Int -> String -> String
contains : String -> String -> Bool
startsWith : String -> String -> Bool
endsWith : String -> String -> Bool
fromInt : Int -> String
fromFloat : Float -> String
fromChar : Char -> String
fromList : List Char -> String
toList : String -> List Char
uncons : String -> Maybe ( Char, String )
toLower : String -> String
toUpper : String -> String
trim : String -> String
padLeft : Int -> Char -> String -> String
all : (Char -> Bool) -> String -> Bool

right : Int -> String -> String
right count text = dropLeft (length text - count) text

toInt : String -> Maybe Int
toInt = Elm.Kernel.String.toInt

toFloat : String -> Maybe Float
toFloat = Elm.Kernel.String.toFloat
