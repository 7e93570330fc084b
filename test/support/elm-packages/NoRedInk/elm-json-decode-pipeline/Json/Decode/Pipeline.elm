module Json.Decode.Pipeline exposing (custom, hardcoded, optional, required, requiredAt)

import Json.Decode as Decode exposing (Decoder)

custom : Decoder a -> Decoder (a -> b) -> Decoder b
custom next soFar = Decode.map2 (\argument build -> build argument) next soFar

hardcoded : a -> Decoder (a -> b) -> Decoder b
hardcoded fixed = Decode.map (\build -> build fixed)

required : String -> Decoder a -> Decoder (a -> b) -> Decoder b
required key = requiredAt [ key ]

requiredAt : List String -> Decoder a -> Decoder (a -> b) -> Decoder b
requiredAt path = Decode.at path >> custom

-- As published: the fallback stands in for an absent key, and for a null that the decoder refuses.
optional : String -> Decoder a -> a -> Decoder (a -> b) -> Decoder b
optional key inner fallback =
    Decode.oneOf
        [ Decode.field key (Decode.succeed (Decode.field key (Decode.oneOf [ inner, Decode.null fallback ])))
        , Decode.succeed (Decode.succeed fallback)
        ]
        |> Decode.andThen identity
        |> custom
