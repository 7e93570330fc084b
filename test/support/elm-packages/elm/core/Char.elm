module Char exposing (..)

import Basics exposing (..)

type Char = OpaqueChar

isDigit : Char -> Bool
isAlpha : Char -> Bool
toCode : Char -> Int

fromCode : Int -> Char
fromCode = Elm.Kernel.Char.fromCode
