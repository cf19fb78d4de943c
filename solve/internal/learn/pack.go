package learn

// A program whose rows only say which 0-1 variables clash is a weighted clique problem. If many pairs clash, its
// relaxation is weak, and package packing is far faster. A few other rows, such as a budget, go into the weights at
// their prices. A solution's weight is then no less than its objective, so it is enough to test each set that is heavy enough.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/bitset"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/packing"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A shape is a program as a packer sees it. Its items are the variables, each at the value that gains.
type shape struct {
	clashes []bitset.Set
	density float64 // the share of the pairs that clash
	others  []int   // the rows that are no cliques of items
}

// maxOthers is the most of those.
const maxOthers = 3

func gainOf(p *program.Integer, j int) propagate.Fixing { return propagate.Fix(j, p.Objective[j] >= 0) }

// shapeOf returns nil if a program is not one for a packer.
func shapeOf(p *program.Integer) *shape {
	n := p.Len()
	if n == 0 || n > packing.MaxItems || slices.Max(p.Spans) > 1 {
		return nil
	}
	s := new(shape)
	var cliques [][]propagate.Fixing
	for i := range p.Rows {
		row := &p.Rows[i]
		var clique []propagate.Fixing
		row.Sides(func(sign, bound int64) { clique = clash.Clique(p, row, sign, bound) })
		loses := func(f propagate.Fixing) bool { return f != gainOf(p, f.Var()) }
		if !row.Tight() && clique != nil && !slices.ContainsFunc(clique, loses) {
			cliques = append(cliques, clique)
			continue
		}
		s.others = append(s.others, i)
		if len(s.others) > maxOthers {
			return nil
		}
	}

	s.clashes = bitset.Square(n)
	members := bitset.New(n)
	for _, clique := range cliques {
		clear(members)
		for _, f := range clique {
			members.Add(f.Var())
		}
		for _, f := range clique {
			s.clashes[f.Var()].Join(members)
		}
	}
	for j, others := range s.clashes {
		others.Remove(j)
		s.density += float64(others.Len()) / float64(n*n)
	}
	return s
}

// A packer searches a program that has a shape. A solution's set weighs at least scale*(its objective) - base.
type packer struct {
	*worker
	graph       *packing.Graph
	gains       []propagate.Fixing // of each of the graph's items
	profits     []int64            // likewise
	isPriced    bool               // the program has other rows
	scale, base int64
	limitRows   []limit
}

// A limit is one of the other rows, if each item can only use it up.
type limit struct {
	uses []int64 // by item of the graph
	room int64
}

// newPacker takes the prices of the other rows from the worker's relaxation, if there are any.
func (w *worker) newPacker(s *shape) *packer {
	p := &packer{worker: w, isPriced: len(s.others) > 0}
	profits := p.price(s.others)
	weights := make([]int64, w.Len())
	for j, profit := range profits {
		weights[j] = profit
		if gainOf(w.Integer, j).Value() == 0 {
			weights[j] = -profit
			p.base += profit
		}
	}
	p.graph = packing.NewGraph(weights, s.clashes)
	for _, j := range p.graph.Items {
		p.gains = append(p.gains, gainOf(w.Integer, int(j)))
		p.profits = append(p.profits, int64(exact.Abs(w.Objective[j])))
	}
	for _, i := range s.others {
		w.Rows[i].Sides(func(sign, bound int64) { p.addLimit(w.Rows[i].Dense(w.Len()), sign, bound) })
	}
	w.meter.Add(w.Len()*w.Len() + 10*int(w.size))
	return p
}

// addLimit adds a side, if it is one.
func (p *packer) addLimit(coefs []int64, sign, bound int64) {
	b := limit{room: bound}
	for _, f := range p.gains {
		use := sign * coefs[f.Var()]
		if f.Value() == 0 {
			b.room -= use
			use = -use
		}
		b.uses = append(b.uses, use)
	}
	if slices.Min(b.uses) >= 0 {
		p.limitRows = append(p.limitRows, b)
	}
}

// promises reports false for a set that breaks a limit, or misses the floor even with all the items that are left.
// The prices alone would let many of those through.
func (p *packer) promises(set []int32, left bitset.Set) bool {
	p.meter.Add(20 + 3*len(set))
	for _, b := range p.limitRows {
		for _, item := range set {
			b.room -= b.uses[item]
		}
		if b.room < 0 {
			return false
		}
	}
	value := p.valueOf(set)
	for item := range left.All() {
		if value >= p.floor {
			break
		}
		value += p.profits[item]
	}
	return value >= p.floor
}

func (p *packer) valueOf(set []int32) int64 {
	value := p.least
	for _, item := range set {
		value += p.profits[item]
	}
	return value
}

