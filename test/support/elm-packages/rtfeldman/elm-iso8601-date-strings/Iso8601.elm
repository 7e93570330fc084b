module Iso8601 exposing (decoder, encode, fromTime)

import Json.Decode as Decode exposing (Decoder)
import Json.Encode as Encode exposing (Value)
import Time

decoder : Decoder Time.Posix
decoder =
    Decode.string
        |> Decode.andThen (parse >> Maybe.map Decode.succeed >> Maybe.withDefault (Decode.fail "Expecting an ISO 8601 time"))
        |> Decode.map Time.millisToPosix

encode : Time.Posix -> Value
encode = fromTime >> Encode.string

fromTime : Time.Posix -> String
fromTime = Time.posixToMillis >> format

-- The linker gives these two their bodies: see elm-link.js.
parse : String -> Maybe Int
parse _ = Nothing

format : Int -> String
format _ = ""
