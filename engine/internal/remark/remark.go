// Package remark words a warning, and keeps its code and its arguments beside the text.
package remark

import (
	"fmt"
	"strings"

	"credence/engine/codec"
	"credence/engine/study"
)

// At says something about a place. The template names each value in turn, as {name} or {name:form}:
//
//	{n}        as it is; a Named or a study.Wording in both its forms
//	{x:.3g}    by that verb of package fmt
//	{p:.2g%}   a fraction, in percent by that verb
//	{p:chance} a probability, by Percent
//	{x:plain}  a number, by Plain
//	{s:q}      a user's text, quoted and cut short
func At(at study.Place, code, template string, values ...any) study.Problem {
	var format strings.Builder
	names, shown, data := make([]string, len(values)), make([]any, len(values)), make([]any, len(values))
	for i, value := range values {
		before, rest, _ := strings.Cut(template, "{")
		field, after, _ := strings.Cut(rest, "}")
		name, form, _ := strings.Cut(field, ":")
		format.WriteString(strings.ReplaceAll(before, "%", "%%") + "%v")
		names[i], shown[i], data[i], template = name, show(value, form), dataOf(value), after
	}
	format.WriteString(strings.ReplaceAll(template, "%", "%%"))
	said := at.Remarkf(format.String(), shown...)
	if said.Code = code; len(values) > 0 {
		said.Args = codec.ObjectOf(names, data)
	}
	return said
}

func show(value any, form string) any {
	x, _ := value.(float64)
	switch verb, inPercent := strings.CutSuffix(form, "%"); {
	case form == "":
		return value
	case form == "q":
		return fmt.Sprintf("%.80q", value)
	case form == "chance":
		return Percent(x)
	case form == "plain":
		return Plain(x)
	case inPercent:
		return fmt.Sprintf("%"+verb+" %%", 100*x)
	}
	return fmt.Sprintf("%"+form, value)
}

func dataOf(value any) any {
	switch value := value.(type) {
	case Named:
		return value.Value
	case study.Wording:
		return value.IDs
	}
	return value
}
