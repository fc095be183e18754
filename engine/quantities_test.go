package engine

import (
	"fmt"
	"strings"
	"testing"
)

func quantityStudy(settings string, distributions ...string) []byte {
	for i, d := range distributions {
		distributions[i] = `{"distribution":{` + d + `}}`
	}
	return fmt.Appendf(nil, `{"format":1,"quantities":[{"id":"size",%s"opinions":[%s]}]}`, settings, strings.Join(distributions, ","))
}

func TestQuantityFaultsNameTheirPlace(t *testing.T) {
	for distribution, cause := range map[string]string{
		`"type":"normal","mean":1`:                                      `needs "sd"`,
		`"type":"normal","mean":1,"sd":0`:                               "above 0",
		`"type":"normal","mean":1,"sd":1,"max":3`:                       `has no "max"`,
		`"type":"weibull","mean":1,"sd":1,"shape":3`:                    `cannot have "shape" as well`,
		`"type":"normal","mean":1,"sd":1,"cov":3`:                       `cannot have "sd" as well`,
		`"type":"gamma","mean":1`:                                       `needs "sd"`,
		`"type":"lognormal","mean":-1,"cov":0.1`:                        "must lie above",
		`"type":"normal","mean":0,"cov":0.1`:                            "no usable spread",
		`"type":"gumble","location":1,"scale":1`:                        `did you mean "gumbel"`,
		`"type":"triangular","min":1,"mode":5,"max":3`:                  "max (3) is below mode (5)",
		`"type":"quantiles","points":[{"p":0.1,"x":3},{"p":0.9,"x":2}]`: "point 2",
		`"type":"quantiles","points":[{"p":5,"x":3}]`:                   "between 0 and 1",
		`"type":"evidence","focal":[{"min":1,"max":2,"mass":0.8}]`:      "0.8",
	} {
		_, err := evaluateText(quantityStudy("", distribution))
		mustRefuse(t, err, "size", "opinion 1", cause)
	}
	_, err := evaluateText(quantityStudy(`"pool":"classical",`, `"type":"normal","mean":1,"sd":1`))
	mustRefuse(t, err, "size", "seed questions")
}

func TestExtremeOpinionsGiveFiniteResults(t *testing.T) {
	extremes := []string{
		`"type":"constant","value":0`, `"type":"uniform","min":3,"max":3`, `"type":"normal","mean":1e90,"sd":1e-90`,
		`"type":"lognormal","meanlog":20,"sdlog":12`, `"type":"gamma","shape":0.02,"scale":1e-9`, `"type":"gamma","shape":1e6,"scale":1`,
		`"type":"weibull","shape":1e6,"scale":1`, `"type":"weibull","shape":0.02,"scale":1`, `"type":"beta","a":0.02,"b":1e6`,
		`"type":"possibility","min":0,"mode":0,"max":1`, `"type":"quantiles","points":[{"p":0.5,"x":1}]`, `"type":"gumbel","location":-1e9,"scale":1e-3`,
		percentiles(1e-90, 1, 1e90), percentiles(-5, -5, 1e-9), percentiles(1, 1+1e-15, 1+2e-15),
	}
	for _, a := range extremes {
		for _, b := range extremes {
			if answer, err := evaluateText(quantityStudy("", a, b)); err != nil || strings.Contains(string(answer), "null") {
				t.Errorf("%s with %s: %v %s", a, b, err, answer)
			}
		}
	}
}
