package formats

import (
	"path"
	"slices"
	"strings"

	"credence/engine/study"
)

// unreadFormat is one that Credence knows and does not read.
type unreadFormat struct {
	name, advice string
	// extensions are separated by spaces.
	extensions string
	// starts tells the format from the file's first words, in lower case and without comments.
	starts func(words []string) bool
}

const (
	asNetwork   = "save the network as BIF, XMLBIF, XDSL, Hugin NET or Netica .dne"
	asFaultTree = "save a static fault tree in the Open-PSA format"
	asTable     = "save the table as xlsx or CSV"
)

func first(choices ...string) func([]string) bool {
	return func(words []string) bool { return len(words) > 1 && slices.Contains(choices, words[0]) }
}

func has(wanted ...string) func([]string) bool {
	return func(words []string) bool {
		return !slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(words, word) })
	}
}

var unreadFormats = []unreadFormat{
	{"Netica's binary format (.neta)", "save it from Netica as text (.dne), which Credence reads", ".neta", nil},
	{"a Microsoft belief network (.dsc)", asNetwork, ".dsc", func(words []string) bool { return len(words) > 1 && words[0] == "belief" && words[1] == "network" }},
	{"a model in the UAI format (.uai)", asNetwork, ".uai", func(words []string) bool {
		return first("bayes", "markov")(words) && strings.Trim(words[1], "0123456789") == ""
	}},
	{"GeNIe's old DSL format (.dsl)", "open it in GeNIe and save it as XDSL", ".dsl", func(words []string) bool { return first("net")(words) && has("header", "=", "id")(words) }},
	{"an AgenaRisk model (.cmpx or .cmp)", asNetwork, ".cmpx .cmp .ast", func(words []string) bool {
		return first("model")(words) && slices.ContainsFunc(words, func(word string) bool { return word == "networks" || word == "datasets" })
	}},
	{"a fault tree in the Galileo format (.dft)", asFaultTree, ".dft .galileo", first("toplevel")},
	{"a Hugin knowledge base (.hkb)", "save it from Hugin as a NET file", ".hkb", nil},
	{"an OpenMarkov model (ProbModelXML)", asNetwork, ".pgmx", has("probmodelxml")},
	{"a Microsoft XML belief network (XBN)", asNetwork, ".xbn", has("analysisnotebook")},
	{"a BayesiaLab network (.xbl)", asNetwork, ".xbl", nil},
	{"an Ergo network", asNetwork, ".erg .ergo", nil},
	{"an Elvira network", asNetwork, ".elv", nil},
	{"an aGrUM relational model (O3PRM)", asNetwork, ".o3prm", nil},
	{"an R data file", "write a network with bnlearn's write.bif, or a table with write.csv", ".rda .rds .rdata", nil},
	{"an OpenFTA fault tree", asFaultTree, ".fta", nil},
	{"an old Excel workbook (.xls or .xlsb)", asTable, ".xls .xlsb", nil},
	{"an OpenDocument spreadsheet (.ods)", asTable, ".ods", nil},
}

// firstWords splits the start of a text, without its comment lines.
func firstWords(content string) (words []string) {
	for line := range strings.Lines(strings.ToLower(content[:min(len(content), 2000)])) {
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "#") {
			words = append(words, strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\"{}[]<>:;,", r) })...)
		}
	}
	return words
}

// nameUnread explains a file that did not open, if it is in a known format. Otherwise it returns nil.
func nameUnread(name, content string) error {
	words, extension := firstWords(content), strings.ToLower(path.Ext(name))
	for _, format := range unreadFormats {
		if slices.Contains(strings.Fields(format.extensions), extension) || format.starts != nil && format.starts(words) {
			return &study.Problem{Message: "this is " + format.name + ", which Credence does not read; " + format.advice}
		}
	}
	return nil
}
