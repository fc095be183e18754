package observations

import (
	"fmt"
	"strings"
	"testing"

	"credence/engine/study"
)

// records lists the values, the survivors, the intervals and the entries, or gives the error.
func records(content string, options DataOptions) string {
	table, err := Read([]byte(strings.ReplaceAll(content, " / ", "\n")), options)
	if err != nil {
		return err.Error()
	}
	var intervals []string
	for _, ends := range table.Intervals {
		intervals = append(intervals, fmt.Sprintf("%v..%v", study.Or(ends[0], -1), *ends[1]))
	}
	return fmt.Sprint(table.Values, table.Survivors, intervals, table.Entries, " ", table.Unit, table.Unfit)
}

func expectRecords(t *testing.T, options DataOptions, cases map[string]string) {
	t.Helper()
	for content, want := range cases {
		if got := records(content, options); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", content, got, want)
		}
	}
}

func TestAHeadingSaysWhichWayAFlagPoints(t *testing.T) {
	for want, headings := range map[string]string{
		"[9] [5]":      "Still running,is_censored,Right censored,rightCensored,Working,Suspended?,In service,Not failed,No failure,Survived,alive,Runout,censored (y/n),Failure-free,Never failed,Without failure",
		"[5] [9]":      "Failed,has_failed,Failure observed,Event,Status,dead,Not censored,uncensored,Not working,Broken?,delta",
		"is not known": "c,Type,cens,Censor,Flag,Result,State,Failure mode,left censored,Code,Out of service,Stopped running,Removed before failure,Failure prevented,Status (0=failed)",
	} {
		for heading := range strings.SplitSeq(headings, ",") {
			for _, flags := range [][2]string{{"1", "0"}, {"yes", "no"}, {"TRUE", "FALSE"}, {"1.00", "0.00"}} {
				expectRecords(t, DataOptions{}, map[string]string{fmt.Sprintf("Hours,%s / 5,%s / 9,%s", heading, flags[0], flags[1]): want})
			}
		}
	}
}

