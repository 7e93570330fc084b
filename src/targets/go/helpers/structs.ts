import type { Snippet } from '../../shared/code.js';
import { helper } from '../../shared/helpers.js';

/** How a struct is read and written, by the tags of its fields. */
export const structs = (strict: boolean): Snippet => helper()`
const rejectUnknownKeys = ${String(strict)}

// rules are what the tags of its fields cannot say of a struct.
type rules struct {
    constants  object
    omitted    []string
    ignoreCase bool
    closed     bool
}

type field struct {
    index        int
    key          string
    optional     bool
    nullIsAbsent bool
    fallback     string
}

type layout struct {
    rules
    fields []field
    known  map[string]bool
    // rest is the index of the field for all other keys, or -1.
    rest int
}

func (l *layout) fold(key string) string {
    if l.ignoreCase {
        return strings.ToLower(key)
    }
    return key
}

var layouts sync.Map

func layoutOf(v reflect.Value) *layout {
    if cached, ok := layouts.Load(v.Type()); ok {
        return cached.(*layout)
    }
    l := &layout{known: map[string]bool{}, rest: -1}
    if owner, ok := v.Interface().(interface{ rules() rules }); ok {
        l.rules = owner.rules()
    }
    for i := range v.NumField() {
        tag := v.Type().Field(i).Tag
        if tag.Get("json") == "-" {
            l.rest = i
            continue
        }
        name, optional := strings.CutSuffix(tag.Get("json"), ",omitzero")
        key := cmp.Or(name, tag.Get("key"))
        l.fields = append(l.fields, field{i, key, optional, tag.Get("null") != "", tag.Get("default")})
        l.known[l.fold(key)] = true
    }
    for _, constant := range l.constants {
        l.known[l.fold(constant.key)] = true
    }
    for _, key := range l.omitted {
        l.known[l.fold(key)] = true
    }
    layouts.Store(v.Type(), l)
    return l
}

// tagged is an object with some keys that a union has already read.
type tagged struct {
    members map[string]any
    read    []string
}

var errMissing = errors.New("the key is missing")

func decodeStruct(raw any, v reflect.Value) error {
    given, isTagged := raw.(tagged)
    if !isTagged {
        if given.members, _ = raw.(map[string]any); given.members == nil {
            return expected("an object", raw)
        }
    }
    l := layoutOf(v)
    members := given.members
    if l.ignoreCase {
        members = map[string]any{}
        for _, key := range slices.Sorted(maps.Keys(given.members)) {
            members[l.fold(key)] = given.members[key]
        }
    }
    for _, constant := range l.constants {
        if value, ok := members[l.fold(constant.key)]; !ok {
            return at(constant.key, errMissing)
        } else if !isSame(value, constant.value) {
            return at(constant.key, expected(fmt.Sprintf("%#v", constant.value), value))
        }
    }
    for _, f := range l.fields {
        value, ok := members[l.fold(f.key)]
        if err := decodeField(value, ok, f, v.Field(f.index)); err != nil {
            return at(f.key, err)
        }
    }
    if l.rest < 0 && !l.closed && !rejectUnknownKeys {
        return nil
    }
    others := map[string]any{}
    for key, value := range given.members {
        if !l.known[l.fold(key)] && !slices.Contains(given.read, key) {
            others[key] = value
        }
    }
    if len(others) == 0 {
        return nil
    }
    if l.rest < 0 {
        return fmt.Errorf("unknown keys %q", slices.Sorted(maps.Keys(others)))
    }
    return decodeMap(others, v.Field(l.rest))
}

func decodeField(raw any, found bool, f field, v reflect.Value) error {
    found = found && (raw != nil || !f.nullIsAbsent)
    switch {
    case found && f.optional:
        return decode(raw, fill(v))
    case found:
        return decode(raw, v)
    case f.fallback != "":
        return unmarshal([]byte(f.fallback), v.Addr().Interface())
    case f.optional:
        return nil
    }
    return errMissing
}

// fill marks a pointer or an Optional as having a value, and gives the place for that.
func fill(holder reflect.Value) reflect.Value {
    if holder.Kind() == reflect.Pointer {
        holder.Set(reflect.New(holder.Type().Elem()))
    } else if holder.Kind() == reflect.Struct {
        holder.Field(1).SetBool(true)
    }
    return held(holder)
}

func held(holder reflect.Value) reflect.Value {
    if holder.Kind() == reflect.Struct {
        return holder.Field(0)
    }
    return reflect.Indirect(holder)
}

func encodeStruct(v reflect.Value) (object, error) {
    l := layoutOf(v)
    members := slices.Clone(l.constants)
    for _, f := range l.fields {
        source := v.Field(f.index)
        if f.optional {
            if source.IsZero() {
                continue
            }
            source = held(source)
        }
        raw, err := encode(source)
        if err != nil {
            return nil, err
        }
        members = append(members, member{f.key, raw})
    }
    if l.rest < 0 {
        return members, nil
    }
    others, err := encodeMap(v.Field(l.rest))
    isKnown := func(m member) bool { return l.known[l.fold(m.key)] }
    return append(members, slices.DeleteFunc(others, isKnown)...), err
}

// isSame compares parsed JSON with a scalar, in which a number is a float64.
func isSame(raw, scalar any) bool {
    if number, ok := raw.(json.Number); ok {
        raw, _ = number.Float64()
    }
    return raw == scalar
}`;
