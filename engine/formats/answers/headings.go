package answers

import (
	"regexp"
	"slices"
	"strings"

	"credence/engine/formats/text"
)

// heading is what a column's name says.
type heading struct {
	role, unit string
	// subject is the question or the expert that it names too, as in "Depth - 5 %".
	subject string
	label   *label
	// guessed marks a percentile whose decimal point was left out.
	guessed bool
}

func (h heading) isFigure() bool { return h.label != nil || holdsNumbers(h.role) }

// cutBracket splits "Min (mm)" or "Depth [Lowest]".
func cutBracket(name string) (before, inside string, found bool) {
	for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"（", "）"}} {
		if at := strings.LastIndex(name, pair[0]); at > 0 && strings.HasSuffix(name, pair[1]) {
			return text.Trim(name[:at]), text.Trim(name[at+len(pair[0]) : len(name)-len(pair[1])]), true
		}
	}
	return name, "", false
}

// plainHeading reads a name that holds a role, and perhaps a unit.
func plainHeading(name string) (h heading, ok bool) {
	if h.role = roleNamed(name); h.role != "" {
		return h, true
	}
	before, unit, hasUnit := cutBracket(name)
	// A lone sign in brackets is a unit, and does not make P0.5 (%) half a percent.
	if l, ok := labelOf(name); ok && unit != "%" {
		return heading{label: &l}, true
	}
	if !hasUnit || strings.HasSuffix(before, ")") || strings.HasSuffix(before, "]") {
		return h, false
	}
	if h, ok = plainHeading(before); ok && isUnit(unit) {
		h.unit = unit
	}
	return h, ok
}

// isUnit tells "mm" and "kg per m" from remarks such as "optional" and "50-100".
func isUnit(inside string) bool {
	return inside != "" && len(inside) <= 24 && strings.Count(inside, " ") <= 2 && (inside[0] < '0' || inside[0] > '9' || strings.HasPrefix(inside, "1/")) &&
		!slices.Contains([]string{"optional", "required"}, key(inside)) && roleNamed(inside) != "50%"
}

// inWords matches a survey's question, such as "What is your best estimate of the seal life?"
var inWords = regexp.MustCompile(`(?i)^(?:what|give|enter|in your)\b.{0,50}?\b(lowest|highest|minimum|maximum|most likely|median|best (?:guess|estimate))` +
	`(?: (?:plausible|possible))?(?: (?:value|estimate))?(?: (?:of|for))?(?: the)? (.{1,100}?)(?: (?:could|might|will|would) be)? ?[?.:]?$`)

const joints = " -_.:|/,–—"

// splitHeading reads a name that holds a subject and a role, in either order.
func splitHeading(name string) (heading, bool) {
	named := func(subject, part string) (heading, bool) {
		h, ok := plainHeading(strings.Trim(part, joints[:5]))
		if _, isPercentile := probabilityOf(h.role); !ok || h.label == nil && !isPercentile && !slices.Contains(besideSubject, h.role) {
			return h, false
		}
		h.subject = strings.Trim(subject, joints)
		if before, unit, found := cutBracket(h.subject); found && isUnit(unit) {
			h.subject, h.unit = before, unit
		}
		return h, h.subject != ""
	}
	if parts := inWords.FindStringSubmatch(name); parts != nil {
		if h, ok := named(parts[2], parts[1]); ok {
			return h, true
		}
	}
	if before, inside, found := cutBracket(name); found {
		if h, ok := named(before, inside); ok && (h.role != "min" || inside != "min") {
			return h, true
		}
	}
	var cuts []int
	for at, r := range name {
		if strings.ContainsRune(joints, r) && !isDecimalMark(name, at) && (at < longestHeading || len(name)-at < longestHeading) {
			cuts = append(cuts, at)
		}
	}
	for _, at := range cuts {
		// The longest role wins, but not with the number that ends a subject, as in "Weld 1_50" or "Weld 90 - Min".
		part := strings.TrimLeft(name[at:], joints)
		h, ok := named(name[:at], part)
		if ok && (h.label == nil || part[0] > '9' || !strings.Contains(part, "_") && (h.label.side == "" || strings.Contains(part, "%"))) {
			return h, true
		}
	}
	for _, at := range slices.Backward(cuts) {
		if h, ok := named(name[at:], name[:at]); ok && (h.label == nil || !h.label.bare) {
			return h, true
		}
	}
	return heading{}, false
}

var besideSubject = []string{"min", "mode", "max", "mean", "sd", "cov", roleLower, roleBest, roleUpper, roleConfidence, roleRationale, roleUnit, roleTruth}

func isDecimalMark(name string, at int) bool {
	isDigit := func(at int) bool { return at >= 0 && at < len(name) && name[at] >= '0' && name[at] <= '9' }
	return (name[at] == '.' || name[at] == ',') && isDigit(at-1) && isDigit(at+1)
}

// settlePercentiles gives labels their roles, those of one subject together. Bare numbers after a subject must look like percentiles.
func settlePercentiles(all []heading) {
	groups := map[string][]int{}
	for c, h := range all {
		if h.label != nil {
			groups[h.subject] = append(groups[h.subject], c)
		}
	}
	for subject, columns := range groups {
		var labels []label
		for _, c := range columns {
			labels = append(labels, *all[c].label)
		}
		percents, guessed := percentsOf(labels)
		plausible := subject == "" || areCentred(percents)
		for k, c := range columns {
			if l := labels[k]; percents[k] > 100 || l.bare && (!plausible || l.side != "" && !areCentred(percents)) {
				all[c] = heading{}
				continue
			}
			all[c].role, all[c].label, all[c].guessed = percentileRole(percents[k]), nil, guessed && labels[k].isWhole()
		}
	}
}

// plainHeadings reads each name on its own.
func plainHeadings(names []string) []heading {
	all := make([]heading, len(names))
	for c, name := range names {
		if h, ok := plainHeading(name); ok {
			all[c] = h
		}
	}
	settlePercentiles(all)
	return all
}

// wideHeadings reads the names as those of a table with several answers in a row. It returns nil if no subject has two figures.
func wideHeadings(names []string) []heading {
	all := make([]heading, len(names))
	for c, name := range names {
		if h, ok := plainHeading(name); ok && h.label == nil {
			all[c] = h
		} else if split, isSplit := splitHeading(name); isSplit && (!ok || h.label.side == "") {
			all[c] = split
		} else if ok {
			all[c] = h
		}
	}
	settlePercentiles(all)
	figures, most := map[string]int{}, 0
	for _, h := range all {
		if h.subject != "" && h.isFigure() {
			figures[text.Fold(h.subject)]++
			most = max(most, figures[text.Fold(h.subject)])
		}
	}
	if most < 2 {
		return nil
	}
	for c, h := range all {
		if h.subject != "" && figures[text.Fold(h.subject)] == 0 {
			all[c] = heading{}
		}
	}
	return all
}
