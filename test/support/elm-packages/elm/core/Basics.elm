module Basics exposing (..)

infix right 0 (<|) = apL
infix left  0 (|>) = apR
infix right 2 (||) = or
infix right 3 (&&) = and
infix non   4 (==) = eq
infix non   4 (/=) = neq
infix non   4 (<)  = lt
infix non   4 (>)  = gt
infix non   4 (<=) = le
infix non   4 (>=) = ge
infix right 5 (++) = append
infix left  6 (+)  = add
infix left  6 (-)  = sub
infix left  7 (*)  = mul
infix left  7 (/)  = fdiv
infix left  7 (//) = idiv
infix left  9 (<<) = composeL
infix right 9 (>>) = composeR

type Int = OpaqueInt
type Float = OpaqueFloat
type Bool = True | False
type Order = LT | EQ | GT
type Never = JustOneMore Never

apL : (a -> b) -> a -> b
apR : a -> (a -> b) -> b
or : Bool -> Bool -> Bool
and : Bool -> Bool -> Bool
not : Bool -> Bool
eq : a -> a -> Bool
neq : a -> a -> Bool
lt : comparable -> comparable -> Bool
gt : comparable -> comparable -> Bool
le : comparable -> comparable -> Bool
ge : comparable -> comparable -> Bool
min : comparable -> comparable -> comparable
max : comparable -> comparable -> comparable
compare : comparable -> comparable -> Order
append : appendable -> appendable -> appendable
add : number -> number -> number
sub : number -> number -> number
mul : number -> number -> number
fdiv : Float -> Float -> Float
idiv : Int -> Int -> Int
modBy : Int -> Int -> Int
remainderBy : Int -> Int -> Int
negate : number -> number
toFloat : Int -> Float
floor : Float -> Int
ceiling : Float -> Int
composeL : (b -> c) -> (a -> b) -> a -> c
composeR : (a -> b) -> (b -> c) -> a -> c
identity : a -> a
always : a -> b -> a

round : Float -> Int
round = Elm.Kernel.Basics.round

isNaN : Float -> Bool
isNaN = Elm.Kernel.Basics.isNaN

isInfinite : Float -> Bool
isInfinite = Elm.Kernel.Basics.isInfinite

abs : number -> number
abs n = max n (negate n)

never : Never -> a
never (JustOneMore impossible) = never impossible

clamp : number -> number -> number -> number
clamp low high value = if lt value low then low else if gt value high then high else value
