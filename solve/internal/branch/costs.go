package branch

import (
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
)

// The work of each operation, in rough nanoseconds. Budgets are counted in these, so the
// path of a search, and with it the meaning of a checkpoint, depends on them.
const (
	nodeWork, variableWork  = 300, 2 // for a node, and more for each variable
	pivotWork, cellsPerWork = 150, 6 // for a pivot, and 1 more for so many cells
	queryWork               = 40
	// A dive takes this much for each variable, and 1 more for each cell of the tableau.
	diveLevelWork = 1000
)

// What a block takes to build, for each state and for each position, padding included. Only
// a trial's budget counts that.
const blockStateWork, blockPositionWork = 34, 6

func blockWork(b *flip.Block) uint64 {
	states, positions := b.Size()
	return uint64(blockStateWork*states + blockPositionWork*positions)
}

// diveWork is enough for a few dives to the bottom of the tree.
func (r *root) diveWork() uint64 {
	level := uint64(diveLevelWork + simplex.Bytes(r.program)/cellBytes)
	return min(uint64(r.program.Len())*level, uint64(r.tuned(&maxDiveWork)))
}

// The time before a search can begin: some, more for each coefficient, and more for each
// byte of the tableau and each variable, of which it takes about one pivot.
const rootSeconds, coefficientSeconds, pivotByteSeconds = 25e-6, 1.5e-6, 0.03e-9

// RootSeconds estimates the time before the search of a linear program can begin.
func RootSeconds(p *program.Program) float64 {
	return rootSeconds + float64(coefficientSeconds*float64(p.Stored())) + float64(pivotByteSeconds*float64(simplex.Bytes(p))*float64(p.Len()))
}

// The memory of each part.
const (
	cellBytes                   = 8
	emptyNodeBytes, fixingBytes = 48, 4
	// Beside its stack, a worker has this many tableaus, and bytes for each variable and row.
	workerTableaus, lineBytes = 3, 100

	// One part in so many of the memory may go to the root's tableau, to the blocks of a
	// round, and to the nodes that one task leaves open.
	tableauShare, blockShare, openShare = 16, 2, 4
)

func nodeBytes(fixings int) int64 { return emptyNodeBytes + fixingBytes*int64(fixings) }

func (r *root) workerBytes() int64 {
	tableau := min(simplex.Bytes(r.program), int64(r.tuned(&maxTableauBytes)))
	return int64(r.tuned(&stackBytes)) + workerTableaus*tableau + lineBytes*int64(r.program.Len()+len(r.program.Rows))
}

// blockBytes returns the memory for all blocks of a round. A byte takes about a
// nanosecond to fill, so a trial can afford only so many.
func (r *root) blockBytes() int64 {
	bytes := r.limits.Memory / blockShare
	if r.limits.Budget > 0 {
		bytes = min(bytes, int64(r.limits.Budget/2))
	}
	return bytes
}

// openBytes returns the memory for the nodes that one task leaves open. The whole stack
// may have twice that.
func (t *tree) openBytes() int64 { return t.run.Limits.AtLeastFree(t.run.Limits.Memory / openShare) }
