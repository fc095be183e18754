package main

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
)

// From the WebAssembly binary format.
const (
	preambleSize = 8
	dataSection  = 11
	lastSection  = 13
	i32Const     = 0x41
	endOfCode    = 0x0b
)

var errLayout = errors.New("the module is not laid out as Go's linker writes it")

// joinSegments rewrites a module's data as one segment.
// Go's linker cuts them into 100,000 to skip the zeros, and those segments' offsets gzip far worse than zeros do.
func joinSegments(module []byte) ([]byte, error) {
	r := &moduleReader{rest: module}
	joined := slices.Clone(r.bytes(preambleSize))
	for len(r.rest) > 0 && r.err == nil {
		id := r.number()
		content := r.bytes(r.number())
		if id > lastSection {
			r.err = errLayout
		}
		if id == dataSection && r.err == nil {
			content, r.err = oneSegment(content)
		}
		joined = append(binary.AppendUvarint(append(joined, byte(id)), uint64(len(content))), content...)
	}
	return joined, r.err
}

func oneSegment(section []byte) ([]byte, error) {
	r, first := &moduleReader{rest: section}, math.MaxInt
	var memory []byte
	for left := r.number(); left > 0 && r.err == nil; left-- {
		r.expect(0, i32Const)
		offset := r.number()
		r.expect(endOfCode)
		data := r.bytes(r.number())
		memory = append(memory, make([]byte, max(0, offset+len(data)-len(memory)))...)
		copy(memory[offset:], data)
		first = min(first, offset)
	}
	if r.err != nil || len(memory) == 0 {
		return section, r.err
	}
	// The offset is signed, so a last byte of 0 keeps it positive.
	head := binary.AppendUvarint([]byte{1, 0, i32Const}, uint64(first))
	head[len(head)-1] |= 0x80
	head = binary.AppendUvarint(append(head, 0, endOfCode), uint64(len(memory)-first))
	return append(head, memory[first:]...), nil
}

// moduleReader keeps its first error, and gives nothing after it.
type moduleReader struct {
	rest []byte
	err  error
}

func (r *moduleReader) number() int {
	const most = 1 << 26
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > most || r.err != nil {
		r.err = errLayout
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *moduleReader) bytes(count int) (read []byte) {
	if count > len(r.rest) || r.err != nil {
		r.err = errLayout
		return nil
	}
	read, r.rest = r.rest[:count], r.rest[count:]
	return read
}

func (r *moduleReader) expect(codes ...byte) {
	if !slices.Equal(r.bytes(len(codes)), codes) {
		r.err = errLayout
	}
}
