package rows

import (
	"credence/engine/internal/remark"
	"credence/engine/study"
)

// NodesWording lists nodes for a message.
func NodesWording(n *study.Network, nodes []int) remark.Named {
	ids := make([]string, len(nodes))
	for k, v := range nodes {
		ids[k] = n.Nodes[v].ID
	}
	return remark.Nodes(n, ids)
}
