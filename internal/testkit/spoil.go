package testkit

import (
	"fmt"
	"math"
	"reflect"
	"strings"
)

// spoilDepth is how many fields and elements deep a value is spoilt: enough for a coordinate of a polygon.Set.
const spoilDepth = 5

// A variant is a value with one thing wrong.
type variant struct {
	how   string
	value reflect.Value
}

// spoilt returns variants of v, of its own type.
func spoilt(v reflect.Value, depth int) (all []variant) {
	add := func(how string, change func(c reflect.Value)) {
		c := shallow(v)
		change(c)
		all = append(all, variant{how, c})
	}
	within := func(step string, depth int, part func(of reflect.Value) reflect.Value) {
		if depth > spoilDepth {
			return
		}
		for _, bad := range spoilt(part(v), depth) {
			add(step+bad.how, func(c reflect.Value) { part(c).Set(bad.value) })
		}
	}
	if !v.IsZero() {
		all = append(all, variant{" = zero or nil", reflect.Zero(v.Type())})
	}
	switch kind := v.Kind(); {
	case v.CanInt():
		most := int64(math.MaxInt64) >> (64 - v.Type().Bits())
		for _, n := range []int64{-1, min(most, math.MaxInt32), most, -most - 1} {
			add(fmt.Sprint(" = ", n), func(c reflect.Value) { c.SetInt(n) })
		}
	case v.CanUint():
		add(" = all ones", func(c reflect.Value) { c.SetUint(math.MaxUint64) })
	case v.CanFloat():
		for _, x := range []float64{-1, math.NaN(), math.Inf(1), math.Inf(-1), 1e12, 1e300, 1e-300} {
			add(fmt.Sprint(" = ", x), func(c reflect.Value) { c.SetFloat(x) })
		}
	case (kind == reflect.Slice || kind == reflect.Array) && v.Len() > 0:
		if kind == reflect.Slice && v.Len() > 1 {
			add(" cut to one element", func(c reflect.Value) { c.SetLen(1) })
			add(" less its last element", func(c reflect.Value) { c.SetLen(v.Len() - 1) })
		}
		within("[0]", depth+1, func(of reflect.Value) reflect.Value { return of.Index(0) })
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Type().Field(i); field.IsExported() {
				within("."+field.Name, depth+1, func(of reflect.Value) reflect.Value { return of.Field(i) })
			}
		}
	case kind == reflect.Pointer && !v.IsNil() && ours(v.Type()):
		within("→", depth, reflect.Value.Elem)
	case kind == reflect.Interface && !v.IsNil() && ours(v.Elem().Type()):
		for _, bad := range spoilt(v.Elem(), depth) {
			add(fmt.Sprintf(".(%v)%s", bad.value.Type(), bad.how), func(c reflect.Value) { c.Set(bad.value) })
		}
	}
	return all
}

// ours reports whether this module declares the type, or what it points to.
func ours(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return strings.Contains(t.PkgPath(), "worldsmith")
}

// shallow returns a settable copy of v that has its own elements, or its own target.
func shallow(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	switch {
	case v.Kind() == reflect.Slice && !v.IsNil():
		c.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		reflect.Copy(c, v)
	case v.Kind() == reflect.Pointer && !v.IsNil() && ours(v.Type()):
		c.Set(reflect.New(v.Type().Elem()))
		c.Elem().Set(v.Elem())
	}
	return c
}

// duplicate copies all of v that a caller could change. It must hold no cycle.
func duplicate(v reflect.Value) reflect.Value {
	c := shallow(v)
	renew := func(part reflect.Value) { part.Set(duplicate(part)) }
	switch kind := c.Kind(); {
	case kind == reflect.Slice && c.Type().Elem().Kind() >= reflect.Interface: // numbers and their arrays are copied already
		for i := range c.Len() {
			renew(c.Index(i))
		}
	case kind == reflect.Struct:
		for i := range c.NumField() {
			if c.Type().Field(i).IsExported() {
				renew(c.Field(i))
			}
		}
	case kind == reflect.Pointer && !c.IsNil() && ours(c.Type()):
		renew(c.Elem())
	}
	return c
}
