package text

import (
	"cmp"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// declaredEncoding reads the declaration that starts an XML file.
func declaredEncoding(raw string) string {
	declaration, _, closed := strings.Cut(strings.TrimSpace(raw[:min(len(raw), 300)]), "?>")
	_, value, found := strings.Cut(declaration, "encoding")
	if !strings.HasPrefix(declaration, "<?xml") || !closed || !found {
		return ""
	}
	value = strings.TrimLeft(value, " \t\n=\"'")
	return value[:strings.IndexAny(value+" ", " \"'")]
}

// codePage finds a one-byte encoding by any of its usual names. Latin-1 is read as Windows-1252, as browsers do.
func codePage(name string) *charmap.Charmap {
	name = strings.NewReplacer("-", "", "_", "", "windows", "cp", "ibm", "cp").Replace(strings.ToLower(name))
	aliases := map[string]string{
		"latin1": "cp1252", "iso88591": "cp1252", "latin2": "iso88592", "latin5": "cp1254", "iso88599": "cp1254", "latin9": "iso885915",
		"macroman": "macintosh", "tis620": "cp874", "iso885911": "cp874",
	}
	return map[string]*charmap.Charmap{
		"iso88592": charmap.ISO8859_2, "iso88593": charmap.ISO8859_3, "iso88594": charmap.ISO8859_4, "iso88595": charmap.ISO8859_5,
		"iso88596": charmap.ISO8859_6, "iso88597": charmap.ISO8859_7, "iso88598": charmap.ISO8859_8, "iso885910": charmap.ISO8859_10,
		"iso885913": charmap.ISO8859_13, "iso885914": charmap.ISO8859_14, "iso885915": charmap.ISO8859_15, "iso885916": charmap.ISO8859_16,
		"cp1250": charmap.Windows1250, "cp1251": charmap.Windows1251, "cp1252": charmap.Windows1252, "cp1253": charmap.Windows1253,
		"cp1254": charmap.Windows1254, "cp1255": charmap.Windows1255, "cp1256": charmap.Windows1256, "cp1257": charmap.Windows1257,
		"cp1258": charmap.Windows1258, "cp874": charmap.Windows874, "cp437": charmap.CodePage437, "cp850": charmap.CodePage850,
		"cp866": charmap.CodePage866, "koi8r": charmap.KOI8R, "koi8u": charmap.KOI8U, "macintosh": charmap.Macintosh,
	}[cmp.Or(aliases[name], name)]
}

// saysNothing reports whether a declaration tells nothing about bytes that are not UTF-8.
func saysNothing(name string) bool {
	name = strings.ToLower(name)
	return name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii")
}

func fromCodePage(raw string, page *charmap.Charmap) string {
	var out strings.Builder
	out.Grow(len(raw))
	for i := range len(raw) {
		out.WriteRune(page.DecodeByte(raw[i]))
	}
	return out.String()
}
