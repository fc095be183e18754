package result

// LimitState gives the probability of failure by FORM, and without FORM's approximation.
type LimitState struct {
	// Before is FORM on the pooled opinions.
	Before Form `json:"before"`
	// After is the mean of FORM over every way of picking one opinion per quantity.
	After     Index     `json:"after"`
	Reference Reference `json:"reference"`
	// Bounds are wider than the reference only when some opinion is imprecise.
	Bounds Bounds `json:"bounds"`
	// Trust is "good" when FORM is within 25 % of the reference, "fair" within a factor 2,
	// "poor" beyond that, and "unknown" while either is missing.
	Trust string `json:"trust"`
	// Inputs lists the ids of the quantities used.
	Inputs []string `json:"inputs"`
	Notes  []string `json:"notes,omitzero"`
	// Warned has the codes of the remarks that are also among the notes.
	Warned    []string   `json:"warned,omitzero"`
	Diluted   *Dilution  `json:"diluted,omitzero"`
	AlphaCuts []AlphaCut `json:"alphaCuts,omitzero"`
	Ages      *Ages      `json:"ages,omitzero"`
}

// Dilution is set where the mean of the experts' own answers is over three times the pooled answer.
type Dilution struct {
	Mean float64 `json:"mean"`
	// Expert is the one whose own answer is the Worst.
	Expert string  `json:"expert"`
	Worst  float64 `json:"worst"`
}

// Index is a reliability index with its probability of failure.
// Beta is null when failure is impossible or certain; both are null when there is no answer.
type Index struct {
	Beta *float64 `json:"beta"`
	Pf   *float64 `json:"pf"`
}

// Form is the outcome of the first-order reliability method.
type Form struct {
	Index
	// Status is "converged", "corner", "unreachable", "certain" or "failed".
	Status string `json:"status"`
	// DesignPoints lists those that matter, nearest first.
	DesignPoints []DesignPoint `json:"designPoints"`
	// Importance is each quantity's share of β².
	Importance map[string]float64 `json:"importance"`
}

// DesignPoint is a likeliest way to fail, in the quantities' units (X) and in standard normal space (U).
type DesignPoint struct {
	Beta float64            `json:"beta"`
	X    map[string]float64 `json:"x"`
	U    map[string]float64 `json:"u"`
}

// Reference is the probability of failure without linearising.
type Reference struct {
	Index
	StandardError float64 `json:"standardError"`
	// Method is "exact", "quadrature", "monte-carlo", "importance-sampling" or "subset-simulation".
	Method  string `json:"method"`
	Samples int    `json:"samples,omitzero"`
	// UpperBound says that no failure was seen, and pf is a 95 % upper bound.
	UpperBound bool `json:"upperBound,omitzero"`
}

// AlphaCut is FORM with every possibility opinion replaced by the uniform law on its α-cut.
type AlphaCut struct {
	Alpha float64 `json:"alpha"`
	Index
}

// Ages is reliability through service life.
type Ages struct {
	Steps []Age `json:"steps"`
	// Crossing is the age at which the reference index falls below the target, or null if it does not.
	Crossing *float64 `json:"crossing"`
	// Within holds the two ages around it, when they are too far apart to interpolate. Crossing is then the earlier.
	Within []float64 `json:"within,omitzero"`
	// EarliestCrossing is the same for the upper bound. It is set only if some opinion is imprecise and that bound misses the target.
	EarliestCrossing *float64 `json:"earliestCrossing,omitzero"`
	// EarliestWithin is Within for that bound.
	EarliestWithin []float64 `json:"earliestWithin,omitzero"`
}

// Age is reliability at one age.
type Age struct {
	Age       float64 `json:"age"`
	Form      Index   `json:"form"`
	Reference Index   `json:"reference"`
	// Best and Worst are the bounds, when some opinion is imprecise.
	Best  *Index `json:"best,omitzero"`
	Worst *Index `json:"worst,omitzero"`
}

// Theories is FORM with two quantities each restated in five theories.
type Theories struct {
	Theories []string `json:"theories"`
	// Cells has a row for each theory of the first quantity.
	Cells [][]Index `json:"cells"`
}

// Gap compares the two orders of aggregation at one distance between the experts.
type Gap struct {
	// Variation is the largest divergence between two of them.
	Variation float64 `json:"variation"`
	Before    Index   `json:"before"`
	After     Index   `json:"after"`
	Reference Index   `json:"reference"`
}

// Picture holds what is needed to draw a limit state.
type Picture struct {
	Kitagawa *KitagawaPicture `json:"kitagawa,omitzero"`
	Normal   *NormalPicture   `json:"normal,omitzero"`
}

// Line is a polyline.
type Line struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
}

// KitagawaPicture is the diagram of stress range against defect size, for the median material.
type KitagawaPicture struct {
	Limit Line `json:"limit"`
	// Defect and Stress are the medians: the operating point.
	Defect float64 `json:"defect"`
	Stress float64 `json:"stress"`
	// Contours enclose 50, 90 and 99 % of the probability. Each pair of points is one segment.
	Contours []Line `json:"contours"`
	// View has the lowest and highest defect size, then the lowest and highest stress.
	View []float64 `json:"view"`
}

// NormalPicture is a slice of standard normal space through the design point, along the two most important quantities.
type NormalPicture struct {
	Horizontal string  `json:"horizontal"`
	Vertical   string  `json:"vertical"`
	Reach      float64 `json:"reach"`
	// Limit has a pair of points for each segment.
	Limit Line `json:"limit"`
	// Radius is that of the β sphere's cut through the slice.
	Radius float64 `json:"radius"`
	// Correlated says that each axis is a quantity's own part, with what it shares with the others taken out.
	Correlated bool `json:"correlated,omitzero"`
}
