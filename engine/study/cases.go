package study

// Cases is a table of past cases. It is kept whole, so that it can be counted
// again when the network changes.
type Cases struct {
	// Name is the file the table came from.
	Name string `json:"name,omitzero"`
	// Rows gives each case's row number in that file, for messages.
	Rows    []int32      `json:"rows"`
	Columns []CaseColumn `json:"columns"`
	// Former keeps the table matched to nodes and states that were renamed after it was attached.
	Former []FormerNames `json:"former,omitzero"`
}

// FormerNames is what a node and its states were called when the table was attached. These names are tried first.
type FormerNames struct {
	// Node is the node's present id.
	Node string `json:"node"`
	ID   string `json:"id"`
	Name string `json:"name,omitzero"`
	// States maps each former state to the present one, or to "" if it was deleted.
	States map[string]string `json:"states"`
}

// CaseColumn stores a column as its distinct texts and one index into them per case.
type CaseColumn struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
	Cells  []int32  `json:"cells"`
	// Node overrides matching by name: a node's id, or "" to ignore the column.
	Node *string `json:"node,omitzero"`
	// States overrides matching by name: it maps a text to a state, or to "" for a missing value.
	States map[string]string `json:"states,omitzero"`
	// Counts marks the column that says how many cases each row stands for. One headed NumCases, Freq or Count needs no mark.
	Counts bool `json:"counts,omitzero"`
}
