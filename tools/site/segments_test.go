package main

import (
	"bytes"
	"testing"
)

const preamble = "\x00asm\x01\x00\x00\x00"

// A memory section, then the bytes "c" at 12 and "ab" at 8.
var scattered = []byte(preamble + "\x05\x03\x01\x00\x01" + "\x0b\x0e\x02" + "\x00\x41\x0c\x0b\x01c" + "\x00\x41\x08\x0b\x02ab")

func TestSegmentsAreJoinedWithZeros(t *testing.T) {
	want := []byte(preamble + "\x05\x03\x01\x00\x01" + "\x0b\x0c\x01" + "\x00\x41\x88\x00\x0b\x05ab\x00\x00c")
	if got, err := joinSegments(scattered); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := joinSegments(scattered[:len(scattered)-1]); err == nil {
		t.Error("a cut module was accepted")
	}
}

func FuzzJoinSegments(f *testing.F) {
	f.Add(scattered)
	f.Add([]byte(preamble + "\x8b\x02\x00"))
	f.Fuzz(func(t *testing.T, module []byte) {
		once, err := joinSegments(module)
		if err != nil {
			return
		}
		if twice, err := joinSegments(once); err == nil && !bytes.Equal(once, twice) {
			t.Error("joining again changed the module")
		}
	})
}
