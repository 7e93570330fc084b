module Shop exposing (Order, Payment(..))


type alias Order =
    { fullName : String
    , email : Maybe String
    , payments : List Payment
    }


type Payment
    = Cash
    | Card { lastDigits : String }
