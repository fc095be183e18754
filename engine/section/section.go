// Package section holds what the evaluators of a study's sections share. Each
// package below it turns one section into plain values for the mathematics,
// and the outcome into a result.
package section

import (
	"cmp"
	"fmt"
	"reflect"

	"credence/engine/internal/provisional"
	"credence/engine/result"
	"credence/engine/study"
)

// Progress reports on work under way.
type Progress struct {
	Task string
	// Fraction is the share done, or 0 when that is not known.
	Fraction float64
	// Interim builds the result so far. It is nil when there is nothing to show yet.
	Interim func() *result.Result
}

// Monitor is called often during long work. It stops the work by returning an error.
type Monitor func(Progress) error

// Run is one evaluation in progress.
type Run struct {
	Result  *result.Result
	monitor Monitor
	marked  map[provisional.Mark]bool
}

// NewRun starts an evaluation. The monitor may be nil.
func NewRun(monitor Monitor) *Run {
	return &Run{Result: &result.Result{Warnings: []string{}}, monitor: monitor, marked: map[provisional.Mark]bool{}}
}

// Warn adds warnings that have no place.
func (r *Run) Warn(warnings ...string) {
	for _, warning := range warnings {
		r.Remark(study.Problem{Message: warning})
	}
}

// Warnf adds one formatted warning.
func (r *Run) Warnf(format string, args ...any) { r.Warn(fmt.Sprintf(format, args...)) }

// Remark adds warnings with their places.
func (r *Run) Remark(remarks ...study.Problem) {
	for _, remark := range remarks {
		r.add(remark, "")
	}
}

// Mark says why the result is provisional. A mark that several sections find is said once.
func (r *Run) Mark(marks ...provisional.Mark) {
	for _, mark := range marks {
		if !r.marked[mark] {
			r.marked[mark] = true
			r.add(mark.Problem, mark.Kind)
		}
	}
}

func (r *Run) add(remark study.Problem, kind result.RemarkKind) {
	r.Result.Warnings = append(r.Result.Warnings, remark.Message)
	r.Result.Remarks = append(r.Result.Remarks, result.Remark{Text: cmp.Or(remark.Plain, remark.Message), Path: remark.Path, Kind: kind})
}

// Pause returns a function for a long computation to call now and then.
func (r *Run) Pause(task string) func() error {
	return func() error { return r.Report(task, 0, nil) }
}

// Report tells the monitor how far a task is. If it asks for an interim
// result, fill is called to put one into r.Result.
func (r *Run) Report(task string, fraction float64, fill func()) error {
	if r.monitor == nil {
		return nil
	}
	progress := Progress{Task: task, Fraction: fraction}
	if fill != nil {
		progress.Interim = func() *result.Result { fill(); return r.Result }
	}
	return r.monitor(progress)
}

// Memo remembers the last value computed, with the input it came from. The input must hold all
// that the value depends on, names and places in its messages too: give it a struct of its own.
// Comparing inputs is immediate when they share their slices and pointers.
type Memo[T any] struct {
	input any
	value T
}

// Get returns the remembered value if the input is the same, and otherwise computes it.
func (m *Memo[T]) Get(input any, compute func() (T, error)) (T, error) {
	if m.input == nil || !reflect.DeepEqual(m.input, input) {
		value, err := compute()
		if err != nil {
			return value, err
		}
		m.value = value
	}
	m.input = input
	return m.value, nil
}

// Memos holds a Memo for each item of a list.
type Memos[T any] map[string]*Memo[T]

// Keep forgets the items that are gone.
func (m *Memos[T]) Keep(ids []string) {
	kept := make(Memos[T], len(ids))
	for _, id := range ids {
		kept[id] = (*m)[id]
	}
	*m = kept
}

// Of returns an item's Memo.
func (m *Memos[T]) Of(id string) *Memo[T] {
	if *m == nil {
		*m = Memos[T]{}
	}
	if (*m)[id] == nil {
		(*m)[id] = &Memo[T]{}
	}
	return (*m)[id]
}
