package rows

import (
	"fmt"
	"strconv"
	"strings"

	"credence/engine/study"
)

// percent has two significant digits, and never rounds to impossible or to certain.
func percent(p float64) string {
	if p >= 0.995 && p < 1-1e-13 {
		return "over 99 %"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*p, 'g', 2, 64), 64)
	if p > 0 && p < 1e-8 {
		return fmt.Sprintf("%g %%", rounded)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " %"
}

func percentRange(lower, upper float64) string {
	if percent(lower) == percent(upper) {
		return percent(lower)
	}
	return strings.TrimSuffix(percent(lower), " %") + " to " + percent(upper)
}

// NodesWording lists nodes for a message.
func NodesWording(n *study.Network, nodes []int) study.Wording {
	ids := make([]string, len(nodes))
	for k, v := range nodes {
		ids[k] = n.Nodes[v].ID
	}
	return n.NodeWording(ids)
}
