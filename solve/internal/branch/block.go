package branch

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// A block holds the states of a plane's cheapest variables that are within its
// gap: by how many of them are 1, and then by rising reduced cost.
type block struct {
	table   sieve.Table
	vars    []int32
	holds   []bool // for each variable of the program
	classes []class
	states  int // without the padding of the classes
}

// A class is the states with one count.
type class struct {
	from  int       // word of the bitmaps
	costs []float64 // of the first state of each line
}

// flips is a set of the block's variables that differ from the relaxation.
type flips struct {
	cost float64
	set  uint32
}

// Rounds pass their buffers on, since fresh memory costs more than filling it.
var (
	blocks = sync.Pool{New: func() any { return new(block) }}
	lists  = sync.Pool{New: func() any { return new([]flips) }}
)

// releaseBlocks ends the use of the planes.
func (r *root) releaseBlocks() {
	var all []*block
	for _, p := range r.planes {
		if p.block != nil {
			all = append(all, p.block)
			p.block = nil
		}
	}
	slices.SortFunc(all, func(a, b *block) int { return cap(a.table.Bits) - cap(b.table.Bits) })
	for _, b := range all {
		blocks.Put(b)
	}
	r.planes = map[int]*plane{}
}

const (
	// blockLevels is the number of thresholds on each row's sums.
	blockLevels = 33
	// A variable joins the block if it saves this many queries for each state that it adds.
	blockRatio = 3
	// Memory is reckoned by the batch of states, whose list and classes take about as
	// much as extraRows more rows would.
	stateBatch, extraRows = 1 << 10, 4
)

// newBlock returns nil if the plane has no bound to go by.
func (r *root) newBlock(ctx context.Context, p *plane, floor int64, exclude []int32, memory int64) (*block, error) {
	n, gap := r.program.Len(), p.certificate.Bound-float64(floor)
	if !(gap < math.Inf(1)) {
		return nil, nil
	}
	unfit := func(j int32) bool { return p.cost(j) > gap || slices.Contains(exclude, j) }
	order := slices.DeleteFunc(slices.Clone(p.byCost(n)), unfit)
	outside := p.setsOutside(order, gap)
	affordable := memory / sieve.Bytes(r.columns.rows+extraRows, 0, stateBatch, blockLevels) * stateBatch
	limit := min(int64(r.tuned(&maxBlockStates)), affordable)

	b := blocks.Get().(*block)
	b.vars, b.classes = b.vars[:0], b.classes[:0]
	b.holds = append(b.holds[:0], make([]bool, n)...)
	scratch := lists.Get().(*[]flips)
	states := append((*scratch)[:0], flips{})
	var corner uint32 // the state of the relaxation
	for k, j := range order[:min(len(order), r.tuned(&maxBlockVariables))] {
		size := len(states)
		pays := size <= r.tuned(&smallBlock) || float64(size)*blockRatio <= outside[k]-outside[k+1]
		if 2*int64(size) > limit || !pays {
			break
		}
		b.vars = append(b.vars, j)
		b.holds[j] = true
		if p.certificate.Reduced[j] > 0 {
			corner |= 1 << k
		}
		states = double(states, flips{p.cost(j), 1 << k}, gap)
	}
	b.states = len(states)
	b.classify(states, corner)
	*scratch = states
	lists.Put(scratch)
	return b, b.table.Build(ctx, r.columns.byRow(b.vars), r.columns.rows, len(b.vars), len(b.vars), blockLevels)
}

// setsOutside estimates for each k the nodes that a block of the first k variables
// leaves to enumerate.
func (p *plane) setsOutside(order []int32, gap float64) []float64 {
	outside := make([]float64, len(order)+1)
	outside[len(order)] = 1
	var within tally
	within.reset(gap)
	for k, j := range slices.Backward(order) {
		outside[k] = within.add(p.cost(j))
	}
	return outside
}

// double merges a list that is sorted by cost with its copy that has one more
// flip, as far as the gap. It works from the back, in place and without a branch: no
// cost is negative, so they compare as integers.
func double(list []flips, f flips, gap float64) []flips {
	i, j := len(list)-1, len(list)-1
	for j >= 0 && list[j].cost+f.cost > gap {
		j--
	}
	list = slices.Grow(list, j+1)[:len(list)+j+1]
	for j >= 0 && i >= 0 {
		old := list[i]
		oldCost := math.Float64bits(old.cost)
		cost, set := math.Float64bits(list[j].cost+f.cost), list[j].set|f.set
		tookOld := 0
		if oldCost > cost {
			cost, set = oldCost, old.set
			tookOld = 1
		}
		list[i+j+1] = flips{math.Float64frombits(cost), set}
		i -= tookOld
		j -= 1 - tookOld
	}
	return list
}

// classify lays the states out by count, each count from the start of a line.
func (b *block) classify(states []flips, corner uint32) {
	next := make([]int, len(b.vars)+1) // the number of states with each count, and then their place
	for _, s := range states {
		next[bits.OnesCount32(s.set^corner)]++
	}
	positions := 0
	for count, size := range next {
		b.classes = append(b.classes, class{from: positions / 64})
		next[count] = positions
		positions += loop.RoundUp(size, sieve.LineBits)
	}
	b.table.State = loop.Resize(b.table.State, positions)
	for k := range b.table.State {
		b.table.State[k] = sieve.Absent
	}
	for _, s := range states {
		count := bits.OnesCount32(s.set ^ corner)
		if c := &b.classes[count]; next[count]%sieve.LineBits == 0 {
			c.costs = append(c.costs, s.cost)
		}
		b.table.State[next[count]] = s.set ^ corner
		next[count]++
	}
}
