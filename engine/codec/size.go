package codec

import (
	"fmt"
	"reflect"
)

// A short text can stand for a great deal of memory: "{}," is a whole struct.
// These bounds lie above what the largest allowed study needs.
const (
	maxListItems = 1 << 20
	maxDepth     = 64
	maxNumbers   = 1 << 16
	maxTextBytes = 4 << 20
	maxObjects   = 1_000_000
	maxLists     = 4_000_000
	maxTexts     = 8_000_000
	maxValues    = 40_000_000
)

// Limited marks a type of which one list may hold only so many.
type Limited interface{ ListLimit() int }

// checkSize counts punctuation, which is many times quicker than reading. It leaves faulty JSON to the reader.
func checkSize(data []byte) *Error {
	if len(data) < maxListItems {
		return nil
	}
	var outer []int
	var items, objects, lists, texts, values int
	for at := 0; at < len(data); at++ {
		if len(outer) > maxDepth {
			return tooMany(at, maxDepth, "levels of nesting")
		}
		switch data[at] {
		case ',':
			items++
			values++
			if items >= maxListItems {
				return tooMany(at, maxListItems, "entries in one list or object")
			}
			if values > maxValues {
				return tooMany(at, maxValues, "values")
			}
		case '"':
			if texts++; texts > maxTexts {
				return tooMany(at, maxTexts, "keys and texts")
			}
			start := at
			if at = endOfText(data[:min(len(data), at+maxTextBytes+1)], at); at-start > maxTextBytes {
				return tooMany(start, maxTextBytes, "bytes in one text")
			}
		case '{':
			if objects++; objects > maxObjects {
				return tooMany(at, maxObjects, "objects")
			}
			outer, items = append(outer, items), 0
		case '[':
			if lists++; lists > maxLists {
				return tooMany(at, maxLists, "lists")
			}
			outer, items = append(outer, items), 0
		case '}', ']':
			if last := len(outer) - 1; last >= 0 {
				outer, items = outer[:last], outer[last]
			}
		}
	}
	return nil
}

func listLimit(item reflect.Type) int {
	if limited, ok := reflect.Zero(item).Interface().(Limited); ok && item.Kind() != reflect.Pointer {
		return limited.ListLimit()
	}
	if item.Kind() == reflect.Float64 {
		return maxNumbers
	}
	return maxListItems
}

func endOfText(data []byte, at int) int {
	for at++; at < len(data) && data[at] != '"'; at++ {
		if data[at] == '\\' {
			at++
		}
	}
	return at
}

func tooMany(offset, limit int, what string) *Error {
	return &Error{Offset: offset, Cause: fmt.Sprintf("there are too many %s; the limit is %d", what, limit)}
}
