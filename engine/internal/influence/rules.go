package influence

import (
	"slices"

	"credence/engine/belief"
	"credence/engine/network/junction"
)

// Rule is one branch of a policy.
type Rule struct {
	Given  []Condition
	Action int
	Chance float64
}

// Condition says that a node is in one of some states.
type Condition struct {
	Node   int
	States belief.Set
}

// Covers reports whether a rule applies in a situation that gives a state to each node that it reads.
func (r Rule) Covers(situation map[int]int) bool {
	return !slices.ContainsFunc(r.Given, func(c Condition) bool { return !c.States.Contains(belief.Singleton(situation[c.Node])) })
}

type ruleWriter struct {
	policy  Policy
	chances []float64
	// states gives each given node's state in each row.
	states [][]int32
	rules  []Rule
}

// Rules writes a policy as a small tree over the situations that can arise.
func (p *Plan) Rules(policy Policy) ([]Rule, error) {
	chances, err := p.Chances(policy.Given)
	if err != nil {
		return nil, err
	}
	w := &ruleWriter{policy: policy, chances: chances}
	for _, v := range policy.Given {
		w.states = append(w.states, p.States.IndexMap(policy.Given, junction.Vars{v}))
	}
	var possible []int
	for row, chance := range chances {
		if chance > 0 {
			possible = append(possible, row)
		}
	}
	w.write(nil, possible)
	return w.rules, nil
}

func (w *ruleWriter) actionsIn(rows []int) (actions belief.Set) {
	for _, row := range rows {
		actions |= belief.Singleton(w.policy.Actions[row])
	}
	return actions
}

type branch struct {
	states belief.Set
	rows   []int
}

// split groups rows by one node's state, and joins the groups that end in the same action.
func (w *ruleWriter) split(k int, rows []int) (branches []branch) {
	var byState [64][]int
	for _, row := range rows {
		byState[w.states[k][row]] = append(byState[w.states[k][row]], row)
	}
	settled := map[belief.Set]int{}
	for state, group := range byState {
		actions := w.actionsIn(group)
		if at, met := settled[actions]; met {
			branches[at] = branch{branches[at].states | belief.Singleton(state), append(branches[at].rows, group...)}
		} else if group != nil {
			if branches = append(branches, branch{belief.Singleton(state), group}); actions.Len() == 1 {
				settled[actions] = len(branches) - 1
			}
		}
	}
	return branches
}

func (w *ruleWriter) write(given []Condition, rows []int) {
	if w.actionsIn(rows).Len() == 1 {
		rule := Rule{Given: given, Action: w.policy.Actions[rows[0]]}
		for _, row := range rows {
			rule.Chance = min(1, rule.Chance+w.chances[row])
		}
		w.rules = append(w.rules, rule)
		return
	}
	var best []branch
	node, least := 0, 0
	for k, v := range w.policy.Given {
		// The node that leaves the fewest situations unsettled comes first.
		branches, unsettled := w.split(k, rows), 0
		for _, b := range branches {
			unsettled += len(b.rows) * (w.actionsIn(b.rows).Len() - 1)
		}
		if len(branches) > 1 && (best == nil || unsettled < least) {
			best, node, least = branches, v, unsettled
		}
	}
	for _, b := range best {
		w.write(append(slices.Clone(given), Condition{node, b.states}), b.rows)
	}
}
