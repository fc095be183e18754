package bayes

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"credence/engine/study"
)

// Spelling is a format's rule for names. Letters, digits and "_" are always allowed.
type Spelling struct {
	// Marks are the other characters that a name may hold.
	Marks string
	// Prefix is put before a name that is empty or reserved, or that starts with no letter unless AnyStart is set.
	Prefix   string
	AnyStart bool
	Reserved []string
	// FoldCase is set when names that differ only in case count as one.
	FoldCase bool
	// ASCII drops accents, and writes any other letter by its code.
	ASCII bool
}

// Signs carry the meaning of states such as "<5" and ">5", so they are spelled out.
var signs = map[rune]string{'<': "lt", '>': "gt", '=': "eq", '≤': "le", '≥': "ge", '+': "plus", '%': "pct"}

var ligatures = map[rune]string{'ß': "ss", 'æ': "ae", 'Æ': "AE", 'œ': "oe", 'Œ': "OE", 'ø': "o", 'Ø': "O", 'ł': "l", 'Ł': "L", 'đ': "d", 'μ': "u"}

// Valid returns the nearest name that the format can hold.
func (s Spelling) Valid(name string) string {
	var spelled strings.Builder
	if s.ASCII {
		name = norm.NFKD.String(name)
	}
	for i, r := range name {
		switch {
		case s.ASCII && unicode.Is(unicode.Mn, r):
		case s.ASCII && r > unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			spelled.WriteString(cmp.Or(ligatures[r], fmt.Sprintf("u%04X", r)))
		case unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(s.Marks, r):
			spelled.WriteRune(r)
		case signs[r] != "":
			spelled.WriteString(signs[r])
		case r == '-' && i == 0:
			spelled.WriteString("minus")
		default:
			spelled.WriteByte('_')
		}
	}
	valid := spelled.String()
	for strings.Contains(valid, "//") {
		valid = strings.ReplaceAll(valid, "//", "/_") // It would start a comment.
	}
	// A reader may take 1e5 for a number.
	isPower := valid != "" && unicode.IsDigit(rune(valid[0])) && strings.IndexAny(strings.TrimLeft(valid, "0123456789"), "eE") == 0
	if valid == "" || isPower || !s.AnyStart && strings.IndexFunc(valid, unicode.IsLetter) != 0 || slices.Contains(s.Reserved, strings.ToLower(valid)) {
		return s.Prefix + valid
	}
	return valid
}

// distinct makes names valid and keeps them apart. Those that are valid already have the first claim.
func (s Spelling) distinct(names []string) []string {
	key := func(name string) string {
		if s.FoldCase {
			return strings.ToLower(name)
		}
		return name
	}
	valid, taken, copies := make([]string, len(names)), map[string]bool{}, map[string]int{}
	for i, name := range names {
		if s.Valid(name) == name && !taken[key(name)] {
			valid[i], taken[key(name)] = name, true
		}
	}
	for i, name := range names {
		if valid[i] != "" {
			continue
		}
		stem := s.Valid(name)
		for valid[i] = stem; taken[key(valid[i])]; {
			copies[stem]++
			valid[i] = stem + "_" + strconv.Itoa(copies[stem]+1)
		}
		taken[key(valid[i])] = true
	}
	return valid
}

// Rename copies a valid network's nodes and gains, in order, under names that a format can hold. The notes list the changes.
func Rename(n *study.Network, format string, ids, states Spelling) (renamed *study.Network, notes []string) {
	renamed = &study.Network{Nodes: make([]study.Node, len(n.Nodes))}
	names := n.IDs()
	for _, value := range n.Values {
		names = append(names, value.ID)
	}
	valid, index := ids.distinct(names), n.Index()
	var changedIDs, changedStates []string
	for i, node := range n.Nodes {
		to := study.Node{ID: valid[i], Name: node.Label(), Notes: node.Notes, Kind: node.Kind, States: states.distinct(node.States)}
		for _, parent := range node.Parents {
			to.Parents = append(to.Parents, valid[index[parent]])
		}
		if to.ID != node.ID {
			changedIDs = append(changedIDs, node.ID+" → "+to.ID)
		}
		for k, state := range node.States {
			if state != to.States[k] {
				changedStates = append(changedStates, fmt.Sprintf("%s: %s → %s", node.ID, state, to.States[k]))
			}
		}
		renamed.Nodes[i] = to
	}
	for i, value := range n.Values {
		to := study.Value{ID: valid[len(n.Nodes)+i], Name: value.Label(), Notes: value.Notes, Table: value.Table}
		for _, parent := range value.Parents {
			to.Parents = append(to.Parents, valid[index[parent]])
		}
		if renamed.Values = append(renamed.Values, to); to.ID != value.ID {
			changedIDs = append(changedIDs, value.ID+" → "+to.ID)
		}
	}
	if changedIDs != nil {
		notes = append(notes, format+" cannot hold some node ids, so they were changed: "+study.Quoted(changedIDs))
	}
	if changedStates != nil {
		notes = append(notes, format+" cannot hold some state names, so they were changed: "+study.Quoted(changedStates))
	}
	return renamed, notes
}

// Join writes numbers with the fewest digits that read back exactly.
func Join(numbers []float64, separator string) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = strconv.FormatFloat(x, 'g', -1, 64)
		// BIF's grammar wants a decimal point in every probability.
		if mantissa, _, _ := strings.Cut(words[i], "e"); !strings.Contains(mantissa, ".") {
			words[i] = mantissa + ".0" + words[i][len(mantissa):]
		}
	}
	return strings.Join(words, separator)
}
