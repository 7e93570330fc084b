import { helper } from '../../shared/helpers.js';

/** One function for each way of tagging, and what they share. */
export const unions = {
  variant: helper()`
// A variant is a field of a union. One with no payload is a bool.
type variant struct {
    holder   reflect.Value
    tag      []any
    contents []string
    isOther  bool
}

func when(field any, tag ...any) variant {
    return variant{holder: reflect.ValueOf(field).Elem(), tag: tag}
}

func otherwise(field any) variant {
    return variant{holder: reflect.ValueOf(field).Elem(), isOther: true}
}

func (c variant) isBare() bool { return c.holder.Kind() == reflect.Bool }

func (c variant) decode(raw any) error {
    if c.isBare() {
        c.holder.SetBool(true)
        return nil
    }
    err := decode(raw, fill(c.holder))
    if err != nil {
        c.holder.SetZero()
    }
    return err
}

// encodeVariant hands the one variant that is set, with its payload, to a function that tags it.
func encodeVariant(variants []variant, tag func(variant, any) any) func() (any, error) {
    return func() (any, error) {
        set := slices.DeleteFunc(slices.Clone(variants), func(c variant) bool { return c.holder.IsZero() })
        if len(set) != 1 {
            return nil, fmt.Errorf("a union needs one field set, and has %d", len(set))
        }
        if set[0].isBare() {
            return tag(set[0], nil), nil
        }
        payload, err := encode(held(set[0].holder))
        if err != nil || set[0].isOther {
            return payload, err
        }
        return tag(set[0], payload), nil
    }
}`,
  decodeTagged: helper('variant')`
// decodeTagged hands the variant that has this tag to read. If none has, an open union keeps raw.
func decodeTagged(variants []variant, tag []any, raw any, read func(variant) error) error {
    for _, c := range variants {
        if c.isOther {
            return c.decode(raw)
        }
        if slices.EqualFunc(tag, c.tag, isSame) {
            return read(c)
        }
    }
    if len(tag) == 0 {
        return expected("a value with a tag", raw)
    }
    return fmt.Errorf("unknown tag %.60v", tag)
}`,
  taggedByKeys: helper('decodeTagged')`
// absent stands in a tag for a key that is not there.
type absent struct{}

func (absent) String() string { return "(absent)" }

// under names the one key that holds the payload.
func (c variant) under(key string) variant {
    c.contents = []string{key}
    return c
}

func taggedByKeys(keys []string, variants ...variant) coder {
    read := func(raw any) error {
        members, isObject := raw.(map[string]any)
        var tag []any
        for _, key := range keys {
            if value, ok := members[key]; ok {
                tag = append(tag, value)
            } else if isObject {
                tag = append(tag, absent{})
            }
        }
        return decodeTagged(variants, tag, raw, func(c variant) error {
            beside := tagged{members, slices.Concat(keys, c.contents)}
            if c.isBare() || c.contents != nil {
                if err := decodeStruct(beside, reflect.ValueOf(struct{}{})); err != nil {
                    return err
                }
            }
            if c.contents == nil {
                return c.decode(beside)
            }
            payload, ok := members[c.contents[0]]
            if !ok {
                return at(c.contents[0], errMissing)
            }
            return at(c.contents[0], c.decode(payload))
        })
    }
    write := func(c variant, payload any) any {
        members, _ := payload.(object)
        if c.contents != nil {
            members = object{{c.contents[0], payload}}
        }
        tag := object{}
        for i, key := range keys {
            if c.tag[i] != (absent{}) && !members.has(key) {
                tag = append(tag, member{key, c.tag[i]})
            }
        }
        return append(tag, members...)
    }
    return coder{read, encodeVariant(variants, write)}
}`,
  taggedByWrapper: helper('decodeTagged')`
// taggedByWrapper is for {"tag": payload}, and "tag" where there is no payload.
func taggedByWrapper(variants ...variant) coder {
    read := func(raw any) error {
        members, isObject := raw.(map[string]any)
        var tag []any
        for key := range members {
            tag = append(tag, key)
        }
        if !isObject {
            tag = []any{raw}
        }
        return decodeTagged(variants, tag, raw, func(c variant) error {
            if c.isBare() == isObject {
                return fmt.Errorf("the payload of %v is missing or needless", tag)
            }
            key, _ := tag[0].(string)
            return at(key, c.decode(members[key]))
        })
    }
    write := func(c variant, payload any) any {
        if c.isBare() {
            return c.tag[0]
        }
        return object{{c.tag[0].(string), payload}}
    }
    return coder{read, encodeVariant(variants, write)}
}`,
  taggedByPair: helper('decodeTagged')`
// taggedByPair is for ["tag", payload], and ["tag"] where there is no payload.
func taggedByPair(variants ...variant) coder {
    read := func(raw any) error {
        items, _ := raw.([]any)
        return decodeTagged(variants, items[:min(1, len(items))], raw, func(c variant) error {
            if len(items) > 2 || c.isBare() != (len(items) == 1) {
                return fmt.Errorf("%d is the wrong number of items for %v", len(items), items[0])
            }
            return at(1, c.decode(items[len(items)-1]))
        })
    }
    write := func(c variant, payload any) any {
        if c.isBare() {
            return c.tag
        }
        return []any{c.tag[0], payload}
    }
    return coder{read, encodeVariant(variants, write)}
}`,
  untagged: helper('variant')`
// untagged takes the first variant that fits. If none does, the error is the one that got furthest.
func untagged(variants ...variant) coder {
    read := func(raw any) error {
        var furthest *DecodeError
        for _, c := range variants {
            if c.isBare() && raw != nil {
                continue
            }
            err := c.decode(raw)
            if err == nil {
                return nil
            }
            if e, ok := err.(*DecodeError); ok && (furthest == nil || len(e.Path) > len(furthest.Path)) {
                furthest = e
            }
        }
        if furthest == nil {
            return expected("one of the variants", raw)
        }
        return furthest
    }
    return coder{read, encodeVariant(variants, func(_ variant, payload any) any { return payload })}
}`,
};
