// Package networks evaluates the network section of a study.
package networks

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"credence/engine/internal/provisional"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Evaluator keeps the fused tables and the compiled tree while only findings change.
type Evaluator struct {
	model      section.Memo[*model]
	plain      section.Memo[*plainModel]
	predictive predictiveCache
}

// Evaluate propagates the findings and fills in the run's network result.
func (e *Evaluator) Evaluate(s *study.Study, run *section.Run) error {
	if widestNode(s.Network) >= 0 {
		return e.evaluatePlain(s, run)
	}
	m, err := e.modelOf(s, run)
	if err != nil {
		return err
	}
	run.Mark(provisional.Network(s)...)
	run.Remark(m.warnings...)
	n := s.Network
	d, err := m.decide(n, run)
	if err != nil {
		return err
	}
	var decision *result.Decision
	if d.diagram != nil {
		advice, err := d.advise()
		if err != nil {
			return err
		}
		decision = &advice.Decision
		run.Remark(advice.remarks...)
	}
	m, findings := d.model, d.findings
	show := func(answer solved) {
		run.Result.Network = m.report(answer, findings)
		run.Result.Network.Decision = decision
	}
	precision := study.Or(n.Precision, study.DefaultPrecision)
	p := planOf(n, precision, func(fraction float64, sofar func() solved) error {
		if sofar == nil {
			return run.Report("Propagating", fraction, nil)
		}
		return run.Report("Sampling", fraction, func() { show(sofar()) })
	})
	p.wanted, p.everyNode = m.risks(), true
	answer, err := m.answers.Of(string(n.Method)).Get(question{findings, n.Seed, precision}, func() (solved, error) { return m.solver.solve(findings, p) })
	if err != nil {
		return explainFailure(err, answer.method, n)
	}
	show(answer)
	m.warnAbout(answer, p, run)
	return nil
}

// question is all that an answer depends on, besides the model and the method.
type question struct {
	findings  network.Findings
	seed      int
	precision float64
}

func (m *model) warnAbout(answer solved, p plan, run *section.Run) {
	at := study.At("/network/method", "")
	switch report := run.Result.Network; {
	case answer.method == study.Sampled && answer.Survivors < p.survivors/4 && answer.Conflict > 0.5:
		run.Remark(at.Remarkf("too few draws survive the findings (%d of %d), so the sampled results are rough, with standard errors up to %.2g",
			answer.Survivors, answer.Draws, report.Sampling.StandardError))
	case answer.method == study.Sampled && len(answer.exact) > 0:
		run.Remark(at.Remarkf("the results are exact for %d of the %d nodes, and sampled for the others, with standard errors up to %.2g",
			len(answer.exact), len(m.nodes), report.Sampling.StandardError))
	case answer.method == study.Sampled:
		run.Remark(at.Remarkf("the results are sampled, with standard errors up to %.2g", report.Sampling.StandardError))
	case answer.Unsettled:
		run.Remark(at.Remarkf("the method local is approximate on a network with loops, and here its messages did not settle"))
	case report.Approximate:
		run.Remark(at.Remarkf("the method local is approximate on a network with loops, because it takes a node's parents as independent; a probability can be off by 0.2 or more"))
	}
	if len(answer.rare) > 0 {
		run.Remark(at.Remarkf("some states of %s are possible but came up in fewer than %d draws, so their plausibility is an upper bound (95 %% confidence) and their best bet means little",
			nodesWording(m.source, slices.Sorted(maps.Keys(answer.rare))), barelySeen))
	}
	if len(answer.unsolved) > 0 {
		run.Remark(at.Remarkf("%s could be neither computed nor sampled, and are shown as unknown; the other nodes do not depend on them, and are exact", nodesWording(m.source, answer.unsolved)))
	}
}

func (m *model) readFindings(evidence map[string]study.Finding, run *section.Run) (network.Findings, error) {
	findings := network.Findings{}
	for _, id := range study.SortedKeys(evidence) {
		i, at, masses, err := m.findingOn(id, evidence[id])
		if err != nil {
			return nil, err
		}
		mass, rescaled, err := readMasses(at, &m.source.Nodes[i], masses)
		if err != nil {
			return nil, err
		}
		if rescaled {
			run.Remark(at.Remarkf("the masses miss 1 by rounding and were rescaled"))
		}
		findings[i] = mass
	}
	return findings, nil
}

// findingOn gives a finding's node and place, and its masses even if it is sure.
func (f *fused) findingOn(id string, finding study.Finding) (node int, at study.Place, masses []study.Mass, err error) {
	node, known := f.index[id]
	if at = f.findingPlace(id); !known {
		return 0, at, nil, at.Errorf("there is no such node; %s", study.Suggest(id, f.source.IDs(), "the nodes are"))
	}
	if finding.Masses == nil {
		return node, at, []study.Mass{{Set: []string{finding.State}, Mass: 1}}, nil
	}
	return node, at, finding.Masses, nil
}

func (f *fused) findingPlace(id string) study.Place {
	name := ""
	if i, known := f.index[id]; known {
		name = f.source.Nodes[i].Name
	}
	return study.At("/network/evidence", "").Field(id).Named("finding on %s", study.Called(id, name))
}

func findingsWording(n *study.Network) study.Wording {
	var byID, byName []string
	index := n.Index()
	for _, id := range study.SortedKeys(n.Evidence) {
		what := " (unsure)"
		if finding := n.Evidence[id]; finding.Masses == nil {
			what = " = " + finding.State
		}
		byID = append(byID, id+what)
		byName = append(byName, n.Nodes[index[id]].Label()+what)
	}
	return study.Wording{IDs: strings.Join(byID, ", "), Names: strings.Join(byName, ", ")}
}

func explainFailure(err error, method study.NetworkMethod, n *study.Network) error {
	switch {
	case errors.Is(err, network.ErrImpossible) && len(n.Evidence) == 1:
		return study.At("/network/evidence", "").Errorf(
			"the finding %.600s is impossible according to the opinions; clear it, or discount the expert who rules it out", findingsWording(n))
	case errors.Is(err, network.ErrImpossible):
		return study.At("/network/evidence", "").Errorf(
			"the findings %.600s are impossible according to the opinions; clear one of them, or discount the expert who rules them out", findingsWording(n))
	case errors.Is(err, network.ErrUnderflow):
		return study.At("/network/evidence", "").Errorf(
			"the findings are impossible according to the opinions, or so unlikely (below 1e-280) that the result would be unreliable; clear some of them, or discount the experts")
	case errors.Is(err, network.ErrNoSurvivors):
		return study.At("/network/evidence", "").Errorf(
			"no sampled draw agreed with the findings on %s: they are possible, but too unlikely to sample; clear one of them, or try the method exact or local", n.NodeWording(study.SortedKeys(n.Evidence)))
	case errors.Is(err, network.ErrTooCostly):
		instead := map[study.NetworkMethod]string{study.Exact: "the method auto or sampled", study.Local: "the method sampled", study.Sampled: "plain probabilities without a discount. The method local may answer, but can be far off"}
		return study.At("/network/method", "network").Errorf(
			"%s propagation is over its cost budget: the loops or tables tie too many states together; use fewer links or states, or %s", method, instead[method])
	}
	return fmt.Errorf("network: %w", err)
}
