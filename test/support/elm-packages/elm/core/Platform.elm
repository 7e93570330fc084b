module Platform exposing (..)

import Platform.Cmd exposing (Cmd)
import Platform.Sub exposing (Sub)

type Program flags model msg = Opaque

worker : { init : flags -> ( model, Cmd msg ), update : msg -> model -> ( model, Cmd msg ), subscriptions : model -> Sub msg } -> Program flags model msg
