module Api exposing (Service, serviceDecoder)

{-| A decoder for samples/services that misses some fields, hides a failure and rejects one sample, for `shapescope check` to find.
-}

import Dict exposing (Dict)
import Json.Decode as Decode exposing (Decoder)


type alias Service =
    { version : String
    , id : String
    , rate : Maybe Int
    , uris : Dict String String
    }


serviceDecoder : Decoder Service
serviceDecoder =
    Decode.map4 Service
        (Decode.field "version" Decode.string)
        (Decode.at [ "metadata", "serviceId" ] Decode.string)
        (Decode.maybe (Decode.at [ "limits", "requestsPerSecond" ] Decode.int))
        (Decode.field "operations" (Decode.dict (Decode.at [ "http", "requestUri" ] Decode.string)))
