package result

// CaseReport says what was used from a table of cases and what was skipped.
type CaseReport struct {
	Rows int `json:"rows"`
	// Cases is Rows, unless a column says how many cases each row stands for.
	Cases   int          `json:"cases"`
	Columns []CaseColumn `json:"columns"`
	// Counted gives, for each node that has a column, the cases in which it and all its parents are filled in.
	Counted map[string]int `json:"counted"`
	// Filled gives, under the inclusive rule, the further cases that count for a node once their blanks are filled in.
	Filled map[string]int `json:"filled,omitzero"`
}

// CaseColumn says how one column was read.
type CaseColumn struct {
	Name string `json:"name"`
	// Node is empty when the column is ignored.
	Node string `json:"node,omitzero"`
	// Counts marks the column that says how many cases each row stands for.
	Counts  bool `json:"counts,omitzero"`
	Missing int  `json:"missing,omitzero"`
	// Unknown lists the first few texts that are neither a state nor a missing value.
	Unknown []UnknownValue `json:"unknown,omitzero"`
}

// UnknownValue is a cell's text that matches no state.
type UnknownValue struct {
	Text string `json:"text"`
	// Row is where it first appears in the file.
	Row   int `json:"row"`
	Count int `json:"count"`
}
