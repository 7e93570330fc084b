import type { Snippet } from '../../shared/code.js';
import { helper } from '../../shared/helpers.js';

/** What every file has. `cases` are more cases for the switch in `coderOf`. */
export const core = (cases: string): Snippet => helper()`
// DecodeError says where JSON does not fit its type.
type DecodeError struct {
    // Path has the keys and indexes that lead to the value.
    Path []any
    Err  error
}

func (e *DecodeError) Error() string {
    path := "$"
    for _, step := range e.Path {
        path += fmt.Sprintf("[%#v]", step)
    }
    return path + ": " + e.Err.Error()
}

func (e *DecodeError) Unwrap() error { return e.Err }

// at puts a step in front of an error's path.
func at(step any, err error) error {
    if err == nil {
        return nil
    }
    if inner, ok := err.(*DecodeError); ok {
        return &DecodeError{append([]any{step}, inner.Path...), inner.Err}
    }
    return &DecodeError{[]any{step}, err}
}

func expected(what string, raw any) error {
    switch raw.(type) {
    case map[string]any:
        return fmt.Errorf("expected %s, found an object", what)
    case []any:
        return fmt.Errorf("expected %s, found an array", what)
    }
    text, _ := json.Marshal(raw)
    return fmt.Errorf("expected %s, found %.60s", what, text)
}

// A coder reads and writes one value, where the kind of its type does not say how.
type coder struct {
    decode func(raw any) error
    encode func() (any, error)
}

func coderOf(v reflect.Value) (coder, bool) {
    switch target := v.Addr().Interface().(type) {
    case interface{ coder() coder }:
        return target.coder(), true${cases}
    }
    return coder{}, false
}

// By itself encoding/json takes null for any value, and lets a missing key or one in another
// letter case pass. So it only parses here, once, and decode checks what it gives.
func unmarshal(data []byte, target any) error {
    raw, err := parse(data)
    if err != nil {
        return err
    }
    v := reflect.ValueOf(target).Elem()
    v.SetZero()
    err = decode(raw, v)
    if _, hasPath := err.(*DecodeError); err != nil && !hasPath {
        return &DecodeError{Err: err}
    }
    return err
}

func parse(data []byte) (raw any, err error) {
    decoder := json.NewDecoder(bytes.NewReader(data))
    decoder.UseNumber()
    if err := decoder.Decode(&raw); err != nil {
        return nil, err
    }
    if _, err := decoder.Token(); err != io.EOF {
        return nil, errors.New("there is more after the JSON")
    }
    return raw, nil
}

func decode(raw any, v reflect.Value) error {
    if own, ok := coderOf(v); ok {
        return own.decode(raw)
    }
    switch v.Kind() {
    case reflect.Interface:
        v.Set(reflect.ValueOf(&raw).Elem())
        return nil
    case reflect.Pointer:
        if raw == nil {
            return nil
        }
        v.Set(reflect.New(v.Type().Elem()))
        return decode(raw, v.Elem())
    case reflect.Slice, reflect.Array:
        items, ok := raw.([]any)
        if !ok {
            return expected("an array", raw)
        }
        if v.Kind() == reflect.Slice {
            v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
        }
        return decodeItems(items, v.Len(), v.Index)
    case reflect.Map:
        return decodeMap(raw, v)
    case reflect.Struct:
        return decodeStruct(raw, v)
    }
    if err := decodeScalar(raw, v); err != nil {
        return err
    }
    if enum, ok := v.Addr().Interface().(interface{ Valid() bool }); ok && !enum.Valid() {
        return expected("a "+v.Type().Name(), raw)
    }
    return nil
}

func decodeItems(items []any, length int, target func(int) reflect.Value) error {
    if len(items) != length {
        return fmt.Errorf("expected %d items, found %d", length, len(items))
    }
    for i, item := range items {
        if err := decode(item, target(i)); err != nil {
            return at(i, err)
        }
    }
    return nil
}

func decodeMap(raw any, v reflect.Value) error {
    members, ok := raw.(map[string]any)
    if !ok {
        return expected("an object", raw)
    }
    v.Set(reflect.MakeMapWithSize(v.Type(), len(members)))
    for _, text := range slices.Sorted(maps.Keys(members)) {
        key := reflect.ValueOf(text)
        if v.Type().Key().Kind() == reflect.Int64 {
            n, _ := strconv.ParseInt(text, 10, 64)
            if strconv.FormatInt(n, 10) != text || n <= -1e15 || n >= 1e15 {
                return at(text, expected("an integer for a key", text))
            }
            key = reflect.ValueOf(n)
        }
        value := reflect.New(v.Type().Elem()).Elem()
        if err := decode(members[text], value); err != nil {
            return at(text, err)
        }
        v.SetMapIndex(key, value)
    }
    return nil
}

func decodeScalar(raw any, v reflect.Value) error {
    number, _ := raw.(json.Number)
    what, value, ok := "an integer", raw, false
    var err error
    switch {
    case v.Type() == reflect.TypeFor[json.Number]():
        ok = number != "" && !strings.ContainsAny(string(number), ".eE")
    case v.CanInt():
        value, err = number.Int64()
        ok = err == nil
    case v.CanUint():
        value, err = strconv.ParseUint(string(number), 10, 64)
        ok = err == nil
    case v.CanFloat():
        value, err = number.Float64()
        what, ok = "a number", err == nil
    case v.Kind() == reflect.Bool:
        what = "a boolean"
        _, ok = raw.(bool)
    default:
        what = "a string"
        _, ok = raw.(string)
    }
    if !ok {
        return expected(what, raw)
    }
    v.Set(reflect.ValueOf(value).Convert(v.Type()))
    return nil
}

// An object keeps its keys in order.
type object []member

type member struct {
    key   string
    value any
}

func (o object) has(key string) bool {
    return slices.ContainsFunc(o, func(m member) bool { return m.key == key })
}

func marshal(source any) ([]byte, error) {
    raw, err := encode(reflect.ValueOf(source).Elem())
    if err != nil {
        return nil, err
    }
    return appendJSON(nil, raw)
}

// encode gives an object, a []any or something for json.Marshal. A nil slice or map is empty.
func encode(v reflect.Value) (any, error) {
    if own, ok := coderOf(v); ok {
        return own.encode()
    }
    switch v.Kind() {
    case reflect.Pointer:
        if v.IsNil() {
            return nil, nil
        }
        return encode(v.Elem())
    case reflect.Slice, reflect.Array:
        return encodeItems(v.Len(), v.Index)
    case reflect.Map:
        return encodeMap(v)
    case reflect.Struct:
        return encodeStruct(v)
    }
    if enum, ok := v.Addr().Interface().(interface{ Valid() bool }); ok && !enum.Valid() {
        return nil, fmt.Errorf("%#v is no valid %s", v, v.Type().Name())
    }
    switch {
    case v.CanInt():
        return v.Int(), nil
    case v.CanUint():
        return v.Uint(), nil
    case v.CanFloat():
        return v.Float(), nil
    case v.Kind() == reflect.String && v.Type() != reflect.TypeFor[json.Number]():
        return v.String(), nil
    }
    return v.Interface(), nil
}

func encodeItems(length int, source func(int) reflect.Value) (_ any, err error) {
    items := make([]any, length)
    for i := range items {
        if items[i], err = encode(source(i)); err != nil {
            return nil, err
        }
    }
    return items, nil
}

func encodeMap(v reflect.Value) (object, error) {
    members := make(object, 0, v.Len())
    for key, value := range v.Seq2() {
        copied := reflect.New(value.Type()).Elem()
        copied.Set(value)
        raw, err := encode(copied)
        if err != nil {
            return nil, err
        }
        members = append(members, member{fmt.Sprint(key), raw})
    }
    slices.SortFunc(members, func(a, b member) int { return strings.Compare(a.key, b.key) })
    return members, nil
}

func appendJSON(out []byte, raw any) (_ []byte, err error) {
    switch raw := raw.(type) {
    case object:
        out = append(out, '{')
        for i, m := range raw {
            if i > 0 {
                out = append(out, ',')
            }
            out, _ = appendJSON(out, m.key)
            if out, err = appendJSON(append(out, ':'), m.value); err != nil {
                return nil, err
            }
        }
        return append(out, '}'), nil
    case []any:
        out = append(out, '[')
        for i, item := range raw {
            if i > 0 {
                out = append(out, ',')
            }
            if out, err = appendJSON(out, item); err != nil {
                return nil, err
            }
        }
        return append(out, ']'), nil
    }
    text, err := json.Marshal(raw)
    return append(out, text...), err
}`;
