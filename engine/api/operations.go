package api

import (
	"maps"

	"credence/engine"
	"credence/engine/result"
	"credence/engine/section/hazards"
	"credence/engine/section/limitstates"
	"credence/engine/section/networks"
	"credence/engine/section/quantities"
	"credence/engine/section/systems"
	"credence/engine/study"
)

// Operations lists everything the engine can be asked, by name.
func Operations() map[string]Operation {
	all := coreOperations()
	maps.Copy(all, fileOperations())
	return all
}

// FileOperations lists the operations that a build with the tag core lacks.
func FileOperations() []string { return study.SortedKeys(fileOperations()) }

// Opened is a study read from a file.
type Opened struct {
	Study *study.Study `json:"study"`
	Notes []string     `json:"notes"`
}

// openStudy is open for a study in plain UTF-8 JSON, which needs none of the file readers.
func openStudy(c call, _ None) (opened Opened, err error) {
	if opened.Study, err = study.Decode(c.File); err != nil {
		return Opened{}, err
	}
	for _, remark := range opened.Study.OrphanedCounts() {
		opened.Notes = append(opened.Notes, remark.Plain+".")
	}
	return opened, opened.Study.CheckStructure()
}

func coreOperations() map[string]Operation {
	return map[string]Operation{
		"openStudy": operation(openStudy),
		"evaluate": onStudy(func(c call, s *study.Study, options engine.Options) (*result.Result, error) {
			return c.session.Evaluate(s, options, c.Monitor)
		}),
		"origin": onStudy(func(c call, s *study.Study, _ None) (*result.Origin, error) { return c.session.Origin(s), nil }),
		"caseReport": onStudy(func(_ call, s *study.Study, _ None) (*result.CaseReport, error) {
			return networks.CaseReport(s)
		}),
		"explainRow": onStudy(func(c call, s *study.Study, query networks.RowQuery) (*result.RowExplanation, error) {
			return c.session.Networks.ExplainRow(s, query)
		}),
		"describe": operation(func(_ call, query quantities.Described) (*result.Description, error) {
			return quantities.Describe(query)
		}),
		"fit": operation(func(_ call, query quantities.Described) ([]result.Fit, error) { return quantities.Fit(query) }),
		"convert": operation(func(_ call, query quantities.Conversion) (*study.Distribution, error) {
			return quantities.Convert(query)
		}),
		"curves": onSources(func(s engine.Sources, query quantities.CurveQuery) (*result.Curves, error) {
			return s.Quantities.Curves(query)
		}),
		"dataCurves": onSources(func(s engine.Sources, query quantities.CurveQuery) (*result.DataCurves, error) {
			return s.Quantities.DataCurves(query)
		}),
		"picture": onSources(func(s engine.Sources, query limitstates.PictureQuery) (*result.Picture, error) {
			return s.LimitStates.Picture(query)
		}),
		"theories": onSources(func(s engine.Sources, query limitstates.TheoriesQuery) (*result.Theories, error) {
			return s.LimitStates.Theories(query)
		}),
		"gaps": onSources(func(s engine.Sources, query limitstates.GapQuery) ([]result.Gap, error) {
			return s.LimitStates.Gaps(query)
		}),
		"outlook": onSources(func(s engine.Sources, query systems.OutlookQuery) (*result.Outlook, error) {
			return s.System.Outlook(query)
		}),
		"lifetimes": onSources(func(s engine.Sources, query hazards.LifetimeQuery) (*result.Curves, error) {
			return hazards.Lifetimes(s.Study, s.Quantities, query)
		}),
		"uncertainty": onStudy(func(c call, s *study.Study, _ None) (*result.Experiment, error) {
			return c.session.Networks.Uncertainty(s, c.run())
		}),
		"inspections": onStudy(func(c call, s *study.Study, target networks.Target) (*result.Inspections, error) {
			return c.session.Networks.Inspections(s, target, c.run())
		}),
		"ignorance": onStudy(func(c call, s *study.Study, target networks.Target) (*result.Ignorance, error) {
			return c.session.Networks.Ignorance(s, target, c.run())
		}),
		"fusionRules": onStudy(func(c call, s *study.Study, target networks.Target) ([]result.RuleRisk, error) {
			return c.session.Networks.FusionRules(s, target, c.run())
		}),
		"tornado": onStudy(func(c call, s *study.Study, query networks.TornadoQuery) (*result.Tornado, error) {
			return c.session.Networks.Tornado(s, query, c.run())
		}),
		"gate": onStudy(func(_ call, s *study.Study, gate networks.Gate) ([]study.NumberRow, error) {
			return networks.GateRows(s, gate)
		}),
	}
}
