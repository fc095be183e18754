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
		"Expert name|QUESTION|Min.|Most_likely|Site":                  "expert|question|min|mode|",
		"5 %|P50|95th percentile|2,5%|2024":                           "5%|50%|95%|2.5%|",
		"q0.05|Median|0,95|Quantile 0.07":                             "5%|50%|95%|7%",
		"q025|q25|q50|q975":                                           "2.5%|25%|50%|97.5%",
		"q025|q5|q975":                                                "2.5%|50%|97.5%",
		"q005|q050|q095":                                              "5%|50%|95%",
		"Q025|Q100|Q500|Q900":                                         "2.5%|10%|50%|90%",
		"q05|q50|q95|q100":                                            "5%|50%|95%|100%",
		"q2_5|p_50|q97_5":                                             "2.5%|50%|97.5%",
		"X2.5.|X50.|X97.5.|Best.guess":                                "2.5%|50%|97.5%|best",
		"Lower (5%)|Best (50%)|Upper (95%)":                           "5%|50%|95%",
		"Lower 90% CI|Upper 90% CI|Estimate 2":                        "5%|95%|",
		"Min (mm)|P50 [mm]|Confidence (%)":                            "min|50%|confidence",
		"Weld 1 - 5%|Weld 1 - 95%|Q1_5|Q1_50|Q1_95":                   "Weld 1:5%|Weld 1:95%|Q1:5%|Q1:50%|Q1:95%",
		"Depth (mm) [Lowest]|Depth (mm) [Best guess]|max_age|min_age": "Depth:min|Depth:best|age:max|age:min",
		"Flow.q2.5|Flow.q97.5|Flow: reason|Pump 1|Pump 2":             "Flow:2.5%|Flow:97.5%|Flow:rationale||",
		"Weld 90 - Min|Weld 90 - Max|Pump 2 lower|Pump 2 upper":       "Weld 90:min|Weld 90:max|Pump 2:lower|Pump 2:upper",
		"Time (min)|Time (h)":                                         "|",
		"P0.5|P50|P99.5":                                              "0.5%|50%|99.5%",
		"Q1|Q3|Lower quartile|p|round 2":                              "||25%||",
	} {
		var roles []string
		for _, h := range layoutOf(strings.Split(headings, "|")) {
			roles = append(roles, strings.TrimPrefix(h.subject+":"+h.role, ":"))
		}
		if got := strings.Join(roles, "|"); got != want {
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

func TestLayouts(t *testing.T) {
	const points = `"points":[{"p":0.05,"x":1},{"p":0.5,"x":2},{"p":0.95,"x":9}]`
	const steps = "Name,Question,Lowest,Highest,Best guess,Confidence\nA,x,1,9,2,"
	for content, wants := range map[string][]string{
		"expert,question,quantile,value\nA,x,0.95,9\nB,x,0.05,3\nA,x,0.05,1\nB,x,0.95,4\nA,x,0.5,2":              {points, `{"p":0.05,"x":3},{"p":0.95,"x":4}`},
		"expert;question;percentile;estimate\nA;x;5;1\nA;x;50;2\nA;x;95;9":                                       {points},
		"expert,question,tau,value\nA,x,0.05,1\nA,x,0.5,2\nA,x,0.95,9":                                           {points},
		"user_name,item,element,value\nA,x,three_point_lower,1\nA,x,three_point_best,2\nA,x,three_point_upper,9": {points, "90 % interval"},
		"expert,question,type,value\nA,x,min,1\nA,x,mode,2\nA,x,max,9":                                           {`"triangular","min":1,"mode":2,"max":9`},
		"expert,question,quantile,value\nA,x,0.05,1\nA,x,0.5,two":                                                {`!row 3: column "value": "two" is not a number`},
		"expert,question,quantile,value\nA,x,0.05,1\nA,x,5%,2":                                                   {"!row 3", "already gives"},
		"expert,question,quantile,value\nA,x,0.05,1\nA,x,far,2":                                                  {`!row 3: column "quantile"`},
		"expert,question,unit,quantile,value\nA,x,m,0.05,1\nA,x,mm,0.95,2":                                       {`!row 3: column "unit"`},
		"expert,question,site,min,max\nA,x,North,1,2\nA,x,South,3,4":                                             {`!row 3`, `only column "site"`},
		"expert,question,date,min,max\nA,x,May,1,2\nA,x,June,3,4":                                                {`"min":3`, "replaces row 2"},
		"expert,question,round,P5,P50,P95\nA,x,Round 10,1,2,9\nA,x,R9,1,6,20\nB,x,9,1,3,4":                       {points, `"first":{"type":"quantiles","points":[{"p":0.05,"x":1},{"p":0.5,"x":6}`, "Row 3: it is not pooled", "Row 4: \"B\" does not answer"},
		"expert,question,round,min,max\nA,x,pilot,1,2":                                                           {"is not a round"},
		steps + "90": {points}, steps + "0.9": {points}, steps + "90 %": {points},
		steps + "50":               {`{"p":0.25,"x":1},{"p":0.5,"x":2},{"p":0.75,"x":9}`},
		steps + "100":              {`"min":1,"max":9,"points":[{"p":0.5,"x":2}]`},
		steps + "4":                {`ignored: "Confidence"`, "hard limits"},
		steps + "80\nB,x,1,9,2,3":  {`!row 3: column "Confidence"`},
		steps + "80\nB,x,1,2,9,80": {"!row 3", "in that order"},
		"Name,Question,Lower,Best,Upper\nA,x,1,2,9":                                                                      {points, "90 % interval"},
		"Name,Question,Low,Most likely,High\nA,x,1,2,9":                                                                  {`"triangular"`},
		"Expert,Question,Min (mm),Max (mm)\nA,x,1,2":                                                                     {`"unit":"mm"`},
		"Expert,Question,Min (mm),Max (m)\nA,x,1,2":                                                                      {`!row 2: the unit is "m"`},
		"Expert,Question,Unit,Value\nA,x,MW,1\nB,x,mW,1":                                                                 {`!row 3: the unit is "mW"`},
		"Expert,Question,Unit,Value\nA,x,MW/m2,1\nB,x,mW/m2,1":                                                           {`!row 3`},
		"Expert,Question,Unit,Value\nA,x,MPa,1\nB,x,Mpa,2\nC,x,N/mm2,3":                                                  {`"value":3`},
		"Expert,Item,Scale,P5,P95,Realization\nA,x,LOG,1,9,5\nB,x,log,2,8,":                                              {`"scale":"log","realisation":5`},
		"Expert,Item,P5,P95,True value\nA,x,1,9,5\nB,x,2,8,6":                                                            {"!row 3", `row 2 has "5"`},
		"Expert,Item,P5,P50,P95\nA,x,1,2,9\nRealisation,x,,4,":                                                           {points + `}}],"realisation":4`},
		"Expert,Item,Value,Truth\nA,x,1,2":                                                                               {"cannot be scored"},
		"Expert,Min,Max\nA,1,2\nB,2,3":                                                                                   {`"id":"Quantity"`},
		"Name,Min,Max\nLoad,1,2\nDepth,2,3":                                                                              {"!no column stands for the question"},
		"ID,Who,Question,Min,Max\n1,A,x,1,2":                                                                             {"!no column stands for the expert"},
		"expert,question,quantile,value\nA,x,5E-02,1\nA,X,０．５,2\nA,x,0.95,9":                                             {points},
		"Expert,Question,Min（mm）,Max（mm）\nA,x.,1,2\nB,x,1,2":                                                             {`"unit":"mm"`, `"x" was taken to be another question than "x."`},
		"Expert,Question,Lower,Best,Upper,Confidence\nA,x,,2,9,60":                                                       {"!row 2: a confidence needs both"},
		"Expert,Question,Min,Mode,Max\nA,x,5%,10,20%":                                                                    {`!row 2: "20%" is a percentage and "10" is not`},
		"Expert,Topic,Min,Max\nA,x,1,2\nB,y,2,3":                                                                         {"!no column stands for the question"},
		"Timestamp,Name,D (mm) - 5%,D (mm) - 50%,D (mm) - 95%,W - min,W - max,W - reason\n1,A,1,2,9,,,\n2,B,,,,3,4,seen": {`"id":"D","unit":"mm","opinions":[{"expert":"A"`, points + "}}]}", `"max":4},"rationale":"seen"`},
		"ID,Email,Name,D [Lowest],D [Highest]\n7,anonymous,,1,2":                                                         {`"expert":"7"`},
		"D_5,D_50,D_95\n1,2,9":                                                                                           {`"expert":"Row 2"`, points},
		"Question,A 5%,A 50%,A 95%,B 5%,B 95%\nx,1,2,9,3,4":                                                              {`"id":"x","opinions":[{"expert":"A"`, points, `"expert":"B"`},
		"Expert,Question,Min,Max\nA,x,1,2026-05-03":                                                                      {"but a date"},
	} {
		wantIn(t, &study.Study{}, content, AnswerOptions{}, wants...)
	}
	wantIn(t, &study.Study{}, "Who,Q1_1,Q1_2,Q2_1,Q2_2\nA,1,2,3,4", AnswerOptions{Roles: []string{"expert", "min", "max", "min", "max"}}, `"id":"Q1"`, `"min":3,"max":4`)
	const sheet = "expert;item;min;max\nA;x;900,5;1.200"
	wantIn(t, &study.Study{}, sheet, AnswerOptions{Workbook: true, Typed: []string{"1.200"}}, `"max":1200`)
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
	f.Add("Name,D (mm) - q025,D (mm) - q975,W [Lowest],W [Highest],W [Confidence]\nA,1,2,3,4,80")
	f.Add("expert,item,round,scale,quantile,value,truth\nA,x,1,log,0.05,1,2\nA,x,1,,0.95,3,")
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

func TestRoundsSummariesAndSentences(t *testing.T) {
	for content, wants := range map[string][]string{
		"Expert,Question,R1 Min,R1 Max,R2 Min,R2 Max\nA,x,1,9,2,5":                         {`"distribution":{"type":"interval","min":2,"max":5}`, `"first":{"type":"interval","min":1,"max":9}`},
		"Name,Question,Round 1 - Min,Round 1 - Max,Round 2 - Min,Round 2 - Max\nA,x,1,9,,": {`"expert":"A","distribution":{"type":"interval","min":1,"max":9}}`},
		"Expert,Question,Min,Max\nA,x,1,9\nAverage,x,1,9":                                  {`"max":9}}]`, `"Average" was taken for a summary`},
		"Name,What is the lowest plausible seal life?,What is the highest plausible seal life?,What is your best estimate of the seal life?\nA,8,30,15": {
			`"id":"seal life"`, `"min":8,"max":30,"points":[{"p":0.5,"x":15}]`,
		},
	} {
		wantIn(t, &study.Study{}, content, AnswerOptions{}, wants...)
	}
	wantIn(t, &study.Study{}, "Name,Worst,Dream\nA,1,9", AnswerOptions{Roles: []string{"expert", "min", "max"}}, `"min":1,"max":9`)
}
