package answers

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"credence/engine/codec"
	"credence/engine/study"
)

func wantIn(t *testing.T, s *study.Study, content string, options AnswerOptions, wants ...string) {
	t.Helper()
	read, err := Read(s, []byte(content), options)
	data, _ := codec.Marshal(read.Quantities)
	got := fmt.Sprint(string(data), read.Notes, " !", err)
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%q: no %s in %s", content, want, got)
		}
	}
}

func TestHeadings(t *testing.T) {
	for headings, want := range map[string]string{
		"Expert name|QUESTION|Min.|Most_likely|Site": "expert|question|min|mode|",
		"5 %|P50|95th percentile|2,5%|2024":          "5%|50%|95%|2.5%|",
		"q0.05|Median|0,95|Quantile 0.07":            "5%|50%|95%|7%",
		"P0.5|P50|P99.5":                             "0.5%|50%|99.5%",
		"Q1|Q3|Lower quartile|p|round 2":             "||25%||",
	} {
		if got := strings.Join(rolesOf(strings.Split(headings, "|")), "|"); got != want {
			t.Errorf("%s: got %s, want %s", headings, got, want)
		}
	}
	for header, want := range map[string]bool{"Title\nexpert;item;x": true, "Who,Question,P5,P95": true, "Item,A,B": false, "Fire,Smoke": false} {
		if Detect([]byte(header+"\n")) != want {
			t.Errorf("%q: want %v", header, want)
		}
	}
}

func TestRows(t *testing.T) {
	const three = "expert;question;min;most likely;max\n"
	for content, want := range map[string]string{
		three + "A;x;−1,5;2;1 000":                        `"type":"triangular","min":-1.5,"mode":2,"max":1000`,
		three + "A;x;10^-6;1 in 1000;8k":                  `"min":0.000001,"mode":0.001,"max":8000`,
		three + "A;x;1 mm;2;3":                            `!row 2: column "min": "1 mm" is in "mm", but no unit is given`,
		three + "A;x;1;;3":                                `"type":"interval","min":1,"max":3`,
		three + "A;x;1%;2,9 %;4%":                         `"min":0.01,"mode":0.029,"max":0.04`,
		three + "A;x;0,5;1,500;2.000":                     `"min":0.5,"mode":1.5,"max":2000`,
		three + "A;x;0.5;1,500;2,000.5":                   `"1,500" was read as 1500`,
		three + "A;x;1;1,500;2000":                        `!row 2: column "most likely": "1,500" could be 1500 or 1.5`,
		three + "A;x;1;1.500;2000":                        `could be 1.5 or 1500`,
		three + "A;x;0.5;1,500;2000,5":                    `could be`,
		three + "A;x;1;2;3\nB;x;;n/a;":                    "Row 3: it holds no numbers",
		three + "A;x;1;2;3\na;x;4;5;6":                    "Row 3: it replaces row 2",
		three + "A;E;1;2;3\nA;e;4;5;6":                    `!row 3: "A" also answers "E" in row 2`,
		three + "A;x;1;2;3\n;y;1;2;3":                     "!row 3: the expert is missing",
		three + "A;x;1;5;3":                               "max (3) is below mode (5)",
		three + "A;x;1;2;Inf":                             `"Inf" is not a number`,
		three + "A;x;1;2;1,2,3":                           `is not a number`,
		three + "A;x;1;2;":                                `it gives only`,
		"expert,item,P95,P5\nA,x,1.500,1":                 `"points":[{"p":0.05,"x":1},{"p":0.95,"x":1.5}]`,
		"expert,item,P10,P90\nA,x,9,1":                    "neither may fall",
		"expert,item,median\nA,x,9":                       "one percentile",
		"expert,item,unit,value\nA,x,%,5%":                `"value":5}`,
		"expert,item,unit,value\nA,x,m,1\nB,x,mm,1":       `!row 3: the unit is "mm"`,
		"expert,item,type,shape,scale\nA,x,Gamma,2,3":     `"type":"gamma","shape":2,"scale":3`,
		"expert,item,type,mean,sd\nA,x,Log-normal,2,3":    `"type":"lognormal","mean":2,"sd":3`,
		"expert,item,mean,sd,CV\nA,x,2,1,0.5":             `"type":"normal","mean":2,"sd":1}`,
		"expert,item,type,mean,c.o.v.\nA,x,Weibull,2,0.3": `"type":"weibull","mean":2,"cov":0.3`,
		"expert,item,unit,value\nA,x,MPa,5%":              "is a percentage",
		"expert,item,min,lowest\nA,x,1,2":                 "both stand for",
		"who,item,value\nA,x,1":                           "!no column stands for the expert",
	} {
		wantIn(t, &study.Study{}, content, AnswerOptions{}, want)
	}
	const lone = "who;item;value\nA;x;"
	roles := []string{"expert", "question", "value"}
	wantIn(t, &study.Study{}, lone+"1,500", AnswerOptions{Roles: roles, Decimal: "comma"}, `"value":1.5}`)
	wantIn(t, &study.Study{}, lone+"1,500", AnswerOptions{Roles: roles, Decimal: "point"}, `"value":1500}`)
	wantIn(t, &study.Study{}, lone+"1.125\nB;x;2,5", AnswerOptions{Roles: roles, Workbook: true}, `"value":1.125}`)
	wantIn(t, &study.Study{}, lone+"1", AnswerOptions{Roles: []string{"expert", "question", "101%"}}, "cannot have the role")
	wantIn(t, &study.Study{}, three+strings.Repeat("A;x;1;2;3\n", study.MaxAnswerRows+1), AnswerOptions{}, "limit of 50000 rows")
}

func TestAnswersJoinAStudyWithoutChangingIt(t *testing.T) {
	opinions := []study.Judgement{{Expert: "e1", Distribution: study.Distribution{Type: "constant", Value: new(1.0)}}}
	s := &study.Study{
		Experts:    []study.Expert{{ID: "e1", Name: "Équipe"}},
		Quantities: []study.Quantity{{ID: "d", Name: "Defect size", Opinions: slices.Clone(opinions)}},
	}
	wantIn(t, s, "expert,question,value,why,reason\nE\u0301QUIPE,defect size,2,,seen\nNew,d,3,,", AnswerOptions{},
		`[{"id":"d","name":"Defect size","opinions":[{"expert":"e1","distribution":{"type":"constant","value":2},"rationale":"seen"},{"expert":"New"`,
		`replaces the opinion of "Équipe"`, `ignored: "why"`)
	if !reflect.DeepEqual(s.Quantities[0].Opinions, opinions) {
		t.Errorf("the study changed: %+v", s)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("expert;question;min;mode;max\nA;x;1,5;2;1.000\n")
	f.Add("T\nexpert,item,unit,type,P5,95 %,a,b\nA,x,%,,1%,2,,\nB,x,,beta,,,1,2")
	f.Fuzz(func(t *testing.T, content string) {
		read, err := Read(&study.Study{}, []byte(content), AnswerOptions{})
		if err != nil {
			return
		}
		s := &study.Study{Format: study.Format, Experts: read.Experts, Quantities: read.Quantities}
		if _, err := study.Encode(s); study.FirstError(err, s.CheckStructure()) != nil {
			t.Errorf("accepted a table that makes a faulty study: %v, %v", err, s.CheckStructure())
		}
	})
}
