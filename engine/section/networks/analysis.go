package networks

import (
	"errors"
	"slices"

	"credence/engine/belief"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// An analysis repeats a propagation many times, so where it must sample it settles for this standard error.
const analysisPrecision = 0.007

// analysis is a network under its findings, about to be varied.
type analysis struct {
	*decided
	settings *study.Network
	plan     plan
	// done is the share of the variations finished.
	done float64
}

func (e *Evaluator) analyse(s *study.Study, task string, run *section.Run) (*analysis, error) {
	if s.Network == nil {
		return nil, &study.Problem{Message: "the study has no network"}
	}
	d, err := e.decide(s, run)
	if err != nil {
		return nil, err
	}
	a := &analysis{decided: d, settings: s.Network}
	a.plan = planOf(s.Network, analysisPrecision, func(float64, func() solved) error { return run.Report(task, a.done, nil) })
	return a, nil
}

func (a *analysis) solve(s *solver, findings network.Findings) (solved, error) {
	if err := a.plan.pause(); err != nil {
		return solved{}, err
	}
	return s.solve(findings, a.plan)
}

// baseline solves the unvaried case, and holds the variations to its method so that they compare like with like.
func (a *analysis) baseline(s *solver, findings network.Findings) (solved, error) {
	answer, err := a.solve(s, findings)
	if err != nil {
		return answer, explainFailure(err, answer.method, a.settings)
	}
	a.plan.method = answer.method
	return answer, nil
}

func ruledOut(err error) bool {
	return errors.Is(err, network.ErrImpossible) || errors.Is(err, network.ErrNoSurvivors)
}

// Target is the risk that an analysis is about.
type Target struct {
	Node string `json:"node"`
	// State, if given, stands in for the node's impact: the risk is then that state's probability, in points.
	State string `json:"state,omitzero"`
}

func (f *fused) resolve(target Target) (node int, impact []float64, err error) {
	node, known := f.index[target.Node]
	if !known {
		return 0, nil, study.At("/network/nodes", "").Errorf("there is no node %.80q", target.Node)
	}
	if target.State == "" && f.impacts[node] != nil {
		return node, f.impacts[node], nil
	}
	state, err := f.source.Nodes[node].State(f.source.NodePlace(node), target.State)
	impact = make([]float64, len(f.source.Nodes[node].States))
	impact[state] = 100
	return node, impact, err
}

func width(risk belief.Risk) float64 { return risk.Upper - risk.Lower }

// precise gives a mass function's ignorance to its states in equal shares.
func precise(mass belief.Mass) belief.Mass { return belief.Bayesian(mass.Pignistic()) }

// Uncertainty is Villeneuve's experiment (Fig. 7 and Table II): every cause keeps its pignistic
// probabilities, and is discounted to a given nonspecificity, with and without the findings.
func (e *Evaluator) Uncertainty(s *study.Study, run *section.Run) (*result.Experiment, error) {
	a, err := e.analyse(s, "Varying the causes", run)
	if err != nil {
		return nil, err
	}
	experiment := &result.Experiment{Levels: []float64{0, 0.25, 0.5, 0.75, 1}}
	consequences := a.consequences()
	for _, v := range consequences {
		experiment.Consequences = append(experiment.Consequences, result.Consequence{Node: a.source.Nodes[v].ID})
	}
	for step, level := range experiment.Levels {
		a.done = float64(step) / float64(len(experiment.Levels))
		nodes := slices.Clone(a.nodes)
		for v, node := range nodes {
			if len(node.Parents) == 0 && a.source.Nodes[v].Kind != study.Decision {
				nodes[v].Rows = []belief.Mass{precise(node.Rows[0]).Discount(level)}
			}
		}
		varied := newSolver(nodes)
		for stage, findings := range []network.Findings{nil, a.findings}[:1+min(len(a.findings), 1)] {
			answer, err := a.solve(varied, findings)
			if err != nil {
				return nil, explainFailure(err, answer.method, a.settings)
			}
			experiment.Approximate = experiment.Approximate || a.isApproximate(answer.method)
			for i, v := range consequences {
				partial, total := answer.Marginals[v].Nonspecificity()
				curve := [2]*[]float64{&experiment.Consequences[i].Before, &experiment.Consequences[i].After}[stage]
				*curve = append(*curve, partial+total)
			}
		}
	}
	return experiment, nil
}

// consequences are the nodes with an impact or, if there are none, those without children.
func (a *analysis) consequences() (leaves []int) {
	if risks := a.risks(); risks != nil {
		return risks
	}
	hasChild := make([]bool, len(a.nodes))
	for _, node := range a.nodes {
		for _, parent := range node.Parents {
			hasChild[parent] = true
		}
	}
	for v := range a.nodes {
		if !hasChild[v] {
			leaves = append(leaves, v)
		}
	}
	return leaves
}

// FusionRules gives a risk under each rule. A rule that has no answer gives its reason.
func (e *Evaluator) FusionRules(s *study.Study, target Target, run *section.Run) ([]result.RuleRisk, error) {
	a, err := e.analyse(s, "Trying each rule", run)
	if err != nil {
		return nil, err
	}
	node, impact, err := a.resolve(target)
	if err != nil {
		return nil, err
	}
	reader, err := e.newReader(s)
	if err != nil {
		return nil, err
	}
	a.plan.wanted = []int{0}
	var risks []result.RuleRisk
	rules := study.Fusion("").Choices()
	for step, rule := range rules {
		a.done, reader.rule = float64(step)/float64(len(rules)), belief.Rule(rule)
		entry := result.RuleRisk{Rule: rule}
		var answer solved
		var fused *decided
		m, err := reader.fuseAll(run.Pause("Trying each rule"))
		if err == nil {
			fused, err = m.decide(s.Network, run)
		}
		if err == nil {
			nodes, findings, _ := network.Relevant(fused.nodes, a.findings, node)
			if answer, err = a.solve(newSolver(nodes), findings); err != nil {
				err = explainFailure(err, answer.method, a.settings)
			}
		}
		if problem, refused := errors.AsType[*study.Problem](err); refused {
			entry.Problem = problem.Message
		} else if err != nil {
			return nil, err
		} else {
			entry.Risk = riskOf(answer.Marginals[0], impact)
			entry.Approximate = a.isApproximate(answer.method) && !answer.isExact(0)
			doubts := fused.bearing(fused.solver.relevance(a.findings), anyDoubt)
			entry.Risk.Uncertainty = label(max(doubts[node], nonspecificityOf(answer.Marginals[0]).Overall))
		}
		risks = append(risks, entry)
	}
	return risks, nil
}

// resolveIfPossible is for an analysis of a part of the network, which does not show whether findings elsewhere are impossible.
func (a *analysis) resolveIfPossible(target Target) (node int, impact []float64, err error) {
	if node, impact, err = a.resolve(target); err != nil {
		return 0, nil, err
	}
	if _, err := a.bayesian(a.findings, a.plan.pause); errors.Is(err, network.ErrImpossible) {
		return 0, nil, explainFailure(err, study.Exact, a.settings)
	}
	return node, impact, nil
}
