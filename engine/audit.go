package engine

import (
	"cmp"
	"errors"

	"credence/engine/internal/remark"
	"credence/engine/internal/variant"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// audit adds the other readings to a finished run.
func (e *Session) audit(s *study.Study, options Options, run *section.Run) error {
	audit := &result.Audit{Experts: map[string]*result.Result{}, Refused: map[string]result.Remark{}}
	options.Robustness = false
	var asEntered *result.Result
	for i, expert := range s.Experts {
		theirs := variant.Alone(s, expert)
		if theirs.Key == "" && asEntered != nil {
			audit.Experts[expert.ID] = asEntered
			continue
		}
		apart := run.Under(theirs, float64(i)/float64(len(s.Experts)))
		err := e.evaluate(theirs.Study, options, apart)
		if problem, refused := errors.AsType[*study.Problem](err); refused {
			fault := study.Wording{IDs: problem.Message, Names: cmp.Or(problem.Plain, problem.Message)}
			said := remark.At(study.At("/experts", "audit").Field(i).Named("under %s alone", s.ExpertWording(expert.ID)), "noResultAlone", "{fault}", fault)
			audit.Refused[expert.ID] = result.Remark{Code: said.Code, Args: said.Args, Text: fault.Names, Path: problem.Path}
			run.Remark(said)
			continue
		} else if err != nil {
			return err
		}
		audit.Experts[expert.ID] = apart.Result
		if theirs.Key == "" {
			asEntered = apart.Result
		}
	}
	if len(audit.Refused) == 0 {
		audit.Refused = nil
	}
	run.Result.Audit = audit
	if err := e.auditPools(s, options, run); err != nil || run.Result.Network == nil {
		return err
	}
	return e.Networks.Audit(s, options.AuditNodes, run)
}

// auditPools repeats the sections that give a failure probability, under each way of pooling.
func (e *Session) auditPools(s *study.Study, options Options, run *section.Run) error {
	r := run.Result
	options.Sections = nil
	for name, evaluated := range map[Section]bool{"limitStates": r.LimitStates != nil, "system": r.System != nil, "hazards": r.Hazards != nil} {
		if evaluated {
			options.Sections = append(options.Sections, name)
		}
	}
	if options.Sections == nil {
		return nil
	}
	for _, pool := range study.Pool("").Choices() {
		theirs, suits := variant.Pooled(s, study.Pool(pool))
		if !suits {
			continue
		}
		apart := run.Under(theirs, 0)
		err := e.evaluate(theirs.Study, options, apart)
		if _, refused := errors.AsType[*study.Problem](err); refused {
			continue
		} else if err != nil {
			return err
		}
		if r.Audit.Pools == nil {
			r.Audit.Pools = map[string]*result.Result{}
		}
		r.Audit.Pools[pool] = apart.Result
	}
	return nil
}
