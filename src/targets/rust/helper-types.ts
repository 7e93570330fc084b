import type { Model } from '../../model/model.js';
import type { Code, Snippet } from '../shared/code.js';
import { type Helpers, helper, tupleLengths, typesOfUse } from '../shared/helpers.js';
import { firstMinute, lastMinute } from '../shared/limits.js';

const derives = '#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]';

function traits(name: string, serialize: string, deserialize: string): Code {
  return helper('Serialize Serializer Deserialize Deserializer Error')`
impl Serialize for ${name} {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {${serialize}
    }
}

impl<'de> Deserialize<'de> for ${name} {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {${deserialize}
    }
}`;
}

const epoch = (name: string, unit: string, micros: string): Snippet => helper('time_at DateTime Utc')`
/// A time that is written as ${unit} since 1970.
${derives}
pub struct ${name}(pub DateTime<Utc>);

${traits(
  name,
  `
        match self.0.timestamp_micros() {
            micros if micros % ${micros} == 0 => serializer.serialize_i64(micros / ${micros}),
            micros => serializer.serialize_f64(micros as f64 / ${micros}.0),
        }`,
  `
        let micros = (f64::deserialize(deserializer)? * ${micros}.0).round() as i64;
        let time = time_at(micros).map(Self);
        time.ok_or_else(|| D::Error::custom("the time is out of range"))`,
)}`;