func TestRecordsAsPeopleKeepThem(t *testing.T) {
	expectRecords(t, DataOptions{}, map[string]string{
		"time,event,entry / 34,1,33 / 28,0,0 / 20,0,7":                                             "[34] [28 20] [] [33 7]",
		"start,stop,event / 3,10,1 / 0,8,0":                                                        "[10] [8] [] [3]",
		"Age at start (years),Age (months),Status / 1,30,F":                                        "[30] [] [] [12] months",
		"failures,right censored / 15,90 / 40,":                                                    "[15 40] [90]",
		"Failure time,Suspension time / 15,90 / ,70":                                               "[15] [90 70]",
		"failures,number of failures,right censored,n censored / 15,2,90,1":                        "[15 15] [90]",
		"hours,number failed / 15,2 / 40,1":                                                        "[15 15 40] [] [] [] hours",
		"month,failed,survived / 15,2,0 / 40,1,1 / 90,,2":                                          "[15 15 40] [40 90 90]",
		"month,failed,survived / 15,1,0 / 40,1,1 / 90,0,2":                                         "[15 40] [40 90 90]",
		"Time,Failed,Running / 120,1,0 / 200,0,1":                                                  "[120] [200]",
		"event time,censor code,number of events / 15,F,2 / 90,C,2":                                "[15 15] [90 90]",
		"left,right,qty / 0,500,1 / 500,900,2 / 900,,1 / ,40,1 / 7,7,1":                            "[7] [900] [0..500 500..900 500..900 -1..40]",
		"Lower;Upper / 1,5;2 / 3;Inf":                                                              "[] [3] [1.5..2]",
		"Start,End,Frequency / *,10,1 / 10,20,1 / 20,*,1":                                          "[] [20] [-1..10 10..20]",
		"From (h),To (h),Failed,Withdrawn / 0,10,2,0 / 10,20,0,3":                                  "[] [20 20 20] [0..10 0..10]",
		"Number in State,Last Inspected,State F or S,State End Time / 1,5,F,9 / 2,9,S,12":          "[] [12 12] [5..9]",
		"Hours,Count / <500,1 / 500 to 1000,1 / 1000-1500,1 / >1500,1":                             "[] [1500] [-1..500 500..1000 1000..1500]",
		"Hours / 5\u00a0to\u00a09":                                                                 "[] [] [5..9]",
		",l,u / 4,1,5 / 9,2,Inf":                                                                   "[] [2] [1..5]",
		"Hours since installation,Status / 5,F / 9,S":                                              "[5] [9]",
		"Hours survived,Status / 5,F / 9,S":                                                        "[5] [9]",
		"month,at risk,failed / 1,5,2 / 2,2,1":                                                     "[1 1 2] [1 2]",
		"month,cumulative failures / 1,2 / 2,3":                                                    "[1 1 2] []",
		"Life,Unit,Status / 100,hours,F / 2,days,S":                                                "[100] [48] [] [] hours",
		"Age at inspection,Failed / 400,no / 1000,yes":                                             "[] [400] [-1..1000]",
		"Age at inspection,Inspected,Cracked / 400,2,0 / 900,3,2":                                  "[] [400 400 900] [-1..900 -1..900]",
		"Inspection time (h),Number failed / 100,1 / 200,2":                                        "[] [] [-1..100 100..200 100..200]",
		"Date in service,Failure date,Last seen / 2019-01-05,2019-01-08, / 2019-02-05,,2019-02-15": "[3] [10]",
		"Nr;Betriebsstunden;Ausgefallen / 1;1.200,5;ja / 2;900;nein":                               "[1200.5] [900]",
		"<2 / 2.5 / 1e-3":                                         "[2.5 0.001] [] [-1..2]",
		"Size,Status / 2,left censored / 3,exact":                 "[3] [] [-1..2]",
		"1200 / 2 at 2000+":                                       "[1200] [2000 2000]",
		"Cycles / 5K / 12k":                                       "[5000 12000]",
		"Unit,Operating hours,Failures / A,300,0 / B,600,2":       "[300 300] [300]",
		"Pump,Life,Status / 11,500,F / 14,700,S":                  "[500] [700]",
		"Pump no.,Wear,Status / 11,5,F / 14,7,S":                  "[5] [7]",
		"Year installed,Age,Failed / 1988,20,yes / 1992,30,no":    "[20] [30]",
		"Hours,Status,Temperature,Remark / 5,F,80,seal / 7,S,90,": "[5] [7]",
		"Pump,Installed,Removed,Status / 1,2019-03-01,2020-03-01,F / 2,1 Mar 2019,\"Mar 3, 2019\",S": "[366] [2] [] [] days",
		"Installed;Failed / 01.03.2019;02.04.2019":                                                   "[32] []",
		"Installed,Failed on / 03/01/2019,03/25/2019":                                                "[24] []",
		"Installed,Failed on / 2019-03-01 06:00,2019-03-02 18:00:00":                                 "[1.5] []",
		"Year installed,Year removed / 1988,2004 / 1990,2000":                                        "[16 10] [] [] [] years",
	})
}

