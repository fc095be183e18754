package study

// DefaultWorth is how many observations the pooled opinion counts as.
const DefaultWorth = 5.0

// Data is measurements or failure records, with the family of laws to fit to them.
type Data struct {
	Family DataFamily    `json:"family"`
	Values []Observation `json:"values,omitzero"`
	// Survivors are parts that had not failed at these values.
	Survivors []Observation `json:"survivors,omitzero"`
	// Intervals each hold one value.
	Intervals []Interval `json:"intervals,omitzero"`
	// Averaged says that some values are an operating time over its number of failures, which holds only under a constant rate.
	Averaged bool `json:"averaged,omitzero"`
	// Entries are the ages at which parts came under observation. A part without one was watched from new.
	Entries []Observation `json:"entries,omitzero"`
	// Worth is how many observations the pooled opinion counts as. The default is 5.
	Worth *float64 `json:"worth,omitzero"`
}

// Observation is in the quantity's unit.
type Observation float64

// Interval is a low end and a high end. The low one is null if there is none.
type Interval []*Observation

// DataFamily is a family of laws that can be fitted to data.
type DataFamily string

// Choices lists the allowed values.
func (DataFamily) Choices() []string {
	return []string{"weibull", "lognormal", "normal", "gumbel", "exponential"}
}

// IsEmpty also holds for nil.
func (d *Data) IsEmpty() bool { return d == nil || d.Count()+len(d.Entries) == 0 }

// Count is the number of observations.
func (d *Data) Count() int { return len(d.Values) + len(d.Survivors) + len(d.Intervals) }

// Refuses says why a family cannot take an observation, and what to do about it. It is empty if the family can.
func (f DataFamily) Refuses(x Observation, survivor bool) string {
	const remedy = "; correct or remove it, or choose the family normal or gumbel"
	switch {
	case !(x >= -1e100 && x <= 1e100):
		return "it must lie within ±1e100; use a larger unit"
	case f == "normal" || f == "gumbel" || x > 0:
		return ""
	case x < 0:
		return "the family " + string(f) + " has no values below 0" + remedy
	case !survivor && f != "exponential":
		return "the family " + string(f) + " has only values above 0" + remedy
	}
	return ""
}

func (d *Data) check(at Place) error {
	switch {
	case d == nil:
		return nil
	case d.Family == "":
		return at.Field("family").Errorf(`the data need a "family": one of %s`, Quoted(d.Family.Choices()))
	case max(d.Count(), len(d.Entries)) > MaxObservations:
		return at.Errorf("it has %d observations; the limit is %d", max(d.Count(), len(d.Entries)), MaxObservations)
	}
	return CheckChoice(at.Field("family"), "family", d.Family)
}
