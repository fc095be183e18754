package likelihood

import (
	"math"
	"slices"
)

// Grid is a posterior over a family, as members on even steps. The trapezoid rule converges geometrically on such
// smooth integrands that fade on both sides.
type Grid struct {
	Members []Member
	// Weights sum to 1.
	Weights []float64
	// LogMass is the logarithm of the likelihood's integral over the location. It is set by Locations.
	LogMass float64
}

// spacing says how far below its top a likelihood is followed, and how finely: by a longest step in z, and by a least and a greatest count.
type spacing struct {
	drop, step  float64
	least, most float64
}

// across adds the members at one ridge's scale. Their weights are logarithms for now.
func (s *search) across(r ridge, by spacing, logPrior float64, grid *Grid) {
	guess := math.Sqrt(2 * by.drop / -r.inAA)
	if !(guess < 10) {
		guess = 5
	}
	var ends [2]float64
	for k, direction := range []float64{-1, 1} {
		reach, _ := descend(func(t float64) (float64, float64) {
			h := s.at(r.a+direction*t, r.b)
			return h.log - r.log + by.drop, direction * h.inA
		}, guess, 0, reachOf(r.b)-direction*r.a, guess, 0.01*guess)
		ends[k] = r.a + direction*reach
	}
	count := math.Ceil(min(max((ends[1]-ends[0])/by.step, by.least), by.most))
	step := (ends[1] - ends[0]) / count
	for k := 0.5; k < count; k++ {
		a := ends[0] + k*step
		grid.Members = append(grid.Members, s.member(a, r.b))
		grid.Weights = append(grid.Weights, s.at(a, r.b).log+s.constant+logPrior+math.Log(step*s.spread/r.b))
	}
}

// normalise turns logarithms into weights, and drops those too small to matter.
func (g *Grid) normalise(drop float64) error {
	// So far out, a likelihood has no digits left to tell its members apart.
	const lowest = -1e13
	if len(g.Weights) == 0 {
		return ErrNoMaximum
	}
	top := slices.Max(g.Weights)
	if !(top > lowest && top < math.MaxFloat64) {
		return ErrNoMaximum
	}
	kept, total := 0, 0.0
	for k, log := range g.Weights {
		if log > top-drop {
			g.Members[kept], g.Weights[kept] = g.Members[k], math.Exp(log-top)
			total, kept = total+g.Weights[kept], kept+1
		}
	}
	g.Members, g.Weights, g.LogMass = g.Members[:kept], g.Weights[:kept], top+math.Log(total)
	for k := range g.Weights {
		g.Weights[k] /= total
	}
	return nil
}

// Locations is the posterior at a known scale, under a flat prior.
func (f Family) Locations(terms []Term, scale float64, pause func() error) (*Grid, error) {
	f.Parameters = 1
	s := &search{surface: newSurface(f, terms), pause: pause, last: ridge{b: 1}}
	if !s.isLocated() {
		return nil, ErrNoMaximum
	}
	grid, by := &Grid{}, spacing{drop: 30, step: 0.2, least: 60, most: 240}
	if s.across(s.ridgeAt(-math.Log(scale)), by, 0, grid); s.err != nil {
		return nil, s.err
	}
	return grid, grid.normalise(by.drop)
}

// ScalePrior is normal in the logarithm of the scale.
type ScalePrior struct{ Scale, SD float64 }

// Posterior is that of a family under a flat prior on the location. A family of one parameter has no use for the prior on the scale.
type Posterior struct {
	// Peak has the greatest product of the likelihood and exp(−z²/2), where z is the standard score of the scale's logarithm.
	Peak Fit

	terms  []Term
	search *search
	prior  ScalePrior
}

// Posterior finds the peak, and leaves the rest until it is asked for.
func (f Family) Posterior(terms []Term, prior ScalePrior, pause func() error) (*Posterior, error) {
	s := &search{surface: newSurface(f, terms), pause: pause, last: ridge{b: 1}}
	if !s.isLocated() {
		return nil, ErrNoMaximum
	}
	p, logB := &Posterior{terms: terms, search: s, prior: prior}, 0.0
	if f.Parameters == 2 {
		centre := math.Log(s.spread / prior.Scale)
		logB, _ = descend(func(logB float64) (float64, float64) {
			r := s.ridgeAt(logB)
			// The curvature is only a guess, which descend makes up for.
			return r.inB*r.b - (logB-centre)/prior.SD/prior.SD, -1.5*s.count - 1/prior.SD/prior.SD
		}, min(max(0, centre-3), centre+3), centre-40, centre+40, 0.5, 1e-7)
	}
	r := s.ridgeAt(logB)
	p.Peak = Fit{s.member(r.a, r.b), r.log + s.constant + p.logPrior(logB)}
	if s.err == nil && !(math.Abs(p.Peak.LogLikelihood) < math.MaxFloat64) {
		return nil, ErrNoMaximum
	}
	return p, s.err
}

func (p *Posterior) logPrior(logB float64) float64 {
	if p.search.Parameters == 1 {
		return 0
	}
	z := (math.Log(p.search.spread/p.prior.Scale) - logB) / p.prior.SD
	return -z * z / 2
}

// Grid lays the posterior out in slices of equal scale.
func (p *Posterior) Grid() (*Grid, error) {
	s := p.search
	if s.Parameters == 1 {
		return s.Locations(p.terms, 1, s.pause)
	}
	by, middle := spacing{drop: 20, step: 0.4, least: 18, most: 120}, math.Log(s.spread/p.Peak.Scale)
	// Twice the count is the most that the observations can say of the scale, unless they are far from the family.
	step := min(0.3, 0.9/math.Sqrt(2*s.count+1/p.prior.SD/p.prior.SD))
	grid, start := &Grid{}, s.ridgeAt(middle)
	for _, direction := range []float64{-1, 1} {
		s.last = start
		for k := max(direction, 0); k < 200 && s.err == nil; k++ {
			logB := middle + direction*k*step
			r := s.ridgeAt(logB)
			// A wider law has room for more locations.
			if r.log+s.constant+p.logPrior(logB)+max(middle-logB, 0) < p.Peak.LogLikelihood-by.drop {
				break
			}
			s.across(r, by, p.logPrior(logB), grid)
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	return grid, grid.normalise(by.drop)
}

// Likeliest stands in for the likelihood region where that has no maximum to be measured from: it holds the likeliest 95 % of a grid.
func (f Family) Likeliest(g *Grid) *Region {
	region, sorted, least := &Region{Family: f}, slices.Sorted(slices.Values(g.Weights)), 0.0
	for k, left := 0, 0.05; left > 0; k++ {
		least, left = sorted[k], left-sorted[k]
	}
	for k, m := range g.Members {
		if g.Weights[k] >= least {
			region.Edge = append(region.Edge, m)
		}
	}
	return region
}
