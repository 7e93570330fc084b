module Debug exposing (..)

import String exposing (String)

toString : a -> String
toString = Elm.Kernel.Debug.toString
