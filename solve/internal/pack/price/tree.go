// Package price is branch and price for items in bins. A variable of its relaxation is a pattern: what one bin may hold.
//
// A [Tree] either packs every item into bins that are all alike, or loses the least profit with any bins. At each node
// (node.go), it solves the relaxation (master.go) with the patterns that pricing finds (pricer.go). It branches on
// whether an item is packed, then on whether two things share a bin (Ryan and Foster, 1981), and last on a whole
// pattern (choose.go).
//
// A node is closed only by a proof in integers (relax.go), or since no pattern is left.
package price

import (
	"slices"

	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/primal"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Finisher is given part of a packing, which it may complete and keep. It returns the greatest loss of profit that
// is still of interest: with every item required, that is NoLoss until it has packed them all, and then Done.
type Finisher func(stock.Packing) (allowed int64)

// The allowed losses that mean the same for any profits.
const (
	NoLoss = 0  // every item is to be packed
	Done   = -1 // no packing is of interest
)

// A Tree is the search of one problem. Each of its calls ends once the meter is past some mark, and profits by the earlier ones.
type Tree struct {
	// Bound is a cost that no packing is below: of bins if every item is required, and otherwise of profit left out.
	// No call raises it to more than one bin above the limit.
	Bound int64
	// TooDeep says that a search has ended on a path too long for the memory.
	TooDeep bool

	problem *stock.Problem
	all     bool
	finish  Finisher
	allowed int64

	meter     *effort.Meter
	nodes     *search.Progress
	until     int64
	mostRules int
	master    *master
	pricer    *pricer
	failures  map[subject]float64
}

// The table, the inverse and the path each get one part in so many of the memory.
const memoryParts = 4

// Fits reports whether some memory is enough for the tree of a problem.
func Fits(p *stock.Problem, memory int64) bool {
	const kindBytes = 16 << 10 // for its patterns and its row of the first table
	kinds := len(p.Items) + len(p.Bins)
	return int64(kinds)*kindBytes <= memory && primal.Bytes(kinds) <= memory/memoryParts
}

// New returns the tree of a problem. If all items are required, it has one kind of bin, and no profits.
// It starts with the patterns of a packing, which may use more bins.
func New(p *stock.Problem, all bool, start stock.Packing, finish Finisher, r search.Run, m *effort.Meter) *Tree {
	memory := r.Limits.AtLeastFree(r.Limits.Memory)
	t := &Tree{problem: p, all: all, finish: finish, meter: m, nodes: r.Progress, failures: map[subject]float64{}}
	t.master, t.pricer = newMaster(p, all, r.Limits.Loops, m), newPricer(m, memory/memoryParts)
	const shareBytes = 64
	ruleBytes := shareBytes * int64(len(p.Items)+len(p.Bins)) // with the solution that its node keeps
	t.mostRules = int(min(memory/memoryParts/ruleBytes, mostDepth))
	root := t.node(nil)
	for _, load := range start {
		if m.Stopped() {
			break
		}
		t.recall(root, append(slices.Clip(load.Takes), stock.Take{Item: len(p.Items) + load.Bin, Count: 1}))
	}
	return t
}

// mostDepth keeps the stack small.
const mostDepth = 100_000

// recall puts a pattern into the relaxation, if a node allows it.
func (t *Tree) recall(n *node, p pattern) {
	if n.copies(p) > 0 {
		t.master.add(p)
	}
}

// Limit sets the number of bins, where all items are required.
func (t *Tree) Limit(bins int64) { t.problem = t.problem.In(bins, t.problem.Widest()) }

func (t *Tree) node(rules []rule) *node {
	const kindWork, ruleWork = 60, 50
	t.meter.Add(kindWork*len(t.problem.Items) + ruleWork*len(rules))
	t.nodes.Count(1)
	return newNode(t.problem, t.all, rules)
}

// begin starts a call.
func (t *Tree) begin(allowed, until int64) { t.allowed, t.until = allowed, until }

// Relax solves the root for its Bound. A loss above some profit is of no interest.
func (t *Tree) Relax(allowed, until int64) {
	t.begin(allowed, until)
	t.relax(t.node(nil), true)
}

// Dive solves the root, and then fixes the patterns that the relaxation uses most until it fails. It reports
// whether the root is closed. A loss above some profit is of no interest.
func (t *Tree) Dive(allowed, until int64) (settled bool) {
	t.begin(allowed, until)
	var rules []rule
	for {
		n := t.node(rules)
		end := t.relax(n, len(rules) == 0)
		if end == closed {
			return len(rules) == 0
		}
		shares := t.master.shares()
		t.roundOff(n, shares)
		more := t.fixings(n, shares)
		if t.meter.Past(t.until) || t.allowed < n.loss || more == nil {
			return false
		}
		rules = append(rules, more...)
	}
}

// Branch searches the whole tree, and reports whether it has come to the end: no loss of interest is then possible.
func (t *Tree) Branch(allowed, until int64) (settled bool) {
	t.begin(allowed, until)
	return t.branch(nil, nil)
}

// branch searches below some rules. The parent's solution gives it patterns to start from.
func (t *Tree) branch(rules []rule, parent []share) (settled bool) {
	n := t.node(rules)
	shares, end := t.examine(n, parent)
	if end != open {
		return end == closed
	}
	first, exists := t.choose(n, shares)
	if !exists {
		t.allowed = t.finish(n.fixed)
		return !t.meter.Past(t.until)
	}
	if len(rules) >= t.mostRules {
		t.TooDeep = true
		return false
	}
	return t.branch(append(rules, first), nil) && t.branch(append(rules, first.opposite()), shares)
}

// examine solves a node and rounds its solution. It does so again as long as that gives a better packing, which may close the node.
func (t *Tree) examine(n *node, parent []share) ([]share, outcome) {
	for n.loss <= t.allowed && n.spare >= 0 {
		if t.meter.Past(t.until) {
			return nil, stopped
		}
		for _, s := range parent {
			t.recall(n, s.pattern)
		}
		switch t.relax(n, !t.all) {
		case closed:
			t.blame(n.rules)
			return nil, closed
		case stopped:
			return nil, stopped
		}
		shares, before := t.master.shares(), t.allowed
		t.roundOff(n, shares)
		if t.allowed >= before {
			return shares, open
		}
	}
	return nil, closed // by the rules alone, so none is to blame
}
