package limitstates

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"credence/engine/dist"
	"credence/engine/reliability"
	"credence/engine/reliability/formula"
	"credence/engine/section/quantities"
	"credence/engine/study"
)

// input is one argument of a model: a quantity's opinions and pool, or a number, which has no id.
type input struct {
	id string
	reliability.Opinions
	pooled dist.Law
}

func inputOf(id string, law dist.Law) input {
	return input{id, reliability.Opinions{Laws: []dist.Law{law}, Weights: []float64{1}}, law}
}

// mapped changes each opinion, and the pool with them.
func (in input) mapped(change func(dist.Law) dist.Law) input {
	out := input{id: in.id, Opinions: reliability.Opinions{Weights: in.Weights}}
	for _, law := range in.Laws {
		out.Laws = append(out.Laws, change(law))
	}
	if _, mixed := in.pooled.(dist.Mixture); mixed {
		out.pooled = dist.Mix(out.Laws, out.Weights)
	} else {
		out.pooled = change(in.pooled)
	}
	return out
}

// problem is a limit state with its inputs resolved.
type problem struct {
	at     study.Place
	spec   *study.LimitState
	model  reliability.Model
	inputs []input
	// quantities lists every quantity that the model reads, even one that is folded into its constants.
	quantities []string
	// factors is the what-if on the defect size and the stress range.
	factors [2]float64
}

func newProblem(s *study.Study, i int, source *quantities.Source) (*problem, error) {
	p := &problem{at: s.LimitStatePlace(i), spec: &s.LimitStates[i]}
	var err error
	if p.factors, err = p.whatIfFactors(); err != nil {
		return nil, err
	}
	if p.spec.Kitagawa != nil {
		return p, p.readKitagawa(source)
	}
	at := p.at.Field("formula").Named("formula")
	program, fault := formula.Parse(*p.spec.Formula)
	if fault != nil {
		return nil, pointAt(at, *p.spec.Formula, fault.Position).Errorf("%s", fault.Cause)
	}
	if len(program.Variables) > study.MaxVariables {
		return nil, at.Errorf("it uses %d quantities; the limit is %d", len(program.Variables), study.MaxVariables)
	}
	if program.UsesPi && source.Has("pi") {
		return nil, at.Errorf(`in a formula "pi" is 3.14159…; give the quantity of that name another id`)
	}
	p.model = reliability.Formula{Program: program}
	for _, v := range program.Variables {
		in, err := readInput(pointAt(at, *p.spec.Formula, v.Position), v.Name, source)
		if err != nil {
			return nil, err
		}
		p.inputs = append(p.inputs, in)
		p.quantities = append(p.quantities, v.Name)
	}
	return p, nil
}

// pointAt names a character of a formula, and shows it in its surroundings.
func pointAt(at study.Place, text string, position int) study.Place {
	const context = 16
	letters := []rune(text)
	split := min(position-1, len(letters))
	before, after := letters[max(split-context, 0):split], letters[split:min(split+context, len(letters))]
	return at.Character(position).Named("character %d (%s▸%s)", position, string(before), string(after))
}

func readInput(at study.Place, id string, source *quantities.Source) (input, error) {
	panel, err := source.Panel(at, id)
	if err != nil {
		return input{}, err
	}
	return input{id, reliability.Opinions{Laws: panel.Laws, Weights: panel.Weights}, panel.Pooled}, nil
}

var kitagawaKeys = []string{"defect", "stress", "threshold", "endurance", "geometry"}

// kitagawaInputs reads the five inputs, in the order of kitagawaKeys.
func (p *problem) kitagawaInputs(source *quantities.Source) ([]input, error) {
	k := p.spec.Kitagawa
	inputs := make([]input, len(kitagawaKeys))
	for n, given := range []*study.Input{k.Defect, k.Stress, k.Threshold, k.Endurance, k.Geometry} {
		at := p.at.Field("kitagawa", kitagawaKeys[n]).Named("%s", kitagawaKeys[n])
		var err error
		switch {
		case given == nil:
			return nil, at.Errorf("it needs a number or a quantity's id")
		case given.Quantity == "":
			inputs[n], err = inputOf("", dist.Constant(given.Number)), at.CheckRange("the value", given.Number, -1e12, 1e12)
		default:
			inputs[n], err = readInput(at, given.Quantity, source)
		}
		if err != nil {
			return nil, err
		}
		if median := inputs[n].pooled.Quantile(0.5); n >= 2 && !(median >= 1e-6) {
			return nil, at.Errorf("it must be above 0, and is %v", median)
		}
	}
	return inputs, p.applyWhatIf(inputs)
}

