package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"credence/engine"
	"credence/engine/study"
)

const tables = "../../testdata/imports/tables/"

func refuse(t *testing.T, want, stdin string, args ...string) {
	t.Helper()
	if status, stdout, stderr := invoke(stdin, args...); status != 1 || stdout != "" || !strings.Contains(stderr, want) {
		t.Errorf("%q: want %q, got status %d: %.300s%.300s", args, want, status, stdout, stderr)
	}
}

func TestVersion(t *testing.T) {
	wantAll(t, succeed(t, "", "--version"), "credence "+engine.Version+" (study format 1)")
}

func TestSampledResultSaysSo(t *testing.T) {
	sampled := strings.Replace(fireStudy, `"network": {`, `"network": {"method": "sampled", `, 1)
	wantAll(t, succeed(t, sampled, "run", "-"), "== Risks == These figures are sampled", "== Network == These figures are sampled")
}

func TestWorkbookGivesTheResultOfItsCSV(t *testing.T) {
	book := tables + "workshop.xlsx"
	if got, want := succeed(t, "", "convert", book, "-", "--sheet", "answers"), succeed(t, "", "convert", tables+"answers.csv", "-"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantAll(t, succeed(t, "", "run", book), `only "Answers" was read`, "== Defect size ==")
	wantAll(t, succeed(t, fireStudy, "run", "-", "--cases", book, "--answers", book),
		"Read 3 cases", `only "Cases" was read`, "The header is row 3", "Fire Fire (F) 0 3", "New experts")
	refuse(t, "no filled sheet", "", "run", book, "--sheet", "Other")
}

func TestCaseFlags(t *testing.T) {
	coded := tempFile(t, "coded.csv", "Fire,Batch,Count,Température\n1,7,2,<30\n0.0,3,5,<30\n9,1,1,<30\n")
	run := func(flags ...string) []string { return append([]string{"run", "-", "--cases", coded}, flags...) }
	mapped := []string{"--map", "1=yes", "--map", "Fire:0=No", "--map", "9="}
	refuse(t, "--map TEXT=STATE", fireStudy, run()...)
	wantAll(t, succeed(t, fireStudy, run(mapped...)...), "Read 8 cases", "Fire Fire (F) 1 7")
	wantAll(t, succeed(t, fireStudy, run(append(mapped, "--count", "batch")...)...), "Read 11 cases")
	wantAll(t, succeed(t, fireStudy, run(append(mapped, "--ignore", "Count")...)...), "Read 3 cases")
	refuse(t, "no column's node has that state", fireStudy, run("--map", "1=Burning")...)
	refuse(t, "the states of node", fireStudy, run("--map", "Fire:1=Burning")...)
	refuse(t, "no single column", fireStudy, run("--count", "Size")...)
	refuse(t, "go with --cases", fireStudy, "run", "-", "--map", "1=Yes")
}

func TestDecimalFlag(t *testing.T) {
	const table = "expert;question;value\nA;x;1,500\n"
	refuse(t, "--decimal", table, "run", "-")
	wantAll(t, succeed(t, table, "run", "-", "--decimal", "comma"), "median of 1.5.")
}

func TestConvert(t *testing.T) {
	folder := t.TempDir()
	out := filepath.Join(folder, "fire.JSON")
	awkward := strings.Replace(fireStudy, "Depot", `{[\"a\\\", b]:`, 1)
	succeed(t, awkward, "convert", "-", out)
	refuse(t, "no system", fireStudy, "convert", "--to", "opsa", "-", out)
	if got, want := succeed(t, "", "run", out), succeed(t, awkward, "run", "-"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if written, _ := os.ReadFile(out); !bytes.Contains(written, []byte("\n              [0.5,0.5],\n")) {
		t.Errorf("a row is not on a line of its own:\n%s", written)
	}
	for _, format := range []string{"bif", "xdsl"} {
		_, network, notes := invoke(fireStudy, "convert", "--to", format, "-", "-")
		wantAll(t, succeed(t, network, "run", "-"), "Yes 18.0 % 18.0 % 18.0 %")
		wantAll(t, notes, "note:")
	}
	refuse(t, "does not tell the format", fireStudy, "convert", "-", filepath.Join(folder, "fire.doc"))
	refuse(t, "cannot write", fireStudy, "convert", "-", filepath.Join(folder, "none", "fire.json"))
	refuse(t, "not an ordinary file", fireStudy, "convert", "--to", "study", "-", folder)
	refuse(t, "unknown value", fireStudy, "convert", "-", out, "--cases", tempFile(t, "c.csv", "Fire\nYse\n"))
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("files were left behind: %v", left)
	}
}

func TestLimits(t *testing.T) {
	list := func(item string, n int) string { return "[" + strings.Repeat(item+",", n) + item + "]" }
	for content, want := range map[string]string{
		`{"network":{"nodes":` + list("{}", study.MaxNodes) + `}}`:      "network.nodes: there are too many entries; the limit is 20000",
		`{"system":{"entities":` + list("{}", study.MaxEntities) + `}}`: "the limit is 50000",
		`{"title":"\"","x":` + list("0", 1<<20) + `}`:                   "entries in one list",
		`{"title":"` + strings.Repeat("x", 4<<20+1) + `"}`:              "bytes in one text",
		"<opsa-mef>" + strings.Repeat(" ", study.MaxImportBytes):        "limit of 32 MB",
		"net {} node a { states = " + strings.Repeat("(", 100):          "deeper than the limit of 64",
		"* QU= 5 95\n" + strings.Repeat("x\n", study.MaxAnswerRows+1):   "limit of 50000 rows",
		`{"x":` + strings.Repeat("[", 1<<20):                            "levels of nesting",
		`{"x":` + list(list("{}", 1000), 1000) + `}`:                    "too many objects",
	} {
		refuse(t, want, content, "run", "-")
	}
	succeed(t, `{"format":1,"notes":"\"`+strings.Repeat(",{", 1<<20)+`"}`, "run", "-")
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: study.MaxWorkbookBytes + 1})
	if err := study.FirstError(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	refuse(t, "limit of 64 MB", packed.String(), "run", "-")
	refuse(t, "damaged", packed.String()[:40], "run", "-")
}

func TestNoBreakSpacesDoNotSplitAnItem(t *testing.T) {
	clean, err := os.ReadFile("../../testdata/imports/seeds.dtt")
	if err != nil {
		t.Fatal(err)
	}
	copied := strings.Replace(string(clean), "blade count", "blade\u00a0count", 1)
	if got, want := succeed(t, copied, "convert", "-", "-"), succeed(t, string(clean), "convert", "-", "-"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
