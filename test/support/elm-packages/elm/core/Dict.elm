module Dict exposing (..)

import Basics exposing (..)
import List
import Maybe exposing (Maybe)
import Tuple

type Dict k v = Opaque

empty : Dict k v
insert : comparable -> v -> Dict comparable v -> Dict comparable v
remove : comparable -> Dict comparable v -> Dict comparable v
isEmpty : Dict k v -> Bool
member : comparable -> Dict comparable v -> Bool
get : comparable -> Dict comparable v -> Maybe v
keys : Dict k v -> List k
toList : Dict k v -> List ( k, v )
fromList : List ( comparable, v ) -> Dict comparable v
foldl : (k -> v -> b -> b) -> b -> Dict k v -> b
union : Dict comparable v -> Dict comparable v -> Dict comparable v

singleton : comparable -> v -> Dict comparable v
singleton key value = insert key value empty

values : Dict k v -> List v
values dict = List.map Tuple.second (toList dict)

size : Dict k v -> Int
size dict = List.length (keys dict)
