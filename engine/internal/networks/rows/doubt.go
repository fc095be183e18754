package rows

// A risk's doubt runs from 0 to 1. It is labelled medium from the first of these, and high from the second.
const (
	SomeDoubt = 0.1
	MuchDoubt = 0.3
)

// RowDoubt is a reason to doubt a row more than its width suggests.
type RowDoubt struct {
	Node, Row int
	Level     float64
	Dissent   bool
}
