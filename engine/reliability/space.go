package reliability

import (
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/copula"
)

// mixer turns independent standard normal coordinates into correlated ones. Its zero value changes nothing.
type mixer struct {
	// joined lists the coordinates that are correlated, and root is the square root of their matrix.
	joined []int
	root   [][]float64
	z      []float64
}

// newMixer takes the matrix of all inputs, which may be nil, and the input of each coordinate, or −1.
func newMixer(correlation [][]float64, inputOf []int) (m mixer) {
	if correlation == nil {
		return m
	}
	for d, i := range inputOf {
		if i >= 0 && slices.ContainsFunc(inputOf, func(j int) bool { return j >= 0 && j != i && correlation[i][j] != 0 }) {
			m.joined = append(m.joined, d)
		}
	}
	matrix := make([][]float64, len(m.joined))
	for row, d := range m.joined {
		for _, e := range m.joined {
			matrix[row] = append(matrix[row], correlation[inputOf[d]][inputOf[e]])
		}
	}
	if m.joined != nil {
		m.root, _ = copula.Root(matrix)
	}
	return m
}

// mix returns a slice that the next call may overwrite.
func (m *mixer) mix(u []float64) []float64 {
	if m.joined == nil {
		return u
	}
	m.z = append(m.z[:0], u...)
	for row, d := range m.joined {
		m.z[d] = 0
		for column, e := range m.joined {
			m.z[d] += m.root[row][column] * u[e]
		}
	}
	return m.z
}

// direction is the unit vector along which one correlated coordinate is measured.
func (m *mixer) direction(d, dimensions int) []float64 {
	unit := make([]float64, dimensions)
	unit[d] = 1
	return slices.Clone(m.mix(unit))
}

// moving lists the independent coordinates that move any of some correlated ones.
func (m *mixer) moving(coordinates []int) []int {
	if slices.ContainsFunc(coordinates, func(d int) bool { return slices.Contains(m.joined, d) }) {
		coordinates = slices.Concat(coordinates, m.joined)
	}
	slices.Sort(coordinates)
	return slices.Compact(coordinates)
}

// space maps standard normal coordinates to the inputs that are not constant.
type space struct {
	mixer
	inputs     []int
	transforms []func(float64) float64
	x          []float64
	pooled     bool
}

func newSpace(laws []dist.Law, correlation [][]float64, transform func(dist.Law) func(float64) float64) *space {
	s := &space{x: make([]float64, len(laws))}
	for i, law := range laws {
		if s.x[i] = law.Quantile(0.5); !isConstant(law) {
			s.inputs, s.transforms = append(s.inputs, i), append(s.transforms, transform(law))
			_, mixed := law.(dist.Mixture)
			s.pooled = s.pooled || mixed
		}
	}
	s.mixer = newMixer(correlation, s.inputs)
	return s
}

// at returns the inputs, in a slice that the next call overwrites.
func (s *space) at(u []float64) []float64 {
	u = s.mix(u)
	for d, input := range s.inputs {
		s.x[input] = s.transforms[d](u[d])
	}
	return s.x
}

// spread lists a value for every input, with 0 for the constant ones.
func (s *space) spread(values []float64) []float64 {
	all := make([]float64, len(s.x))
	for d, input := range s.inputs {
		all[input] = values[d]
	}
	return all
}

// gather inverts spread.
func (s *space) gather(all []float64) (values []float64) {
	for _, input := range s.inputs {
		values = append(values, all[input])
	}
	return values
}

// coordinatesOf lists the coordinates that move some inputs.
func (s *space) coordinatesOf(inputs []int) (coordinates []int) {
	for _, input := range inputs {
		if d, varies := slices.BinarySearch(s.inputs, input); varies {
			coordinates = append(coordinates, d)
		}
	}
	return s.moving(coordinates)
}

// Transform maps a point of standard normal space, with a coordinate for every input, to the inputs' own units.
// The correlations may be nil. Each call overwrites the slice of the last.
func Transform(laws []dist.Law, correlation [][]float64) func(u []float64) []float64 {
	s := newSpace(laws, correlation, tabulated)
	return func(u []float64) []float64 { return s.at(s.gather(u)) }
}
