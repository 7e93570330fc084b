module Expect exposing (Expectation, equal)

-- The failure, if there is one.
type alias Expectation = Maybe String

equal : a -> a -> Expectation
equal expected actual = if expected == actual then Nothing else Just (Debug.toString { expected = expected, actual = actual })
