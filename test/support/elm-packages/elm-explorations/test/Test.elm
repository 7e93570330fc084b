module Test exposing (Test, describe, fuzz, todo)

import Expect exposing (Expectation)
import Fuzz exposing (Fuzzer)

-- Each test's name, with its first failure if it has one.
type alias Test = List ( String, Maybe String )

describe : String -> List Test -> Test
describe _ = List.concat

fuzz : Fuzzer a -> String -> (a -> Expectation) -> Test
fuzz fuzzer name expect = [ ( name, List.head (List.filterMap expect (Fuzz.examples 30 fuzzer)) ) ]

todo : String -> Test
todo name = [ ( name, Just "not written" ) ]
