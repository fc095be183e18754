package systems

import (
	"math"

	"credence/engine/dist"
	"credence/engine/section/quantities"
	"credence/engine/system"
)

// lifetime is the time to failure of a part between its earliest and its latest law.
type lifetime struct {
	earliest, latest dist.Law
	// wear is set for a law fitted to data, whose region gives tighter bounds after an age than its envelope does.
	wear    quantities.Wear
	precise bool
}

func newLifetime(law dist.Law, wear quantities.Wear) lifetime {
	earliest, latest := dist.Ends(law)
	return lifetime{earliest: earliest, latest: latest, wear: wear, precise: !dist.IsImprecise(law)}
}

// allows reports whether a part can reach an age.
func (l *lifetime) allows(age float64) bool {
	return age == 0 || !math.IsInf(dist.CumulativeHazard(l.latest, age), 1)
}

func chanceOf(hazard float64) system.Chance {
	return system.Chance{Yes: -math.Expm1(-hazard), No: math.Exp(-hazard)}
}

func exactly(c system.Chance) system.Range { return system.Spanning(c, c) }

// within is the chance of failing before a horizon, given survival to an age.
func (l *lifetime) within(age, horizon float64) system.Range {
	if l.precise && (age == 0 || horizon > 0) {
		before := 0.0
		if age > 0 {
			before = dist.CumulativeHazard(l.latest, age)
		}
		if math.IsInf(before, 1) {
			return system.Between(0, 1)
		}
		return exactly(chanceOf(max(dist.CumulativeHazard(l.latest, age+horizon)-before, 0)))
	}
	if age == 0 {
		chance := func(law dist.Law) system.Chance {
			return system.Chance{Yes: law.CDF(horizon), No: law.Survival(horizon)}
		}
		return system.Spanning(chance(l.latest), chance(l.earliest))
	}
	if horizon == 0 {
		return system.Between(0, 0)
	}
	if l.wear != nil {
		least, most := l.wear.Remaining(age, age+horizon)
		return system.Spanning(chanceOf(least), chanceOf(most))
	}
	if l.latest.Survival(age) == 0 {
		return system.Between(0, 1)
	}
	// At best, all that can has failed already or lasts; at worst, all that can fails now.
	end := age + horizon
	odds := func(failing, lasting float64) system.Chance {
		if lasting == 0 {
			return system.Chance{Yes: 1}
		}
		return system.Chance{Yes: failing / (failing + lasting), No: lasting / (failing + lasting)}
	}
	best := odds(surelyBetween(l.earliest, l.latest, age, end), l.latest.Survival(end))
	return system.Spanning(best, odds(gain(l.latest, l.earliest, age, end), l.earliest.Survival(end)))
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
