package bayesnet

import "credence/engine/network/junction"

// maxLayoutCells bounds the memory of a layout and its tables to a few hundred megabytes.
const maxLayoutCells = 1 << 25

// Layout is a junction tree with every index map worked out, for the methods
// that hold one value per joint state of each cluster.
type Layout struct {
	*junction.Tree
	// FromChild[c] and FromParent[c] take the states of cluster c and of its parent to their separator.
	FromChild, FromParent [][]int32
	// ToState[v] takes the states of v's home cluster to v's own.
	ToState [][]int32
	// ToCell[v] takes the states of the cluster that holds v's table to row × states + state.
	ToCell [][]int32
	// Cells is roughly the operations that one pass over the tree takes.
	Cells int
}

// NewLayout compiles a graph.
func NewLayout(g Graph) (*Layout, error) {
	tree, err := g.Tree()
	if err != nil {
		return nil, err
	}
	l := &Layout{Tree: tree, ToState: make([][]int32, len(g.States)), ToCell: make([][]int32, len(g.States))}
	for _, cluster := range tree.Clusters {
		l.Cells += tree.Sizes.Count(cluster.Vars) * (1 + len(cluster.Children) + len(cluster.Tables))
	}
	if l.Cells > maxLayoutCells {
		return nil, ErrTooCostly
	}
	for _, cluster := range tree.Clusters {
		var fromParent []int32
		if cluster.Parent >= 0 {
			fromParent = tree.Sizes.IndexMap(tree.Clusters[cluster.Parent].Vars, cluster.Separator)
		}
		l.FromChild = append(l.FromChild, tree.Sizes.IndexMap(cluster.Vars, cluster.Separator))
		l.FromParent = append(l.FromParent, fromParent)
		for _, v := range cluster.Tables {
			family := append(junction.Vars(nil), g.Parents[v]...)
			l.ToCell[v] = tree.Sizes.IndexMap(cluster.Vars, append(family, v))
		}
	}
	for v, home := range tree.Home {
		l.ToState[v] = tree.Sizes.IndexMap(tree.Clusters[home].Vars, junction.Vars{v})
	}
	return l, nil
}

// PerCluster allocates a table for each cluster.
func PerCluster[T any](l *Layout) [][]T {
	return allocate[T](l, func(c junction.Cluster) junction.Vars { return c.Vars })
}

// PerSeparator allocates a table for what each cluster shares with its parent.
func PerSeparator[T any](l *Layout) [][]T {
	return allocate[T](l, func(c junction.Cluster) junction.Vars { return c.Separator })
}

func allocate[T any](l *Layout, vars func(junction.Cluster) junction.Vars) [][]T {
	tables := make([][]T, len(l.Clusters))
	for c, cluster := range l.Clusters {
		tables[c] = make([]T, l.Sizes.Count(vars(cluster)))
	}
	return tables
}
