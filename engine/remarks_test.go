package engine

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"credence/engine/result"
	"credence/engine/study"
)

func literal(e ast.Expr) (string, bool) {
	if basic, ok := e.(*ast.BasicLit); ok && basic.Kind == token.STRING {
		return must(strconv.Unquote(basic.Value)), true
	}
	return "", false
}

// go vet cannot check a remark's template, so this does.
func TestTemplatesNameEveryValue(t *testing.T) {
	namesOf, files := map[string][]string{}, token.NewFileSet()
	check := func(call *ast.CallExpr, code, template string, values int) {
		var names []string
		for _, field := range strings.Split(template, "{")[1:] {
			names = append(names, field[:strings.IndexAny(field, ":}")])
		}
		if len(names) != values || len(slices.Compact(slices.Sorted(slices.Values(names)))) != values {
			t.Errorf("%v: %d values for the fields %v", files.Position(call.Pos()), values, names)
		}
		if before, seen := namesOf[code]; seen && !slices.Equal(before, names) {
			t.Errorf("%v: the code %s has the arguments %v here and %v elsewhere", files.Position(call.Pos()), code, names, before)
		}
		namesOf[code] = names
	}
	_ = filepath.WalkDir(".", func(path string, _ fs.DirEntry, _ error) error {
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		ast.Inspect(must(parser.ParseFile(files, path, nil, 0)), func(n ast.Node) bool {
			call, isCall := n.(*ast.CallExpr)
			if !isCall {
				return true
			}
			var name string
			switch called := call.Fun.(type) {
			case *ast.SelectorExpr:
				name = called.Sel.Name
			case *ast.Ident:
				name = called.Name
			}
			for k := 0; k < 2 && k+1 < len(call.Args) && slices.Contains([]string{"At", "warn", "say"}, name); k++ {
				code, isCode := literal(call.Args[k])
				if template, isText := literal(call.Args[k+1]); isCode && isText && !strings.ContainsAny(code, "/ ") && code != "" {
					check(call, code, template, len(call.Args)-k-2)
				}
			}
			return true
		})
		return nil
	})
	if len(namesOf) < 80 {
		t.Errorf("only %d codes were found", len(namesOf))
	}
}

func TestEveryRemarkHasACode(t *testing.T) {
	for _, path := range slices.Concat(must(filepath.Glob("../testdata/examples/*.json")), must(filepath.Glob("../testdata/formats/study-*.json"))) {
		r := must(new(Session).Evaluate(must(study.Decode(must(os.ReadFile(path)))), Options{Audit: true}, nil))
		var read result.Result
		must(0, json.Unmarshal(result.Encode(r), &read))
		for k, said := range r.Remarks {
			if said.Code == "note" || strings.ContainsAny(said.Text, "{}") || strings.Contains(said.Text, "%!") || read.Remarks[k] != said {
				t.Errorf("%s: %+v, read back as %+v", path, said, read.Remarks[k])
			}
		}
	}
}

func TestARemarkHoldsItsFiguresAndIDs(t *testing.T) {
	r := must(Evaluate(must(study.Decode([]byte(`{"format": 1,
		"quantities": [{"id": "p", "name": "Leak", "opinions": [{"distribution": {"type": "uniform", "min": 0, "max": 2}}]}],
		"system": {"entities": [{"id": "a", "kind": "component", "modes": [{"id": "m", "chance": "p"}]}]}}`)))))
	said := r.Remarks[0]
	if said.Code != "chanceOutOfRange" || said.Args != `{"share":0.5,"quantity":"p","whole":1}` || !strings.Contains(said.Text, `50 % of the quantity "Leak"`) {
		t.Errorf("got %+v", said)
	}
}

func TestADecisionHasOneVerdict(t *testing.T) {
	for want, c := range map[result.Firmness]struct{ table, rest string }{
		result.Robust:      {`[-1, [-9, -5]]`, ""},
		result.Undecided:   {`[-6, [-9, -5]]`, ""},
		result.Exact:       {`[-1, -5]`, ""},
		result.Tied:        {`[-5, -5]`, ""},
		result.Provisional: {`[0, [-9, -5]], "placeholders": ["0"]`, ""},
		result.Taken:       {`[-1, -5]`, `, "evidence": {"d": "Leave"}`},
	} {
		r := must(Evaluate(must(study.Decode([]byte(`{"format": 1, "network": {"nodes": [{"id": "d", "kind": "decision", "states": ["Repair", "Leave"]}],
			"values": [{"id": "cost", "parents": ["d"], "table": ` + c.table + `}]` + c.rest + `}}`)))))
		if got := r.Network.Decision.Verdict; got != want {
			t.Errorf("%s: got %s, want %s", c.table, got, want)
		}
	}
}
