package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"credence/engine/internal/alone"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// audit adds the other readings to a finished run.
func (e *Session) audit(s *study.Study, options Options, run *section.Run) error {
	audit := &result.Audit{Experts: map[string]*result.Result{}, Refused: map[string]result.Remark{}}
	options.Audit, options.Scenarios, options.Robustness = false, false, false
	var asEntered *result.Result
	for i, expert := range s.Experts {
		theirs, differs := alone.Study(s, expert.ID)
		if !differs && asEntered != nil {
			audit.Experts[expert.ID] = asEntered
			continue
		}
		session := e
		if differs {
			session = forAudit()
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
	if err := auditPools(s, options, run); err != nil || run.Result.Network == nil {
		return err
	}
	return e.Networks.Audit(s, options.AuditNodes, run)
}

// forAudit is a session for a study that is itself one expert's, or one pool's.
func forAudit() *Session {
	session := new(Session)
	session.systems.PoolOnly = true
	return session
}

// auditPools repeats the sections that give a failure probability, under each way of pooling.
func auditPools(s *study.Study, options Options, run *section.Run) error {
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
		theirs, suits := pooledBy(s, study.Pool(pool))
		if !suits {
			continue
		}
		pooled, err := forAudit().Evaluate(theirs, options, func(section.Progress) error { return run.Report("Comparing the pools", 0, nil) })
		if _, refused := errors.AsType[*study.Problem](err); refused {
			continue
		} else if err != nil {
			return err
		}
		if r.Audit.Pools == nil {
			r.Audit.Pools = map[string]*result.Result{}
		}
		r.Audit.Pools[pool] = pooled
	}
	return nil
}

// pooledBy gives one pool to every quantity that has several opinions and can take it, and reports whether there is any.
func pooledBy(s *study.Study, pool study.Pool) (theirs *study.Study, suits bool) {
	if pool == "classical" && !slices.ContainsFunc(s.Quantities, func(q study.Quantity) bool { return q.Realisation != nil }) {
		return nil, false
	}
	theirs = new(*s)
	theirs.Quantities = slices.Clone(s.Quantities)
	for i, q := range s.Quantities {
		opinions := slices.DeleteFunc(slices.Clone(q.Opinions), func(j study.Judgement) bool { return j.Excluded })
		unfit := func(j study.Judgement) bool {
			return pool == "triangle" && !slices.Contains([]study.Family{"triangular", "possibility", "constant"}, j.Distribution.Type)
		}
		if len(opinions) > 1 && q.Realisation == nil && !slices.ContainsFunc(opinions, unfit) {
			theirs.Quantities[i].Pool, suits = pool, true
		}
	}
	return theirs, suits
}
