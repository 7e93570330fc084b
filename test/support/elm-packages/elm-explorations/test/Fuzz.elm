module Fuzz exposing
    ( Fuzzer, examples, constant, map, map2, map3, andMap, lazy, oneOf, oneOfValues
    , bool, int, intRange, niceFloat, string, maybe, pair, triple, listOfLengthBetween
    )

type Fuzzer a = Draw (Int -> ( a, Int ))

examples : Int -> Fuzzer a -> List a
examples count fuzzer = Tuple.first (draw (listOfLengthBetween count count fuzzer) 20240229)

constant : a -> Fuzzer a
constant a = Draw (Tuple.pair a)

map : (a -> b) -> Fuzzer a -> Fuzzer b
map change fuzzer = Draw (draw fuzzer >> Tuple.mapFirst change)

map2 : (a -> b -> c) -> Fuzzer a -> Fuzzer b -> Fuzzer c
map2 combine first second = first |> andThen (\a -> map (combine a) second)

map3 : (a -> b -> c -> d) -> Fuzzer a -> Fuzzer b -> Fuzzer c -> Fuzzer d
map3 combine first second third = map2 combine first second |> andMap third

andMap : Fuzzer a -> Fuzzer (a -> b) -> Fuzzer b
andMap next soFar = map2 (<|) soFar next

lazy : (() -> Fuzzer a) -> Fuzzer a
lazy later = constant () |> andThen later

oneOf : List (Fuzzer a) -> Fuzzer a
oneOf choices =
    intRange 0 (List.length choices - 1)
        |> andThen
            (\position ->
                case List.drop position choices of
                    chosen :: _ -> chosen
                    [] -> oneOf choices
            )

oneOfValues : List a -> Fuzzer a
oneOfValues = List.map constant >> oneOf

bool : Fuzzer Bool
bool = oneOfValues [ False, True ]

int : Fuzzer Int
int = oneOf [ intRange -16 16, intRange -1000000 1000000, oneOfValues [ -2147483647, 2147483647 ] ]

intRange : Int -> Int -> Fuzzer Int
intRange low high = Draw (\seed -> ( low + modBy (high - low + 1) seed, modBy 2147483647 (seed * 48271) ))

niceFloat : Fuzzer Float
niceFloat = oneOf [ map (\n -> toFloat n / 7) int, oneOfValues [ 0, 5.0e-324, 1.0e21, -1.7976931348623157e308 ] ]

string : Fuzzer String
string = map String.concat (listOfLengthBetween 0 3 (oneOfValues [ "a", "B", " ", "\"", "🙂", "__proto__" ]))

maybe : Fuzzer a -> Fuzzer (Maybe a)
maybe inner = oneOf [ constant Nothing, map Just inner, map Just inner, map Just inner ]

pair : Fuzzer a -> Fuzzer b -> Fuzzer ( a, b )
pair = map2 Tuple.pair

triple : Fuzzer a -> Fuzzer b -> Fuzzer c -> Fuzzer ( a, b, c )
triple = map3 (\a b c -> ( a, b, c ))

listOfLengthBetween : Int -> Int -> Fuzzer a -> Fuzzer (List a)
listOfLengthBetween low high inner =
    intRange low high |> andThen (List.range 1 >> List.foldl (\_ -> map2 (::) inner) (constant []))

andThen : (a -> Fuzzer b) -> Fuzzer a -> Fuzzer b
andThen next fuzzer = Draw (draw fuzzer >> (\( a, seed ) -> draw (next a) seed))

draw : Fuzzer a -> Int -> ( a, Int )
draw (Draw step) = step
