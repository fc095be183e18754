package openpsa

import "math"

// testing is a component whose failures stay hidden until a periodic test finds them. It is a Markov
// process on three states, in phases: the wait for the first test, and then each test and the service after it.
type testing struct {
	failure, failureInTest, repair float64
	period, first, duration        float64
	// harm is the chance that a test breaks the component, coverage that it finds a failure,
	// and badRestart that the component is left failed by a repair.
	harm, coverage, badRestart float64
	isOffInTest                bool
	// beginsOnTime says that at the instant of any test but the first, that test is under way, as in SCRAM.
	beginsOnTime bool
}

const (
	working = iota
	failed
	inRepair
)

// transition gives the chance of each state, from each state.
type transition [3][3]float64

func (a transition) then(b transition) (c transition) {
	for from := range a {
		for via := range b {
			for to := range b[via] {
				c[from][to] += a[from][via] * b[via][to]
			}
		}
	}
	return c
}

func (a transition) times(n float64) transition {
	result := transition{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	for ; n >= 1; n, a = math.Floor(n/2), a.then(a) {
		if math.Mod(n, 2) == 1 {
			result = result.then(a)
		}
	}
	return result
}

func (c testing) service(t float64) transition {
	survives, fails := math.Exp(-c.failure*t), -math.Expm1(-c.failure*t)
	// Back is the chance of a repair within t with no failure since.
	back, mended := survives, 1.0
	if !math.IsInf(c.repair, 1) {
		back = c.repair * math.Exp(-min(c.failure, c.repair)*t) * decayed(math.Abs(c.repair-c.failure), t)
		mended = -math.Expm1(-c.repair * t)
	}
	back *= 1 - c.badRestart
	return transition{working: {survives, fails, 0}, failed: {0, 1, 0}, inRepair: {back, max(mended-back, 0), 1 - mended}}
}

// test covers t of a test, which a component in repair misses.
func (c testing) test(t float64, ends bool) transition {
	survives := (1 - c.harm) * math.Exp(-c.failureInTest*t)
	fails := c.harm - (1-c.harm)*math.Expm1(-c.failureInTest*t)
	step := transition{working: {survives, fails, 0}, failed: {0, 1, 0}, inRepair: c.service(t)[inRepair]}
	if ends {
		step[working] = [3]float64{survives, fails * (1 - c.coverage), fails * c.coverage}
		step[failed] = [3]float64{0, 1 - c.coverage, c.coverage}
	}
	return step
}

// downAt otherwise takes the instant of a test as just before it, when the chance is highest.
func (c testing) downAt(t float64) float64 {
	if c.period == 0 || c.duration > c.period || max(c.harm, c.coverage, c.badRestart) > 1 || t > 1e15*c.period {
		return math.NaN()
	}
	if t <= c.first {
		return c.service(t)[working][failed]
	}
	cycles := math.Ceil((t-c.first)/c.period) - 1
	if c.beginsOnTime {
		cycles = math.Floor((t - c.first) / c.period)
	}
	since := t - c.first - cycles*c.period
	cycle := c.test(c.duration, true).then(c.service(c.period - c.duration))
	before := c.service(c.first).then(cycle.times(cycles))
	last := c.test(c.duration, true).then(c.service(max(since-c.duration, 0)))
	if since <= c.duration {
		if last = c.test(since, false); c.isOffInTest {
			last[working] = last[failed]
		}
	}
	state := before.then(last)[working]
	return state[failed] + state[inRepair]
}
