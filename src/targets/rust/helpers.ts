import type { Model } from '../../model/model.js';
import { type Helpers, helper } from '../shared/helpers.js';
import { helperTypes } from './helper-types.js';

/** The items of the private module `json`, by name. A file carries those that it uses. */
const helpers = {
  impl_object: helper('ObjectOnly')`
/// Implements serde's traits with the code that \`remote = "Self"\` derives, but for objects only.
/// By itself a derive also reads an array of the fields' values.
macro_rules! impl_object {
    ($name:ident $(<$($item:ident),+>)?) => {
        impl<$($($item: serde::Serialize + serde::de::DeserializeOwned),+)?>
            serde::Serialize for $name<$($($item),+)?>
        {
            fn serialize<S: serde::Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                Self::serialize(self, output)
            }
        }

        impl<'de, $($($item: serde::Serialize + serde::de::DeserializeOwned),+)?>
            serde::Deserialize<'de> for $name<$($($item),+)?>
        {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                Self::deserialize(json::ObjectOnly(input))
            }
        }
    };
}
pub(super) use impl_object;`,
  ObjectOnly: helper('Deserializer Visitor')`
pub struct ObjectOnly<D>(pub D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for ObjectOnly<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_map(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}`,
  impl_string: helper()`
/// Implements serde's traits with the code that \`remote = "Self"\` derives, but for strings only.
/// By itself a derive also reads \`{"case": null}\`.
macro_rules! impl_string {
    ($name:ident) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                Self::serialize(self, output)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let text: String = serde::Deserialize::deserialize(input)?;
                Self::deserialize(serde::de::IntoDeserializer::into_deserializer(text))
            }
        }
    };
}
pub(super) use impl_string;`,
  some: helper()`
/// For a key that may be absent: null is left to the inner type, and never read as absent.
pub mod some {
    pub fn serialize<T, S>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: serde::Serialize,
        S: serde::Serializer,
    {
        serde::Serialize::serialize(value, serializer)
    }

    pub fn deserialize<'de, T, D>(deserializer: D) -> Result<Option<T>, D::Error>
    where
        T: serde::Deserialize<'de>,
        D: serde::Deserializer<'de>,
    {
        T::deserialize(deserializer).map(Some)
    }
}`,
  Fields: helper('Map Value')`
type Fields = Map<String, Value>;`,
  into_object: helper('Fields mismatch Value')`
pub fn into_object(value: Value) -> serde_json::Result<Fields> {
    match value {
        Value::Object(object) => Ok(object),
        _ => Err(mismatch("an object", &value)),
    }
}`,
  respell: helper('Fields')`
/// Gives these keys this spelling, whatever their letter case.
pub fn respell(object: &mut Fields, keys: &[&str]) {
    for (key, value) in std::mem::take(object) {
        let folded = key.to_lowercase();
        let known = keys.iter().find(|known| known.to_lowercase() == folded);
        object.insert(known.map_or(key, |known| known.to_string()), value);
    }
}`,
  drop_null: helper('Fields Value')`
pub fn drop_null(object: &mut Fields, key: &str) {
    if object.get(key).is_some_and(Value::is_null) {
        object.remove(key);
    }
}`,
  constant: helper('Fields required within mismatch Value')`
pub fn constant<T>(object: &mut Fields, key: &str, value: T) -> serde_json::Result<()>
where
    T: Into<Value>,
{
    let (expected, found): (Value, Value) = (value.into(), required(object, key)?);
    if found == expected || (found.is_number() && found.as_f64() == expected.as_f64()) {
        return Ok(());
    }
    Err(within(key, mismatch(&expected.to_string(), &found)))
}`,
  required: helper('Fields optional failure DeserializeOwned')`
pub fn required<T: DeserializeOwned>(object: &mut Fields, key: &str) -> serde_json::Result<T> {
    optional(object, key)?.ok_or_else(|| failure(format!("missing field \`{key}\`")))
}`,
  optional: helper('Fields within DeserializeOwned')`
pub fn optional<T>(object: &mut Fields, key: &str) -> serde_json::Result<Option<T>>
where
    T: DeserializeOwned,
{
    let decoded = object.remove(key).map(serde_json::from_value);
    decoded.transpose().map_err(|error| within(key, error))
}`,
  or_value: helper('Fields optional DeserializeOwned')`
pub fn or_value<T>(object: &mut Fields, key: &str, default: T) -> serde_json::Result<T>
where
    T: DeserializeOwned,
{
    Ok(optional(object, key)?.unwrap_or(default))
}`,
  or_json: helper('Fields optional DeserializeOwned')`
pub fn or_json<T>(object: &mut Fields, key: &str, default: &str) -> serde_json::Result<T>
where
    T: DeserializeOwned,
{
    optional(object, key)?.map_or_else(|| serde_json::from_str(default), Ok)
}`,
  remaining: helper('Fields within BTreeMap Value DeserializeOwned')`
pub fn remaining<T>(object: &mut Fields) -> serde_json::Result<BTreeMap<String, T>>
where
    T: DeserializeOwned,
{
    let decode = |(key, value): (String, Value)| match serde_json::from_value(value) {
        Ok(decoded) => Ok((key, decoded)),
        Err(error) => Err(within(key, error)),
    };
    std::mem::take(object).into_iter().map(decode).collect()
}`,
  nothing_left: helper('Fields failure')`
pub fn nothing_left(object: &Fields) -> serde_json::Result<()> {
    let unknown: Vec<_> = object.keys().collect();
    if unknown.is_empty() {
        return Ok(());
    }
    Err(failure(format!("unknown fields {unknown:?}")))
}`,
  only_keys: helper('nothing_left Value')`
/// Fails on any other key.
pub fn only_keys(value: &Value, keys: &[&str]) -> serde_json::Result<()> {
    let entries = value.as_object().into_iter().flatten();
    let unknown = entries.filter(|(key, _)| !keys.contains(&key.as_str()));
    nothing_left(&unknown.map(|(key, _)| (key.clone(), Value::Null)).collect())
}`,
  Tag: helper('Value')`
/// A value in a form that patterns can match.
#[derive(PartialEq)]
pub enum Tag<'a> {
    Absent,
    Null,
    Bool(bool),
    Number(f64),
    Text(&'a str),
    Other,
}

impl<'a> Tag<'a> {
    pub fn of(value: Option<&'a Value>) -> Self {
        match value {
            None => Self::Absent,
            Some(Value::Null) => Self::Null,
            Some(Value::Bool(flag)) => Self::Bool(*flag),
            Some(Value::Number(number)) => number.as_f64().map_or(Self::Other, Self::Number),
            Some(Value::String(text)) => Self::Text(text),
            Some(_) => Self::Other,
        }
    }
}`,
  tag_field: helper('Tag Value')`
pub fn tag_field<'a>(value: &'a Value, key: &str) -> Tag<'a> {
    match value {
        Value::Object(object) => Tag::of(object.get(key)),
        _ => Tag::Other,
    }
}`,
  tag_of_wrapper: helper('Tag Value')`
/// The tag of \`{"tag": payload}\` or a bare \`"tag"\`, and whether there is a payload.
pub fn tag_of_wrapper(value: &Value) -> (Tag<'_>, bool) {
    let object = value.as_object().filter(|object| object.len() == 1);
    match object.and_then(|object| object.keys().next()) {
        Some(key) => (Tag::Text(key), true),
        None => (Tag::of(Some(value)), false),
    }
}`,
  tag_of_pair: helper('Tag Value')`
/// The tag of \`["tag", payload]\` or \`["tag"]\`, and whether there is a payload.
pub fn tag_of_pair(value: &Value) -> (Tag<'_>, bool) {
    match value.as_array().map(Vec::as_slice) {
        Some([tag]) => (Tag::of(Some(tag)), false),
        Some([tag, _]) => (Tag::of(Some(tag)), true),
        _ => (Tag::Other, false),
    }
}`,
  beside: helper('into_object Value DeserializeOwned')`
/// Decodes the fields that stand beside a tag.
pub fn beside<T: DeserializeOwned>(value: Value, keys: &[&str]) -> serde_json::Result<T> {
    let mut object = into_object(value)?;
    for key in keys {
        object.remove(*key);
    }
    serde_json::from_value(Value::Object(object))
}`,
  under: helper('within failure Display Value DeserializeOwned Index')`
/// Decodes the value under one key or index.
pub fn under<T>(mut value: Value, step: impl Index + Display) -> serde_json::Result<T>
where
    T: DeserializeOwned,
{
    match value.get_mut(&step) {
        Some(inner) => T::deserialize(inner.take()).map_err(|error| within(step, error)),
        None => Err(failure(format!("missing field \`{step}\`"))),
    }
}`,
  entry: helper('BTreeMap Serialize')`
/// An object of one key, followed by the fields of \`rest\`.
pub fn entry(key: &'static str, value: impl Serialize, rest: impl Serialize) -> impl Serialize {
    #[derive(Serialize)]
    struct Joined<A, B> {
        #[serde(flatten)]
        first: A,
        #[serde(flatten)]
        rest: B,
    }
    let first = BTreeMap::from([(key, value)]);
    Joined { first, rest }
}`,
  unknown_tag: helper('mismatch failure Value')`
pub fn unknown_tag(value: &Value, keys: &[&str]) -> serde_json::Error {
    if !value.is_object() {
        return mismatch("an object", value);
    }
    let describe = |key: &&str| match value.get(key) {
        Some(tag) => format!("{key:?}: {tag}"),
        None => format!("no {key:?}"),
    };
    let found: Vec<_> = keys.iter().map(describe).collect();
    failure(format!("no variant has {}", found.join(" and ")))
}`,
  mismatch: helper('failure Value')`
pub fn mismatch(expected: &str, found: &Value) -> serde_json::Error {
    let start: String = found.to_string().chars().take(80).collect();
    failure(format!("expected {expected}, but found {start}"))
}`,
  within: helper('failure Display')`
fn within(step: impl Display, error: serde_json::Error) -> serde_json::Error {
    failure(format!("{step}: {error}"))
}`,
  failure: helper()`
fn failure(message: String) -> serde_json::Error {
    serde::de::Error::custom(message)
}`,
  time_at: helper('DateTime TimeZone Utc')`
fn time_at(micros: i64) -> Option<DateTime<Utc>> {
    let seconds = micros.div_euclid(1_000_000);
    let nanos = micros.rem_euclid(1_000_000) as u32 * 1000;
    Utc.timestamp_opt(seconds, nanos).single()
}`,
};

export type Helper = keyof typeof helpers;

export function helpersFor(model: Model, typesOnly?: boolean): Helpers {
  return new Map([...helperTypes(model, typesOnly), ...Object.entries(helpers)]);
}
