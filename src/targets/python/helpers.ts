import { type Helpers, helper } from '../shared/helpers.js';
import { spellingHelpers } from './spellings.js';

const models = {
  _CONFIG: helper('ConfigDict')`
_CONFIG = ConfigDict(
    strict=True,
    allow_inf_nan=False,
    validate_by_name=True,
    serialize_by_alias=True,
    protected_namespaces=(),
    defer_build=True,
)`,
  _Model: helper('BaseModel _CONFIG')`
class _Model(BaseModel):
    model_config = _CONFIG`,
  _CarefulModel: helper('_Model Any model_validator')`
class _CarefulModel(_Model):
    # Straight from JSON, Pydantic overlooks a key that is spelled like an attribute.
    @model_validator(mode="before")
    @classmethod
    def _as_dict(cls, data: Any) -> Any:
        return data`,
  _ClosedModel: helper('_CarefulModel ConfigDict')`
class _ClosedModel(_CarefulModel):
    model_config = ConfigDict(extra="forbid")`,
  _OpenModel: helper('_CarefulModel ConfigDict')`
class _OpenModel(_CarefulModel):
    """Keys that are no fields are in \`model_extra\`."""

    model_config = ConfigDict(extra="allow")`,
  _Variant: helper('RootModel Any _CONFIG')`
class _Variant(RootModel[Any]):
    """A variant whose value alone would not tell how to encode it."""

    model_config = _CONFIG`,
  Unrecognized: helper('RootModel Any')`
class Unrecognized(RootModel[Any]):
    """A variant that is not known here. \`root\` has all its JSON."""`,
  _adapter: helper('cache Any TypeAdapter BaseModel _CONFIG')`
@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    if not (isinstance(kind, type) and issubclass(kind, BaseModel)):
        return TypeAdapter(kind, config=_CONFIG)
    # An adapter that builds the model by itself would not be strict inside aliases.
    kind.model_rebuild()
    return TypeAdapter(kind)`,
  _decode: helper('_adapter Any')`
def _decode(kind: Any, json: str | bytes) -> Any:
    return _adapter(kind).validate_json(json, by_alias=True, by_name=False)`,
  _encode: helper('_adapter Any')`
def _encode(kind: Any, value: Any) -> str:
    return _adapter(kind).dump_json(value, exclude_unset=True).decode()`,
};

// Pydantic reads a `Field` in a plain alias, and not in a `type` statement.
const fields = {
  _T: helper('TypeVar')`
_T = TypeVar("_T")`,
  Omittable: helper('_T Annotated AfterValidator Field Any ValidationInfo')`
def _not_null(value: Any, info: ValidationInfo) -> Any:
    if value is None and info.mode == "json":
        raise ValueError("the key may be left out, but it cannot be null")
    return value


#: None stands for an absent key. In JSON, null is an error.
Omittable = Annotated[
    _T | None,
    AfterValidator(_not_null),
    Field(exclude_if=lambda value: value is None),
]`,
  NullIsAbsent: helper('_T Annotated Field')`
#: None stands for null or an absent key, and is left out.
NullIsAbsent = Annotated[_T | None, Field(exclude_if=lambda value: value is None)]`,
  MayBeUnset: helper('TYPE_CHECKING')`
# T decides if null is allowed. \`model_fields_set\` tells it from an absent key.
if TYPE_CHECKING:
    type MayBeUnset[T] = T | None
else:
    type MayBeUnset[T] = T`,
  _null_is_default: helper('Any PydanticUseDefault')`
def _null_is_default(value: Any) -> Any:
    if value is None:
        raise PydanticUseDefault()
    return value`,
  _respell: helper('Any')`
def _respell(data: Any, keys: list[str]) -> Any:
    """Gives these keys their own spelling, whatever their letter case."""
    if not isinstance(data, dict):
        return data
    spellings = {key.lower(): key for key in keys}
    return {spellings.get(key.lower(), key): value for key, value in data.items()}`,
  _without: helper('Any')`
def _without(data: Any, keys: list[str]) -> Any:
    if not isinstance(data, dict):
        return data
    return {key: value for key, value in data.items() if key not in keys}`,
};

const tags = {
  _exact: helper('Any')`
def _exact(value: Any) -> Any:
    """Python takes True for 1, and JSON does not."""
    if isinstance(value, dict | list):
        return type(value)
    return (isinstance(value, bool), value)`,
  _one_of: helper('_exact Any BeforeValidator')`
def _one_of(*values: Any) -> BeforeValidator:
    known = {_exact(value): value for value in values}

    def check(value: Any) -> Any:
        if _exact(value) not in known:
            raise ValueError(f"expected one of {list(values)}")
        return known[_exact(value)]

    return BeforeValidator(check)`,
  _by_tag: helper('_exact Any BaseModel Callable Discriminator')`
def _by_tag(
    read: Callable[[Any], list[Any]],
    *variants: tuple[str, list[Any]],
    other: str | None = None,
) -> Discriminator:
    """Picks the variant whose tag \`read\` finds. In a tag, ... is an absent key."""
    by_tag = {tuple(map(_exact, tag)): name for name, tag in variants}
    names = {*by_tag.values(), other}

    def choose(value: Any) -> str | None:
        if isinstance(value, BaseModel):
            classes = (kind.__name__ for kind in type(value).__mro__)
            return next((name for name in classes if name in names), None)
        return by_tag.get(tuple(map(_exact, read(value))), other)

    return Discriminator(
        choose,
        custom_error_type="union_tag_invalid_or_missing",
        custom_error_message=f"Expected a tag among {[tag for _, tag in variants]}",
    )`,
  _keys: helper('Any Callable')`
def _keys(*keys: str) -> Callable[[Any], list[Any]]:
    def read(json: Any) -> list[Any]:
        return [json.get(key, ...) for key in keys] if isinstance(json, dict) else []

    return read`,
  _only_key: helper('Any')`
def _only_key(json: Any) -> list[Any]:
    return list(json) if isinstance(json, dict) else [json]`,
  _first_item: helper('Any')`
def _first_item(json: Any) -> list[Any]:
    return list(json[:1]) if isinstance(json, list | tuple) else []`,
};

export const helpers: Helpers = new Map(Object.entries({ ...models, ...fields, ...tags, ...spellingHelpers }));
