// Package bdd builds reduced ordered binary decision diagrams of monotone functions.
//
// A node asks about one variable and leads to Low if it is false and High if it
// is true. Variables come in one order and equal nodes are shared, so the
// probability of a function takes one pass over its nodes, with no subtraction.
package bdd

import (
	"errors"
	"math"
)

// Ref points at a node. A node's branches always have smaller refs.
type Ref int32

// The two leaves.
const (
	False Ref = 0
	True  Ref = 1
)

// Node is a decision on the variable at a level. Leaves have the last level.
type Node struct {
	Level     int32
	Low, High Ref
}

// ErrTooLarge is returned when a diagram outgrows its limit.
var ErrTooLarge = errors.New("the decision diagram is too large")

// Manager holds the nodes of any number of diagrams. After an error its results mean nothing.
type Manager struct {
	Nodes []Node

	limit int
	pause func() error
	err   error
	// unique finds a node by its content, and cache remembers recent operations. Both are hash tables.
	// The bits of a slot that no ref needs hold more of the hash, which spares most visits to other nodes.
	unique []uint32
	cache  []cached
	steps  int64
}

type operation int32

const (
	and operation = iota + 1
	or
	minimal
	without
)

type cached struct {
	operation    operation
	a, b, result Ref
}

// New makes a manager for at most limit nodes. It calls pause now and then, which may stop it.
func New(limit int, pause func() error) *Manager {
	leaf := Node{Level: math.MaxInt32}
	return &Manager{Nodes: []Node{leaf, leaf}, limit: limit, pause: pause, unique: make([]uint32, 1<<10), cache: make([]cached, 1<<9)}
}

// Allow sets a new limit. Work that the old one stopped can then be asked for again.
func (m *Manager) Allow(limit int) {
	if m.limit = limit; errors.Is(m.err, ErrTooLarge) {
		m.err = nil
	}
}

// Err says why the manager stopped, if it did.
func (m *Manager) Err() error { return m.err }

func hash(a int32, b, c Ref) int {
	return int((uint64(a)*0x9e3779b97f4a7c15 + uint64(b)*0xc2b2ae3d27d4eb4f + uint64(c)*0x165667b19e3779f9) >> 33)
}

// home gives the slot at which the search for a node starts, and the tag that it carries there.
func (m *Manager) home(node Node) (slot, tag uint32) {
	h, mask := uint32(hash(node.Level, node.Low, node.High)), uint32(len(m.unique)-1)
	return h & mask, h &^ mask
}

func (m *Manager) intern(node Node) Ref {
	mask := uint32(len(m.unique) - 1)
	slot, tag := m.home(node)
	for ; m.unique[slot] != 0; slot = (slot + 1) & mask {
		if held := m.unique[slot]; held&^mask == tag && m.Nodes[held&mask] == node {
			return Ref(held & mask)
		}
	}
	if len(m.Nodes) >= m.limit {
		m.stop(ErrTooLarge)
		return False
	}
	ref := Ref(len(m.Nodes))
	m.Nodes, m.unique[slot] = append(m.Nodes, node), tag|uint32(ref)
	if 2*len(m.Nodes) > len(m.unique) {
		m.grow()
	}
	return ref
}

func (m *Manager) stop(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *Manager) grow() {
	const largestCache = 1 << 22
	m.unique = make([]uint32, 2*len(m.unique))
	mask := uint32(len(m.unique) - 1)
	for i, node := range m.Nodes[2:] {
		slot, tag := m.home(node)
		for m.unique[slot] != 0 {
			slot = (slot + 1) & mask
		}
		m.unique[slot] = tag | uint32(i+2)
	}
	// One step to the size that the table can hold leaves less garbage than append's many.
	m.Nodes = append(make([]Node, 0, len(m.unique)/2+1), m.Nodes...)
	// A larger cache saves fewer steps than its misses in the processor's own cost.
	if old := m.cache; len(old) < largestCache && (len(old) < 1<<15 || len(old) < len(m.unique)/16) {
		m.cache = make([]cached, 2*len(old))
		for _, entry := range old {
			*m.entry(entry.operation, entry.a, entry.b) = entry
		}
	}
}

func (m *Manager) entry(op operation, a, b Ref) *cached {
	return &m.cache[hash(int32(op), a, b)&(len(m.cache)-1)]
}

// recall returns a remembered result. It also counts the work, which can grow without any new node.
func (m *Manager) recall(op operation, a, b Ref) (result Ref, done bool) {
	const stepsPerNode = 16
	if entry := m.entry(op, a, b); entry.a == a && entry.b == b && entry.operation == op {
		return entry.result, true
	}
	if m.steps++; m.steps&0x3fff == 0 {
		if m.stop(m.pause()); m.steps > stepsPerNode*int64(m.limit) {
			m.stop(ErrTooLarge)
		}
	}
	return False, m.err != nil
}

func (m *Manager) remember(op operation, a, b, result Ref) Ref {
	if m.err != nil {
		return False
	}
	*m.entry(op, a, b) = cached{op, a, b, result}
	return result
}

// Variable is the function that is true when the variable at a level is.
func (m *Manager) Variable(level int) Ref { return m.intern(Node{int32(level), False, True}) }

// And is true when both functions are.
func (m *Manager) And(a, b Ref) Ref { return m.apply(and, a, b) }

// Or is true when either function is.
func (m *Manager) Or(a, b Ref) Ref { return m.apply(or, a, b) }

func (m *Manager) apply(op operation, a, b Ref) Ref {
	if a > b {
		a, b = b, a
	}
	if a == b || a == False && op == and || a == True && op == or {
		return a
	}
	if a <= True {
		return b
	}
	if result, done := m.recall(op, a, b); done {
		return result
	}
	x, y := m.Nodes[a], m.Nodes[b]
	if x.Level < y.Level {
		y.Low, y.High = b, b
	} else if y.Level < x.Level {
		x = Node{y.Level, a, a}
	}
	low, high := m.apply(op, x.Low, y.Low), m.apply(op, x.High, y.High)
	switch node := (Node{x.Level, low, high}); {
	case low == high || m.err != nil:
	// One function often absorbs the other, and the search for it would miss the processor's cache.
	case node == m.Nodes[a]:
		low = a
	case node == m.Nodes[b]:
		low = b
	default:
		low = m.intern(node)
	}
	return m.remember(op, a, b, low)
}
