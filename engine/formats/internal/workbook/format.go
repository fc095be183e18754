package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// format is what a cell's style makes of a number.
type format int

const (
	plain format = iota
	percentage
	date
	timeOfDay
)

// builtIn knows the formats that a file names by number alone. Those from 27 up are East Asian and Thai.
func builtIn(id int) format {
	switch {
	case id == 9, id == 10, id == 67, id == 68:
		return percentage
	case id >= 18 && id <= 21, id >= 45 && id <= 47:
		return timeOfDay
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return date
	}
	return plain
}

// formatOf goes by the signs of a format code that are not literal text, a colour, a condition or a currency.
func formatOf(code string) format {
	var signs strings.Builder
	for rest := strings.ToLower(code); rest != ""; {
		sign := rest[0]
		switch rest = rest[1:]; sign {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		case '[':
			var inside string
			if inside, rest, _ = strings.Cut(rest, "]"); strings.Trim(inside, "hms") == "" {
				signs.WriteString("h")
			}
		default:
			signs.WriteByte(sign)
		}
	}
	switch left := strings.NewReplacer("general", "", "standard", "").Replace(signs.String()); {
	case strings.Contains(left, "%"):
		return percentage
	case strings.ContainsAny(left, "0#?") && !strings.Contains(left, "s.0"):
		return plain
	case strings.ContainsAny(left, "dy"):
		return date
	case strings.ContainsAny(left, "hs"):
		return timeOfDay
	case strings.Contains(left, "m"):
		return date
	}
	return plain
}

func (b *book) readFormats(part string) error {
	if part == "" {
		return nil
	}
	root, err := b.tree(part)
	if err != nil {
		return err
	}
	custom := map[string]format{}
	if list := root.Child("numFmts"); list != nil {
		for _, e := range list.Children {
			custom[e.Attribute("numFmtId")] = formatOf(e.Attribute("formatCode"))
		}
	}
	if list := root.Child("cellXfs"); list != nil {
		for _, e := range list.Children {
			f, defined := custom[e.Attribute("numFmtId")]
			if id, _ := strconv.Atoi(e.Attribute("numFmtId")); !defined {
				f = builtIn(id)
			}
			b.formats = append(b.formats, f)
		}
	}
	return nil
}

// show writes a stored number as the table reader should see it.
func (b *book) show(x float64, f format) string {
	const secondsPerDay, lastDay = 86_400, 2_958_465
	switch {
	case f == percentage:
		return digits(100*x) + "%"
	case f == plain:
		return digits(x)
	case x < 0 || x > lastDay:
		return "#DATE!"
	}
	seconds := int64(math.Round(x * secondsPerDay))
	if f == timeOfDay {
		return strconv.FormatInt(seconds/3600, 10) + time.Unix(seconds, 0).UTC().Format(":04:05")
	}
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return strings.TrimSuffix(time.Unix(start.Unix()+seconds, 0).UTC().Format(time.DateTime), " 00:00:00")
}

// digits keeps the 15 that a spreadsheet works to; the rest is the residue of binary arithmetic.
func digits(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }
