package cases

import (
	"credence/engine/formats/text"
	"credence/engine/internal/tally"
	"credence/engine/study"
)

// Tally is a table of cases counted against a network.
type Tally tally.Tally

// Unknown returns a *study.Problem for the first cell that matches no state, or nil.
func (t Tally) Unknown() error { return tally.Tally(t).Unknown() }

// Notes returns warnings about data that could not be used.
func (t Tally) Notes() (notes []string) {
	for _, remark := range t.Remarks() {
		notes = append(notes, remark.Message)
	}
	return notes
}

// Remarks is Notes with their places.
func (t Tally) Remarks() []study.Problem { return tally.Tally(t).Remarks() }

// Count counts network.Cases for a network whose structure is valid. A case
// counts for a node when the node and all its parents are filled in.
func Count(network *study.Network) (Tally, error) {
	counted, err := tally.Count(network)
	return Tally(counted), err
}

// Unmatched returns a *study.Problem when no column of network.Cases stands for a node, or else nil.
func Unmatched(network *study.Network) error { return tally.Unmatched(network) }

// NodeNames finds a network's nodes by id or else by name.
func NodeNames(network *study.Network) *text.Names { return (*text.Names)(tally.NodeNames(network)) }

// StateNames finds a node's states.
func StateNames(node *study.Node) *text.Names { return (*text.Names)(tally.StateNames(node)) }

// NodeIDs returns the ids of the nodes at the given positions.
func NodeIDs(network *study.Network, positions []int) []string {
	return tally.NodeIDs(network, positions)
}
