// Package credal finds how far a Bayesian answer can move when each row of a network may,
// independently, be any distribution that its belief function allows.
//
// The extremes lie at vertices, where every focal set gives its mass to one of its states.
// With the other tables fixed, the answer is a ratio N/D of two linear functions of one
// table. If it is now λ, then any table with N − λD > 0 is better, and the table that
// maximises N − λD is found row by row (Dinkelbach, "On nonlinear fractional programming",
// 1967). So each table in turn is made the best, until none improves. That can stop at a
// local optimum, so the search is repeated from seeded vertices.
//
// Every value found is reached by some choice of rows, so the true range is at least as wide.
package credal

import (
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/random"
)

const (
	// A search tries the usual starts unless they take more than the most steps, and further ones while it has taken few.
	usualStarts, mostStarts = 21, 200
	fewSteps, mostSteps     = 400_000, 20_000_000
	mostSweeps              = 30
	// At a vertex many rows cannot be reached, so nothing says how to choose them, and a bad
	// choice there hides a better vertex. This share of the rows' estimates keeps them all in reach.
	blend = 1e-9
)

// Search explores one network under one set of findings.
type Search struct {
	layout    *bayesnet.Layout
	rows      [][]belief.Mass
	findings  bayesnet.Weights
	imprecise []bool
	// centre holds the rows' estimates, vertices the present choice, and tables the blend of the two.
	centre, vertices, tables bayesnet.Tables
	blend                    float64
	slopes, candidate        []float64
	pause                    func() error

	// Steps counts the work so far.
	Steps int
	// Hurried says that a search ran out of work before it had tried every start.
	Hurried bool
}

// NewSearch compiles a network, given each node's rows. It calls pause often, which may stop the work.
func NewSearch(g bayesnet.Graph, rows [][]belief.Mass, findings bayesnet.Weights, pause func() error) (*Search, error) {
	layout, err := bayesnet.NewLayout(g)
	if err != nil {
		return nil, err
	}
	s := &Search{layout: layout, rows: rows, findings: findings, pause: pause, Steps: layout.Cells}
	for _, table := range rows {
		centre := Estimates(table)
		s.centre = append(s.centre, centre)
		s.vertices = append(s.vertices, slices.Clone(centre))
		s.tables = append(s.tables, slices.Clone(centre))
		s.imprecise = append(s.imprecise, slices.ContainsFunc(table, func(row belief.Mass) bool { return !row.IsBayesian() }))
	}
	return s, nil
}

// Estimates is the plain table that stands for a node's rows.
func Estimates(rows []belief.Mass) (table []float64) {
	for _, row := range rows {
		table = append(table, row.Estimate()...)
	}
	return table
}

// Range is an expected gain on the rows' estimates, with the least and the greatest found on any others.
type Range struct{ Bayesian, Lower, Upper float64 }

// Range searches both ways.
func (s *Search) Range(gains bayesnet.Weights) (Range, error) {
	bayesian, upper, err := s.greatest(gains)
	if err != nil {
		return Range{}, err
	}
	lower, err := s.Least(gains)
	return Range{bayesian, lower, upper}, err
}

// Least searches downwards only.
func (s *Search) Least(gains bayesnet.Weights) (float64, error) {
	losses := bayesnet.Weights{}
	for v, gain := range gains {
		for _, g := range gain {
			losses[v] = append(losses[v], -g)
		}
	}
	_, lost, err := s.greatest(losses)
	// Subtracting from 0 gives no negative zero.
	return 0 - lost, err
}

func (s *Search) greatest(gains bayesnet.Weights) (bayesian, greatest float64, err error) {
	expectation := bayesnet.NewExpectation(s.layout, s.tables, s.findings, gains)
	defer func() { s.Steps += expectation.Steps }()
	for v, centre := range s.centre {
		copy(s.vertices[v], centre)
	}
	s.setBlend(0)
	bayesian, possible := expectation.Value()
	if !possible {
		return 0, 0, bayesnet.ErrImpossible
	}
	if !slices.Contains(s.imprecise, true) {
		return bayesian, bayesian, s.pause()
	}
	greatest = bayesian
	seeds := random.New(1)
	for start := 0; start < usualStarts || start < mostStarts && expectation.Steps < fewSteps; start++ {
		if expectation.Steps > mostSteps && start > 0 {
			s.Hurried = true
			break
		}
		if start > 0 {
			s.drawVertices(seeds)
		}
		for _, share := range []float64{blend, 0} {
			s.setBlend(share)
			value, err := s.climb(expectation)
			if err != nil {
				return 0, 0, err
			}
			greatest = max(greatest, value)
		}
	}
	return bayesian, greatest, nil
}

// climb improves table after table. It gives −∞ if the start rules the findings out.
func (s *Search) climb(expectation *bayesnet.Expectation) (float64, error) {
	value, possible := expectation.Value()
	for sweep, changed := 0, true; possible && changed && sweep < mostSweeps; sweep++ {
		if err := s.pause(); err != nil {
			return 0, err
		}
		changed = false
		value, possible = expectation.Sweep(s.imprecise, func(v int, gradient []bayesnet.Pair) bool {
			improved := s.improve(v, gradient)
			changed = changed || improved
			return improved
		})
	}
	if !possible {
		return math.Inf(-1), nil
	}
	return value, nil
}
