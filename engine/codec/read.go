package codec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

// Error says where and why a text could not be read.
type Error struct {
	// Pointer is a JSON Pointer; Words is the same path with list items named by their id.
	Pointer, Words string
	Offset         int
	Cause          string
	// For an unknown key, Key is that key and Keys lists the known ones.
	Key  string
	Keys []string
}

// Unmarshal fills the value that into points at.
func Unmarshal(data []byte, into any) *Error {
	if err := checkSize(data); err != nil {
		return err
	}
	r := reader{jsontext.NewDecoder(bytes.NewBuffer(data))}
	if err := r.value(reflect.ValueOf(into).Elem()); err != nil {
		return err
	}
	if _, err := r.ReadToken(); !errors.Is(err, io.EOF) {
		return r.fail("there is more text after the end of the JSON")
	}
	return nil
}

// FirstNumber returns a top-level member of an object, or 0, whatever else the text holds.
func FirstNumber(data []byte, key string) float64 {
	if checkSize(data) != nil {
		return 0
	}
	r := reader{jsontext.NewDecoder(bytes.NewBuffer(data))}
	for _, err := r.ReadToken(); err == nil; err = r.SkipValue() {
		var name string
		var number float64
		if r.value(reflect.ValueOf(&name).Elem()) != nil {
			break
		}
		if name == key {
			_ = r.value(reflect.ValueOf(&number).Elem())
			return number
		}
	}
	return 0
}

type reader struct{ *jsontext.Decoder }

func (r reader) fail(format string, args ...any) *Error {
	return &Error{Offset: int(r.InputOffset()), Cause: fmt.Sprintf(format, args...)}
}

func (r reader) syntax(err error) *Error {
	failure := r.fail("this is not valid JSON: %v", err)
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		failure.Offset, failure.Cause = int(syntax.ByteOffset), fmt.Sprintf("this is not valid JSON: %v", syntax.Err)
		if errors.Is(err, jsontext.ErrDuplicateName) {
			failure.Cause = fmt.Sprintf("the key %.80q appears twice", syntax.JSONPointer.LastToken())
		}
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		failure.Cause = "the JSON ends too early; the file may have been cut short"
	}
	return failure
}

// expected gives the JSON kind of a Go type, and its name in a message.
func expected(t reflect.Type) (jsontext.Kind, string) {
	switch t.Kind() {
	case reflect.String:
		return '"', "text in double quotes"
	case reflect.Bool:
		return 't', "true or false"
	case reflect.Slice:
		return '[', "a list in [ ]"
	case reflect.Struct, reflect.Map:
		return '{', "an object in { }"
	case reflect.Pointer:
		return expected(t.Elem())
	default:
		return '0', "a number"
	}
}

func (r reader) value(v reflect.Value) *Error {
	found := r.PeekKind()
	if found == '{' && v.Type() == objectType {
		text, err := r.ReadValue()
		if err != nil {
			return r.syntax(err)
		}
		v.SetString(string(text))
		return nil
	}
	if v.Kind() == reflect.Pointer && found != 'n' {
		v.Set(reflect.New(v.Type().Elem()))
		return r.value(v.Elem())
	}
	if v.Kind() == reflect.Struct && ShapeOf(v.Type()).OneOf {
		chosen := v.NumField() - 1
		for ; chosen > 0; chosen-- {
			if kind, _ := expected(v.Field(chosen).Type()); kind == found {
				break
			}
		}
		return r.value(v.Field(chosen))
	}
	token, err := r.ReadToken()
	if err != nil {
		return r.syntax(err)
	}
	if found == 'n' && slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, v.Kind()) {
		return nil
	}
	if kind, words := expected(v.Type()); kind != found && (kind != 't' || found != 'f') {
		return r.fail("%s is needed here, not %.40s", words, describe(token))
	}
	switch found {
	case '"':
		v.SetString(token.String())
	case '0':
		return r.number(v, token.String())
	case '[':
		return r.list(v)
	case '{':
		return r.object(v)
	default:
		v.SetBool(found == 't')
	}
	return nil
}

func describe(token jsontext.Token) string {
	switch token.Kind() {
	case '[':
		return "a list"
	case '{':
		return "an object"
	case '"':
		return "the text " + strconv.Quote(token.String())
	default:
		return token.String()
	}
}

func (r reader) number(v reflect.Value, text string) *Error {
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || v.CanInt() && (math.Abs(x) > 1<<53 || v.OverflowInt(int64(x))):
		return r.fail("the number %.40s is too large", text)
	case v.CanFloat():
		v.SetFloat(x)
	case x != math.Trunc(x):
		return r.fail("a whole number is needed here, not %.40s", text)
	default:
		v.SetInt(int64(x))
	}
	return nil
}

func (r reader) list(v reflect.Value) *Error {
	v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	limit := listLimit(v.Type().Elem())
	for i := 0; r.PeekKind() != ']'; i++ {
		if i == limit {
			return tooMany(int(r.InputOffset()), limit, "entries")
		}
		v.Grow(1)
		v.SetLen(i + 1)
		if err := r.value(v.Index(i)); err != nil {
			name := strconv.Itoa(i)
			err.Pointer = "/" + name + err.Pointer
			if item := v.Index(i); item.Kind() == reflect.Struct {
				if id := item.FieldByName("ID"); id.IsValid() && !id.IsZero() {
					name = strconv.Quote(id.String())
				}
			}
			err.Words = "[" + name + "]" + err.Words
			return err
		}
	}
	return r.close()
}

func (r reader) object(v reflect.Value) *Error {
	if v.Kind() == reflect.Map {
		v.Set(reflect.MakeMap(v.Type()))
	}
	for r.PeekKind() != '}' {
		token, err := r.ReadToken()
		if err != nil {
			return r.syntax(err)
		}
		key := token.String()
		if failure := r.member(v, key); failure != nil {
			failure.Pointer, failure.Words = PointerStep(key)+failure.Pointer, "."+key+failure.Words
			return failure
		}
	}
	return r.close()
}

func (r reader) member(v reflect.Value, key string) *Error {
	if v.Kind() == reflect.Map {
		item := reflect.New(v.Type().Elem()).Elem()
		err := r.value(item)
		v.SetMapIndex(reflect.ValueOf(key), item)
		return err
	}
	fields := ShapeOf(v.Type()).Fields
	for i := range fields {
		if fields[i].Key == key {
			return r.value(v.FieldByIndex(fields[i].Index))
		}
	}
	unknown := r.fail("unknown key %.80q", key)
	unknown.Key = key
	for _, field := range fields {
		unknown.Keys = append(unknown.Keys, field.Key)
	}
	return unknown
}

func (r reader) close() *Error {
	if _, err := r.ReadToken(); err != nil {
		return r.syntax(err)
	}
	return nil
}
