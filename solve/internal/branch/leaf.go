package branch

// The bottom of a dense program's tree, where a node is finished without the simplex
// method: see package flip.

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/zeroone/zeroone/internal/flip"
)

// Rounds pass their buffers on, since fresh memory costs more than filling it.
var (
	blocks   = sync.Pool{New: func() any { return new(flip.Block) }}
	builders = sync.Pool{New: func() any { return new(flip.Builder) }}
)

// releaseBlocks ends the use of the planes.
func (r *root) releaseBlocks() {
	var all []*flip.Block
	for _, p := range r.planes {
		if p.block != nil {
			all = append(all, p.block)
			p.block = nil
		}
	}
	slices.SortFunc(all, func(a, b *flip.Block) int { return a.Capacity() - b.Capacity() })
	for _, b := range all {
		blocks.Put(b)
	}
	r.planes = map[int]*plane{}
}

// See flip.Style.
const blockLevels, blockSaving = 33, 3

// newBlock returns nil if the plane has no bound to go by.
func (r *root) newBlock(ctx context.Context, p *plane, floor int64, exclude []int32, memory int64) (*flip.Block, error) {
	if !(p.costs.Gap(floor) < math.Inf(1)) {
		return nil, nil
	}
	builder := builders.Get().(*flip.Builder)
	defer builders.Put(builder)
	builder.Style = flip.Style{
		Variables: r.tuned(&maxBlockVariables),
		States:    min(r.tuned(&maxBlockStates), r.columns.StatesIn(memory, blockLevels)),
		Levels:    blockLevels,
		Small:     r.tuned(&smallBlock),
		Saving:    blockSaving,
		Exclude:   exclude,
	}
	b := blocks.Get().(*flip.Block)
	return b, builder.Build(ctx, b, r.columns, p.sortedCosts(r.program.Len()), floor)
}

// enumerate finishes the current node if that is little work, and reports whether it did.
func (w *worker) enumerate() bool {
	node := flip.Node{Values: w.state.Value, Certificate: &w.certificate, Count: w.count, Goal: w.goal(), Strict: w.listing}
	if !w.walker.Start(w.plane.block, node, float64(w.root.tuned(&leafNodes))) {
		return false
	}
	if err := w.walker.Walk(w.ctx, 0, w.walker.Stages()); err != nil {
		w.err = err
	}
	queries := 1 + w.walker.Queries
	w.out.states += queries
	w.out.work += queryWork * queries
	return true
}

func (w *worker) goal() flip.Goal { return flip.Goal{Floor: w.floor, Worthy: w.worthy} }

// Take is offer, for the walker.
func (w *worker) Take(x []bool) flip.Goal {
	w.offer(x)
	return w.goal()
}
