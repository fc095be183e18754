package result

// Updated is a quantity after its data.
type Updated struct {
	Family string `json:"family"`
	// Forecast has the quantiles of the mixture of all the candidate laws, with the keys of a Summary's. Other results use that law.
	Forecast map[string]float64 `json:"forecast"`
	// Mean is the forecast's, with the data alone at their best-fitting law.
	Mean float64 `json:"mean"`
	// Weights gives each opinion's weight after the data, and DataShare the rest, which is that of the data alone.
	Weights   map[string]float64 `json:"weights"`
	DataShare float64            `json:"dataShare"`
	// Parameters are those of the family's nearest law to the forecast, or without opinions of the best fit. They are named as in a distribution.
	Parameters map[string]float64 `json:"parameters"`
	// With opinions, Quantiles are the forecast's, and Lower and Upper hold 95 % of the candidates'.
	// Without, they are the best fit's, and their extremes over the likelihood region.
	Quantiles map[string]float64 `json:"quantiles"`
	Lower     map[string]float64 `json:"lower"`
	Upper     map[string]float64 `json:"upper"`
	// Opinions has the quantiles of the family's nearest law to the pool, which guides the spread of the data alone.
	Opinions map[string]float64 `json:"opinions,omitzero"`
	// Alone has the quantiles of the best fit to the data alone, where there is one and opinions count too.
	Alone map[string]float64 `json:"alone,omitzero"`
	// Worth is how many observations the opinions counted as.
	Worth float64 `json:"worth"`
	// Contradicted has the keys of the opinions that the data leave with under a tenth of their weight, whatever their number.
	Contradicted []string `json:"contradicted,omitzero"`
	// Open says that the likelihood region has no end on some side, so that some of its extremes are only where the search stopped.
	Open bool `json:"open,omitzero"`
	// Families ranks those that fit the data alone, the best first. It needs three values.
	Families []FamilyFit `json:"families,omitzero"`
}

// FamilyFit is how well a family fits.
type FamilyFit struct {
	Family string `json:"family"`
	// Behind is its AIC less the best one's. Under 2 or so, the data do not tell the two apart.
	Behind float64 `json:"behind"`
}

// DataCurves draws a quantity's data beside its pool and its updated law.
type DataCurves struct {
	Axis Axis `json:"axis"`
	// Pooled is absent without opinions.
	Pooled *Curve `json:"pooled,omitzero"`
	// Updated is the forecast, with the band of Updated.Lower and Updated.Upper.
	Updated Curve `json:"updated"`
	// Steps is the data's own CDF, by Kaplan and Meier, from each point to the next. Of many steps, some are left out.
	// An interval counts at its middle.
	Steps []Step `json:"steps"`
	// Survivors marks where on the steps the survivors lie.
	Survivors []Step `json:"survivors"`
	Paper     Paper  `json:"paper"`
}

// Step is a probability at a value.
type Step struct {
	X float64 `json:"x"`
	P float64 `json:"p"`
}

// Paper is a probability plot, on which every law of the family is a straight line. Z is the family's standard quantile.
type Paper struct {
	Logarithmic bool `json:"logarithmic,omitzero"`
	// Points holds the values, each at the middle of its step, and Line the law of Updated.Quantiles with its band.
	Points []PaperPoint `json:"points"`
	Line   []PaperPoint `json:"line"`
	Ticks  []PaperTick  `json:"ticks"`
}

// PaperPoint is a point of a probability plot.
type PaperPoint struct {
	Z     float64 `json:"z"`
	X     float64 `json:"x"`
	Lower float64 `json:"lower,omitzero"`
	Upper float64 `json:"upper,omitzero"`
}

// PaperTick places a probability on the axis of Z.
type PaperTick struct {
	Z float64 `json:"z"`
	P float64 `json:"p"`
}
