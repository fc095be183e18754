package networks

import (
	"fmt"
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/study"
)

// rowSource is what one source says about one row, after discounting.
type rowSource struct {
	expert, kind string
	given        []float64
	mass         belief.Mass
	rescaled     bool
}

func (s rowSource) counted() bool {
	return (s.kind == "counts" || s.kind == "cases") && !s.mass.IsVacuous()
}

type rowSources []rowSource

func (s rowSources) any(test func(rowSource) bool) bool { return slices.ContainsFunc(s, test) }

func (s rowSources) masses() []belief.Mass {
	masses := make([]belief.Mass, len(s))
	for k, source := range s {
		masses[k] = source.mass
	}
	return masses
}

// clash goes by the conjunctive conflict. The cautious rule's own is also high when sources agree but differ in precision.
func (s rowSources) clash(states int) bool {
	fusion, err := belief.Fuse(belief.Average, states, s.masses())
	return err == nil && fusion.Conflict > highConflict
}

func (r *reader) fuseRow(i int, parents []*study.Node, row int) (rowSources, belief.Fusion, error) {
	node := &r.network.Nodes[i]
	var sources rowSources
	for j := range node.Opinions {
		source, err := r.readOpinion(node, &node.Opinions[j], row)
		if err != nil {
			// Naming a place costs more than reading a row, so it is done only for a faulty one.
			at := r.study.OpinionPlace(i, j).Field(source.kind, row).Named("%s", study.RowWording(parents, row))
			return nil, belief.Fusion{}, at.Wrap(err)
		}
		sources = append(sources, source)
	}
	fail := func(err error) (rowSources, belief.Fusion, error) {
		return nil, belief.Fusion{}, r.network.NodePlace(i).Field("opinions").Named("%s", study.RowWording(parents, row)).Wrap(err)
	}
	if r.tally != nil && r.tally.Counts[i] != nil {
		counts := r.tally.Counts[i][row]
		mass, err := r.predictive.get(counts)
		if err != nil {
			return fail(err)
		}
		sources = append(sources, rowSource{kind: "cases", given: counts, mass: mass})
	}
	fusion, err := belief.Fuse(r.rule, len(node.States), sources.masses())
	if err != nil {
		return fail(err)
	}
	return sources, fusion, nil
}

func (r *reader) readOpinion(node *study.Node, opinion *study.Opinion, row int) (s rowSource, err error) {
	var at study.Place
	kind, rows := opinion.Table()
	s = rowSource{expert: opinion.Expert, kind: kind, mass: belief.Vacuous(len(node.States))}
	if rows != nil {
		s.given = rows[row]
	}
	switch {
	case kind == "masses" && opinion.Masses[row] != nil:
		s.mass, s.rescaled, err = readMasses(at, node, opinion.Masses[row])
	case s.given == nil:
	case kind == "counts":
		if err = checkCounts(at, s.given); err == nil {
			s.mass, err = r.predictive.get(s.given)
		}
	case kind == "chances":
		s.rescaled, err = at.CheckSum("the chances", s.given)
		s.mass = belief.Bayesian(s.given)
	default:
		s.rescaled, err = at.CheckSum("the probabilities", s.given)
		s.mass = belief.InversePignistic(s.given)
	}
	if err == nil {
		s.mass = s.mass.Discount(r.discounts[opinion.Expert])
	}
	return s, err
}

func checkCounts(at study.Place, counts []float64) error {
	for _, count := range counts {
		if err := at.CheckRange("a count", count, 0, 1e12); err != nil {
			return err
		}
		if count != math.Trunc(count) {
			return at.Errorf("a count is %v; counts are whole numbers of cases", count)
		}
	}
	return nil
}

func readMasses(at study.Place, node *study.Node, masses []study.Mass) (mass belief.Mass, rescaled bool, err error) {
	focal, shares := make([]belief.Focal, len(masses)), make([]float64, len(masses))
	for k, entry := range masses {
		if len(entry.Set) == 0 {
			return mass, false, at.Errorf("set %d is empty; name at least one state", k+1)
		}
		for _, name := range entry.Set {
			state, err := node.State(at, name)
			if err != nil {
				return mass, false, err
			}
			focal[k].Set |= belief.Singleton(state)
		}
		focal[k].Mass, shares[k] = entry.Mass, entry.Mass
	}
	rescaled, err = at.CheckSum("the masses", shares)
	return belief.New(len(node.States), focal), rescaled, err
}

// predictiveCache spares the linear programme for counts that an edit left alone.
type predictiveCache struct {
	alpha  float64
	solved map[string]belief.Mass
}

func (c *predictiveCache) use(alpha float64) {
	const mostKept = 50_000
	if alpha != c.alpha || len(c.solved) > mostKept {
		*c = predictiveCache{alpha, map[string]belief.Mass{}}
	}
}

func (c *predictiveCache) get(counts []float64) (belief.Mass, error) {
	if len(counts) <= 3 {
		return belief.Predictive(counts, c.alpha)
	}
	key := fmt.Sprint(counts)
	if mass, known := c.solved[key]; known {
		return mass, nil
	}
	mass, err := belief.Predictive(counts, c.alpha)
	if err == nil {
		c.solved[key] = mass
	}
	return mass, err
}
