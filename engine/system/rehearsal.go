package system

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
)

// rehearse ranks the orders on a thinned system, in which a random share of the modules that only series use never fail.
// Its diagrams are many times smaller, and the order that suits it mostly suits the whole. How far each order gets on
// the whole system with few nodes tells less, since the largest diagrams come last.
// It returns nil if no thinning gives a system that is small enough.
func (r *race) rehearse() (ranking []int, err error) {
	// A winner with fewer nodes than this has shown too little.
	const telling = 4000
	for _, share := range []float64{0.8, 0.65, 0.5, 0.3} {
		next, size, err := r.rank(r.thinned(share))
		if err == nil && next == nil && ranking == nil {
			next, _, err = r.rank(r.thinned(0.93))
			return next, err
		}
		if err != nil || next == nil {
			return ranking, err
		}
		if ranking = next; size >= telling {
			break
		}
	}
	return ranking, nil
}

// thinned leaves every series an input, so that no branch of the tree vanishes.
func (r *race) thinned(share float64) (dropped []bool) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, users := range r.interchangeable() {
		dropped = append(dropped, random.Float64() < share && users != nil)
	}
	for _, entity := range r.entities {
		if entity.Kind == Series && len(entity.Inputs) > 0 && !slices.ContainsFunc(entity.Inputs, func(e int) bool { return !dropped[e] }) {
			dropped[entity.Inputs[0]] = false
		}
	}
	return dropped
}

// rank lets the orders take turns until one finishes, and sorts the others by how far they came.
func (r *race) rank(dropped []bool) (ranking []int, size int, err error) {
	const longest = 1 << 16
	var builders []*builder
	for k, o := range orders {
		builders, ranking = append(builders, newBuilder(r.survey, o, r.options)), append(ranking, k)
		builders[k].dropped = dropped
	}
	for budget := len(r.entities) + 1000; budget <= longest+len(r.entities); budget += budget / 3 {
		finished := false
		for _, b := range builders {
			if err := b.advance(budget); err == nil {
				finished = true
			} else if !errors.Is(err, ErrTooLarge) {
				return nil, 0, err
			}
		}
		if finished {
			slices.SortStableFunc(ranking, func(a, b int) int { return cmp.Compare(0, builders[a].compare(builders[b], budget)) })
			return ranking, len(builders[ranking[0]].Nodes) - len(r.entities), nil
		}
	}
	return nil, 0, nil
}
