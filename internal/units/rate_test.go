package units

import (
	"math"
	"testing"
)

func TestARateIsReadInAnyUnitOfTime(t *testing.T) {
	for unit, perHour := range map[string]float64{
		"1/h": 1, "h⁻¹": 1, "h^-1": 1, "per day": 1.0 / 24, "% a day": 0.01 / 24,
		"failures per 1,000 hours": 1e-3, "per 10⁶ h": 1e-6, "per million hours": 1e-6, "FIT": 1e-9,
	} {
		rate, isRate := ReadRate(unit)
		if got, converts := rate.Per("h"); !isRate || !converts || math.Abs(got/perHour-1) > 1e-12 {
			t.Errorf("%q is %v an hour, not %v", unit, got, perHour)
		}
	}
	for _, unit := range []string{"", "%", "h", "per", "MPa"} {
		if _, isRate := ReadRate(unit); isRate {
			t.Errorf("%q was read as a rate", unit)
		}
	}
	if rate, _ := ReadRate("per demand"); rate.IsTimed() {
		t.Error("a demand was read as a time")
	}
}

func FuzzReadRate(f *testing.F) {
	for _, seed := range []string{"per year", "10³ h⁻¹", "% a month", "-1", "1e29 1e29 1e29 1e29 1e29 1e29 1e29 1e29 1e29 1e29 1e29 / h"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, unit string) {
		if rate, isRate := ReadRate(unit); isRate && !(rate.Events > 0 && rate.Events < math.Inf(1)) {
			t.Errorf("%q stands for %v events", unit, rate.Events)
		}
	})
}
