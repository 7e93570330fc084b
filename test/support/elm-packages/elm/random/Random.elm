module Random exposing (Seed, initialSeed)

type Seed = Seed Int

initialSeed : Int -> Seed
initialSeed = Seed
