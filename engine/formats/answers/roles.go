package answers

import (
	"slices"
	"strconv"
	"strings"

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
	roleRound     = "round"
	// roleLevel says which figure the row's value is, in a table with one row per figure.
	roleLevel = "level"
	// roleAxis holds the quantity's scale, linear or log.
	roleAxis  = "axis"
	roleTruth = "truth"
	// An expert is so confident that the quantity lies from lower to upper. Best is the median.
	roleLower      = "lower"
	roleBest       = "best"
	roleUpper      = "upper"
	roleConfidence = "confidence"
)

// otherHeadings lists what a role is also called, as keys.
var otherHeadings = map[string]string{
	roleExpert:     "experts expertid expertname assessor respondent",
	roleQuestion:   "questions questionid quantity variable item",
	roleUnit:       "units",
	roleRationale:  "reason reasons reasoning justification comment comments note notes",
	roleType:       "distribution family",
	roleRound:      "rounds roundnumber roundno",
	roleTruth:      "truevalue realisation realization realisations realizations actualvalue seedvalue trueanswer correctanswer",
	roleLower:      "low lo lowerbound lowerlimit lowerestimate lowestimate lowervalue lowerplausiblelimit lowerplausiblebound",
	roleBest:       "bestguess bestestimate bestvalue central centralestimate pointestimate",
	roleUpper:      "high hi upperbound upperlimit upperestimate highestimate uppervalue upperplausiblelimit upperplausiblebound",
	roleConfidence: "conf confidencelevel howconfident certainty",
	"min":          "minimum lowest lowestpossible lowestplausible lowestplausiblevalue lowestvalue lowestestimate minvalue minimumvalue",
	"mode":         "mostlikely mostlikelyvalue likeliest mostprobable",
	"max":          "maximum highest highestpossible highestplausible highestplausiblevalue highestvalue highestestimate maxvalue maximumvalue",
	"sd":           "standarddeviation stdev stddev std",
	"cov":          "coefficientofvariation cv c.o.v. c.o.v",
	"25%":          "lowerquartile firstquartile",
	"50%":          "median",
	"75%":          "upperquartile thirdquartile",
}

// These headings have other meanings too, so each gets its role only where no column has it by a plainer one. The earlier wins.
var (
	likelyExperts = strings.Fields("name yourname fullname participant participantid panellist panelist user username userid email emailaddress respondentid")
	// rowNames name the expert only where each has one row.
	rowNames        = strings.Fields("responseid id")
	likelyQuestions = strings.Fields("questionname itemname variablename questiontext parameter param seed")
	likelyTruths    = strings.Fields("actual true observed")
	likelyValues    = strings.Fields("estimate answer response assessment x")
	likelyLevels    = strings.Fields("quantile percentile probability prob cumulativeprobability p q")
	// bookkeeping tells rows apart without changing what they answer.
	bookkeeping = append(strings.Fields("timestamp date time starttime completiontime startdate enddate submitted submittedat lastmodifiedtime no # row index"), "")
)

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

var punctuation = strings.NewReplacer("_", "", "-", "", ":", "", "(", "", ")", "", "[", "", "]", "", "?", "", "*", "")

func key(heading string) string {
	heading = heading[:min(len(heading), longestHeading)]
	return strings.TrimSuffix(punctuation.Replace(text.Fold(heading)), ".")
}

// roleNamed also reads R's spelling, in which a space becomes a dot.
func roleNamed(heading string) string {
	if role := headings[key(heading)]; role != "" {
		return role
	}
	return headings[strings.ReplaceAll(key(heading), ".", "")]
}

func isRole(role string) bool {
	_, isPercentile := probabilityOf(role)
	return isPercentile || headings[role] == role || role == roleLevel || role == roleAxis
}

func percentileRole(percent float64) string { return strconv.FormatFloat(percent, 'g', 12, 64) + "%" }

// probabilityOf reads a percentile's role.
func probabilityOf(role string) (float64, bool) {
	digits, ok := strings.CutSuffix(role, "%")
	if !ok {
		return 0, false
	}
	percent, err := strconv.ParseFloat(digits, 64)
	return hundredth(percent), err == nil && percent >= 0 && percent <= 100
}

var descriptions = []string{"", roleExpert, roleQuestion, roleUnit, roleRationale, roleType, roleRound, roleLevel, roleAxis, roleTruth, roleConfidence}

// holdsNumbers reports whether a role is a figure of an answer.
func holdsNumbers(role string) bool { return !slices.Contains(descriptions, role) }

var axes = map[string]study.Scale{
	"log": "log", "logarithmic": "log", "log10": "log", "ln": "log", "loguniform": "log",
	"lin": "linear", "linear": "linear", "uni": "linear", "uniform": "linear",
}
