import type { Model } from '../../model/model.js';
import type { Snippet } from '../shared/code.js';
import { type Helpers, helper, tupleLengths, typesOfUse } from '../shared/helpers.js';
import { firstMinute, lastMinute } from '../shared/limits.js';

/** The code that a module carries when its instances need it, by the name that they call it. */
const functions = {
  optionalPair: helper('Key Object ToJSON .=')`
-- | A key that is left out when there is no value.
optionalPair :: ToJSON a => Key -> Maybe a -> Object
optionalPair k = foldMap (k .=)`,
  fieldsOf: helper('Object ToJSON Aeson.*')`
-- | The keys and values of something that is encoded as an object.
fieldsOf :: ToJSON a => a -> Object
fieldsOf x = case toJSON x of
  Aeson.Object o -> o
  _ -> mempty`,
  withoutKeys: helper('Key Object Value KeyMap.* Aeson.*')`
withoutKeys :: [Key] -> Object -> Value
withoutKeys ks o = Aeson.Object (foldr KeyMap.delete o ks)`,
  onlyKeys: helper('Key Object KeyMap.* Parser')`
-- | Fails on any other key.
onlyKeys :: [Key] -> Object -> Parser ()
onlyKeys ks o = case filter (\`notElem\` ks) (KeyMap.keys o) of
  [] -> pure ()
  others -> fail ("unknown keys " <> show others)`,
  expectValue: helper('mismatch describeJson unless Key Object Value .: Parser <?> Aeson.*')`
expectValue :: Object -> Key -> Value -> Parser ()
expectValue o k expected = do
  v <- o .: k
  unless (v == expected) (mismatch (describeJson expected) v <?> Aeson.Key k)`,
  orDecoded: helper('FromJSON Value Parser')`
-- | Decodes a default in place of an absent key.
orDecoded :: FromJSON a => Parser (Maybe a) -> Value -> Parser a
orDecoded p v = p >>= maybe (parseJSON v) pure`,
  respellKeys: helper('Key Object Key.* KeyMap.* fromMaybe Text.*')`
-- | Gives these keys this spelling, whatever their letter case.
respellKeys :: [Key] -> Object -> Object
respellKeys ks o = KeyMap.fromList [(respell k, v) | (k, v) <- KeyMap.toList o]
  where
    respell k = fromMaybe k (lookup (folded k) (zip (map folded ks) ks))
    folded = Text.toLower . Key.toText`,
  splitWrapper: helper('Value KeyMap.* Aeson.*')`
-- | The tag and the payload of @{"tag": payload}@ or a bare @"tag"@.
splitWrapper :: Value -> (Value, Maybe Value)
splitWrapper (Aeson.Object o) | [(k, v)] <- KeyMap.toList o = (toJSON k, Just v)
splitWrapper v = (v, Nothing)`,
  splitPair: helper('Value Aeson.* toList')`
-- | The items of @["tag", payload]@ or @["tag"]@.
splitPair :: Value -> [Value]
splitPair (Aeson.Array vs) = toList vs
splitPair _ = []`,
  unknownTag: helper('describeJson Key Object KeyMap.* Parser intercalate')`
unknownTag :: [Key] -> Object -> Parser a
unknownTag ks o = fail ("no variant has " <> intercalate " and " (map found ks))
  where
    found k = maybe ("no " <> show k) (\v -> show k <> ": " <> describeJson v) (KeyMap.lookup k o)`,
  mismatch: helper('describeJson Value Parser')`
mismatch :: String -> Value -> Parser a
mismatch expected v = fail ("expected " <> expected <> ", but found " <> describeJson v)`,
  describeJson: helper('Value encodeToLazyText LazyText.*')`
describeJson :: Value -> String
describeJson = take 80 . LazyText.unpack . encodeToLazyText`,
};

const epoch = (name: string, unit: string, toSeconds: string, fromSeconds: string): Snippet =>
  helper('FromJSON ToJSON UTCTime posixSecondsToUTCTime utcTimeToPOSIXSeconds')`
-- | A time that is written as ${unit} since 1970.
newtype ${name} = ${name} UTCTime
  deriving (Eq, Ord, Show)

instance FromJSON ${name} where
  parseJSON v = ${name} . posixSecondsToUTCTime${toSeconds} <$> parseJSON v

instance ToJSON ${name} where
  toJSON (${name} t) = toJSON (utcTimeToPOSIXSeconds t${fromSeconds})`;

