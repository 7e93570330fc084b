module Api exposing (Service, serviceDecoder)

{-| A decoder for samples/services that misses some fields and rejects one sample, for `shapescope check` to find.
-}

import Dict exposing (Dict)
import Json.Decode as Decode exposing (Decoder)


type alias Service =
    { version : String
    , id : String
    , uris : Dict String String
    }


serviceDecoder : Decoder Service
serviceDecoder =
    Decode.map3 Service
        (Decode.field "version" Decode.string)
        (Decode.at [ "metadata", "serviceId" ] Decode.string)
        (Decode.field "operations" (Decode.dict (Decode.at [ "http", "requestUri" ] Decode.string)))
