package dungeon

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

// decode reads the next value into v, which is part of a [file]. Unlike json.Unmarshal, it
// refuses a field that is missing, repeated or null and an array of the wrong length, which
// would otherwise become zeros; and it takes 3.0 for 3, as game engines write it.
// An error continues the path to the fault, as in `[2].across is missing`.
func decode(d *json.Decoder, v reflect.Value) error {
	token, err := d.Token()
	if err != nil {
		return fmt.Errorf(": %w", err)
	}
	if token == nil && (v.Kind() == reflect.Pointer || v.Kind() == reflect.Slice) {
		return nil
	}
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	text, isText := token.(string)
	number, isNumber := token.(float64)
	named, isNamed := v.Addr().Interface().(encoding.TextUnmarshaler)
	switch kind := v.Kind(); {
	case isNamed && isText:
		if err := named.UnmarshalText([]byte(strings.TrimSpace(text))); err != nil {
			return fmt.Errorf(": %s", strings.TrimPrefix(err.Error(), "dungeon: "))
		}
	case kind == reflect.String && isText:
		v.SetString(text)
	case kind == reflect.Float64 && isNumber:
		v.SetFloat(number)
	case kind == reflect.Int && isNumber && number == math.Trunc(number) && math.Abs(number) <= math.MaxInt32:
		v.SetInt(int64(number))
	case kind == reflect.Struct && token == json.Delim('{'):
		return decodeFields(d, v)
	case (kind == reflect.Slice || kind == reflect.Array) && token == json.Delim('['):
		return decodeElements(d, v)
	default:
		wanted := map[reflect.Kind]string{
			reflect.Float64: "a number", reflect.Int: "a whole number", reflect.String: "text", reflect.Uint8: "a name",
			reflect.Struct: "an object", reflect.Slice: "a list", reflect.Array: "a list",
		}
		return fmt.Errorf(" is not %s", wanted[kind])
	}
	return nil
}

func decodeElements(d *json.Decoder, v reflect.Value) error {
	n := 0
	for ; d.More(); n++ {
		if n == v.Len() && v.Kind() == reflect.Array {
			return fmt.Errorf(" has more than %d numbers", n)
		} else if n == v.Len() {
			v.Grow(1)
			v.SetLen(n + 1)
		}
		if err := decode(d, v.Index(n)); err != nil {
			return fmt.Errorf("[%d]%w", n, err)
		}
	}
	if n < v.Len() {
		return fmt.Errorf(" has %d numbers, not %d", n, v.Len())
	}
	_, err := d.Token()
	return err
}

// decodeFields skips names that it does not know. A field tagged omitempty may be missing.
func decodeFields(d *json.Decoder, v reflect.Value) error {
	names, needed := make([]string, v.NumField()), make([]bool, v.NumField())
	for i := range names {
		name, _, optional := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
		names[i], needed[i] = name, !optional
	}
	for seen := make([]bool, len(names)); d.More(); {
		token, err := d.Token()
		key, _ := token.(string)
		switch i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, key) }); {
		case err != nil:
		case i < 0 || names[i] == "outline":
			err = d.Decode(new(json.RawMessage))
		case seen[i]:
			err = errors.New(" is given twice")
		default:
			seen[i], needed[i] = true, false
			err = decode(d, v.Field(i))
		}
		if err != nil {
			return fmt.Errorf(".%s%w", key, err)
		}
	}
	if i := slices.Index(needed, true); i >= 0 {
		return fmt.Errorf(".%s is missing", names[i])
	}
	_, err := d.Token()
	return err
}
