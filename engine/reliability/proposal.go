package reliability

import (
	"math"
	"math/rand/v2"
	"slices"
)

// proposal is a mixture of normal laws with independent coordinates. Its shares sum to 1.
type proposal []component

type component struct {
	share      float64
	centre, sd []float64
	// logHeight is the logarithm of share / Π sd.
	logHeight float64
}

func unitComponent(centre []float64, share float64) component {
	return newComponent(centre, slices.Repeat([]float64{1}, len(centre)), share)
}

func newComponent(centre, sd []float64, share float64) component {
	c := component{share, centre, sd, math.Log(share)}
	for _, spread := range sd {
		c.logHeight -= math.Log(spread)
	}
	return c
}

// newProposal covers clusters of known failures, the design points, and thinly everything else.
func newProposal(failures, designPoints [][]float64, dimensions, mostClusters int) proposal {
	const wideShare = 0.05
	clusterShare := 0.75
	if len(failures) == 0 {
		clusterShare = 0
	} else if len(designPoints) == 0 {
		clusterShare = 1 - wideShare
	}
	var q proposal
	clusters := clustersOf(failures, designPoints, dimensions, mostClusters)
	for _, members := range clusters {
		// Half the share follows the cluster's size and half is even, as the sizes are rough.
		share := clusterShare * (float64(len(members))/float64(len(failures)) + 1/float64(len(clusters))) / 2
		centre := centroid(members)
		spreads := make([]float64, dimensions)
		for d := range spreads {
			spreads[d] = spreadOf(members, centre, d)
		}
		q = append(q, newComponent(denoised(centre), denoised(spreads), share))
	}
	for _, point := range designPoints {
		q = append(q, unitComponent(point, (1-wideShare-clusterShare)/float64(len(designPoints))))
	}
	wide := math.Sqrt(1 + dot(q[0].centre, q[0].centre)/float64(dimensions))
	return append(q, newComponent(make([]float64, dimensions), slices.Repeat([]float64{wide}, dimensions), wideShare))
}

// spreadOf leans towards 1 for a small cluster, and stays wide enough for the weights to have a finite variance.
func spreadOf(members [][]float64, centre []float64, d int) float64 {
	const prior = 60
	sum := float64(prior)
	for _, u := range members {
		sum += (u[d] - centre[d]) * (u[d] - centre[d])
	}
	return max(math.Sqrt(sum/float64(len(members)+prior)), 0.75)
}

// denoised replaces the estimates that differ from their median by no more than
// sampling noise. Over many variables that noise would add up and spoil the weights.
func denoised(estimates []float64) []float64 {
	const many, noise = 20, 0.25
	if len(estimates) < many {
		return estimates
	}
	median := slices.Sorted(slices.Values(estimates))[len(estimates)/2]
	for d, x := range estimates {
		if math.Abs(x-median) < noise {
			estimates[d] = median
		}
	}
	return estimates
}

func centroid(members [][]float64) []float64 {
	centre := make([]float64, len(members[0]))
	for _, u := range members {
		for d, x := range u {
			centre[d] += x / float64(len(members))
		}
	}
	return centre
}

// clustersOf groups points by k-means, started from the design points. In few
// dimensions the points farthest from any centre start clusters too; in many, distance is mostly noise.
func clustersOf(points, designPoints [][]float64, dimensions, most int) (clusters [][][]float64) {
	if len(points) == 0 {
		return nil
	}
	centres := append([][]float64{centroid(points)}, designPoints...)
	nearest := func(u []float64) (index int, squared float64) {
		squared = math.Inf(1)
		for k, centre := range centres {
			if d := squaredDistance(u, centre); d < squared {
				index, squared = k, d
			}
		}
		return index, squared
	}
	for dimensions <= 10 && len(centres) < most {
		farthest, distance := points[0], 0.0
		for _, u := range points {
			if _, d := nearest(u); d > distance {
				farthest, distance = u, d
			}
		}
		centres = append(centres, farthest)
	}
	for range 4 {
		groups := make([][][]float64, len(centres))
		for _, u := range points {
			k, _ := nearest(u)
			groups[k] = append(groups[k], u)
		}
		centres, clusters = nil, nil
		for _, members := range groups {
			if len(members) > 0 {
				centres, clusters = append(centres, centroid(members)), append(clusters, members)
			}
		}
	}
	return clusters
}

func (q proposal) times(factor float64) proposal {
	out := slices.Clone(q)
	for k := range out {
		out[k].share, out[k].logHeight = factor*q[k].share, q[k].logHeight+math.Log(factor)
	}
	return out
}

func (q proposal) normalised() proposal {
	total := 0.0
	for k := range q {
		total += q[k].share
	}
	return q.times(1 / total)
}

func (q proposal) draw(u []float64, random *rand.Rand) {
	k := 0
	for rest := random.Float64(); k < len(q)-1 && rest >= q[k].share; k++ {
		rest -= q[k].share
	}
	for d := range u {
		u[d] = q[k].centre[d] + q[k].sd[d]*random.NormFloat64()
	}
}

// weight is the standard normal density over the proposal's.
func (q proposal) weight(u []float64) float64 {
	squared, ratio := dot(u, u), 0.0
	for k := range q {
		ratio += math.Exp(q[k].logHeight + (squared-q[k].squaredDistance(u))/2)
	}
	return 1 / ratio
}

func (c *component) squaredDistance(u []float64) (sum float64) {
	for d, x := range u {
		z := (x - c.centre[d]) / c.sd[d]
		sum += z * z
	}
	return sum
}
