package observations

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/internal/number"
	"credence/engine/study"
	"credence/internal/units"
)

func among(words string) func(string) bool {
	list := strings.Fields(words)
	return func(word string) bool {
		return slices.Contains(list, strings.NewReplacer("_", "", "-", "", ".", "", "?", "").Replace(text.Fold(word)))
	}
}

var (
	namesValue = among("value values time times life lifetime lifetimes age hours cycles days years km ttf timetofailure failuretime duration " +
		"measurement measurements measured x t runtime operatinghours endtime")
	namesStatus = among("status state event events failed failure failures fail outcome result condition delta f/s f/r statefors")
	// Under these headings, 1 or yes marks a survivor.
	namesSurvival = among("censored censor censoring cens suspended suspension running survived survivor survivors suspensions runout alive inservice")
	namesCount    = among("count counts n number qty quantity freq frequency units numberofunits numberinstate numberofparts howmany")
	namesLabel    = among("id no nr # index serial serialnumber serialno sn s/n unit part item specimen sample row")

	saysFailed  = among("f failed failure fail failures broken broke dead died event exact observed fracture fractured")
	saysRunning = among("s r c + running suspended suspension suspensions survived survivor surviving censored rightcensored alive ok working " +
		"inservice runout intact stillrunning notfailed nofailure unfailed")
	isTotal = among("total totals sum mean average median total: sum: mean: average:")
)

// headingOf parts a heading such as "Time (h)" from its unit.
func headingOf(name string) (stem, unit string) {
	if at := strings.IndexAny(name, "(["); at >= 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		return strings.TrimSpace(name[:at]), strings.TrimPrefix(strings.TrimSpace(name[at+1:len(name)-1]), "in ")
	}
	if stem, unit, found := strings.Cut(name, " in "); found && units.Known(unit) {
		return stem, unit
	}
	if at := strings.LastIndexAny(name, "_ "); at > 0 && units.Known(name[at+1:]) {
		return name[:at], name[at+1:]
	}
	// A lone letter is a symbol, as t is for time.
	if len(name) > 1 && units.Known(name) {
		return name, name
	}
	return name, ""
}

func (o DataOptions) roleOf(heading string) DataRole {
	stem, _ := headingOf(heading)
	switch {
	case namesValue(stem), slices.ContainsFunc(o.Names, func(name string) bool { return name != "" && text.Fold(name) == text.Fold(stem) }):
		return "value"
	case namesStatus(stem), namesSurvival(stem):
		return "status"
	case namesCount(stem):
		return "count"
	}
	return "ignored"
}

// withoutMark takes off the + or > by which a single column marks a survivor.
func withoutMark(cell string) (figure string, marked bool) {
	figure = strings.TrimSpace(strings.TrimLeft(strings.TrimSuffix(cell, "+"), ">≥"))
	return figure, figure != cell
}

// isNumber also takes one in another unit, which is refused later with its row.
func isNumber(cell string) bool {
	figure, _ := withoutMark(cell)
	_, err := number.Parse(figure, "")
	other, inOtherUnit := errors.AsType[number.OtherUnit](err)
	return err == nil || inOtherUnit && units.Known(other.Found)
}

// mostly reports whether a test holds for most of a column's first distinct texts.
func mostly(column table.Column, test func(string) bool) bool {
	filled := slices.DeleteFunc(slices.Clone(column.Values[:min(len(column.Values), 40)]), text.IsMissing)
	return 2*len(slices.DeleteFunc(slices.Clone(filled), test)) < len(filled)
}

func isStatus(cell string) bool { return saysFailed(cell) || saysRunning(cell) || isFlag(cell) }

func isFlag(cell string) bool { return saysYes(cell) || saysNo(cell) }

func saysYes(cell string) bool {
	return slices.Contains([]string{"1", "1.0", "1,0", "yes", "y", "true", "t"}, text.Fold(cell))
}

func saysNo(cell string) bool {
	return slices.Contains([]string{"0", "0.0", "0,0", "no", "n", "false"}, text.Fold(cell))
}

// guessRoles goes by the headings, and then by what the other columns hold.
func (o DataOptions) guessRoles(columns []table.Column) []DataRole {
	roles := make([]DataRole, len(columns))
	for c, column := range columns {
		if roles[c] = o.roleOf(column.Name); roles[c] != "status" && !mostly(column, isNumber) {
			roles[c] = "ignored"
		}
	}
	// Numbers under such a heading, with no time beside them, are themselves the times.
	timed := slices.Contains(roles, "value")
	for c, column := range columns {
		stem, _ := headingOf(column.Name)
		switch {
		case timed || roles[c] != "status" || !mostly(column, isNumber) || mostly(column, isFlag):
		case namesSurvival(stem):
			roles[c] = "survivors"
		case saysFailed(stem):
			roles[c] = "value"
		}
	}
	if len(columns) == 1 && roles[0] != "survivors" {
		return []DataRole{"value"}
	}
	free := func(c int) bool {
		stem, _ := headingOf(columns[c].Name)
		return roles[c] == "ignored" && !namesLabel(stem)
	}
	for c, column := range columns {
		known := !slices.ContainsFunc(column.Values, func(cell string) bool { return !isStatus(cell) && !text.IsMissing(cell) })
		if free(c) && !slices.Contains(roles, "status") && (known && mostly(column, isStatus) || mostly(column, func(cell string) bool { return saysFailed(cell) || saysRunning(cell) })) {
			roles[c] = "status"
		}
	}
	named := slices.Contains(roles, "value") || slices.Contains(roles, "survivors")
	for c, column := range columns {
		switch {
		case !free(c) || !mostly(column, isNumber):
		case column.Name == "Column 3" && slices.Equal(roles[:2], []DataRole{"value", "status"}):
			roles[c] = "count"
		case !named:
			roles[c] = "value"
		}
	}
	return roles
}

// checkRoles wants each role once at most, and some values.
func checkRoles(columns []table.Column, roles []DataRole) (err error) {
	if slices.Contains(roles, "survivors") && (slices.Contains(roles, "status") || slices.Contains(roles, "count")) {
		return errors.New("a column of survivors goes with neither a status nor a count")
	}
	for _, role := range []DataRole{"value", "status", "count", "survivors"} {
		var names []string
		for c, column := range columns {
			if roles[c] == role {
				names = append(names, column.Name)
			}
		}
		switch {
		case len(names) > 1:
			err = cmp.Or(err, fmt.Errorf("any of the columns %s could be the %s; keep one, or name the columns value, status and count", study.Quoted(names), role))
		case len(names) == 0 && role == "value" && !slices.Contains(roles, "survivors"):
			err = errors.New("no column holds the values; it needs numbers, under a heading such as value or time")
		}
	}
	return err
}

// statusOf reads one text of a status column. It is empty if the text is not known.
func statusOf(column table.Column, cell string) DataStatus {
	stem, _ := headingOf(column.Name)
	yes, no := Failed, Running
	if namesSurvival(stem) {
		yes, no = no, yes
	}
	// Beside T, an F is false.
	isFalse := text.Fold(cell) == "f" && slices.ContainsFunc(column.Values, func(other string) bool { return text.Fold(other) == "t" })
	switch {
	case isFalse, saysNo(cell):
		return no
	case saysYes(cell):
		return yes
	case saysFailed(cell):
		return Failed
	case saysRunning(cell):
		return Running
	}
	return ""
}
