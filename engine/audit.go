package engine

import (
	"cmp"
	"errors"
	"fmt"

	"credence/engine/internal/alone"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// audit adds the other readings to a finished run.
func (e *Session) audit(s *study.Study, options Options, run *section.Run) error {
	audit := &result.Audit{Experts: map[string]*result.Result{}, Refused: map[string]result.Remark{}}
	options.Audit = false
	var asEntered *result.Result
	for i, expert := range s.Experts {
		theirs, differs := alone.Study(s, expert.ID)
		if !differs && asEntered != nil {
			audit.Experts[expert.ID] = asEntered
			continue
		}
		session := e
		if differs {
			session = new(Session)
		}
		task, done := fmt.Sprintf("Hearing %s alone", expert.Label()), float64(i)/float64(len(s.Experts))
		r, err := session.Evaluate(theirs, options, func(section.Progress) error { return run.Report(task, done, nil) })
		if problem, refused := errors.AsType[*study.Problem](err); refused {
			audit.Refused[expert.ID] = result.Remark{Text: cmp.Or(problem.Plain, problem.Message), Path: problem.Path}
			at := study.At("/experts", "audit").Field(i).Named("under %s alone", s.ExpertWording(expert.ID))
			run.Remark(at.Remarkf("%s", study.Wording{IDs: problem.Message, Names: audit.Refused[expert.ID].Text}))
			continue
		} else if err != nil {
			return err
		}
		audit.Experts[expert.ID] = r
		if !differs {
			asEntered = r
		}
	}
	if len(audit.Refused) == 0 {
		audit.Refused = nil
	}
	run.Result.Audit = audit
	if run.Result.Network == nil {
		return nil
	}
	return e.Networks.Audit(s, options.AuditNodes, run)
}
