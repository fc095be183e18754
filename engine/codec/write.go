package codec

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Marshal writes compact JSON with map keys sorted. It also returns a JSON
// Pointer to each number that was written as null.
func Marshal(value any) (data []byte, nulls []string) {
	w := writer{data: make([]byte, 0, 1<<14)}
	w.value(reflect.ValueOf(value))
	return w.data, w.nulls
}

type writer struct {
	data   []byte
	nulls  []string
	types  []reflect.Type
	shapes []*Shape
	keys   []string
	// recent remembers where numbers were written. Belief, plausibility and pignistic values
	// are often equal, and copying digits is much cheaper than finding them.
	recent [64]struct {
		value    float64
		from, to int
	}
}

func (w *writer) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Float64:
		w.number(v.Float())
	case reflect.Int, reflect.Int32, reflect.Int64:
		w.data = strconv.AppendInt(w.data, v.Int(), 10)
	case reflect.Bool:
		w.data = strconv.AppendBool(w.data, v.Bool())
	case reflect.String:
		if v.Type() == objectType {
			w.data = append(w.data, Object(v.String()).text()...)
		} else {
			w.text(v.String())
		}
	case reflect.Pointer, reflect.Interface:
		w.value(v.Elem())
	case reflect.Slice:
		w.list(v)
	case reflect.Map:
		w.mapping(v)
	case reflect.Struct:
		w.object(v)
	case reflect.Invalid:
		w.data = append(w.data, "null"...)
	default:
		panic("codec: cannot write " + v.Type().String())
	}
}

func (w *writer) number(x float64) {
	recent, from := &w.recent[math.Float64bits(x)*0x9e3779b97f4a7c15>>58], len(w.data)
	switch size := math.Abs(x); {
	case x == 0:
		w.data = append(w.data, '0')
		return
	case x == recent.value:
		w.data = append(w.data, w.data[recent.from:recent.to]...)
	case size >= 1e-6 && size < 1e21:
		w.data = strconv.AppendFloat(w.data, x, 'f', -1, 64)
	case size <= math.MaxFloat64:
		w.data = strconv.AppendFloat(w.data, x, 'e', -1, 64)
	default:
		w.data, w.nulls = append(w.data, "null"...), append(w.nulls, "")
		return
	}
	recent.value, recent.from, recent.to = x, from, len(w.data)
}

func (w *writer) text(s string) {
	start := len(w.data)
	data := w.data
	data = append(data, '"')
	for i := range len(s) {
		c := s[i]
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			// The only error is for invalid UTF-8, which is written as U+FFFD.
			w.data, _ = jsontext.AppendQuote(data[:start], s)
			return
		}
		data = append(data, c)
	}
	data = append(data, '"')
	w.data = data
}

func (w *writer) list(v reflect.Value) {
	if v.IsNil() && ShapeOf(v.Type()).Nullable {
		w.data = append(w.data, "null"...)
		return
	}
	w.data = append(w.data, '[')
	for i := range v.Len() {
		if i > 0 {
			w.data = append(w.data, ',')
		}
		before := len(w.nulls)
		if w.value(v.Index(i)); len(w.nulls) > before {
			w.locate(before, strconv.Itoa(i))
		}
	}
	w.data = append(w.data, ']')
}

func (w *writer) mapping(v reflect.Value) {
	w.data = append(w.data, '{')
	if numbers, ok := reflect.TypeAssert[map[string]float64](v); ok {
		w.numbers(numbers)
	} else {
		w.members(v)
	}
	w.data = append(w.data, '}')
}

func (w *writer) members(v reflect.Value) {
	// Copied into one slice, the values can be addressed, which spares an allocation for each part of them.
	values, key := reflect.MakeSlice(reflect.SliceOf(v.Type().Elem()), v.Len(), v.Len()), reflect.New(v.Type().Key()).Elem()
	keys, order := make([]string, 0, v.Len()), make([]int, 0, v.Len())
	for entry := v.MapRange(); entry.Next(); {
		key.SetIterKey(entry)
		values.Index(len(keys)).SetIterValue(entry)
		keys, order = append(keys, key.String()), append(order, len(keys))
	}
	slices.SortFunc(order, func(a, b int) int { return strings.Compare(keys[a], keys[b]) })
	for _, i := range order {
		w.member(keys[i], values.Index(i))
	}
}

// numbers writes a map of numbers without reflection.
func (w *writer) numbers(numbers map[string]float64) {
	w.keys = w.keys[:0]
	for key := range numbers {
		w.keys = append(w.keys, key)
	}
	slices.Sort(w.keys)
	for _, key := range w.keys {
		w.namedNumber(key, numbers[key])
	}
}

func (w *writer) namedNumber(key string, x float64) {
	before := len(w.nulls)
	w.key(key)
	if w.number(x); len(w.nulls) > before {
		w.locate(before, key)
	}
}

func (w *writer) object(v reflect.Value) {
	if v.Type() == numbersType {
		w.data = append(w.data, '{')
		keys, values := v.Field(0), v.Field(1)
		for i := range keys.Len() {
			w.namedNumber(keys.Index(i).String(), values.Index(i).Float())
		}
		w.data = append(w.data, '}')
		return
	}
	shape := w.shapeOf(v.Type())
	if shape.OneOf {
		chosen := v.NumField() - 1
		for chosen > 0 && v.Field(chosen).IsZero() {
			chosen--
		}
		w.value(v.Field(chosen))
		return
	}
	w.data = append(w.data, '{')
	for i := range shape.Fields {
		field := &shape.Fields[i]
		if member := v.FieldByIndex(field.Index); !field.Optional || !member.IsZero() {
			w.member(field.Key, member)
		}
	}
	w.data = append(w.data, '}')
}

// shapeOf is ShapeOf for the few types of one answer, without the shared map's cost.
func (w *writer) shapeOf(t reflect.Type) *Shape {
	for i, known := range w.types {
		if known == t {
			return w.shapes[i]
		}
	}
	w.types, w.shapes = append(w.types, t), append(w.shapes, ShapeOf(t))
	return w.shapes[len(w.shapes)-1]
}

func (w *writer) member(key string, v reflect.Value) {
	before := len(w.nulls)
	w.key(key)
	if w.value(v); len(w.nulls) > before {
		w.locate(before, key)
	}
}

func (w *writer) key(key string) {
	if w.data[len(w.data)-1] != '{' {
		w.data = append(w.data, ',')
	}
	w.text(key)
	w.data = append(w.data, ':')
}

// locate prefixes the pointers of the nulls found since before, on the way back up.
func (w *writer) locate(before int, key string) {
	for i := before; i < len(w.nulls); i++ {
		w.nulls[i] = PointerStep(key) + w.nulls[i]
	}
}
