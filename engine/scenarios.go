package engine

import (
	"cmp"
	"errors"

	"credence/engine/internal/variant"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// scenarios adds the network's result under each scenario's findings, in place of the study's own.
func (e *Session) scenarios(s *study.Study, auditNodes []string, run *section.Run) error {
	for i, scenario := range s.Network.Scenarios {
		varied := variant.Scenario(s, scenario)
		theirs, apart := varied.Study, run.Under(varied, float64(i)/float64(len(s.Network.Scenarios)))
		entry := result.Scenario{ID: scenario.ID}
		err := e.Networks.Evaluate(theirs, apart)
		if err == nil && apart.Result.Network.Conditioned {
			apart.Result.Audit = &result.Audit{}
			err = e.Networks.Audit(theirs, auditNodes, apart)
			entry.Audit = apart.Result.Audit.Network
		}
		if problem, refused := errors.AsType[*study.Problem](err); refused {
			entry.Problem = cmp.Or(problem.Plain, problem.Message)
		} else if err != nil {
			return err
		} else {
			entry.Network = apart.Result.Network
		}
		run.Result.Scenarios = append(run.Result.Scenarios, entry)
	}
	return nil
}
