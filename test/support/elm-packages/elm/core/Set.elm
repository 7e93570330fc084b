module Set exposing (..)

import Basics exposing (..)

type Set t = Opaque

empty : Set a
insert : comparable -> Set comparable -> Set comparable
member : comparable -> Set comparable -> Bool
toList : Set a -> List a
fromList : List comparable -> Set comparable
