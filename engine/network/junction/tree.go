// Package junction turns a directed graph into a tree of clusters of variables,
// in which the clusters that hold any one variable are connected. Passing
// messages along that tree is exact even when the graph has loops.
package junction

import (
	"fmt"
	"slices"
)

// Cluster is one node of the tree.
type Cluster struct {
	Vars Vars
	// Parent is -1 at a root. A graph in several pieces has several roots.
	Parent   int
	Children []int
	// Separator holds the variables shared with the parent.
	Separator Vars
	// Tables lists the variables whose conditional tables live here.
	Tables []int
}

// Tree lists its clusters with every parent before its children.
type Tree struct {
	Sizes    Sizes
	Clusters []Cluster
	// Home is the smallest cluster that holds each variable.
	Home []int
}

// Build makes the tree for a graph given by each variable's parents. It fails
// when a cluster would have more than MaxClusterStates joint states.
func Build(sizes Sizes, parents [][]int) (tree *Tree, ok bool) {
	cliques, ok := triangulate(sizes, parents, nil)
	if !ok {
		return nil, false
	}
	return assemble(sizes, parents, cliques), true
}

// FromOrder makes the tree for a given order of elimination, however large its clusters are.
func FromOrder(sizes Sizes, parents [][]int, order []int) *Tree {
	g, cliques := moralGraph(sizes, parents, nil), make([]clique, len(order))
	for k, v := range order {
		cliques[k] = clique{v, g.neighbours(v)}
		for _, other := range cliques[k].neighbours {
			delete(g.edges[other], v)
		}
		g.connect(cliques[k].neighbours)
	}
	return assemble(sizes, parents, cliques)
}

func assemble(sizes Sizes, parents [][]int, cliques []clique) *Tree {
	tree := &Tree{Sizes: sizes}
	step, clusterOf := make([]int, len(sizes)), make([]int, len(sizes))
	for i, c := range cliques {
		step[c.variable] = i
	}
	// The clique of the first variable to go holds all the others of a connected set.
	covering := func(vars Vars) int {
		return clusterOf[slices.MinFunc(vars, func(a, b int) int { return step[a] - step[b] })]
	}
	for _, c := range slices.Backward(cliques) {
		parent := -1
		if len(c.neighbours) > 0 {
			parent = covering(c.neighbours)
		}
		vars := c.neighbours.Union(Vars{c.variable})
		if parent >= 0 && len(tree.Clusters[parent].Vars) == len(c.neighbours) {
			// The parent is not maximal: it grows into this clique.
			tree.Clusters[parent].Vars = vars
			clusterOf[c.variable] = parent
			continue
		}
		clusterOf[c.variable] = len(tree.Clusters)
		tree.Clusters = append(tree.Clusters, Cluster{Vars: vars, Parent: parent, Separator: c.neighbours})
	}
	for v, family := range parents {
		cluster := &tree.Clusters[covering(Vars{v}.Union(family))]
		cluster.Tables = append(cluster.Tables, v)
	}
	tree.link()
	tree.findHomes()
	return tree
}

// link fills in the children. Siblings with the same separator hang from a
// chain of small clusters, so that a hub's messages cost linear time, not quadratic.
func (t *Tree) link() {
	type branch struct {
		parent    int
		separator string
	}
	branchOf := func(c Cluster) branch { return branch{c.Parent, fmt.Sprint(c.Separator)} }
	siblings, chainEnd := map[branch]int{}, map[branch]int{}
	loose := t.Clusters
	for _, c := range loose {
		siblings[branchOf(c)]++
	}
	t.Clusters = nil
	moved := make([]int, len(loose))
	for i, c := range loose {
		if b := branchOf(c); c.Parent >= 0 {
			end, chained := chainEnd[b]
			if !chained {
				end = moved[c.Parent]
			}
			if siblings[b]--; siblings[b] > 0 {
				end = t.add(Cluster{Vars: c.Separator, Parent: end, Separator: c.Separator})
				chainEnd[b] = end
			}
			c.Parent = end
		}
		moved[i] = t.add(c)
	}
}

func (t *Tree) add(c Cluster) int {
	index := len(t.Clusters)
	if c.Parent >= 0 {
		t.Clusters[c.Parent].Children = append(t.Clusters[c.Parent].Children, index)
	}
	t.Clusters = append(t.Clusters, c)
	return index
}

func (t *Tree) findHomes() {
	t.Home = make([]int, len(t.Sizes))
	smallest := make([]int, len(t.Sizes))
	for i, c := range t.Clusters {
		states := t.Sizes.Count(c.Vars)
		for _, v := range c.Vars {
			if smallest[v] == 0 || states < smallest[v] {
				t.Home[v], smallest[v] = i, states
			}
		}
	}
}
