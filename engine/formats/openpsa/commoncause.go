package openpsa

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// mostMembers bounds a group in which any set of members can fail together, as each set is an event.
const mostMembers = 12

func membersOf(group *definition) []*xmltree.Element {
	if list := group.Child("members"); list != nil {
		return list.Children
	}
	return nil
}

// declareMembers defines the events of every common-cause group. A group replaces a member's own probability.
func (r *reader) declareMembers() error {
	for _, group := range r.groups {
		for _, e := range membersOf(group) {
			name := e.Attribute("name")
			d := r.events.lookUp(name, group.scope)
			switch {
			case d == nil:
				d = &definition{Element: e, kind: "basic-event", id: name, scope: group.scope}
				if group.isPrivate {
					d.id = join(group.scope, name)
				}
				if err := r.define(d, name, join(group.scope, name)); err != nil {
					return err
				}
			case d.kind != "basic-event" || d.member != nil:
				return e.Errorf("%.80q cannot be a member of this common-cause group, as %s makes it a gate, a house event or another member", name, d.Where())
			}
			d.member = &study.Entity{}
		}
	}
	return nil
}

// expand gives each member its own failure, and makes it need an event for each set that it can fail with.
func (r *reader) expand(group *definition) error {
	r.owner = group.id
	r.note(grouped, group.id)
	members := membersOf(group)
	chances, err := r.chancesBySize(group, len(members))
	if err != nil {
		return err
	}
	var events []*definition
	for _, e := range members {
		d := r.events.lookUp(e.Attribute("name"), group.scope)
		*d.member, events = failingWith(chances[1]), append(events, d)
	}
	together := func(struck []*definition) {
		var ids []string
		for _, d := range struck {
			ids = append(ids, d.id)
		}
		cause := failingWith(chances[len(struck)])
		cause.Name = "Common cause of " + strings.Join(ids, ", ")
		id := r.addUnnamed(cause, group)
		for _, d := range struck {
			d.member.Needs = append(d.member.Needs, id)
		}
	}
	n := len(events)
	if n > 2 && slices.Max(chances[2:n]) > 0 {
		if n > mostMembers || len(r.system.Entities) > study.MaxEntities {
			return group.Errorf("the group %.80q has %d members; the limit is %d, except under the beta-factor model", group.id, n, mostMembers)
		}
		for set := range uint(1)<<n - 1 {
			if size := bits.OnesCount(set); size > 1 && chances[size] > 0 {
				together(subset(events, set))
			}
		}
	}
	if chances[n] > 0 {
		together(events)
	}
	return nil
}

func subset(all []*definition, set uint) (some []*definition) {
	for k, d := range all {
		if set>>k&1 == 1 {
			some = append(some, d)
		}
	}
	return some
}

// factors are indexed by level. One without a level follows the one before it.
func (r *reader) factors(group *definition, first, n int) ([]float64, error) {
	list := group.Children
	if inner := group.Child("factors"); inner != nil {
		list = inner.Children
	}
	factors, given, level := make([]float64, n+2), map[int]bool{}, first-1
	for _, e := range list {
		if e.Name != "factor" {
			continue
		}
		if level++; e.Attribute("level") != "" && group.Attribute("model") != "beta-factor" {
			level, _ = strconv.Atoi(e.Attribute("level"))
		}
		if level < first || given[level] || level > n || len(e.Children) != 1 {
			return nil, e.Errorf("the factors of %.80q need one expression for each level, from %d to at most %d", group.id, first, n)
		}
		v, err := r.probability(e.Children[0], group.scope)
		if err != nil {
			return nil, err
		}
		factors[level], given[level] = v.number, true
	}
	for level := range given {
		if level > first && !given[level-1] {
			return nil, group.Errorf("the factors of %.80q need one expression for each level, from %d on, and one is missing", group.id, first)
		}
	}
	if len(given) == 0 {
		return nil, group.Errorf("the group %.80q has no <factor>", group.id)
	}
	return factors, nil
}

// chancesBySize gives the probability of the event in which one particular set of so many members fails
// (NUREG/CR-5485, for testing that is not staggered).
func (r *reader) chancesBySize(group *definition, n int) ([]float64, error) {
	model, distribution := group.Attribute("model"), group.Child("distribution")
	first, known := map[string]int{"beta-factor": n, "MGL": 2, "alpha-factor": 1, "phi-factor": 1}[model]
	switch {
	case !known:
		return nil, group.Errorf("the common-cause model %.40q is not one of beta-factor, MGL, alpha-factor and phi-factor", model)
	case n < 2 || distribution == nil || len(distribution.Children) != 1:
		return nil, group.Errorf("the group %.80q needs two or more <members>, and a <distribution> with one expression", group.id)
	}
	total, err := r.probability(distribution.Children[0], group.scope)
	if err != nil {
		return nil, err
	}
	if total.rate > 0 {
		r.note(fixed, group.id)
	}
	factors, err := r.factors(group, first, n)
	if err != nil {
		return nil, err
	}
	// shares[k] is the part of one member's failures in which k fail.
	shares := make([]float64, n+1)
	atLeast, weighed := 1.0, 0.0
	for k := 1; k <= n; k++ {
		weighed += float64(k) * factors[k]
	}
	for k := 1; k <= n; k++ {
		switch model {
		case "MGL":
			shares[k], atLeast = atLeast*(1-factors[k+1]), atLeast*factors[k+1]
		case "alpha-factor":
			shares[k] = float64(k) * factors[k] / weighed
		default:
			shares[k] = factors[k]
		}
	}
	if model == "beta-factor" {
		shares[1] = 1 - factors[n]
	}
	if miss := sum(shares) - 1; !(miss*miss < 1e-6) {
		return nil, group.Errorf("the factors of %.80q must sum to 1", group.id)
	}
	// One member is in so many sets of each size.
	sets := 1.0
	for k := 1; k <= n; k++ {
		if shares[k] *= total.number; model != "phi-factor" && k < n && shares[k] > 0 {
			shares[k] /= sets
		}
		sets = sets * float64(n-k) / float64(k)
	}
	return shares, nil
}
