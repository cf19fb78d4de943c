package flip

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// A Block holds the states of the cheapest variables that are within a gap, by rising
// cost. If its columns are counted, it first divides them by how many variables are 1.
type Block struct {
	Vars  []int32
	Holds []bool // for each variable of the program

	columns *Columns
	costs   *Costs
	table   sieve.Table
	classes []class
	states  int // without the padding of the classes
}

// A class is the states with one count.
type class struct {
	from  int       // word of the bitmaps
	costs []float64 // of the first state of each line
}

// A state is a set of a block's variables that are flipped.
type state struct {
	cost float64
	set  uint32
}

// A Style is the sizes and the trade-offs of a block.
type Style struct {
	Variables, States int // the most that it may have
	Levels            int // the thresholds on each row's sums; at most sieve.MaxLevels
	// A variable joins if the block has at most Small states, or if it saves Saving
	// queries for each state that it adds.
	Small   int
	Saving  float64
	Exclude []int32 // variables that may not join
}

// A Builder builds blocks, and keeps the buffers that only that needs.
type Builder struct {
	Style

	order   []int32
	outside []float64
	states  []state
	coefs   []int64
}

// MaxVariables is the most variables that any block can have: each is a bit of a state,
// and the sieve has a table of the sums of either half.
const MaxVariables = 26

// Memory is reckoned by the batch of states, whose list and classes take about as much
// as extraRows more rows would.
const stateBatch, extraRows = 1 << 10, 4

// StatesIn returns how many states of a block fit some memory.
func (c *Columns) StatesIn(bytes int64, levels int) int {
	batches := bytes / sieve.Bytes(c.rows+extraRows, 0, stateBatch, levels)
	return int(min(batches*stateBatch, math.MaxInt32))
}

// Build fills a block for solutions that reach a floor. The costs are sorted.
func (d *Builder) Build(ctx context.Context, b *Block, columns *Columns, costs *Costs, floor int64) error {
	gap := costs.Gap(floor)
	b.columns, b.costs = columns, costs
	b.Vars = b.Vars[:0]
	b.Holds = slices.Grow(b.Holds[:0], columns.variables)[:columns.variables]
	clear(b.Holds)
	d.listCandidates(costs, gap)
	d.states = append(d.states[:0], state{})
	var corner uint32 // the variables that rest at 1
	for k, j := range d.order[:min(len(d.order), d.Variables)] {
		size := len(d.states)
		pays := size <= d.Small || float64(size)*d.Saving <= d.outside[k]-d.outside[k+1]
		if 2*size > d.States || !pays {
			break
		}
		if err := loop.Pause(ctx); err != nil {
			return err
		}
		b.Vars = append(b.Vars, j)
		b.Holds[j] = true
		if costs.Reduced[j] > 0 {
			corner |= 1 << k
		}
		d.states = double(d.states, state{costs.Of(j), 1 << k}, gap)
	}
	if err := loop.Pause(ctx); err != nil {
		return err
	}
	b.classify(d.states, corner)
	d.coefs = columns.byRow(d.coefs, b.Vars)
	return b.table.Build(ctx, d.coefs, columns.rows, len(b.Vars), len(b.Vars), d.Levels)
}

// listCandidates lists the variables that may join, and estimates for each k the queries
// that a block of the first k leaves to make.
func (d *Builder) listCandidates(costs *Costs, gap float64) {
	d.order = d.order[:0]
	for _, j := range costs.Order {
		if costs.Of(j) <= gap && !slices.Contains(d.Exclude, j) {
			d.order = append(d.order, j)
		}
	}
	d.outside = loop.Resize(d.outside, len(d.order)+1)
	d.outside[len(d.order)] = 1
	var within tally
	within.reset(gap)
	for k, j := range slices.Backward(d.order) {
		d.outside[k] = within.add(costs.Of(j))
	}
}

// double merges a list that is sorted by cost with its copy that has one more
// flip, as far as the gap. It works from the back, in place and without a branch: no
// cost is negative, so they compare as integers.
func double(list []state, f state, gap float64) []state {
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
		list[i+j+1] = state{math.Float64frombits(cost), set}
		i -= tookOld
		j -= 1 - tookOld
	}
	return list
}

// classify lays the states out by count, each count from the start of a line.
func (b *Block) classify(states []state, corner uint32) {
	counting := -uint32(b.columns.ones()) // the variables that count: all or none
	counts := 1 + len(b.Vars)*b.columns.ones()
	var next [MaxVariables + 1]int // the number of states with each count, and then their place
	for _, s := range states {
		next[bits.OnesCount32((s.set^corner)&counting)]++
	}
	b.states = len(states)
	b.classes = slices.Grow(b.classes[:0], counts)[:counts]
	positions := 0
	for count, size := range next[:counts] {
		c := &b.classes[count]
		c.from, c.costs = positions/loop.WordBits, c.costs[:0]
		next[count] = positions
		positions += loop.RoundUp(size, sieve.LineBits)
	}
	b.table.State = loop.Resize(b.table.State, positions)
	for k := range b.table.State {
		b.table.State[k] = sieve.Absent
	}
	for _, s := range states {
		count := bits.OnesCount32((s.set ^ corner) & counting)
		if c := &b.classes[count]; next[count]%sieve.LineBits == 0 {
			c.costs = append(c.costs, s.cost)
		}
		b.table.State[next[count]] = s.set ^ corner
		next[count]++
	}
}

// Size returns the number of states, and that with their padding.
func (b *Block) Size() (states, positions int) { return b.states, len(b.table.State) }

// Capacity returns the size of the block's largest buffer, in words.
func (b *Block) Capacity() int { return cap(b.table.Bits) }