const types = {
  JsonNull: helper('mismatch FromJSON ToJSON Aeson.*')`
-- | A value that is always null.
data JsonNull = JsonNull
  deriving (Eq, Ord, Show)

instance FromJSON JsonNull where
  parseJSON Aeson.Null = pure JsonNull
  parseJSON v = mismatch "null" v

instance ToJSON JsonNull where
  toJSON JsonNull = Aeson.Null`,
  NumericString: helper('mismatch FromJSON ToJSON encodeToLazyText Aeson.* readMaybe')`
-- | A number that is written as a string.
newtype NumericString a = NumericString a
  deriving (Eq, Ord, Show)

instance FromJSON a => FromJSON (NumericString a) where
  parseJSON v = do
    s <- parseJSON v
    case readMaybe s of
      Just n | all (\`elem\` ("0123456789+-.eE" :: String)) s -> NumericString <$> parseJSON (Aeson.Number n)
      _ -> mismatch "a number in a string" v

instance ToJSON a => ToJSON (NumericString a) where
  toJSON (NumericString n) = toJSON (encodeToLazyText n)`,
  JsonString: helper('FromJSON ToJSON eitherDecodeStrict encodeToLazyText Encoding.*')`
-- | A value whose JSON is written inside a string.
newtype JsonString a = JsonString a
  deriving (Eq, Ord, Show)

instance FromJSON a => FromJSON (JsonString a) where
  parseJSON v = parseJSON v >>= either fail (pure . JsonString) . eitherDecodeStrict . Encoding.encodeUtf8

instance ToJSON a => ToJSON (JsonString a) where
  toJSON (JsonString a) = toJSON (encodeToLazyText a)`,
  MapOrEmptyList: helper('FromJSON ToJSON Map Text Aeson.*')`
-- | A map that is written as @[]@ when it is empty, as PHP does.
newtype MapOrEmptyList a = MapOrEmptyList (Map Text a)
  deriving (Eq, Ord, Show)

instance FromJSON a => FromJSON (MapOrEmptyList a) where
  parseJSON (Aeson.Array vs) | null vs = pure (MapOrEmptyList mempty)
  parseJSON v = MapOrEmptyList <$> parseJSON v

instance ToJSON a => ToJSON (MapOrEmptyList a) where
  toJSON (MapOrEmptyList a) = if null a then Aeson.Array mempty else toJSON a`,
  IntKey: helper('FromJSON ToJSON Aeson.* Text.* readMaybe')`
-- | An integer that is written as a key. A plain 'Int' would take 7 and 07 for one key.
newtype IntKey = IntKey Int
  deriving (Eq, Ord, Show)

instance FromJSON IntKey where
  parseJSON = fmap IntKey . parseJSON

instance ToJSON IntKey where
  toJSON (IntKey n) = toJSON n

instance Aeson.FromJSONKey IntKey where
  fromJSONKey = Aeson.FromJSONKeyTextParser $ \t -> case readMaybe (Text.unpack t) of
    Just n | show n == Text.unpack t, abs n < (1000000000000000 :: Integer) -> pure (IntKey (fromInteger n))
    _ -> fail (show t <> " is not an integer key")

instance Aeson.ToJSONKey IntKey where
  toJSONKey = Aeson.toJSONKeyText (\(IntKey n) -> Text.pack (show n))`,
  IsoTime: helper('mismatch <|> FromJSON ToJSON Aeson.* isDigit Text.* Time.* UTCTime utcTimeToPOSIXSeconds')`
-- | A time that is written in ISO 8601. One with no zone is taken for UTC.
newtype IsoTime = IsoTime UTCTime
  deriving (Eq, Ord, Show)

instance FromJSON IsoTime where
  parseJSON v = do
    s <- Text.toUpper <$> parseJSON v
    -- aeson refuses an offset outside -12:00 to +14:00, so it reads only the local time.
    let offset = Text.dropWhile (\`notElem\` ['Z', '+', '-']) (Text.drop 11 s)
        endingIn suffix = parseJSON (Aeson.String (Text.dropEnd (Text.length offset) s <> suffix))
        inZone' n = IsoTime . Time.localTimeToUTC (Time.minutesToTimeZone n) <$> (endingIn "" <|> endingIn "T00:00")
    (minutes' (filter (/= ':') (Text.unpack offset)) >>= inZone') <|> mismatch "a time in ISO 8601" v
    where
      minutes' (c : cs)
        | c /= 'Z', length cs \`elem\` [2, 4], all isDigit cs, (n, k) <- read (take 4 (cs <> "00")) \`divMod\` 100
        , n < 24, k < 60 = pure ((if c == '-' then negate else id) (n * 60 + k))
      minutes' cs = if cs \`elem\` ["", "Z"] then pure 0 else fail "no such offset"

-- | In UTC, unless the year needs an offset to keep to four digits: @9999-12-31T23:59:59-05:00@.
instance ToJSON IsoTime where
  toJSON (IsoTime t)
    | offset == 0 || abs offset >= 24 * 60 = toJSON t
    | otherwise = toJSON (Time.utcToZonedTime (Time.minutesToTimeZone (fromInteger offset)) t)
    where
      minute' = floor (utcTimeToPOSIXSeconds t / 60)
      offset = max (${firstMinute}) (min ${lastMinute} minute') - minute'`,
  EpochSeconds: epoch('EpochSeconds', 'seconds', '', ''),
  EpochMillis: epoch('EpochMillis', 'milliseconds', ' . (/ 1000)', ' * 1000'),
  DotNetDate: helper('mismatch FromJSON ToJSON isDigit Text.* UTCTime posixSecondsToUTCTime utcTimeToPOSIXSeconds')`
-- | A time that is written as @\/Date(1700000000000)\/@.
newtype DotNetDate = DotNetDate UTCTime
  deriving (Eq, Ord, Show)

instance FromJSON DotNetDate where
  parseJSON v = do
    s <- parseJSON v
    case reads . Text.unpack <$> (Text.stripPrefix "/Date(" s >>= Text.stripSuffix ")/") of
      Just [(n, offset)] | isOffset offset -> pure (DotNetDate (posixSecondsToUTCTime (fromInteger n / 1000)))
      _ -> mismatch "a .NET date" v
    where
      isOffset (c : cs) = c \`elem\` ['+', '-'] && length cs == 4 && all isDigit cs
      isOffset [] = True

instance ToJSON DotNetDate where
  toJSON (DotNetDate t) = toJSON ("/Date(" <> show (round (utcTimeToPOSIXSeconds t * 1000) :: Integer) <> ")/")`,
};

