package quantities

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"credence/engine/internal/forecast"
	"credence/engine/internal/likelihood"
	"credence/engine/result"
	"credence/engine/study"
)

// enoughToJudge is how many values it takes to rank the families, and to do without an opinion.
const enoughToJudge = 3

// sample is a quantity's data, with what they say alone.
type sample struct {
	// Its terms are sorted by their lower ends, with equal ones joined. The entries come last.
	forecast.Data
	survivors, distinct int
	// least and most are the outermost figures, and firstFailure the lowest at which a value may lie.
	least, most, firstFailure float64
	families                  []result.FamilyFit
}

func checkObservations(at study.Place, data *study.Data) error {
	for k, list := range [][]study.Observation{data.Values, data.Survivors, data.Entries} {
		for n, x := range list {
			if cause := data.Family.Refuses(x, k > 0); cause != "" {
				return at.Field([]string{"values", "survivors", "entries"}[k], n).Errorf("%s %d of the data is %v, but %s", []string{"value", "survivor", "entry"}[k], n+1, x, cause)
			}
		}
	}
	for n, ends := range data.Intervals {
		if cause := intervalFault(data.Family, ends); cause != "" {
			return at.Field("intervals", n).Errorf("interval %d of the data %s", n+1, cause)
		}
	}
	return nil
}

func intervalFault(family study.DataFamily, ends study.Interval) string {
	if len(ends) != 2 || ends[1] == nil {
		return "needs a low end, which may be null, and a high end; one without a high end is a survivor"
	}
	if cause := family.Refuses(*ends[1], false); cause != "" {
		return fmt.Sprintf("ends at %v, but %s", *ends[1], cause)
	}
	switch low := ends[0]; {
	case low == nil && *ends[1] == 0 && family == "exponential":
		return "ends at 0, but the family exponential has no values below 0"
	case low == nil:
		return ""
	case family.Refuses(*low, true) != "":
		return fmt.Sprintf("starts at %v, but %s", *low, family.Refuses(*low, true))
	case *low > *ends[1]:
		return fmt.Sprintf("starts at %v, above its end of %v", *low, *ends[1])
	}
	return ""
}

// runs gives each distinct figure once, in order, with how often it occurs.
func runs(list []study.Observation, term func(x, count float64) likelihood.Term) (terms []likelihood.Term) {
	sorted := slices.Clone(list)
	slices.Sort(sorted)
	for from, to := 0, 1; from < len(sorted); to++ {
		if to == len(sorted) || sorted[to] != sorted[from] {
			terms, from = append(terms, term(float64(sorted[from]), float64(to-from))), to
		}
	}
	return terms
}

// byEnds puts a value before a survivor at the same place, as that one outlived it.
func byEnds(a, b likelihood.Term) int {
	if a.Low != b.Low {
		return cmp.Compare(a.Low, b.Low)
	}
	return cmp.Compare(a.High, b.High)
}

func merged(first, second []likelihood.Term) []likelihood.Term {
	all := make([]likelihood.Term, 0, len(first)+len(second))
	for len(first)+len(second) > 0 {
		if len(first) == 0 || len(second) > 0 && byEnds(second[0], first[0]) < 0 {
			first, second = second, first
		}
		if last := len(all) - 1; last >= 0 && byEnds(all[last], first[0]) == 0 {
			all[last].Weight += first[0].Weight
		} else {
			all = append(all, first[0])
		}
		first = first[1:]
	}
	return all
}

func termsOf(data *study.Data) (observed, entries []likelihood.Term) {
	var intervals []likelihood.Term
	for _, ends := range data.Intervals {
		intervals = append(intervals, likelihood.Term{Low: float64(study.Or(ends[0], study.Observation(math.Inf(-1)))), High: float64(*ends[1]), Weight: 1})
	}
	slices.SortFunc(intervals, byEnds)
	values := runs(data.Values, func(x, count float64) likelihood.Term { return likelihood.Term{Low: x, High: x, Weight: count} })
	survivors := runs(data.Survivors, func(x, count float64) likelihood.Term {
		return likelihood.Term{Low: x, High: math.Inf(1), Weight: count}
	})
	entries = runs(data.Entries, func(x, count float64) likelihood.Term {
		return likelihood.Term{Low: x, High: math.Inf(1), Weight: -count}
	})
	return merged(merged(values, intervals), survivors), entries
}

// checkEntries finds for each entry a part that is known to have reached it, from the oldest down.
func checkEntries(at study.Place, observed, entries []likelihood.Term, logarithmic bool) error {
	reached, entered, next := 0.0, 0.0, len(observed)-1
	for _, entry := range slices.Backward(entries) {
		for ; next >= 0 && (observed[next].Low >= entry.Low || logarithmic && entry.Low == 0); next-- {
			reached += observed[next].Weight
		}
		if entered -= entry.Weight; entered > reached {
			return at.Field("entries").Errorf("%v of its parts came under observation at %v or later, but only %v are known to have reached that age; each entry needs a value, a survivor or an interval that starts no earlier",
				entered, entry.Low, reached)
		}
	}
	return nil
}

func readSample(at study.Place, data *study.Data, pause func() error) (*sample, error) {
	if err := checkObservations(at, data); err != nil {
		return nil, err
	}
	s := &sample{survivors: len(data.Survivors), least: math.Inf(1), most: math.Inf(-1), firstFailure: math.Inf(1)}
	s.Family = likelihood.Families[slices.IndexFunc(likelihood.Families, func(f likelihood.Family) bool { return f.Name == string(data.Family) })]
	observed, entries := termsOf(data)
	if err := checkEntries(at, observed, entries, s.Family.Logarithmic); err != nil {
		return nil, err
	}
	for _, t := range observed {
		low, high := t.Low, t.High
		if math.IsInf(low, -1) {
			low = high
		}
		if math.IsInf(high, 1) {
			high = low
		} else {
			s.Count, s.distinct, s.firstFailure = s.Count+t.Weight, s.distinct+1, min(s.firstFailure, low)
		}
		s.least, s.most = min(s.least, low), max(s.most, high)
	}
	s.Terms = slices.Concat(observed, entries)
	return s, s.fit(pause)
}

// fit fits the chosen family, and ranks the others that can take the data.
func (s *sample) fit(pause func() error) error {
	for _, family := range likelihood.Families {
		chosen := family.Name == s.Family.Name
		if !chosen && (s.Count < enoughToJudge || study.DataFamily(family.Name).Refuses(study.Observation(s.least), s.least < s.firstFailure) != "") {
			continue
		}
		fit, err := family.Fit(s.Terms, pause)
		if err == nil && chosen {
			s.Fit = fit
			s.Region, err = family.Region(s.Terms, pause)
		}
		if errors.Is(err, likelihood.ErrNoMaximum) {
			continue
		} else if err != nil {
			return err
		}
		if s.Count >= enoughToJudge {
			s.families = append(s.families, result.FamilyFit{Family: family.Name, Behind: 2*float64(family.Parameters) - 2*fit.LogLikelihood})
		}
	}
	slices.SortStableFunc(s.families, func(a, b result.FamilyFit) int { return cmp.Compare(a.Behind, b.Behind) })
	for k := range slices.Backward(s.families) {
		s.families[k].Behind -= s.families[0].Behind
	}
	return nil
}
