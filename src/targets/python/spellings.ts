import { helper } from '../shared/helpers.js';

const spelled = 'Annotated PlainSerializer _parsed Any';

/** Types whose JSON is spelled unlike their value. */
export const spellingHelpers = {
  _parsed: helper('Any Callable PlainValidator ValidationInfo')`
def _parsed(kind: type, parse: Callable[[Any], Any]) -> PlainValidator:
    """Parses JSON, and lets Python code give the value itself."""

    def validate(value: Any, info: ValidationInfo) -> Any:
        if info.mode == "python" and isinstance(value, kind):
            return value
        try:
            return parse(value)
        except ArithmeticError as error:
            raise ValueError("out of range") from error

    return PlainValidator(validate)`,
  _match: helper('re Any')`
def _match(pattern: str, json: Any, what: str) -> re.Match[str]:
    found = isinstance(json, str) and re.fullmatch(pattern, json, re.ASCII)
    if not found:
        raise ValueError(f"expected {what}")
    return found`,
  IntString: helper(`${spelled} _match`)`
def _parse_int(json: Any) -> int:
    return int(_match(r"-?\d+", json, "an integer in a string")[0])


type IntString = Annotated[
    int, _parsed(int, _parse_int), PlainSerializer(str, when_used="json")
]`,
  IntKey: helper('Annotated _parsed Any _match')`
def _parse_key(json: Any) -> int:
    return int(_match(r"0|-?[1-9]\d{0,14}", json, "an integer for a key")[0])


type IntKey = Annotated[int, _parsed(int, _parse_key)]`,
  DecimalString: helper(`${spelled} _match Decimal`)`
def _parse_decimal(json: Any) -> Decimal:
    pattern = r"-?\d+(\.\d+)?([eE][+-]?\d+)?"
    return Decimal(_match(pattern, json, "a number in a string")[0])


type DecimalString = Annotated[
    Decimal, _parsed(Decimal, _parse_decimal), PlainSerializer(str, when_used="json")
]`,
  IsoTime: helper(`${spelled} _match datetime timedelta suppress UTC`)`
def _parse_time(json: Any) -> datetime:
    """A time with no zone is in UTC, and a leap second is the second after it."""
    clock = r"((?:[01]\d|2[0-3]):\d\d)(?::([0-5]\d|60)(\.\d+)?)?"
    offset = r"[Zz]|([+-]\d\d(?::?[0-5]\d)?)"
    pattern = rf"(\d\d\d\d-\d\d-\d\d)(?:[Tt ]{clock}(?:{offset})?)?"
    found = _match(pattern, json, "a time like 2023-11-14T22:13:20Z")
    day, minute, second, decimals, zone = found.groups("")
    start = f"{day}T{minute or '00:00'}:00{decimals}{zone or 'Z'}"
    return datetime.fromisoformat(start) + timedelta(seconds=int(second or 0))


def _print_time(time: datetime) -> str:
    # In UTC, unless that would leave the years 1 to 9999.
    with suppress(OverflowError):
        time = time.astimezone(UTC)
    is_millis = time.microsecond > 0 and time.microsecond % 1000 == 0
    text = time.isoformat(timespec="milliseconds" if is_millis else "auto")
    return text.replace("+00:00", "Z")


type IsoTime = Annotated[
    datetime,
    _parsed(datetime, _parse_time),
    PlainSerializer(_print_time, when_used="json"),
]`,
  IsoDate: helper(`${spelled} _match date`)`
def _parse_date(json: Any) -> date:
    day = _match(r"\d{4}-\d\d-\d\d", json, "a date like 2023-11-14")[0]
    return date.fromisoformat(day)


type IsoDate = Annotated[
    date, _parsed(date, _parse_date), PlainSerializer(date.isoformat, when_used="json")
]`,
  _EPOCH: helper('datetime UTC')`
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)`,
  _epoch: helper('_EPOCH _parsed Any timedelta PlainSerializer PlainValidator')`
def _from_epoch(unit: timedelta) -> PlainValidator:
    def parse(json: Any) -> datetime:
        if type(json) not in (int, float):
            raise ValueError("expected a number")
        return _EPOCH + unit * float(json)

    return _parsed(datetime, parse)


def _to_epoch(unit: timedelta) -> PlainSerializer:
    def count(time: datetime) -> int | float:
        units = (time - _EPOCH) / unit
        return int(units) if units.is_integer() else units

    return PlainSerializer(count, when_used="json")`,
  EpochSeconds: helper('_epoch Annotated')`
type EpochSeconds = Annotated[
    datetime, _from_epoch(timedelta(seconds=1)), _to_epoch(timedelta(seconds=1))
]`,
  EpochMillis: helper('_epoch Annotated')`
type EpochMillis = Annotated[
    datetime,
    _from_epoch(timedelta(milliseconds=1)),
    _to_epoch(timedelta(milliseconds=1)),
]`,
  DotNetDate: helper(`${spelled} _match _EPOCH timedelta`)`
def _parse_dotnet(json: Any) -> datetime:
    pattern = r"/Date\((-?\d+)([+-]\d{4})?\)/"
    millis = _match(pattern, json, "a time like /Date(1700000000000)/")[1]
    return _EPOCH + timedelta(milliseconds=int(millis))


def _print_dotnet(time: datetime) -> str:
    return f"/Date({(time - _EPOCH) // timedelta(milliseconds=1)})/"


type DotNetDate = Annotated[
    datetime,
    _parsed(datetime, _parse_dotnet),
    PlainSerializer(_print_dotnet, when_used="json"),
]`,
  JsonString: helper(
    'Annotated Any BeforeValidator SerializerFunctionWrapHandler ValidationInfo WrapSerializer from_json to_json',
  )`
def _parse_json(value: Any, info: ValidationInfo) -> Any:
    if isinstance(value, str):
        return from_json(value, allow_inf_nan=False)
    if info.mode == "json":
        raise ValueError("expected JSON in a string")
    return value


def _print_json(value: Any, encode: SerializerFunctionWrapHandler) -> str:
    return to_json(encode(value)).decode()


type JsonString[T] = Annotated[
    T, BeforeValidator(_parse_json), WrapSerializer(_print_json, when_used="json")
]`,
  EmptyAsList: helper('Annotated BeforeValidator WrapSerializer')`
#: PHP writes an empty object as [].
type EmptyAsList[T] = Annotated[
    T,
    BeforeValidator(lambda json: {} if json == [] else json),
    WrapSerializer(lambda value, encode: encode(value) or [], when_used="json"),
]`,
};
