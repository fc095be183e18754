package answers

import (
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/text"
)

// label is a heading that may name a percentile. What its digits mean can depend on the labels beside it.
type label struct {
	digits    string
	value     float64
	inPercent bool
	// bare is set where nothing but the number stands, and side where the heading also says lower or upper.
	bare bool
	side string
}

var (
	percentWords  = strings.Fields("percentile %ile percent % pctl pct perc th")
	fractionWords = strings.Fields("quantile")
	sideWords     = [][2]string{{"lower", roleLower}, {"lowest", roleLower}, {"low", roleLower}, {"min", roleLower}, {"upper", roleUpper}, {"highest", roleUpper}, {"high", roleUpper}, {"max", roleUpper}}
	idleWords     = strings.Fields("bestguess best median value estimate bound limit cri ci")
)

func labelOf(heading string) (l label, ok bool) {
	heading = text.Fold(heading[:min(len(heading), longestHeading)])
	start, end := strings.IndexAny(heading, "0123456789.,"), strings.LastIndexAny(heading, "0123456789")+1
	// These may be quartiles or percentiles, so the user has to say.
	if start < 0 || end <= start || slices.Contains([]string{"q1", "q2", "q3", "q4"}, heading) {
		return l, false
	}
	// In a name such as q2_5, the underscore stands for the decimal mark.
	l.digits = strings.NewReplacer(",", ".", "_", ".").Replace(heading[start:end])
	words := key(heading[:start] + heading[end:])
	l.bare = words == ""
	// R turns the heading 5% into X5.
	if heading[:start] == "x" && heading[end:] == "." {
		words, l.inPercent = "", true
	}
	cut := func(word string) (found bool) {
		found = strings.Contains(words, word)
		words = strings.Replace(words, word, "", 1)
		return found
	}
	for _, side := range sideWords {
		if words != "" && !strings.Contains(words, side[0]+"est") && cut(side[0]) {
			l.side = side[1]
		}
	}
	for _, word := range slices.Concat(fractionWords, idleWords) {
		cut(word)
	}
	for _, word := range append(percentWords, "st", "nd", "rd") {
		l.inPercent = cut(word) || l.inPercent
	}
	marked := cut("p") || cut("q") || strings.Contains(heading, "quantile")
	// "Estimate 2" is no percentile.
	if !l.bare && !marked && !l.inPercent && l.side == "" {
		return l, false
	}
	value, err := strconv.ParseFloat(l.digits, 64)
	l.value, l.bare = value, l.bare || !marked && !l.inPercent
	return l, err == nil && words == "" && strings.Trim(l.digits, "0123456789.") == "" && (value <= 100 || marked && l.isWhole() && len(l.digits) <= 4)
}

func (l label) isWhole() bool { return !l.inPercent && !strings.Contains(l.digits, ".") }

// percentsOf reads labels together. It reports whether it took digits for those after a decimal point, as in q025 and q975.
func percentsOf(labels []label) (percents []float64, guessed bool) {
	afterPoint := dropsThePoint(labels)
	// Beside P99.5, P0.5 is half a percent and not the median.
	fractions := !slices.ContainsFunc(labels, func(l label) bool { return !l.inPercent && l.value > 1 })
	has := func(test func(label) bool) bool { return slices.ContainsFunc(labels, test) }
	for _, l := range labels {
		percent := l.value
		switch {
		case l.inPercent:
		case fractions:
			percent *= 100
		case !afterPoint || !l.isWhole():
		case l.digits == "100" && has(func(l label) bool { return len(l.digits) <= 2 }):
		case len(l.digits) > 2, l.digits == "5" && !has(func(l label) bool { return l.digits == "50" || l.digits == "500" }):
			percent, _ = strconv.ParseFloat("0."+l.digits+"e2", 64)
		}
		percents = append(percents, percent)
	}
	// "Lower 90 %" and "Upper 90 %" are the ends of a 90 % interval.
	for k, l := range labels {
		switch isPaired := has(func(other label) bool { return other.side == roleLower && other.value == l.value }); {
		case l.side == roleLower && (percents[k] > 50 || has(func(other label) bool { return other.side == roleUpper && other.value == l.value })):
			percents[k] = (100 - percents[k]) / 2
		case l.side == roleUpper && isPaired:
			percents[k] = (100 + percents[k]) / 2
		}
	}
	return percents, afterPoint
}

// dropsThePoint tells q025, q50 and q975 from q025, q050 and q075, which are only padded with zeros.
func dropsThePoint(labels []label) bool {
	var values []float64
	long, padded := false, true
	for _, l := range labels {
		if l.isWhole() {
			values = append(values, l.value)
			long = long || len(l.digits) > 2 && l.digits != "100"
			padded = padded && len(l.digits) == 3 && l.value <= 100
		}
	}
	return long && (!padded || !areCentred(values))
}

// areCentred reports whether percents look like an elicitation's: they hold the median, or a central interval.
func areCentred(percents []float64) bool {
	return len(percents) > 1 && slices.ContainsFunc(percents, func(p float64) bool {
		return slices.ContainsFunc(percents, func(q float64) bool { return p+q > 99.999 && p+q < 100.001 })
	})
}
