module Platform.Cmd exposing (..)

type Cmd msg = Opaque

none : Cmd msg
batch : List (Cmd msg) -> Cmd msg
