package result

import (
	"slices"

	"credence/engine/codec"
)

// Encode writes a result as JSON. A number that is infinite or undefined
// becomes null, with a warning that says where.
func Encode(r *Result) []byte {
	data, nulls := codec.Marshal(r)
	if len(nulls) == 0 {
		return data
	}
	warned := *r
	warned.Warnings = slices.Clone(r.Warnings)
	warned.Remarks = slices.Clone(r.Remarks)
	const mostListed = 10
	for _, pointer := range nulls[:min(len(nulls), mostListed)] {
		warning := pointer + " is infinite or undefined, and is given as null"
		warned.Warnings = append(warned.Warnings, warning)
		warned.Remarks = append(warned.Remarks, Remark{Code: "notFinite", Args: codec.ObjectOf([]string{"pointer"}, []any{pointer}), Text: warning})
	}
	data, _ = codec.Marshal(&warned)
	return data
}
