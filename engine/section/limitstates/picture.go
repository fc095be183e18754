package limitstates

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability"
	"credence/engine/result"
)

// PictureQuery names a limit state to draw.
type PictureQuery struct {
	LimitState string `json:"limitState"`
}

const gridSize = 56

// Picture draws a limit state. It needs only FORM, so it is quick.
func (s *Source) Picture(query PictureQuery) (*result.Picture, error) {
	p, err := s.problem(query.LimitState)
	if err != nil {
		return nil, err
	}
	picture := &result.Picture{Normal: p.normalPicture()}
	if p.spec.Kitagawa != nil {
		inputs, err := p.kitagawaInputs(s.quantities)
		if err != nil {
			return nil, err
		}
		rho := 0.0
		if i, j := p.indexOf(inputs[0].id), p.indexOf(inputs[1].id); p.correlation != nil && min(i, j) >= 0 {
			rho = p.correlation[i][j]
		}
		picture.Kitagawa = kitagawaPicture(p.medianMaterial(inputs), pools(extended(inputs[:2], p.spec.Tails)), rho)
	}
	return picture, nil
}

func lineOf(segments [][4]float64, x, y func(step float64) float64) (line result.Line) {
	// Five digits are more than a screen shows, and halve the message.
	short := func(v float64) float64 {
		unit := math.Pow10(4 - int(math.Floor(math.Log10(math.Abs(v)+1e-30))))
		return math.Round(v*unit) / unit
	}
	for _, s := range segments {
		line.X, line.Y = append(line.X, short(x(s[0])), short(x(s[2]))), append(line.Y, short(y(s[1])), short(y(s[3])))
	}
	return line
}

func (p *problem) normalPicture() *result.NormalPicture {
	laws := p.laws()
	form := p.model.FORM(laws)
	var axes []int
	for i, law := range laws {
		if law.Quantile(0) < law.Quantile(1) {
			axes = append(axes, i)
		}
	}
	if len(form.Points) == 0 || len(axes) < 2 {
		return nil
	}
	point := form.Points[0]
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(point.Importance[b], point.Importance[a]) })
	h, v := min(axes[0], axes[1]), max(axes[0], axes[1])
	radius := math.Hypot(point.U[h], point.U[v])
	reach := min(max(math.Ceil(radius+1.5), 4), 37)
	at := func(step float64) float64 { return reach * (2*step/(gridSize-1) - 1) }
	u, transform := slices.Clone(point.U), reliability.Transform(laws, p.correlation)
	var columns, rows [gridSize]float64
	for i := 0; i < gridSize && p.correlation == nil; i++ {
		columns[i], rows[i] = dist.FromNormal(laws[h], at(float64(i))), dist.FromNormal(laws[v], at(float64(i)))
	}
	x := slices.Clone(point.X)
	limit := reliability.Contour(gridSize, gridSize, func(column, row int) float64 {
		if p.correlation != nil {
			u[h], u[v] = at(float64(column)), at(float64(row))
			return p.model.Value(transform(u))
		}
		x[h], x[v] = columns[column], rows[row]
		return p.model.Value(x)
	})
	return &result.NormalPicture{Horizontal: p.inputs[h].id, Vertical: p.inputs[v].id, Reach: reach, Radius: radius, Limit: lineOf(limit, at, at), Correlated: p.correlation != nil}
}

// logGrid tabulates a law's probability per cell, on cells of equal width on a logarithmic axis.
type logGrid struct {
	low, high   float64
	mass, below [gridSize]float64
}

func newLogGrid(law dist.Law, floor float64) *logGrid {
	g := &logGrid{low: max(law.Quantile(2e-4), floor, law.Quantile(0.5)/300)}
	g.high = max(law.UpperQuantile(2e-4), g.low)
	margin := math.Pow(g.high/g.low, 0.04) * 1.002
	g.low, g.high = g.low/margin, g.high*margin
	for i := range g.mass {
		g.below[i] = law.CDF(g.at(float64(i) - 0.5))
		g.mass[i] = law.CDF(g.at(float64(i)+0.5)) - g.below[i]
	}
	return g
}

func (g *logGrid) at(step float64) float64 { return g.low * math.Pow(g.high/g.low, step/(gridSize-1)) }

// jointMass lists each cell's probability under a Gaussian copula, column by column.
func jointMass(across, up *logGrid, rho float64) []float64 {
	// A perfect correlation is a line, which no contour encloses.
	rest, mass := max(math.Sqrt(1-rho*rho), 0.1), make([]float64, 0, gridSize*gridSize)
	for column, share := range across.mass {
		centre := rho * min(max(dist.PhiInverse(across.below[column]+share/2), -8), 8)
		for row, own := range up.mass {
			if rho != 0 {
				own = dist.Phi((dist.PhiInverse(up.below[row]+own)-centre)/rest) - dist.Phi((dist.PhiInverse(up.below[row])-centre)/rest)
			}
			mass = append(mass, share*own)
		}
	}
	return mass
}

func kitagawaPicture(material reliability.Kitagawa, laws []dist.Law, rho float64) *result.KitagawaPicture {
	corner := material.ShortCrack()
	defect, stress := newLogGrid(laws[0], corner/100), newLogGrid(laws[1], material.Endurance/1000)
	picture := &result.KitagawaPicture{
		Defect: laws[0].Quantile(0.5), Stress: laws[1].Quantile(0.5),
		View: []float64{min(corner/10, defect.low), max(corner*30, defect.high), min(material.Endurance/7, stress.low), max(material.Endurance*1.5, stress.high)},
	}
	// The curve runs past the view, which stays put while the operating point is dragged.
	for step := -50; step <= 70; step++ {
		size := corner * math.Pow(10, float64(step)/15)
		picture.Limit.X, picture.Limit.Y = append(picture.Limit.X, size), append(picture.Limit.Y, material.Allowed(size))
	}
	mass := jointMass(defect, stress, rho)
	cells := slices.Sorted(slices.Values(mass))
	enclosed, next := 0.0, len(cells)-1
	for _, share := range []float64{0.5, 0.9, 0.99} {
		for ; next > 0 && enclosed < share && cells[next-1] > 0; next-- {
			enclosed += cells[next]
		}
		contour := reliability.Contour(gridSize, gridSize, func(column, row int) float64 { return mass[column*gridSize+row] - cells[next] })
		picture.Contours = append(picture.Contours, lineOf(contour, defect.at, stress.at))
	}
	return picture
}
