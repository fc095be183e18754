// Package text is the one place where a file's bytes become text, and where
// names that people typed are reduced to a key for matching.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"credence/engine/study"
)

const saveAsUTF8 = "save it as UTF-8"

// Decode reads UTF-8, UTF-16 or, failing those, the encoding that an XML file declares or Windows-1252.
// It ends every line with LF. The notes say what had to be guessed.
func Decode(data []byte) (text string, notes []string, err error) {
	if len(data) > study.MaxFileBytes {
		return "", nil, fmt.Errorf("the file is larger than the limit of %d MB", study.MaxFileBytes>>20)
	}
	if err := refuseKnownBinary(data); err != nil {
		return "", nil, err
	}
	guessed := false
	if high, ok := utf16HighByte(data); ok {
		if text, err = fromUTF16(data, high); err != nil {
			return "", nil, err
		}
	} else {
		text, guessed = string(data), !utf8.Valid(data)
	}
	// DOS programs end a file with Ctrl-Z.
	text = lineEnds(strings.TrimRight(text, "\x1a"))
	if at := firstBinary(text); at >= 0 {
		return "", nil, fmt.Errorf("this is not a text file: line %d holds the byte 0x%02X", lineAt(text, at), text[at])
	}
	if declared := declaredEncoding(text); guessed && !saysNothing(declared) {
		page := codePage(declared)
		if page == nil {
			return "", nil, fmt.Errorf("the file is in the encoding %.40q, which Credence does not read; %s", declared, saveAsUTF8)
		}
		return fromCodePage(text, page), nil, nil
	}
	if guessed {
		line := lineAt(text, firstInvalid(text))
		if strings.HasPrefix(text, "\ufeff") {
			return "", nil, fmt.Errorf("the file is marked as UTF-8, but line %d is not; %s", line, saveAsUTF8)
		}
		if isMostlyUTF8(text) {
			return "", nil, fmt.Errorf("the file is UTF-8, but line %d holds a character in another encoding; retype it, or %s", line, saveAsUTF8)
		}
		text = fromCodePage(text, charmap.Windows1252)
		notes = []string{fmt.Sprintf("Line %d is not UTF-8, so the file was read as Windows-1252 (Western European). "+
			"If letters look wrong, %s.", line, saveAsUTF8)}
	}
	return strings.TrimLeft(text, "\ufeff"), notes, nil
}

func refuseKnownBinary(data []byte) error {
	for _, kind := range []struct{ magic, message string }{
		{"PK\x03\x04", "this is a workbook or a zip archive, not a text file; save a table as CSV"},
		{"\xd0\xcf\x11\xe0", "this is an old Office file, not a text file; save a table as CSV"},
		{"\x1f\x8b", "this is a gzip archive, not a text file; unpack it first"},
		{"%PDF-", "this is a PDF document, not a text file"},
		{"\xff\xfe\x00\x00", "the file is in UTF-32; " + saveAsUTF8},
		{"\x00\x00\xfe\xff", "the file is in UTF-32; " + saveAsUTF8},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return errors.New(kind.message)
		}
	}
	return nil
}

// utf16HighByte reports whether data is UTF-16, and which byte of each pair is
// the high one. Without a mark, separators and line ends give it away: their high byte is zero.
func utf16HighByte(data []byte) (high int, ok bool) {
	switch {
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return 0, true
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return 1, true
	}
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[1] > zeros[0] {
		high = 1
	}
	return high, zeros[high] > max(len(sample)/16, 4*zeros[1-high], 1)
}

// fromUTF16 refuses damaged text, which a library decoder would silently mend with U+FFFD.
func fromUTF16(data []byte, high int) (string, error) {
	if len(data)%2 != 0 {
		return "", errors.New("the file is UTF-16 text that was cut short, or not a text file")
	}
	unit := func(at int) rune { return rune(data[at+high])<<8 | rune(data[at+1-high]) }
	var out strings.Builder
	out.Grow(len(data) / 2)
	for at := 0; at < len(data); at += 2 {
		r := unit(at)
		if utf16.IsSurrogate(r) {
			second := utf8.RuneError
			if at += 2; at < len(data) {
				second = unit(at)
			}
			if r = utf16.DecodeRune(r, second); r == utf8.RuneError {
				return "", fmt.Errorf("the file is damaged UTF-16 text at line %d, or not a text file", lineAt(out.String(), out.Len()))
			}
		}
		out.WriteRune(r)
	}
	return out.String(), nil
}

func lineEnds(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	// CR CR LF is what a CRLF writer produces on a Windows text stream.
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text
}

// firstBinary finds the control codes that no editor or spreadsheet leaves in text.
func firstBinary(text string) int {
	for at := range len(text) {
		if text[at] < 7 {
			return at
		}
	}
	return -1
}

// isMostlyUTF8 tells UTF-8 with a stray byte from a code page, whose letters seldom pair up as valid UTF-8.
func isMostlyUTF8(text string) bool {
	lead := 0
	for _, r := range text {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	return lead >= 0
}

func firstInvalid(text string) int {
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd") {
			return at
		}
	}
	return len(text)
}

func lineAt(text string, at int) int { return 1 + strings.Count(text[:at], "\n") }
