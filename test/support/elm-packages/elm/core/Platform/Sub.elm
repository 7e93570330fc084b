module Platform.Sub exposing (..)

type Sub msg = Opaque

none : Sub msg
batch : List (Sub msg) -> Sub msg