func TestDoubtsNameTheirColumn(t *testing.T) {
	expectRecords(t, DataOptions{}, map[string]string{
		"week,failed,age / 20,1,3 / 17,0,5":                         `the columns "week", "age" could change the fit`,
		"time,status,score / 20,1,37 / 17,0,55":                     `column "score" could change the fit`,
		"x,c,n / 15,0,2 / 90,1,4":                                   `the status "0" in column "c"`,
		"x,c / 15,0 / 90,1 / 7,-1":                                  `the status "0" in column "c"`,
		"time,status / 306,1 / 455,2":                               `the status "1" in column "status"`,
		"Hours,Type / 1250,CM / 2100,PM / 980,CM":                   `the status "CM" in column "Type"`,
		"Hours,Cause / 1,seal / 2,wear / 3,none / 4,seal":           `column "Cause" could change the fit`,
		"Asset,Year installed,Failed / A,1988,yes / B,1992,no":      `"Year installed" holds a year or a date`,
		"Time,Failures / 120,1 / 200,0 / 300,3":                     `column "Time" could change the fit`,
		"month,failed,survived / 1,2,98 / 2,3,95 / 3,1,94":          `column "survived" could change the fit`,
		"Start time,End time,Status / 3,10,F":                       `the columns "Start time", "End time" could change the fit`,
		"Installed,Removed,Hours / 2019-03-01,2020-03-01,50":        `could change the fit`,
		"Installed,Removed / 03/01/2019,04/02/2019":                 "could have the day or the month first",
		"Installed,Removed / 2019-03-01,2020-03-01 / 2019-04-01,":   "row 3: it has no end date",
		"Installed,Removed / 2019-03-01,2018-03-01":                 "row 2: it ends on",
		"time,event,entry / 3,1,9":                                  "row 2: its age at entry is 9",
		"Hours,Failed / 5, / 9,":                                    `column "Failed" could change the fit`,
		"Hours survived / 5 / 9":                                    `column "Hours survived" could change the fit`,
		"Failure no,Cumulative hours / 1,100 / 2,350":               `column "Cumulative hours" could change the fit`,
		"Concentration,Censored / 0.5,FALSE / 0.1,TRUE":             `the status "FALSE" in column "Censored" is not known; say whether it means failed or running, and the same of "TRUE"`,
		"Failure date,Repair hours / 2020-01-01,4":                  `"Repair hours" could change the fit`,
		"Malfunction start,Malfunction end / 2020-01-01,2020-01-03": `"Malfunction start", "Malfunction end" could change the fit`,
		"Hours,Notes / 67,bearing / 69,still running / 91,seal":     `column "Notes" could change the fit`,
		"month,at risk,failed / 1,5,2 / 2,4,1":                      "row 2: its counts do not add up",
		"Hours,Count / ,2 / ,5 / ,6":                                `column "Hours" could change the fit`,
		"left,right / 9,3":                                          "row 2: the interval starts at 9",
		"time,status / 5,F / 0,F":                                   "row 3 has 0",
		"Life / 5 / -2":                                             "row 3 has -2",
	})
}

func TestOptionsSettleDoubts(t *testing.T) {
	options := DataOptions{Unit: "h", AsOf: "2019-04-03", DateOrder: "month-first"}
	expectRecords(t, options, map[string]string{"Installed,Removed / 03/01/2019,03/02/2019 / 04/01/2019,": "[24] [48]"})
	options = DataOptions{Columns: map[string]DataRole{"WEEK": "value", OtherColumns: "ignored"}}
	expectRecords(t, options, map[string]string{"week,failed,age,prio / 20,1,3,8 / 17,0,5,9": "[20] [17]", "time / 5": `there is no column "WEEK"`})
	options = DataOptions{Columns: map[string]DataRole{"Time": "exposure"}}
	expectRecords(t, options, map[string]string{"Time,Failures / 200,0 / 300,3": "[100 100 100] [200]"})
	options = DataOptions{Columns: map[string]DataRole{"left": "remaining"}}
	expectRecords(t, options, map[string]string{"Hours,left / 0,4 / 10,3 / 20,1": "[10 20 20] [20]", "Hours,failed,left / 10,2,3 / 20,1,1": "[10 10 20] [10 20]"})
	options = DataOptions{Columns: map[string]DataRole{"Hours at install": "start", "Hours at removal": "end"}}
	expectRecords(t, options, map[string]string{"Hours at install,Hours at removal,Failed / 1900,2000,Y / 2000,2050,N": "[100] [50] [] [] hours"})
	options = DataOptions{Statuses: map[string]DataStatus{"TRUE": Below}}
	expectRecords(t, options, map[string]string{"Concentration,Censored / 0.5,FALSE / 0.1,TRUE": `the status "FALSE"`, "Hours,Found / 5,FALSE / 9,TRUE": `the status "FALSE"`})
	options = DataOptions{Statuses: map[string]DataStatus{"0": Failed}}
	expectRecords(t, options, map[string]string{"x,c / 5,0 / 9,1": "[5] [9]"})
}
