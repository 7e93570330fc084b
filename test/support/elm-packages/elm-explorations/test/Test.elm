module Test exposing (Test, describe, fuzz, todo)

import Expect exposing (Expectation)
import Fuzz exposing (Fuzzer)
import Set

-- `leaves` are the tests within, each with its labels from the innermost out, and a function of the number of runs.
type alias Test = { name : Maybe String, leaves : List ( List String, Int -> Expectation ) }

-- The library fails a group that is empty, or in which a name is blank or comes twice.
describe : String -> List Test -> Test
describe name tests =
    let
        names = String.trim name :: List.filterMap .name tests
    in
    if List.isEmpty tests || List.length (Set.toList (Set.fromList names)) < List.length names then failing "An invalid group"
    else named name (List.concatMap .leaves tests)

fuzz : Fuzzer a -> String -> (a -> Expectation) -> Test
fuzz fuzzer name expect = named name [ ( [], \runs -> List.head (List.filterMap expect (Fuzz.examples runs fuzzer)) ) ]

todo : String -> Test
todo = failing

named : String -> List ( List String, Int -> Expectation ) -> Test
named name leaves =
    if String.trim name == "" then failing "A blank name"
    else Test (Just (String.trim name)) (List.map (Tuple.mapFirst (\labels -> labels ++ [ String.trim name ])) leaves)

failing : String -> Test
failing why = Test Nothing [ ( [], \_ -> Just why ) ]
