package xdsl

import (
	"math"
	"slices"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// weighUtilities folds the weighted sums (<mau>) into the utilities under them, so that adding those up gives the same total.
func weighUtilities(b *bayes.Builder, sums []*xmltree.Element) error {
	weights, reached := map[string]float64{}, map[string]bool{}
	var utilities, tops []string
	// A file lists parents first, so going backwards meets each sum after all those that use it.
	for k, e := range slices.Backward(sums) {
		id := e.Attribute("id")
		if len(sums) > study.MaxValues {
			return e.Errorf("the file has more than the limit of %d sums of utilities", study.MaxValues)
		}
		if e.Child("weights") == nil {
			return e.Errorf("node %.80q combines utilities by an expression; Credence reads only weighted sums", id)
		}
		_, own, err := numbers(e, "weights")
		if err != nil {
			return err
		}
		var parents []string
		if list := e.Child("parents"); list != nil {
			parents = strings.Fields(list.Text)
		}
		if !reached[id] {
			weights[id], tops = 1, append(tops, id)
		}
		for p, parent := range parents {
			v := b.Variable(parent)
			isSum := slices.ContainsFunc(sums[:k], func(other *xmltree.Element) bool { return other.Attribute("id") == parent })
			switch {
			case !isSum && (v == nil || !v.Utility):
				return e.Errorf("node %.80q adds up %.80q, which is no utility listed before it", id, parent)
			case len(own) != len(parents):
				return e.Errorf("node %.80q has %d weights and needs %d, one for each parent", id, len(own), len(parents))
			case !isSum && !reached[parent]:
				utilities = append(utilities, parent)
			}
			if weights[parent], reached[parent] = weights[parent]+weights[id]*own[p], true; math.Abs(weights[parent]) > study.MaxGain {
				return e.Errorf("node %.80q gives %.80q a weight beyond the limit of %v", id, parent, study.MaxGain)
			}
		}
	}
	var weighed []string
	for _, id := range utilities {
		if weights[id] != 1 {
			b.Variable(id).Weigh(weights[id])
			weighed = append(weighed, id)
		}
	}
	if weighed != nil {
		b.Notes = append(b.Notes, "these utilities were multiplied by their weights in the file's sums: "+study.Quoted(weighed))
	}
	if len(tops) > 1 {
		b.Notes = append(b.Notes, "the file has several final sums of utilities, which were added up: "+study.Quoted(tops))
	}
	return nil
}
