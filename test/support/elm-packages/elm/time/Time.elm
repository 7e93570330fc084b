module Time exposing (Posix, millisToPosix, posixToMillis)

type Posix = Millis Int

millisToPosix : Int -> Posix
millisToPosix = Millis

posixToMillis : Posix -> Int
posixToMillis (Millis millis) = millis
