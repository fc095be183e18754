package system

import (
	"cmp"
	"errors"
	"slices"
)

const firstBudget = 1 << 14

// race holds a builder for each order that has been tried.
type race struct {
	*survey
	options Options
	racers  []*builder
}

func (r *race) racer(k int) *builder {
	if r.racers[k] == nil {
		r.racers[k] = newBuilder(r.survey, orders[k], r.options)
	}
	return r.racers[k]
}

// advance is the builder's, and reports the first entity on the way.
func (r *race) advance(b *builder, limit int) error {
	if early := r.options.Early; early != nil {
		if err := b.advanceTo(r.early, limit); err != nil {
			return err
		}
		r.options.Early = nil
		early(func(own []Range) Range { return b.downOf(r.options.First, own) })
	}
	return b.advance(limit)
}

// build returns the first builder to finish. Counting nodes, not time, gives the same winner on every machine.
func build(entities []Entity, options Options) (*builder, error) {
	roots := slices.Concat(Tops(entities), options.Barriers)
	if !options.Local {
		entities = simplified(entities, roots)
	}
	r := &race{survey: newSurvey(entities, roots), options: options, racers: make([]*builder, len(orders))}
	if options.Early != nil {
		r.steps, r.early = r.stepsFor(options.First)
	}
	first := r.racer(0)
	if options.Local || options.MaxNodes < 8*firstBudget {
		return first, r.advance(first, options.MaxNodes)
	}
	if err := r.advance(first, firstBudget); !errors.Is(err, ErrTooLarge) {
		return first, err
	}
	ranking, err := r.rehearse()
	if err != nil {
		return nil, err
	}
	if ranking != nil {
		if winner, err := r.favouring(ranking); !errors.Is(err, ErrTooLarge) {
			return winner, err
		}
	}
	return r.openly()
}

// favouring gives most nodes to the order that rehearsed best, and an eighth and a sixteenth as many to the next two.
func (r *race) favouring(ranking []int) (*builder, error) {
	for budget := 4 * firstBudget; budget <= r.options.MaxNodes/2; budget *= 2 {
		for place, share := range []int{1, 8, 16} {
			b := r.racer(ranking[place])
			if err := r.advance(b, budget/share); !errors.Is(err, ErrTooLarge) {
				return b, err
			}
		}
	}
	return nil, ErrTooLarge
}

// openly gives all orders the same number of nodes in each round, and the one that came furthest with them may go on to
// several times that. Only the last leader gets the whole limit, so memory stays bounded.
func (r *race) openly() (*builder, error) {
	const lead = 8
	leader := r.racer(0)
	for budget := firstBudget; budget*lead <= r.options.MaxNodes; budget *= 2 {
		for k := range orders {
			if err := r.advance(r.racer(k), budget); !errors.Is(err, ErrTooLarge) {
				return r.racer(k), err
			}
		}
		leader = slices.MaxFunc(r.racers, func(a, b *builder) int { return a.compare(b, budget) })
		if err := r.advance(leader, min(budget*lead, r.options.MaxNodes/2)); !errors.Is(err, ErrTooLarge) {
			return leader, err
		}
	}
	clear(r.racers)
	return leader, r.advance(leader, r.options.MaxNodes)
}

// advance takes steps until all are done or the diagrams reach a size.
func (b *builder) advance(limit int) error { return b.advanceTo(len(b.steps), limit) }

func (b *builder) advanceTo(steps, limit int) error {
	if len(b.Nodes) > limit {
		return ErrTooLarge
	}
	b.Allow(limit)
	for len(b.sizes) < steps {
		if b.take(b.steps[len(b.sizes)]); b.Err() != nil {
			return b.Err()
		}
		b.sizes = append(b.sizes, len(b.Nodes))
	}
	return nil
}

// compare is positive if b took more steps within a budget than the other, or the same ones with fewer nodes.
func (b *builder) compare(other *builder, budget int) int {
	ours, _ := slices.BinarySearch(b.sizes, budget+1)
	theirs, _ := slices.BinarySearch(other.sizes, budget+1)
	if ours != theirs || ours == 0 {
		return cmp.Compare(ours, theirs)
	}
	return cmp.Compare(other.sizes[ours-1], b.sizes[ours-1])
}
