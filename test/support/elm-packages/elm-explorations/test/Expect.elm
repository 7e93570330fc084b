module Expect exposing (Expectation, equal)

-- The failure, if there is one.
type alias Expectation = Maybe String

-- The library refuses to compare a bare fraction, but not one inside another value.
equal : a -> a -> Expectation
equal expected actual =
    if List.any (Debug.toString >> isFraction) [ expected, actual ] then Just "Floats are not compared for equality"
    else if expected == actual then Nothing
    else Just (Debug.toString { expected = expected, actual = actual })

isFraction : String -> Bool
isFraction text = String.toFloat text /= Nothing && String.toInt text == Nothing
