package observations

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"credence/engine/study"

	"pgregory.net/rapid"
)

func outcome(content string, options DataOptions) string {
	table, err := Read([]byte(content), options)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(table.Values, table.Survivors, table.Notes, table.Unfit)
}

func TestLayouts(t *testing.T) {
	for content, want := range map[string]string{
		"1.5\n2\n":                    "[1.5 2] [] []",
		"7":                           "[7] [] []",
		"1,5\n2\n3,25\n":              "[1.5 2 3.25] [] []",
		"1,5\n2,1\n":                  "[1.5 2.1] [] []",
		"Size\n1,1\n2,0\n":            "[1.1 2] [] []",
		"120,1\n200,0\n":              "[120] [200] []",
		"120;F;2\n200;S;1\n":          "[120 120] [200] []",
		"120 F\n200   S\n":            "[120] [200] []",
		"time status\n120 1\n200 0\n": "[120] [200] []",
		"1 200\n12 000\n":             "[1200 12000] [] []",
		"120\n200+\n>300\n":           "[120] [200 300] [A value with + or >",
		"120 h\nNA\n200 h\n":          "[120 200] [] [These rows have no value, and were skipped: 2.]",
		"# Source: us\nReturns\n\nSize\n1,5\n2\n": "[1.5 2] [] [The header is row 4",
		"Time (d) status\n1 F\n2 S\n":             "[24] [48]",
		"Life in days\n2\n":                       "[48] []",
		"Field returns\n\n120\n200\n":             "[120 200] [] []",
		"Returns, 2026\n\nHours,Status\n120,F\n":  "[120] [] [The header is row 3",
		"Time,Censored\n120,0\n200,1\n":           "[120] [200] []",
		"Time,Failed\n120,T\n200,F\n":             "[120] [200] []",
		"Time,Failed?\n120,Yes\n200,no\n":         "[120] [200] []",
		"N,State,Age\n2,Suspended,200\n0,F,5\n":   "[] [200 200] []",
		"Time\tStatus\tCount\n5\tF\t1.0\n":        "[5] [] []",
		"No,Wear\n1,0.5\n2,0.25\n":                `[0.5 0.25] [] [These columns were not used, so all rows were fitted together: "No". No column holds a status`,
		"Life (days)\n1.5\n":                      "[36] [] [Column \"Life (days)\" was converted from days to h.]",
		"Life [mm]\n1.5\n":                        `column "Life [mm]" is in "mm", which cannot be converted`,
		"Life\n5\n3 days\n":                       `row 3: "3 days" is in "days", but the unit is "h"`,
		"Life\n1,500\n":                           `row 2: "1,500" could be 1500 or 1.5`,
		"Life\n5\n-2\n":                           "[5 -2] [] []row 3 has -2, but the family weibull has no values below 0; correct or remove it",
		"Time,Status\n120,F\n200,\n":              `row 3: the status "" in column "Status" is not known`,
		"Time,Status,Count\n120,F,1.5\n":          `row 2: the count "1.5" is not a whole number`,
		"Time,Status,Count\n120,F,1e9\n":          "row 2: the table has more than the limit",
		"Part,Time\na,120\nb,80\nTotal,200\n":     `row 4: it says "Total"`,
		"Failures,Survivors\n120,130\n80,\n":      "[120 80] [130] []",
		"Who,What\na,b\n":                         "no column holds the values",
	} {
		if got := outcome(content, DataOptions{Unit: "h", Family: "weibull"}); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}

func TestChoicesReplaceGuesses(t *testing.T) {
	options := DataOptions{Roles: []DataRole{"ignored", "value", "status"}, Statuses: map[string]DataStatus{"1": Running, "2": Failed}, Decimal: "comma"}
	if got := outcome("Time;Other;Code\n9;1,500;1\n9;2,500;2\n", options); !strings.HasPrefix(got, "[2.5] [1.5]") {
		t.Error(got)
	}
}

func TestATableReadsTheSameHoweverItIsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		separator, end := pick(",", ";", "\t", "|", ", "), pick("\n", "\r\n", "\r")
		words := strings.Split(pick("failed/running", "1/0", "F/S", "f/s", "TRUE/FALSE", "Failure/Suspension", "yes/no", " Failed /In service"), "/")
		mark, quote := ".", pick("", `"`)
		if separator[0] != ',' || quote != "" {
			mark = pick(".", ",")
		}
		order := rapid.Permutation([]int{0, 1, 2}).Draw(t, "columns")
		var lines []string
		add := func(cells ...string) {
			lines = append(lines, quote+strings.Join([]string{cells[order[0]], cells[order[1]], cells[order[2]]}, quote+separator+quote)+quote)
		}
		add(pick("Time", "HOURS", "life (h)", "Durée de vie", "time_to_failure"), pick("Status", "failed", "État"), pick("Count", "n", "Qty"))
		var want [2][]float64
		for range rapid.IntRange(1, 6).Draw(t, "rows") {
			x, status, count := float64(rapid.IntRange(9, 99999).Draw(t, "quarters"))/4, rapid.IntRange(0, 1).Draw(t, "status"), rapid.IntRange(1, 3).Draw(t, "count")
			add(strings.Replace(fmt.Sprintf(pick("%v", "%.2f", "%.6e"), x), ".", mark, 1), words[status], fmt.Sprint(count))
			for range count {
				want[status] = append(want[status], x)
			}
		}
		content := strings.Join(lines, end) + pick("", end, end+end)
		data := []byte(content)
		switch pick("utf-8", "marked", "utf-16", "latin-1") {
		case "marked":
			data = append([]byte("\ufeff"), data...)
		case "utf-16":
			data = []byte{0xff, 0xfe}
			for _, unit := range utf16.Encode([]rune(content)) {
				data = append(data, byte(unit), byte(unit>>8))
			}
		case "latin-1":
			data = nil
			for _, r := range content {
				data = append(data, byte(r))
			}
		}
		if got := outcome(string(data), DataOptions{Unit: "h"}); !strings.HasPrefix(got, fmt.Sprint(want[0], want[1])) {
			t.Fatalf("%q: got %s, want %v", content, got, want)
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"Time (d),Status,Count\n1.5,F,2\n2,S,1\n", "1,5\n2+\n", "120 F\n200 S 3\n", "left,right,failed,survived\n0,5,1,2\n", "Installed,Removed,Status\n2019-03-01,1 Mar 2020 12:00,F\n", "time,event,entry\n<4,1,3\n2 at 5 to 9,1,\n", "Operating hours,Failures\n5K,2\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Read(data, DataOptions{Unit: "h"})
		all := slices.Concat(table.Values, table.Survivors)
		for _, ends := range table.Intervals {
			all = append(all, study.Or(ends[0], 0), *ends[1])
		}
		if all = append(all, table.Entries...); (err == nil) != (len(all) > 0) {
			t.Fatal(all, err)
		}
		for _, x := range all {
			if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) {
				t.Fatal(x)
			}
		}
	})
}
