package formula

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]float64{
		"-x^2": -9, "2^x^2": 512, "2^-x": 0.125, "x - 2 - 1": 0, "18 / x / 2": 3, "1 + 2*x": 7, "x × 2 − 1": 5, "1e-1*x*10": 3,
		"x + 1 > 3": 1, "x >= 4": 0, "x != 3": 0, "min(5, x, 4) + max(x, 7)": 10, "if(x > 0, 1, sqrt(-x))": 1, "cos(pi*x)": -1, "log(exp(x))": 3,
	} {
		if program, err := Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := program.Value([]float64{3}); !(math.Abs(got-want) < 1e-12) {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestErrorsPointAtTheCharacter(t *testing.T) {
	for text, want := range map[string]string{
		"": "1: the formula ends", "é + ": "5: the formula ends", "2 x": "3: an operator", "(a + b": "7: a ) is needed", "a)": "2: this )",
		"a * * 2": "5: a number or a name", "1,5": "2: a comma", "a + 1.2.3": `5: "1.2.3"`, "1 + lg(a)": "5: there is no function", "LOG(a)": "write log10 or ln", "pow(a)": "1: pow takes two",
		"g = a": "3: write only", "a < b < c": "7: comparisons", "sqrt(a, b)": "1: sqrt takes one", "if(a, b)": "1: if takes",
		strings.Repeat("(", 999): "nested deeper", strings.Repeat("a+", MaxLength): "longer than",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %s", text, err, want)
		}
	}
}

func randomFormula(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"x", "y", "x", "y", "2", "3", "0.5", "(-1)", "(-2)"}).Draw(t, "leaf")
	}
	shapes := strings.Fields("(#+#) (#-#) (#*#) (#/#) (#^#) (#<#) (#>=#) (#==#) (#!=#) min(#,#) max(#,#) if(#,#,#) sqrt(#) exp(#) log(#) abs(#) sin(#) cos(#) tan(#) " +
		"asin(#) acos(#) atan(#) sinh(#) cosh(#) tanh(#) cbrt(#) hypot(#,#) log10(#)")
	text := rapid.SampledFrom(shapes).Draw(t, "shape")
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", randomFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth")), 1)
	}
	return text
}

func TestRangeEnclosesValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := randomFormula(t, 3)
		program, _ := Parse(text)
		for range 30 {
			var box []Interval
			var point []float64
			for range program.Variables {
				// The offset keeps the point off the poles, where the sign of a zero decides.
				x := float64(rapid.IntRange(-40, 40).Draw(t, "x"))/8 + 0.01*float64(1+len(box))
				reach := rapid.SampledFrom([]float64{0, 0.1, 1, 5, math.Inf(1)})
				box, point = append(box, Interval{x - reach.Draw(t, "below"), x + reach.Draw(t, "above")}), append(point, x)
			}
			value, r := program.Value(point), program.Range(box)
			if slack := 1e-9 * (1 + math.Abs(value)); value < r.Low-slack || value > r.High+slack {
				t.Fatalf("%s is %v at %v, outside %v for %v", text, value, point, r, box)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"r - s", "if(a <= 1e-3, -b^2, min(a, pi))", "((", "√x"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, err := Parse(text)
		if err != nil {
			if err.Position < 1 || err.Position > len([]rune(text))+1 {
				t.Fatalf("%v is outside the text", err)
			}
			return
		}
		program.Value(make([]float64, len(program.Variables)))
		program.CheckMargin()
		program.Branches(make([]float64, len(program.Variables)))
		if r := program.Range(make([]Interval, len(program.Variables))); !(r.Low <= r.High) {
			t.Fatalf("the range is %v", r)
		}
	})
}

func TestOtherSpellings(t *testing.T) {
	for text, want := range map[string]float64{
		"2**3**2": 512, "-2**2": -4, "ln(exp(2))": 2, "log10(1000)": 3, "log2(8)": 3, "pow(2, 10)": 1024, "4*atan(1)": math.Pi,
		"SQRT(9) + Max(1, 2)": 5, "hypot(3, 4)": 5, "cbrt(-27)": -3, "2*asin(1) - acos(-1)": 0, "cosh(1)^2 - sinh(1)^2 + tanh(0)": 1,
	} {
		if program, err := Parse(text); err != nil || math.Abs(program.Value(nil)-want) > 1e-12 {
			t.Errorf("%s: %v, want %v", text, err, want)
		}
	}
}

func TestAComparisonIsNoMargin(t *testing.T) {
	for text, want := range map[string]string{
		"R - S < 0": ": R - S if", "(R <= S)": ": R - S if", "S + T > R": ": R - (S + T) if", "R - S > 0.0": "or R - S if it describes safety",
		"if(R < S, 1, 0)": "such as R - S", "(R < S) * (T > 2)": "never below zero", "if(R < S, -1, 1)": "", "R - S*(T > 2)": "", "exp(R)": "",
	} {
		program, _ := Parse(text)
		if got := program.CheckMargin(); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func (b Branch) fails(x []float64) bool {
	if b.Margin != nil {
		return b.Margin.Value(x) < 0
	}
	for _, part := range b.Parts {
		if part.fails(x) != b.All {
			return !b.All
		}
	}
	return b.All
}

func randomChoices(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"(x-1)", "(1e6*(y+x))", "(z*y)", "(2-z)", "7", "(-7)"}).Draw(t, "leaf")
	}
	shapes := strings.Fields("min(#,#) max(#,#,#) (-#) (3*#) (#-y) (x-#/5) if(x<y,#,#) if((x>0)*(z>=y),#,#) if((x>1)+(y>1),#,#) (#+(z>0))")
	text := rapid.SampledFrom(shapes).Draw(t, "shape")
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", randomChoices(t, rapid.IntRange(0, depth-1).Draw(t, "depth")), 1)
	}
	return text
}

func TestBranchesFailWhereTheFormulaDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := randomChoices(t, 3)
		program, _ := Parse(text)
		branches := program.Branches([]float64{0.3, 0.2, 0.1})
		for range 50 {
			x := make([]float64, 3)
			for i := range x {
				x[i] = float64(rapid.IntRange(-40, 40).Draw(t, "x"))/8 + 0.0137*math.Sqrt(float64(i+2))
			}
			// A choice behind a guard that is shut at the typical values counts as a union, which only adds to the region.
			g, guarded := program.Value(x), strings.Contains(text, "7")
			if fails := branches.fails(x); g < 0 && !fails || g > 0 && fails && !guarded {
				t.Fatalf("%s is %v at %v", text, g, x)
			}
		}
	})
}