func (p *problem) medianMaterial(inputs []input) reliability.Kitagawa {
	return reliability.Kitagawa{
		Threshold: inputs[2].pooled.Quantile(0.5), Endurance: inputs[3].pooled.Quantile(0.5), Geometry: inputs[4].pooled.Quantile(0.5),
		ElHaddad: study.Or(p.spec.Kitagawa.ElHaddad, true),
	}
}

func (p *problem) readKitagawa(source *quantities.Source) error {
	inputs, err := p.kitagawaInputs(source)
	if err != nil {
		return err
	}
	for _, in := range inputs {
		p.quantities = append(p.quantities, in.id)
	}
	material := p.medianMaterial(inputs)
	uncertain := func(in input) bool {
		ages := p.spec.Ages
		return len(in.Laws) > 1 || in.pooled.Quantile(0) != in.pooled.Quantile(1) || ages != nil && ages.Replaces == in.id
	}
	if !slices.ContainsFunc(inputs[2:], uncertain) && (inputs[0].id == "" || inputs[0].id != inputs[1].id) {
		p.model, p.inputs = material, inputs[:2]
		return nil
	}
	// One quantity may serve as two inputs, and is then one variable.
	names := make([]string, len(inputs))
	for n, in := range inputs {
		if names[n] = "v" + strconv.Itoa(n); in.id != "" {
			names[n] = "v" + strconv.Itoa(slices.IndexFunc(inputs, func(other input) bool { return other.id == in.id }))
		}
	}
	program, _ := formula.Parse(reliability.KitagawaFormula(names[0], names[1], names[2], names[3], names[4], material.ElHaddad))
	p.model = reliability.Formula{Program: program}
	for _, v := range program.Variables {
		p.inputs = append(p.inputs, inputs[slices.Index(names, v.Name)])
	}
	return nil
}

// with returns the problem with the input of the same id replaced.
func (p *problem) with(replacement input) *problem {
	changed := *p
	changed.inputs = slices.Clone(p.inputs)
	changed.inputs[p.indexOf(replacement.id)] = replacement
	return &changed
}

func (p *problem) indexOf(id string) int {
	return slices.IndexFunc(p.inputs, func(in input) bool { return in.id == id && id != "" })
}

// find returns the input that a setting refers to.
func (p *problem) find(at study.Place, id string) (input, error) {
	if i := p.indexOf(id); i >= 0 {
		return p.inputs[i], nil
	}
	return input{}, at.Errorf("the limit state does not use the quantity %.80q", id)
}

// extended gives the inputs the tails of a family, if one is named.
func extended(inputs []input, tails study.Tails) []input {
	if tails == "" {
		return inputs
	}
	out := make([]input, len(inputs))
	for i, in := range inputs {
		out[i] = in.mapped(func(law dist.Law) dist.Law { return dist.Extend(law, string(tails)) })
	}
	return out
}

func pools(inputs []input) []dist.Law {
	laws := make([]dist.Law, len(inputs))
	for i, in := range inputs {
		laws[i] = in.pooled
	}
	return laws
}

// laws are the pooled laws that FORM and the reference work on.
func (p *problem) laws() []dist.Law { return pools(extended(p.inputs, p.spec.Tails)) }

// byID leaves out the inputs that are plain numbers.
func (p *problem) byID(values []float64) map[string]float64 {
	named := map[string]float64{}
	for i, in := range p.inputs {
		if in.id != "" {
			named[in.id] = values[i]
		}
	}
	return named
}

func (p *problem) undefinedError(x []float64) error {
	var terms []string
	for i, in := range p.inputs {
		terms = append(terms, in.id+" = "+strconv.FormatFloat(x[i], 'g', 4, 64))
	}
	return p.at.Field("formula").Errorf("the formula has no value at %.300s, which the opinions allow too often to ignore; "+
		"bound those quantities, or guard roots and logarithms with max(…, 0)", strings.Join(terms, ", "))
}

func (p *problem) checkDefinedAtMedian() error {
	medians := make([]float64, len(p.inputs))
	for i, in := range p.inputs {
		medians[i] = in.pooled.Quantile(0.5)
	}
	if math.IsNaN(p.model.Value(medians)) {
		return p.undefinedError(medians)
	}
	return nil
}

// material is the part of a Kitagawa model that its inputs do not hold.
func (p *problem) material() reliability.Kitagawa {
	material, _ := p.model.(reliability.Kitagawa)
	return material
}