// price sets the scale and the base, and returns the profits less the prices of some rows. Any prices of the right
// sign will do, so it goes without them where they might overflow.
func (p *packer) price(rows []int) (profits []int64) {
	const finest, room = 1 << 20, exact.Limit / 8
	size := float64(p.most-p.least) + 1
	for _, i := range rows {
		least, most := p.Range(p.Rows[i])
		size += float64(math.Abs(p.lp.Price(i)) * float64(most-least))
	}
	if len(rows) == 0 || !(size < room) {
		p.scale = 1
		return p.Objective
	}
	p.scale = int64(min(room/size, finest))
	for _, profit := range p.Objective {
		profits = append(profits, p.scale*profit)
	}
	for _, i := range rows {
		row, price := &p.Rows[i], int64(p.lp.Price(i)*float64(p.scale))
		row.Sides(func(sign, bound int64) {
			if sign*price > 0 {
				p.base += sign * price * bound
				for j, a := range row.Terms() {
					profits[j] -= price * a
				}
			}
		})
	}
	return profits
}

// weightOf returns the least weight of a solution of some value.
func (p *packer) weightOf(value int64) int64 { return p.scale*value - p.base }

// search searches some nodes until the work passes a mark, and returns those that are then open.
func (p *packer) search(nodes []stage.Node, until int64) (open []stage.Node) {
	s := packing.NewSearcher(p.graph, p.meter, p.weightOf(p.floor), p.take)
	if p.isPriced {
		s.Promises = p.promises
	}
	// The deepest first, so that few stay open.
	slices.SortStableFunc(nodes, func(a, b stage.Node) int { return len(b.Decisions) - len(a.Decisions) })
	for k, node := range nodes {
		if k > 0 && p.meter.Past(until) {
			open = append(open, nodes[k:]...)
			break
		}
		if node.Bound < p.floor || !p.enter(node.Decisions) {
			continue
		}
		for _, part := range s.Search(p.partOfNode(), until) {
			open = append(open, p.nodeOf(part, node.Bound))
		}
	}
	p.nodes += s.Nodes
	return open
}

// take offers a set, and returns the weight that is then of interest.
func (p *packer) take(set []int32, _ int64) int64 {
	if p.valueOf(set) < p.floor {
		return p.weightOf(p.floor)
	}
	x := make([]int64, p.Len())
	for _, f := range p.gains {
		x[f.Var()] = int64(f.Opposite().Value())
	}
	for _, item := range set {
		x[p.gains[item].Var()] ^= 1
	}
	p.offer(x)
	return p.weightOf(p.floor)
}

// partOfNode returns the part of the node that the engine is at.
func (p *packer) partOfNode() packing.Part {
	part := packing.Part{Left: bitset.New(p.Len()), Bound: p.graph.Whole().Bound}
	for item, f := range p.gains {
		switch p.engine.Value[f.Var()] {
		case propagate.Free:
			part.Left.Add(item)
		case f.Value():
			part.Taken = append(part.Taken, int32(item))
		}
	}
	return part
}

// nodeOf returns a part of a node with some bound as a node.
func (p *packer) nodeOf(part packing.Part, bound int64) stage.Node {
	node := stage.Node{Bound: min(bound, exact.FloorDiv(part.Bound+p.base, p.scale))}
	settled := slices.Clone(part.Left)
	for _, item := range part.Taken {
		node.Decisions = append(node.Decisions, p.gains[item].Bound())
		settled.Add(int(item))
		settled.Join(p.graph.Clashes(int(item)))
	}
	for item, f := range p.gains {
		if !settled.Has(item) {
			node.Decisions = append(node.Decisions, f.Opposite().Bound())
		}
	}
	return node
}

// briefPacking is the work of a packer's try at a root, if all pairs clash. It is less if fewer do.
var briefPacking = tuning.Knob{Name: "learn brief packing", Usual: 1_000_000_000, Least: 0}

// packBriefly lets a packer try.
func (r *root) packBriefly(s *shape) {
	work := int64(float64(r.meter.Tuned(&briefPacking)) * s.density)
	if len(r.newPacker(s).search([]stage.Node{r.node}, min(r.meter.Work()+work, r.solver.until))) == 0 {
		r.exhausted = true
	}
}

// packWithPrices tries a program that has other rows, once the relaxation can price them.
func (r *root) packWithPrices() {
	if r.shape != nil && len(r.shape.others) > 0 && r.resolve() {
		r.packBriefly(r.shape)
	}
}

// A packer takes over if this share of the pairs clash, and the relaxation is half this share above the incumbent.
var packedPercent = tuning.Knob{Name: "learn packed percent", Usual: 5, Least: 0}

func (r *root) prefersPacking() bool {
	share := float64(r.meter.Tuned(&packedPercent)) / 100
	return r.shape != nil && r.shape.density >= share && float64(r.node.Bound-r.floor) >= share/2*float64(r.floor-r.least)
}
