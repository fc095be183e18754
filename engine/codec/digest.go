package codec

import (
	"math"
	"reflect"
	"slices"
	"strings"
)

// Digest hashes what Marshal would write, without the cost of writing it. A key that is left out counts
// for nothing, so a new optional key leaves old digests as they were. It tells documents apart, and is no signature.
func Digest(value any) uint64 {
	var d digest
	d.value(reflect.ValueOf(value))
	return d.state
}

type digest struct {
	writer
	state uint64
}

// word stirs with the finaliser of SplitMix64.
func (d *digest) word(x uint64) {
	z := (d.state ^ x) + 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	d.state = z ^ z>>31
}

// number takes −0 for 0, as JSON from a page does.
func (d *digest) number(x float64) {
	if x == 0 {
		x = 0
	}
	d.word(math.Float64bits(x))
}

func (d *digest) text(s string) {
	d.word(uint64(len(s)))
	for ; s != ""; s = s[min(8, len(s)):] {
		var packed uint64
		for i := range min(8, len(s)) {
			packed = packed<<8 | uint64(s[i])
		}
		d.word(packed)
	}
}

func (d *digest) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Float64:
		d.number(v.Float())
	case reflect.Int, reflect.Int32, reflect.Int64:
		d.number(float64(v.Int()))
	case reflect.Uint64:
		d.word(v.Uint())
	case reflect.Bool:
		d.text(map[bool]string{true: "true", false: "false"}[v.Bool()])
	case reflect.String:
		d.text(v.String())
	case reflect.Pointer, reflect.Interface:
		d.value(v.Elem())
	case reflect.Slice:
		d.list(v)
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		for _, key := range keys {
			d.text(key.String())
			d.value(v.MapIndex(key))
		}
		d.text("}")
	case reflect.Struct:
		d.object(v)
	default:
		d.text("null")
	}
}

func (d *digest) list(v reflect.Value) {
	d.word(uint64(v.Len()))
	// The cells of a table of cases can be tens of millions.
	if cells, ok := reflect.TypeAssert[[]int32](v); ok {
		for i := 0; i < len(cells); i += 2 {
			d.word(uint64(uint32(cells[i]))<<32 | uint64(uint32(cells[min(i+1, len(cells)-1)])))
		}
		return
	}
	for i := range v.Len() {
		d.value(v.Index(i))
	}
}

func (d *digest) object(v reflect.Value) {
	fields := d.shapeOf(v.Type()).Fields
	for i := range fields {
		if member := v.FieldByIndex(fields[i].Index); !member.IsZero() {
			d.text(fields[i].Key)
			d.value(member)
		}
	}
	d.text("}")
}
