package bayes

import (
	"strconv"

	"credence/engine/study"
)

// value turns a utility into a gain. A row that the file leaves out is a placeholder.
func (v *Variable) value() study.Value {
	value := study.Value{ID: v.ID, Name: v.Name, Notes: v.Notes, Parents: v.Parents, Table: make([]study.Gain, len(v.table.Rows))}
	for r, row := range v.table.Rows {
		if row == nil {
			value.Placeholders = append(value.Placeholders, strconv.Itoa(r))
		} else {
			value.Table[r].Number = row[0]
		}
	}
	return value
}

// Weigh multiplies the table of a utility.
func (v *Variable) Weigh(weight float64) {
	for _, row := range v.table.Rows {
		for k := range row {
			// Adding 0 leaves no negative zero.
			row[k] = row[k]*weight + 0
		}
	}
}

func (b *Builder) moveGains(network *study.Network) {
	for _, v := range b.variables {
		if at, placed := network.Positions[v.ID]; placed && v.Utility {
			if network.ValuePositions == nil {
				network.ValuePositions = map[string]study.Position{}
			}
			network.ValuePositions[v.ID] = at
			delete(network.Positions, v.ID)
		}
	}
}
