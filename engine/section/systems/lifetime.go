package systems

import (
	"math"

	"credence/engine/dist"
	"credence/engine/section/quantities"
	"credence/engine/system"
)

// lifetime is the time to failure of a part that has reached an age, between its earliest and its latest law.
type lifetime struct {
	earliest, latest dist.Law
	age              float64
	// wear is set for a law fitted to data, whose region gives tighter bounds after an age than its envelope does.
	wear quantities.Wear
}

func newLifetime(pooled dist.Law, wear quantities.Wear, age float64) *lifetime {
	earliest, latest := dist.Ends(pooled)
	return &lifetime{earliest, latest, age, wear}
}

// within is the chance of failing before a horizon, given survival so far.
func (l *lifetime) within(horizon float64) system.Range {
	if l.age == 0 {
		chance := func(law dist.Law) system.Chance {
			return system.Chance{Yes: law.CDF(horizon), No: law.Survival(horizon)}
		}
		return system.Spanning(chance(l.latest), chance(l.earliest))
	}
	if horizon == 0 {
		return system.Between(0, 0)
	}
	if l.wear != nil {
		chance := func(hazard float64) system.Chance {
			return system.Chance{Yes: -math.Expm1(-hazard), No: math.Exp(-hazard)}
		}
		least, most := l.wear.Remaining(l.age, l.age+horizon)
		return system.Spanning(chance(least), chance(most))
	}
	if l.latest.Survival(l.age) == 0 {
		return system.Between(0, 1)
	}
	// At best, all that can has failed already or lasts; at worst, all that can fails now.
	end := l.age + horizon
	odds := func(failing, lasting float64) system.Chance {
		if lasting == 0 {
			return system.Chance{Yes: 1}
		}
		return system.Chance{Yes: failing / (failing + lasting), No: lasting / (failing + lasting)}
	}
	best := odds(surelyBetween(l.earliest, l.latest, l.age, end), l.latest.Survival(end))
	return system.Spanning(best, odds(gain(l.latest, l.earliest, l.age, end), l.earliest.Survival(end)))
}

// gain is one law's CDF at to, less another's at from. It subtracts on the side with the smaller numbers.
func gain(first, second dist.Law, from, to float64) float64 {
	if before := first.CDF(from); before < 0.5 {
		return max(second.CDF(to)-before, 0)
	}
	return max(first.Survival(from)-second.Survival(to), 0)
}

// surelyBetween takes a pool's opinions one by one, so that a vague one cannot cancel what another is sure of.
func surelyBetween(earliest, latest dist.Law, from, to float64) (sum float64) {
	pool, mixed := earliest.(dist.Mixture)
	if !mixed {
		return gain(earliest, latest, from, to)
	}
	for k, weight := range pool.Weights {
		sum += weight * surelyBetween(pool.Laws[k], latest.(dist.Mixture).Laws[k], from, to)
	}
	return sum
}

// span gives a typical life, and one beyond which nothing changes.
func (l *lifetime) span() (median, end float64) {
	if end = l.latest.UpperQuantile(1e-9 * l.latest.Survival(l.age)); math.IsInf(end, 0) {
		end = l.earliest.UpperQuantile(1e-9 * l.earliest.Survival(l.age))
	}
	return l.earliest.Quantile(0.5), end
}
