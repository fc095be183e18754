package result

// Experiment gives the consequences' nonspecificity at each level of the causes'.
type Experiment struct {
	Levels       []float64     `json:"levels"`
	Consequences []Consequence `json:"consequences"`
	Approximate  bool          `json:"approximate,omitzero"`
}

// Consequence is one node's nonspecificity without the findings and, if there are any, with them.
type Consequence struct {
	Node   string    `json:"node"`
	Before []float64 `json:"before"`
	After  []float64 `json:"after,omitzero"`
}

// Inspections ranks what to observe next. All figures are in points of impact.
type Inspections struct {
	// Width is the risk's upper bound minus its lower, now.
	Width       float64      `json:"width"`
	Nodes       []Inspection `json:"nodes"`
	Approximate bool         `json:"approximate,omitzero"`
	// Unjudged lists the nodes that may matter, but are too costly to solve for a risk that is too rare to sample.
	Unjudged []string `json:"unjudged,omitzero"`
}

// Inspection is what observing one node is expected to do.
type Inspection struct {
	Node string `json:"node"`
	// Narrowing is negative when the range is expected to widen.
	Narrowing float64 `json:"narrowing"`
	// Shift is how far the best bet is expected to move, either way.
	Shift float64 `json:"shift"`
}

// Ignorance ranks the rows whose imprecision widens a risk.
type Ignorance struct {
	Width       float64       `json:"width"`
	Rows        []IgnorantRow `json:"rows"`
	Approximate bool          `json:"approximate,omitzero"`
	// TooRare says that the risk must be sampled and is too rare for that, so no row was tried.
	TooRare bool `json:"tooRare,omitzero"`
}

// IgnorantRow is a row, counting from 0, and the points of impact by which making it precise would narrow the risk.
type IgnorantRow struct {
	Node      string  `json:"node"`
	Row       int     `json:"row"`
	Narrowing float64 `json:"narrowing"`
}

// RuleRisk is a risk under one fusion rule, or the reason why the rule gives none.
type RuleRisk struct {
	Rule        string `json:"rule"`
	Risk        *Risk  `json:"risk,omitzero"`
	Problem     string `json:"problem,omitzero"`
	Approximate bool   `json:"approximate,omitzero"`
}