/** aeson has no instances for tuples of one or past 15, and its newer versions read anything as `()`. */
export function isBuiltInTuple(length: number): boolean {
  return length >= 2 && length <= 15;
}

export const tupleItems = (length: number): string[] => Array.from({ length }, (_, index) => `a${index + 1}`);

function tupleType(length: number): Snippet {
  const name = `Tuple${length}`;
  const items = tupleItems(length);
  const applied = [name, ...items].join(' ');
  const inParentheses = length === 0 ? name : `(${applied})`;
  const constraints = (kind: string): string =>
    length === 0 ? '' : `(${items.map((item) => `${kind} ${item}`).join(', ')}) => `;
  const parsers = items.map((item, index) => `\n        <*> parseJSON ${item} <?> Aeson.Index ${index}`);
  return helper(`mismatch FromJSON ToJSON withArray toList Aeson.* ${length === 0 ? 'Value' : '<?>'}`)`
-- | An array of length ${String(length)}.
${length === 1 ? 'newtype' : 'data'} ${applied} = ${applied}
  deriving (Eq, Show)

instance ${constraints('FromJSON')}FromJSON ${inParentheses} where
  parseJSON = withArray "${name}" $ \vs -> case toList vs of
    [${items.join(', ')}] ->${length === 0 ? ` pure ${name}` : `\n      ${name}${parsers.join('').replace('<*>', '<$>')}`}
    _ -> mismatch "an array of length ${String(length)}" (Aeson.Array vs)

instance ${constraints('ToJSON')}ToJSON ${inParentheses} where
  toJSON ${inParentheses} = toJSON ${length === 0 ? '([] :: [Value])' : `[${items.map((item) => `toJSON ${item}`).join(', ')}]`}`;
}

/** The types first, as they are part of the module's interface. */
export function helpersFor(model: Model): Helpers {
  const own = tupleLengths(model).filter((length) => !isBuiltInTuple(length));
  const tuples = own.map((length) => [`Tuple${length}`, tupleType(length)] as const);
  return new Map([...typesOfUse(model, types), ...tuples, ...Object.entries(functions)]);
}
