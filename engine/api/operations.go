package api

import (
	"credence/engine"
	"credence/engine/formats"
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
	return map[string]Operation{
		"evaluate": onStudy(func(c call, s *study.Study, options engine.Options) (*result.Result, error) {
			return c.session.Evaluate(s, options, c.Monitor)
		}),
		"open":        operation(open),
		"openModel":   operation(openModel),
		"readSheets":  operation(func(c call, _ None) ([]formats.Sheet, error) { return formats.Sheets(c.File) }),
		"readCases":   onStudy(readCases),
		"readAnswers": onStudy(readAnswers),
		"readData":    operation(readData),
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
		"export": onStudy(func(c call, s *study.Study, target ExportTarget) (engine.Exported, error) {
			return c.session.Export(s, target.Format, c.Monitor)
		}),
		"realisations": onStudy(addRealisations),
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
