module Json.Decode.Pipeline exposing (custom, hardcoded, optional, optionalAt, required, requiredAt, resolve)

import Json.Decode as Decode exposing (Decoder)

custom : Decoder a -> Decoder (a -> b) -> Decoder b
custom next soFar = Decode.map2 (\argument build -> build argument) next soFar

hardcoded : a -> Decoder (a -> b) -> Decoder b
hardcoded fixed = Decode.map (\build -> build fixed)

required : String -> Decoder a -> Decoder (a -> b) -> Decoder b
required key = requiredAt [ key ]

requiredAt : List String -> Decoder a -> Decoder (a -> b) -> Decoder b
requiredAt path = Decode.at path >> custom

optional : String -> Decoder a -> a -> Decoder (a -> b) -> Decoder b
optional key = optionalAt [ key ]

-- The fallback stands in for an absent key, for a value on the way that is no object, and for a null that `inner` refuses.
-- The library takes the whole object as a Value to look for the key.
optionalAt : List String -> Decoder a -> a -> Decoder (a -> b) -> Decoder b
optionalAt path inner fallback =
    Decode.value
        |> Decode.map
            (Decode.decodeValue (Decode.at path Decode.value)
                >> Result.map (\_ -> Decode.at path (Decode.oneOf [ inner, Decode.null fallback ]))
                >> Result.withDefault (Decode.succeed fallback)
            )
        |> resolve
        |> custom

resolve : Decoder (Decoder a) -> Decoder a
resolve outer = Decode.andThen (\inner -> inner) outer
