package observations

import (
	"slices"
	"strings"
	"unicode"

	"credence/engine/formats/text"
	"credence/internal/units"
)

// heading is a column's name, parted into its words and its unit.
type heading struct {
	stem, unit string
	words      []string
}

// vocabulary is a list of words. One that ends in * stands for any that starts so.
type vocabulary []string

func words(list string) vocabulary { return strings.Fields(list) }

func (v vocabulary) has(word string) bool {
	return slices.ContainsFunc(v, func(entry string) bool {
		start, isPrefix := strings.CutSuffix(entry, "*")
		return word == entry || isPrefix && strings.HasPrefix(word, start)
	})
}

var (
	timeWords = words("time* life* lives age ages hour* hrs hr cycle* day* week* month* year* yrs minute* second* km kilomet* mile* distance " +
		"ttf tbf tte duration* runtime* futime survtime stime odometer operations revolutions durée heures zeit lebensdauer stunden betriebsstunden")
	valueWords   = words("value* measurement* measured x t")
	failureWords = words("fail* event* dead death* died broke* fracture* uncensored defective returned returns delta observed breakdown* cracked ausgefallen")
	// Under these, a yes marks a survivor, and figures are survivors' times or their number.
	survivorWords = words("censored suspen* survivor* survived surviving runout* withdraw* unfailed")
	// Under these a yes marks a survivor too, but figures are anyone's time.
	workingWords = words("running alive working operating operational active intact ok inservice service functioning")
	// A 1 under these marks a survivor in some programs, and a failure in others.
	censorWords = words("cens censor censoring censorship")
	kindWords   = words("mode* type cause* code reason")
	statusWords = words("status état statut")
	stateWords  = words("state outcome result condition")
	countWords  = words("count* n nb num number numbers no qty quantity freq* units howmany #")
	denialWords = words("not non never without free")
	// Any other word may turn a heading round, as in "stopped running".
	fillerWords = words("is has had have was did been still currently yet right in at end the it unit part item flag indicator status occurred y n yes no true false")
	// A time under these is how long a part was down, which is no life.
	outageWords     = words("repair* ttr mttr down downtime outage* malfunction* delay* wait* lead")
	cumulativeWords = words("cumul* cum")
	entryWords      = words("entry entered enter truncat* tstart")
	startWords      = words("start* begin* install* commission* built manufactur* fitted birth born shipped purchased sold")
	endWords        = words("end ended stop tstop finish* remov* replaced retired decommission* exit out")
	lowWords        = words("left lower low from after lo xl ltime lastinspect* previous*")
	highWords       = words("right upper high to until before hi xr rtime")
	usageWords      = words("operating operation exposure running run service cumulative total accumulated")
	// Figures under these are not the counts of one row.
	runningTotalWords = words("risk cumul* cum remaining total percent* fraction prop* rate")
	labelWords        = words("id ids no nr # index serial sn unit part item specimen sample row obs rownames number pump asset machine component tag name subject patient " +
		"equipment vehicle engine motor valve bearing device system case record ref")
	// The rows may differ in these, but none can be a time, a status or a count.
	settingWords = words("temp* voltage volt* kv stress load humidity pressure speed group batch lot site plant location line model make manufacturer supplier vendor " +
		"sex gender treat* trt cost price comment* note* remark* description")
)

// headingOf parts a heading such as "Time (h)" from its unit.
func headingOf(name string) heading {
	h := heading{stem: name}
	if at := strings.IndexAny(name, "(["); at >= 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		h.stem, h.unit = strings.TrimSpace(name[:at]), strings.TrimPrefix(strings.TrimSpace(name[at+1:len(name)-1]), "in ")
	} else if stem, unit, found := strings.Cut(name, " in "); found && units.Known(unit) {
		h.stem, h.unit = stem, unit
	}
	h.words = wordsIn(h.stem)
	if h.unit != "" {
		return h
	}
	// A lone letter is a symbol, as t is for time.
	if at := strings.LastIndexAny(name, "_. "); at > 0 && units.Known(name[at+1:]) && name[at+1:] != "in" {
		h.stem, h.unit = name[:at], name[at+1:]
	} else if len(name) > 1 && units.Known(name) {
		h.unit = name
	} else if k := slices.IndexFunc(h.words, isUnitOfTime); k >= 0 {
		h.unit = h.words[k]
	}
	return h
}