/** The types that stand in fields where Rust and serde have none with the right JSON. */
const types = {
  BigInteger: helper('Number')`
/// An integer of any size.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BigInteger(pub Number);

${traits(
  'BigInteger',
  `
        self.0.serialize(serializer)`,
  `
        let number = Number::deserialize(deserializer)?;
        if number.as_f64().is_some_and(|float| float.fract() != 0.0) {
            return Err(D::Error::custom(format!("{number} is not an integer")));
        }
        Ok(Self(number))`,
)}`,
  NumericString: helper('Display FromStr Serialize Serializer Deserialize Deserializer Error')`
/// A number that is written as a string.
${derives}
pub struct NumericString<T>(pub T);

impl<T: Display> Serialize for NumericString<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: FromStr> Deserialize<'de> for NumericString<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let is_finite = text.parse().is_ok_and(f64::is_finite);
        match text.parse() {
            Ok(number) if is_finite => Ok(Self(number)),
            _ => Err(D::Error::custom(format!("{text:?} is not a number"))),
        }
    }
}`,
  JsonString: helper('Serialize Serializer Deserialize DeserializeOwned Deserializer Error')`
/// A value whose JSON is written inside a string.
#[derive(Debug, Clone, PartialEq)]
pub struct JsonString<T>(pub T);

impl<T: Serialize> Serialize for JsonString<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = serde_json::to_string(&self.0).map_err(serde::ser::Error::custom)?;
        serializer.serialize_str(&text)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for JsonString<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::from_str(&String::deserialize(deserializer)?);
        value.map(Self).map_err(D::Error::custom)
    }
}`,
  MapOrEmptyList: helper('BTreeMap Value Serialize Serializer Deserialize DeserializeOwned Deserializer Error')`
/// A map that is written as \`[]\` when it is empty, as PHP does.
#[derive(Debug, Clone, PartialEq)]
pub struct MapOrEmptyList<T>(pub BTreeMap<String, T>);

impl<T: Serialize> Serialize for MapOrEmptyList<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_empty() {
            return serializer.collect_seq(self.0.values());
        }
        self.0.serialize(serializer)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for MapOrEmptyList<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let map = match Value::deserialize(deserializer)? {
            Value::Array(items) if items.is_empty() => Ok(BTreeMap::new()),
            value => serde_json::from_value(value),
        };
        map.map(Self).map_err(D::Error::custom)
    }
}`,
  IntKey: helper()`
/// An integer that is written as a key. A map with these keys is also read by \`i64\`: \`map[&7]\`.
${derives}
pub struct IntKey(pub i64);

impl std::borrow::Borrow<i64> for IntKey {
    fn borrow(&self) -> &i64 {
        &self.0
    }
}

${traits(
  'IntKey',
  `
        serializer.collect_str(&self.0)`,
  `
        // A plain i64 would take "7" and "07" for one key.
        let text = String::deserialize(deserializer)?;
        let is_short = text.trim_start_matches('-').len() <= 15;
        match text.parse::<i64>() {
            Ok(key) if is_short && key.to_string() == text => Ok(Self(key)),
            _ => Err(D::Error::custom(format!("{text:?} is not an integer key"))),
        }`,
)}`,
  IsoDate: helper()`
/// A day that is written as \`2024-03-01\`.
${derives}
pub struct IsoDate(pub chrono::NaiveDate);

${traits(
  'IsoDate',
  `
        serializer.collect_str(&self.0)`,
  `
        let text = String::deserialize(deserializer)?;
        match text.parse() {
            Ok(date) if text.len() == 10 => Ok(Self(date)),
            _ => Err(D::Error::custom(format!("{text:?} is not a date"))),
        }`,
)}`,
  IsoTime: helper('DateTime SecondsFormat Utc')`
/// A time that is written in ISO 8601. One with no zone is taken for UTC.
${derives}
pub struct IsoTime(pub DateTime<Utc>);

${traits(
  'IsoTime',
  `
        // An offset keeps the year to four digits, as in 9999-12-31T23:59:59-05:00.
        let minute = self.0.timestamp().div_euclid(60);
        let offset = (minute.clamp(${firstMinute}, ${lastMinute}) - minute) * 60;
        let zone = chrono::FixedOffset::east_opt(offset.clamp(-86400, 86400) as i32);
        let time = zone.map_or(self.0.into(), |zone| self.0.with_timezone(&zone));
        serializer.serialize_str(&time.to_rfc3339_opts(SecondsFormat::AutoSi, true))`,
  `
        let text = String::deserialize(deserializer)?;
        let start = text.to_uppercase().replace(' ', "T");
        for end in ["", "Z", "T00:00Z"] {
            for format in ["%Y-%m-%dT%H:%M:%S%.f%#z", "%Y-%m-%dT%H:%M%#z"] {
                if let Ok(time) = DateTime::parse_from_str(&format!("{start}{end}"), format) {
                    return Ok(Self(time.into()));
                }
            }
        }
        Err(D::Error::custom(format!("{text:?} is not an ISO time")))`,
)}`,
  EpochSeconds: epoch('EpochSeconds', 'seconds', '1_000_000'),
  EpochMillis: epoch('EpochMillis', 'milliseconds', '1000'),
  DotNetDate: helper('time_at DateTime Utc')`
/// A time that is written as \`/Date(1700000000000)/\`.
${derives}
pub struct DotNetDate(pub DateTime<Utc>);

impl DotNetDate {
    fn parse(text: &str) -> Option<Self> {
        let inner = text.strip_prefix("/Date(")?.strip_suffix(")/")?;
        let millis = match inner.rsplit_once(['+', '-']) {
            Some((millis, zone)) if !millis.is_empty() && zone.len() == 4 => millis,
            _ => inner,
        };
        time_at(millis.parse::<i64>().ok()?.checked_mul(1000)?).map(Self)
    }
}

${traits(
  'DotNetDate',
  `
        serializer.collect_str(&format_args!("/Date({})/", self.0.timestamp_millis()))`,
  `
        let text = String::deserialize(deserializer)?;
        let time = Self::parse(&text);
        time.ok_or_else(|| D::Error::custom(format!("{text:?} is not a .NET date")))`,
)}`,
};

/** The standard library derives nothing for longer tuples. */
export const longestTuple = 12;

function longTuple(length: number, typesOnly: boolean): Snippet {
  const items = Array.from({ length }, (_, index) => `T${index + 1}`);
  return helper(typesOnly ? '' : 'Serialize Deserialize')`
/// An array of length ${String(length)}.
#[rustfmt::skip]
#[derive(Debug, Clone, PartialEq${typesOnly ? '' : ', Serialize, Deserialize'})]
pub struct Tuple${String(length)}<${items.join(', ')}>(
${items.map((item) => `    pub ${item},`).join('\n')}
);`;
}

/** The helpers that a file exports. */
export function helperTypes(model: Model, typesOnly = false): Helpers {
  const long = tupleLengths(model).filter((length) => length > longestTuple);
  return new Map([
    ...typesOfUse(model, types),
    ...long.map((length) => [`Tuple${length}`, longTuple(length, typesOnly)] as const),
  ]);
}
