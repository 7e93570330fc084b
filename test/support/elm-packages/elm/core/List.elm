module List exposing (..)

import Basics exposing (..)
import Maybe exposing (Maybe(..))

infix right 5 (::) = cons

cons : a -> List a -> List a
singleton : a -> List a
range : Int -> Int -> List Int
map : (a -> b) -> List a -> List b
map2 : (a -> b -> result) -> List a -> List b -> List result
indexedMap : (Int -> a -> b) -> List a -> List b
foldl : (a -> b -> b) -> b -> List a -> b
foldr : (a -> b -> b) -> b -> List a -> b
filter : (a -> Bool) -> List a -> List a
filterMap : (a -> Maybe b) -> List a -> List b
length : List a -> Int
reverse : List a -> List a
member : a -> List a -> Bool
all : (a -> Bool) -> List a -> Bool
any : (a -> Bool) -> List a -> Bool
append : List a -> List a -> List a
concat : List (List a) -> List a
concatMap : (a -> List b) -> List a -> List b
sort : List comparable -> List comparable
sortBy : (a -> comparable) -> List a -> List a
isEmpty : List a -> Bool
drop : Int -> List a -> List a

take : Int -> List a -> List a
take count list = map2 always list (range 1 count)

head : List a -> Maybe a
head list = foldl (\first _ -> Just first) Nothing (take 1 list)
