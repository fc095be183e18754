package limitstates

import (
	"slices"

	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// voice is one expert, with the law picked on each input where they spoke.
type voice struct {
	who    remark.Named
	weight float64
	picks  map[string]int
}

// voices lists the experts who are pooled with another, if pooling can hide one: across several inputs, or in a team triangle.
func (p *problem) voices() (all []voice) {
	pooled, merged := 0, false
	for _, in := range p.inputs {
		if len(in.experts) < 2 {
			continue
		}
		pooled, merged = pooled+1, merged || !in.isPooled()
		for k, who := range in.experts {
			if who.Value == "" || in.Weights[k] == 0 {
				continue
			}
			n := slices.IndexFunc(all, func(v voice) bool { return v.who == who })
			if n < 0 {
				n, all = len(all), append(all, voice{who: who, picks: map[string]int{}})
			}
			all[n].weight, all[n].picks[in.id] = all[n].weight+in.Weights[k], k
		}
	}
	if pooled < 2 && !merged {
		return nil
	}
	return all
}

// hearEachExpert warns when the pool is far more hopeful than the experts are on average. That happens when the
// same expert is gloomy on every input, as the pool picks an expert for each input apart.
func (s *solution) hearEachExpert() error {
	p, pooled := s.problem, *s.Reference.Pf
	voices, total := p.voices(), 0.0
	problems, guides := make([]*problem, len(voices)), make([]float64, len(voices))
	for k, v := range voices {
		own := *p
		own.inputs = choice{picks: v.picks}.applyTo(p.inputs)
		problems[k], guides[k], total = &own, own.byFORM(), total+v.weight
		if err := s.report("Hearing each expert", 0); err != nil {
			return err
		}
	}
	guessed := 0.0
	for k, v := range voices {
		guessed += v.weight / total * guides[k]
	}
	// FORM is quick, and spares the sampling where the mean is nowhere near.
	if guessed <= remark.Diluting*pooled/2 {
		return nil
	}
	mean, worst := result.Dilution{}, voice{}
	for k, v := range voices {
		own := guides[k]
		if !(v.weight/total*own < guessed/100) {
			_, reference, _, err := problems[k].rough(func(float64) error { return s.report("Hearing each expert", float64(k)/float64(len(voices))) })
			if err != nil {
				return err
			}
			own = study.Or(reference.Pf, 0)
		}
		if mean.Mean += v.weight / total * own; own > mean.Worst {
			mean.Worst, mean.Expert, worst = own, v.who.Value.(string), v
		}
	}
	if mean.Mean > remark.Diluting*pooled {
		s.Diluted = &mean
		s.blamed = append(s.blamed, remark.Diluted(p.at, mean, worst.who, pooled))
		s.Warned = append(s.Warned, "diluted")
	}
	return nil
}
