package answers

import (
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/study"
)

// A column's role is one of these, a distribution's parameter, a percentile such as "5%", or "" to ignore it.
const (
	roleExpert    = "expert"
	roleQuestion  = "question"
	roleUnit      = "unit"
	roleRationale = "rationale"
	roleType      = "type"
)

// otherHeadings lists what a role is also called, as keys.
var otherHeadings = map[string]string{
	roleExpert:    "experts expertid expertname assessor respondent",
	roleQuestion:  "questions questionid quantity variable item",
	roleUnit:      "units",
	roleRationale: "reason reasons reasoning justification comment comments note notes",
	roleType:      "distribution family",
	"min":         "minimum lowest lowestpossible",
	"mode":        "mostlikely mostlikelyvalue likeliest mostprobable",
	"max":         "maximum highest highestpossible",
	"sd":          "standarddeviation stdev stddev std",
	"cov":         "coefficientofvariation cv c.o.v. c.o.v",
	"25%":         "lowerquartile firstquartile",
	"50%":         "median",
	"75%":         "upperquartile thirdquartile",
}

var headings = func() map[string]string {
	roles := map[string]string{}
	for role, others := range otherHeadings {
		for _, heading := range strings.Fields(role + " " + others) {
			if !strings.HasSuffix(heading, "%") {
				roles[heading] = role
			}
		}
	}
	for name := range parameters(&study.Distribution{}) {
		roles[name] = name
	}
	return roles
}()

func parameters(d *study.Distribution) map[string]**float64 {
	return map[string]**float64{
		"value": &d.Value, "min": &d.Min, "mode": &d.Mode, "max": &d.Max, "mean": &d.Mean, "sd": &d.SD, "cov": &d.COV,
		"meanlog": &d.MeanLog, "sdlog": &d.SDLog, "location": &d.Location, "shape": &d.Shape, "scale": &d.Scale,
		"rate": &d.Rate, "a": &d.A, "b": &d.B, "shift": &d.Shift,
	}
}

const longestHeading = 100

var punctuation = strings.NewReplacer("_", "", "-", "", ":", "", "(", "", ")", "")

func key(heading string) string {
	heading = heading[:min(len(heading), longestHeading)]
	return strings.TrimSuffix(punctuation.Replace(text.Fold(heading)), ".")
}

// Percentiles and single letters do not help to find the header, because a row of answers holds such cells too.
var hints = table.Hints{Known: func(name string) bool { return len(name) > 1 && headings[key(name)] != "" }}

// rolesOf gives each heading its role.
func rolesOf(names []string) []string {
	roles, levels := make([]string, len(names)), map[int]float64{}
	scale := 100.0
	for i, name := range names {
		if roles[i] = headings[key(name)]; roles[i] != "" {
			continue
		}
		switch level, inPercent, ok := percentileHeading(key(name)); {
		case ok && inPercent:
			roles[i] = percentileRole(level)
		case ok:
			// Beside P99.5, P0.5 is half a percent and not the median.
			if levels[i] = level; level > 1 {
				scale = 1
			}
		}
	}
	for i, level := range levels {
		roles[i] = percentileRole(level * scale)
	}
	return roles
}

func percentileHeading(heading string) (level float64, inPercent, ok bool) {
	// These may be quartiles or percentiles, so the user has to say.
	if slices.Contains([]string{"q1", "q2", "q3", "q4"}, heading) {
		return 0, false, false
	}
	start := strings.IndexAny(heading, "0123456789.,")
	end := strings.LastIndexAny(heading, "0123456789") + 1
	if start < 0 || end <= start {
		return 0, false, false
	}
	words := heading[:start] + heading[end:]
	for _, word := range []string{"percentile", "quantile", "%ile", "%", "pct", "th", "st", "nd", "rd", "p", "q"} {
		if strings.Contains(words, word) {
			inPercent = inPercent || !slices.Contains([]string{"quantile", "p", "q"}, word)
			words = strings.Replace(words, word, "", 1)
		}
	}
	level, err := strconv.ParseFloat(strings.Replace(heading[start:end], ",", ".", 1), 64)
	return level, inPercent, err == nil && words == "" && level <= 100
}

func percentileRole(percent float64) string { return strconv.FormatFloat(percent, 'g', 12, 64) + "%" }

// probabilityOf reads a percentile's role.
func probabilityOf(role string) (float64, bool) {
	digits, ok := strings.CutSuffix(role, "%")
	percent, err := strconv.ParseFloat(digits, 64)
	return hundredth(percent), ok && err == nil && percent >= 0 && percent <= 100
}

func holdsNumbers(role string) bool {
	return !slices.Contains([]string{"", roleExpert, roleQuestion, roleUnit, roleRationale, roleType}, role)
}

// Detect reports whether a table's header is that of a table of answers, even one with a column to map.
func Detect(data []byte) bool {
	roles := rolesOf(table.Header(data, hints))
	who, what := slices.Contains(roles, roleExpert), slices.Contains(roles, roleQuestion)
	// The nodes of a network are often called A and B.
	numbers := len(slices.DeleteFunc(roles, func(role string) bool { return len(role) == 1 || !holdsNumbers(role) }))
	return who && what || (who || what) && numbers >= 2
}
