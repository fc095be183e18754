// Package bayes holds what the file formats of Bayesian networks share: a
// builder that turns variables and tables into a study, the scanner of the
// two text formats, and the renaming that writers need.
package bayes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"credence/engine/study"
)

// Expert is the id of the expert who holds an imported network's tables.
const Expert = "tables"

// Line is a place in a file, counted from 1.
type Line int

// Errorf returns a *study.Problem that names the line.
func (l Line) Errorf(format string, args ...any) error { return l.place().Errorf(format, args...) }

func (l Line) place() study.Place { return study.Place{}.Named("line %d", l) }

// Unsupported refuses a node that is not discrete, or is of a kind that Credence lacks.
func (l Line) Unsupported(id, kind string) error {
	return l.Errorf("node %.80q is of the kind %.80q, which Credence does not read; it reads discrete chance nodes, decisions and utilities", id, kind)
}

// Variable is a node as a file declares it.
type Variable struct {
	study.Node
	Line Line
	// Centre is in the file's own units, or nil.
	Centre *study.Position
	// Utility marks a gain. It needs no states, and its table has one number in each row.
	Utility bool
	// Finding is what the file has saved as observed, or nil.
	Finding *study.Finding
	// observed is a finding that a property gives, perhaps before the states.
	observed string
	table    *Table
}

// Builder collects a network. Variables come before the tables that name them. The zero value is ready to use.
type Builder struct {
	Title, Description string
	// Notes say what had to be assumed.
	Notes []string
	// EitherWayUp marks a format whose writers disagree on the direction of the y axis.
	EitherWayUp bool
	// AnyScale marks a format whose rows need only be in proportion to the probabilities.
	AnyScale bool
	// ZerosAreUndefined takes a row of zeros, which is written where the parents cannot occur together.
	ZerosAreUndefined bool

	variables   []*Variable
	byID        map[string]*Variable
	rows        int
	rescaled    int
	largestMiss float64
	// outOfScale lists the nodes with a row that misses 1 by more than rounding.
	outOfScale []string
}

// Add declares a variable.
func (b *Builder) Add(v *Variable) error {
	if v.Utility {
		v.States = []string{"gain"}
	}
	switch {
	case v.ID == "":
		return v.Line.Errorf("a node has no name")
	case b.byID[v.ID] != nil:
		return v.Line.Errorf("node %.80q was already declared on line %d", v.ID, b.byID[v.ID].Line)
	case len(b.variables) == study.MaxNodes:
		return v.Line.Errorf("the file has more than the limit of %d nodes", study.MaxNodes)
	case len(v.States) == 0 || len(v.States) > study.MaxPlainStates:
		return v.Line.Errorf("node %.80q has %d states; the limit is from 1 to %d", v.ID, len(v.States), study.MaxPlainStates)
	}
	for k, state := range v.States {
		if state == "" {
			return v.Line.Errorf("state %d of node %.80q has no name", k+1, v.ID)
		}
		if slices.Contains(v.States[:k], state) {
			return v.Line.Errorf("node %.80q lists the state %.80q twice", v.ID, state)
		}
	}
	if b.byID == nil {
		b.byID = map[string]*Variable{}
	}
	b.variables, b.byID[v.ID] = append(b.variables, v), v
	return nil
}

// Variable returns the variable with an id, or nil.
func (b *Builder) Variable(id string) *Variable { return b.byID[id] }

func (b *Builder) find(line Line, id string) (*Variable, error) {
	if v := b.byID[id]; v != nil {
		return v, nil
	}
	ids := make([]string, len(b.variables))
	for i, v := range b.variables {
		ids[i] = v.ID
	}
	return nil, line.Errorf("there is no node %.80q; %s", id, study.Suggest(id, ids, "the nodes are"))
}

// Study checks that the network is whole, and returns it with the notes.
func (b *Builder) Study() (*study.Study, []string, error) {
	if len(b.variables) == 0 {
		return nil, nil, Line(1).Errorf("the file declares no node")
	}
	network := &study.Network{Fusion: "inclusive"}
	var unknown, partial []string
	for _, v := range b.variables {
		if err := v.checkTable(); err != nil {
			return nil, nil, err
		}
		if v.Name == v.ID {
			v.Name = ""
		}
		switch {
		case v.Utility:
			network.Values = append(network.Values, v.value())
			continue
		case v.Kind == study.Decision:
		case v.table.Unknown:
			unknown = append(unknown, v.ID)
		default:
			if v.Opinions = []study.Opinion{{Expert: Expert, Chances: v.table.Rows}}; v.table.Partial {
				partial = append(partial, v.ID)
			}
		}
		network.Nodes = append(network.Nodes, v.Node)
	}
	s := &study.Study{
		Format: study.Format, Title: b.Title, Notes: b.Description, Network: network,
		Experts: []study.Expert{{ID: Expert, Name: "Imported tables"}},
	}
	if err := s.CheckStructure(); err != nil {
		return nil, nil, b.locate(err, network)
	}
	network.Positions = b.positions()
	b.moveGains(network)
	b.enterFindings(network)
	if len(partial) > 0 {
		b.Notes = append(b.Notes, "the file leaves some rows of these nodes undefined, so those are taken as unknown: "+study.Quoted(partial))
	}
	if len(unknown) > 0 {
		b.Notes = append(b.Notes, "the file gives no numbers for these nodes, so they are taken as unknown: "+study.Quoted(unknown))
	}
	if b.outOfScale != nil {
		b.Notes = append(b.Notes, "rows of these nodes do not sum to 1, so each was divided by its sum; check that they are not mistyped or transposed: "+study.Quoted(b.outOfScale))
	}
	if b.rescaled > 0 {
		b.Notes = append(b.Notes, fmt.Sprintf("rounded rows were rescaled to sum to 1: %d in all, off by at most %.2g", b.rescaled, b.largestMiss))
	}
	return s, b.Notes, nil
}

// locate adds the line of the table that a fault in the graph points at.
func (b *Builder) locate(err error, network *study.Network) error {
	problem, ok := errors.AsType[*study.Problem](err)
	if !ok {
		return err
	}
	index, _, _ := strings.Cut(strings.TrimPrefix(problem.Path, "/network/nodes/"), "/")
	if i, notNode := strconv.Atoi(index); notNode == nil {
		v := b.byID[network.Nodes[i].ID]
		if v.table == nil {
			return v.Line.Errorf("%v", err)
		}
		return v.table.line.Errorf("%v", err)
	}
	return err
}

func (v *Variable) checkTable() error {
	switch {
	case v.Kind == study.Decision:
		return nil
	case v.table == nil && v.Utility:
		return v.Line.Errorf("node %.80q has no table of utilities; the file may be cut short", v.ID)
	case v.table == nil:
		return v.Line.Errorf("node %.80q has no table of probabilities; the file may be cut short", v.ID)
	}
	missing := slices.IndexFunc(v.table.Rows, func(row study.NumberRow) bool { return row == nil })
	if missing >= 0 && !v.table.Unknown && !v.table.Partial {
		return v.table.line.Errorf("the table of node %.80q lacks %.300s", v.ID, study.DescribeRow(v.table.Parents, missing))
	}
	return nil
}
