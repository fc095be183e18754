package codec

import (
	"bytes"
	"reflect"

	"github.com/go-json-experiment/json/jsontext"
)

// Object is a JSON object kept as its text, so that a struct which holds one stays comparable.
type Object string

var objectType = reflect.TypeFor[Object]()

// MarshalJSON lets encoding/json write the object.
func (o Object) MarshalJSON() ([]byte, error) { return []byte(o.text()), nil }

// UnmarshalJSON lets encoding/json read the object.
func (o *Object) UnmarshalJSON(data []byte) error {
	value := jsontext.Value(bytes.Clone(data))
	err := value.Compact()
	*o = Object(value)
	return err
}

func (o Object) text() string {
	if o == "" {
		return "{}"
	}
	return string(o)
}

// ObjectOf writes members in the order given.
func ObjectOf(keys []string, values []any) Object {
	w := writer{data: []byte{'{'}}
	for i, key := range keys {
		w.member(key, reflect.ValueOf(values[i]))
	}
	return Object(append(w.data, '}'))
}
