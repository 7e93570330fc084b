module Test.Runner exposing (Runner, SeededRunners(..), fromTest, getFailureReason)

import Expect exposing (Expectation)
import Random
import Test exposing (Test)

type alias Runner = { run : () -> List Expectation, labels : List String }

type SeededRunners = Plain (List Runner) | Only (List Runner) | Skipping (List Runner) | Invalid String

fromTest : Int -> Random.Seed -> Test -> SeededRunners
fromTest runs _ test = Plain (List.map (\( labels, check ) -> Runner (\_ -> [ check runs ]) labels) test.leaves)

getFailureReason : Expectation -> Maybe { given : Maybe String, description : String }
getFailureReason = Maybe.map (\why -> { given = Nothing, description = why })