func isUnitOfTime(word string) bool {
	_, converts := units.Factor(word, "h")
	return converts && len(word) > 2 && word != "min" && word != "second"
}

// wordsIn splits at signs, spaces and capitals, so that is_censored and IsCensored are alike.
func wordsIn(name string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range name[:min(len(name), 200)] {
		if unicode.IsUpper(r) && unicode.IsLower(last) || r == '#' || last == '#' {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	return strings.FieldsFunc(strings.ToLower(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '#' })
}

// has also tries the words run together, as in "in service".
func (h heading) has(v vocabulary) bool {
	return slices.ContainsFunc(h.words, v.has) || v.has(strings.Join(h.words, ""))
}

// is reports whether the heading has nothing but such words.
func (h heading) is(v vocabulary) bool {
	return len(h.words) > 0 && !slices.ContainsFunc(h.words, func(word string) bool { return !v.has(word) })
}

func (h heading) isTime() bool { return h.has(timeWords) || isUnitOfTime(h.unit) || h.unit == "h" }

// isDenied recognises "not failed" and "no failure", but not "no. of failures".
func (h heading) isDenied() bool {
	return h.has(denialWords) || len(h.words) == 2 && h.words[0] == "no" && !strings.Contains(h.stem, ".") && h.words[1] == "failure"
}

func (h heading) isCount() bool { return h.has(countWords) && !h.isDenied() && !h.isLabel() }

// isLabel recognises "Pump" and "Serial no.", but not "number" alone, which counts.
func (h heading) isLabel() bool {
	if slices.Equal(h.words, []string{"number"}) || slices.Equal(h.words, []string{"s", "n"}) {
		return h.words[0] == "s"
	}
	last := h.words[max(0, len(h.words)-1):]
	isNumbered := len(h.words) > 1 && words("id no nr number #").has(last[0]) && !h.has(words("failures failed events")) && !h.has(survivorWords) && !h.isTime()
	return h.is(labelWords) || isNumbered
}

// yesMeans is the meaning of a yes or a 1 under this heading, or empty if the heading does not tell.
func (h heading) yesMeans() DataStatus {
	failed, running := h.has(failureWords), h.has(survivorWords) || h.has(workingWords)
	// A legend such as (0 = failed) may say anything.
	legend := heading{words: wordsIn(h.unit)}
	switch {
	case !h.is(slices.Concat(failureWords, survivorWords, workingWords, censorWords, statusWords, denialWords, fillerWords)),
		strings.Contains(h.unit, "=") || legend.has(failureWords) || legend.has(survivorWords), h.has(censorWords) && !h.has(words("right")), failed && running:
		return ""
	case (failed || running) && failed != h.isDenied():
		return Failed
	case failed || running, h.has(censorWords):
		return Running
	case h.is(statusWords):
		return Failed
	}
	return ""
}

func (h heading) namesStatus() bool {
	return h.has(failureWords) && !h.has(kindWords) || h.has(workingWords) || h.has(censorWords) || h.has(statusWords) || h.has(stateWords) || h.has(survivorWords) ||
		slices.Contains([]string{"f/s", "f/r"}, text.Fold(h.stem))
}

// isKnown tells a header from the rows and titles around it.
func (o DataOptions) isKnown(name string) bool {
	h := headingOf(name)
	named := h.isTime() || h.is(valueWords) || h.namesStatus() || h.isCount() || h.has(entryWords) || h.has(startWords) || h.is(lowWords) || h.is(highWords)
	return o.namesQuantity(h) || named && len(h.words) <= 4 && !strings.ContainsAny(h.stem, ",;|\t") && !isStatus(name) && !isNumber(name) && !isDate(name)
}

func (o DataOptions) namesQuantity(h heading) bool {
	return slices.ContainsFunc(o.Names, func(name string) bool { return name != "" && text.Fold(name) == text.Fold(h.stem) })
}
