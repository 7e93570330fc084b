import { paragraphs } from '../../shared/code.js';
import { helper } from '../../shared/helpers.js';
import { jsonMethods } from '../syntax.js';

const methods = (self: string) => paragraphs(jsonMethods(self));

/** Types whose JSON is spelled unlike their value, and their coders. */
export const values = {
  Optional: helper()`
// Optional may be absent, where nil already stands for null.
type Optional[T any] struct {
    Value   T
    Present bool
}`,
  Null: helper()`
// Null is always null.
type Null struct{}

func (*Null) coder() coder {
    return coder{
        decode: func(raw any) error {
            if raw != nil {
                return expected("null", raw)
            }
            return nil
        },
        encode: func() (any, error) { return nil, nil },
    }
}

${methods('Null')}`,
  IntString: helper('spelled')`
// IntString is an integer in a string.
type IntString int64

var intPattern = regexp.MustCompile(\`^-?\d+$\`)

func (v *IntString) coder() coder {
    read := func(parts []string) error {
        n, err := strconv.ParseInt(parts[0], 10, 64)
        *v = IntString(n)
        return err
    }
    return spelled("an integer in a string", intPattern, read, func() string { return fmt.Sprint(*v) })
}

${methods('IntString')}`,
  FloatString: helper('spelled')`
// FloatString is a number in a string.
type FloatString float64

var floatPattern = regexp.MustCompile(\`^-?\d+(\.\d+)?([eE][+-]?\d+)?$\`)

func (v *FloatString) coder() coder {
    read := func(parts []string) error {
        n, err := strconv.ParseFloat(parts[0], 64)
        *v = FloatString(n)
        return err
    }
    write := func() string { return strconv.FormatFloat(float64(*v), 'f', -1, 64) }
    return spelled("a number in a string", floatPattern, read, write)
}

${methods('FloatString')}`,
  isoTime: helper('spelled')`
var timePattern = regexp.MustCompile(
    \`(?i)^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::([0-5]\d|60)(\.\d+)?)?(?:Z|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?)?)?$\`,
)

// isoTime takes a time with no zone for UTC, and a leap second for the second after it.
func isoTime(v *time.Time) coder {
    read := func(parts []string) error {
        zone := cmp.Or(parts[5], "+00") + ":" + cmp.Or(parts[6], "00")
        minute, err := time.Parse(time.RFC3339, parts[1]+"T"+cmp.Or(parts[2], "00:00")+":00"+parts[4]+zone)
        seconds, _ := strconv.Atoi(parts[3])
        *v = minute.Add(time.Duration(seconds) * time.Second)
        return err
    }
    write := func() string {
        // In UTC, unless the year needs its offset to keep to four digits.
        if year := v.UTC().Year(); year < 0 || year > 9999 {
            return v.Format(time.RFC3339Nano)
        }
        return v.UTC().Format(time.RFC3339Nano)
    }
    return spelled("a time like 2023-11-14T22:13:20Z", timePattern, read, write)
}`,
  ISODate: helper('spelled')`
// ISODate is a day such as 2023-11-14. It is read as its midnight in UTC.
type ISODate struct{ time.Time }

var datePattern = regexp.MustCompile(\`^\d{4}-\d\d-\d\d$\`)

func (v *ISODate) coder() coder {
    read := func(parts []string) (err error) {
        v.Time, err = time.Parse(time.DateOnly, parts[0])
        return err
    }
    return spelled("a date like 2023-11-14", datePattern, read, func() string { return v.Format(time.DateOnly) })
}

${methods('ISODate')}`,
  EpochSeconds: helper('epoch')`
// EpochSeconds is a time in seconds since 1970.
type EpochSeconds struct{ time.Time }

func (v *EpochSeconds) coder() coder { return epoch(&v.Time, 1e6) }

${methods('EpochSeconds')}`,
  EpochMillis: helper('epoch')`
// EpochMillis is a time in milliseconds since 1970.
type EpochMillis struct{ time.Time }

func (v *EpochMillis) coder() coder { return epoch(&v.Time, 1e3) }

${methods('EpochMillis')}`,
  epoch: helper()`
// epoch is for a number of units since 1970, each of so many microseconds.
func epoch(v *time.Time, unit float64) coder {
    return coder{
        decode: func(raw any) error {
            number, _ := raw.(json.Number)
            count, err := number.Float64()
            if err != nil || math.Abs(count*unit) > 9e18 {
                return expected("a time since 1970", raw)
            }
            whole, fraction := math.Modf(count)
            *v = time.UnixMicro(int64(whole)*int64(unit) + int64(math.Round(fraction*unit))).UTC()
            return nil
        },
        encode: func() (any, error) {
            if micros := v.UnixMicro(); micros%int64(unit) == 0 {
                return micros / int64(unit), nil
            }
            return float64(v.UnixMicro()) / unit, nil
        },
    }
}`,
  DotNetDate: helper('spelled')`
// DotNetDate is a time such as /Date(1700000000000)/.
type DotNetDate struct{ time.Time }

var dotNetPattern = regexp.MustCompile(\`^/Date\((-?\d+)(?:[+-]\d{4})?\)/$\`)

func (v *DotNetDate) coder() coder {
    read := func(parts []string) error {
        millis, err := strconv.ParseInt(parts[1], 10, 64)
        v.Time = time.UnixMilli(millis).UTC()
        return err
    }
    write := func() string { return fmt.Sprintf("/Date(%d)/", v.UnixMilli()) }
    return spelled("a time like /Date(1700000000000)/", dotNetPattern, read, write)
}

${methods('DotNetDate')}`,
  spelled: helper()`
// spelled is for a value in a string. read gets the groups of the pattern.
func spelled(what string, pattern *regexp.Regexp, read func([]string) error, write func() string) coder {
    return coder{
        decode: func(raw any) error {
            text, _ := raw.(string)
            if parts := pattern.FindStringSubmatch(text); parts == nil || read(parts) != nil {
                return expected(what, raw)
            }
            return nil
        },
        encode: func() (any, error) { return write(), nil },
    }
}`,
  JSONString: helper()`
// JSONString is a string that holds the JSON of a T.
type JSONString[T any] struct{ Value T }

func (v *JSONString[T]) coder() coder {
    return coder{
        decode: func(raw any) error {
            text, _ := raw.(string)
            inner, err := parse([]byte(text))
            if err != nil {
                return expected("JSON in a string", raw)
            }
            return decode(inner, reflect.ValueOf(&v.Value).Elem())
        },
        encode: func() (any, error) {
            text, err := marshal(&v.Value)
            return string(text), err
        },
    }
}

${methods('JSONString[T]')}`,
  MapOrEmptyList: helper()`
// MapOrEmptyList is a map that is [] when it is empty, as PHP writes it.
type MapOrEmptyList[K comparable, V any] map[K]V

func (v *MapOrEmptyList[K, V]) coder() coder {
    return coder{
        decode: func(raw any) error {
            if items, ok := raw.([]any); ok && len(items) == 0 {
                raw = map[string]any{}
            }
            return decodeMap(raw, reflect.ValueOf(v).Elem())
        },
        encode: func() (any, error) {
            if len(*v) == 0 {
                return []any{}, nil
            }
            return encodeMap(reflect.ValueOf(*v))
        },
    }
}

${methods('MapOrEmptyList[K, V]')}`,
  asText: helper()`
// asText is for an enum with values of several kinds, which holds the JSON text of one.
func asText[T ~string](v *T) coder {
    return coder{
        decode: func(raw any) error {
            if number, ok := raw.(json.Number); ok && strings.ContainsAny(string(number), ".eE") {
                raw, _ = number.Float64()
            }
            var text strings.Builder
            encoder := json.NewEncoder(&text)
            encoder.SetEscapeHTML(false)
            err := encoder.Encode(raw)
            *v = T(strings.TrimSpace(text.String()))
            if enum, ok := any(v).(interface{ Valid() bool }); err != nil || ok && !enum.Valid() {
                return expected("a "+reflect.TypeFor[T]().Name(), raw)
            }
            return nil
        },
        encode: func() (any, error) { return json.RawMessage(*v), nil },
    }
}`,
  wrapped: helper()`
// wrapped is for a struct that stands for its one field.
func wrapped(field any) coder {
    v := reflect.ValueOf(field).Elem()
    return coder{
        decode: func(raw any) error { return decode(raw, v) },
        encode: func() (any, error) { return encode(v) },
    }
}`,
  foreign: helper()`
// foreign is for a type of your own. Where a function is nil, encoding/json does its work.
func foreign[T any](v *T, read func([]byte) (T, error), write func(T) ([]byte, error)) coder {
    return coder{
        decode: func(raw any) error {
            _, mayTakeNull := any(v).(json.Unmarshaler)
            kind := reflect.TypeFor[T]().Kind()
            data, err := json.Marshal(raw)
            switch {
            case err != nil:
            case read != nil:
                *v, err = read(data)
            case raw == nil && !mayTakeNull && kind != reflect.Pointer && kind != reflect.Interface:
                err = expected("a value", raw)
            default:
                err = json.Unmarshal(data, v)
            }
            return err
        },
        encode: func() (any, error) {
            if write == nil {
                return v, nil
            }
            data, err := write(*v)
            return json.RawMessage(data), err
        },
    }
}`,
  tuple: helper()`
func tuple(targets ...any) coder {
    target := func(i int) reflect.Value { return reflect.ValueOf(targets[i]).Elem() }
    return coder{
        decode: func(raw any) error {
            items, ok := raw.([]any)
            if !ok {
                return expected("an array", raw)
            }
            return decodeItems(items, len(targets), target)
        },
        encode: func() (any, error) { return encodeItems(len(targets), target) },
    }
}`,
};
