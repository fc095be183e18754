package observations

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/internal/number"
	"credence/internal/units"
)

func among(list string) func(string) bool {
	known, plain := strings.Fields(list), strings.NewReplacer("_", "", "-", "", ".", "", "?", "")
	return func(word string) bool {
		return len(word) < 40 && slices.Contains(known, plain.Replace(text.Fold(word)))
	}
}

var (
	saysFailed  = among("f failed failure fail failures broken broke dead died event exact observed fracture fractured uncensored")
	saysRunning = among("s r c + running suspended suspension suspensions survived survivor surviving censored rightcensored right alive ok working " +
		"inservice runout intact stillrunning notfailed nofailure unfailed operating pass passed")
	saysBelow = among("< leftcensored left nd nondetect notdetected")
	isTotal   = among("total totals sum mean average median total: sum: mean: average:")
	isEndless = among("inf +inf infinity ∞")
)

// entry is what one cell says: a figure, a figure that was outlived, one that was not reached, or two that hold a value.
type entry struct {
	low, high    string
	above, below bool
	// times is the 16 of "16 at 2000", or empty.
	times string
}

func entryIn(cell string) (e entry) {
	cell = strings.ReplaceAll(cell, "\u00a0", " ")
	for _, sign := range []string{" at ", "@"} {
		if times, rest, found := strings.Cut(cell, sign); found && e.times == "" && isDigits(strings.TrimSpace(times)) {
			e.times, cell = strings.TrimSpace(times), strings.TrimSpace(rest)
		}
	}
	if e.high = strings.TrimSpace(strings.TrimLeft(cell, "<≤=")); e.high != cell && cell[0] != '=' {
		e.below = true
		return e
	}
	if e.high = strings.TrimSpace(strings.TrimLeft(strings.TrimSuffix(cell, "+"), ">≥=")); e.high != cell && cell[0] != '=' {
		e.above = true
		return e
	}
	e.high = cell
	for _, sign := range []string{" to ", "..", "–", " - ", "-"} {
		low, high, found := strings.Cut(cell, sign)
		// A hyphen parts two figures only after a digit, so that -5 and 1e-5 stay whole.
		if low = strings.TrimSpace(low); found && low != "" && (sign == " to " || isDigits(low[len(low)-1:]) && !isDate(cell)) && !strings.HasSuffix(low, "10^") {
			e.low, e.high = low, strings.TrimSpace(high)
			break
		}
	}
	return e
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// isNumber also takes one in another unit, or a formula without a result, which are refused later with their row.
func isNumber(cell string) bool {
	e := entryIn(cell)
	return isFigure(e.high) && (e.low == "" || isFigure(e.low))
}

func isFigure(figure string) bool {
	_, err := number.Parse(figure, "")
	other, inOtherUnit := errors.AsType[number.OtherUnit](err)
	return err == nil || inOtherUnit && (units.Known(other.Found) || other.Found == "K") || figure == number.UnworkedFormula
}

// plainNumber reads 1, 1.00 and 1,0 alike.
func plainNumber(cell string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	isGroup := len(cell) > 1 && isDigits(cell) && cell[0] == '0'
	return x, err == nil && startsWithNumber(cell) && !isGroup
}

func filled(column table.Column) []string {
	return slices.DeleteFunc(slices.Clone(column.Values), text.IsMissing)
}

// mostly reports whether a test holds for most of a column's first distinct texts.
func mostly(column table.Column, test func(string) bool) bool {
	column.Values = column.Values[:min(len(column.Values), 40)]
	given := filled(column)
	return 2*len(slices.DeleteFunc(slices.Clone(given), test)) < len(given)
}

// only reports whether a column has some text, and none that fails a test.
func only(column table.Column, test func(string) bool) bool {
	return !slices.ContainsFunc(column.Values, func(cell string) bool { return !test(cell) && !text.IsMissing(cell) }) && mostly(column, test)
}

func saysStatus(cell string) bool { return saysFailed(cell) || saysRunning(cell) || saysBelow(cell) }

func isStatus(cell string) bool { return saysStatus(cell) || isFlag(cell) }

func isFlag(cell string) bool { return saysYes(cell) || saysNo(cell) }

// isCode is a small whole number, such as a status may be.
func isCode(cell string) bool {
	x, ok := plainNumber(cell)
	return ok && slices.Contains([]float64{-1, 0, 1, 2, 3}, x)
}

func saysYes(cell string) bool {
	x, ok := plainNumber(cell)
	return ok && x == 1 || slices.Contains([]string{"yes", "y", "true", "t", "ja", "oui"}, text.Fold(cell))
}

func saysNo(cell string) bool {
	x, ok := plainNumber(cell)
	return ok && x == 0 || slices.Contains([]string{"no", "n", "false", "nein", "non"}, text.Fold(cell))
}

// isNumbered reports whether a column has no heading of its own.
func isNumbered(column table.Column) bool {
	position, found := strings.CutPrefix(column.Name, "Column ")
	return found && isDigits(position)
}
