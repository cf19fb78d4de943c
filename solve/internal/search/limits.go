package search

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
)

// Limits are what a method is given to work with.
type Limits struct {
	Backend kernel.Backend
	Loops   *loop.Set // of that back end
	Threads int
	Memory  int64 // in bytes
	Tuning  tuning.Setting

	// Budget is the work after which a pause returns ErrBudget, or 0 for no limit.
	// See Progress.Spend.
	Budget uint64

	// The method searches part Shard, from 0, of Shards.
	Shard, Shards int
}

// Sharded reports whether the search is of one part among several.
func (l *Limits) Sharded() bool { return l.Shards > 1 }

// Whole returns the limits for a search of a whole problem, to its end.
func (l Limits) Whole() Limits {
	l.Shard, l.Shards = 0, 1
	l.Budget = 0
	return l
}

// freeBytes is the memory that a search may take whatever the limit, since the
// process around it needs more than that anyway.
var freeBytes = tuning.Knob{Name: "free bytes", Usual: 1 << 20, Least: 0}

// AtLeastFree returns a share of the memory, raised to what is always free.
func (l *Limits) AtLeastFree(bytes int64) int64 {
	return max(bytes, int64(freeBytes.At(l.Tuning)))
}

// shardUnitBits is the logarithm of the fewest units that a shard gets. With several
// each, no shard has much more work than another.
const shardUnitBits = 3

// UnitBits returns how many of some variables are free within a unit of work: as
// many as the method wants, unless that leaves too few units for the shards.
// Checkpoints count units, so the rule cannot change within their version.
func (l *Limits) UnitBits(variables, wanted int) int {
	free := min(variables, wanted)
	if !l.Sharded() {
		return free
	}
	fixed := bits.Len(uint(l.Shards)) + shardUnitBits
	free = min(free, variables-fixed)
	return max(free, min(variables, 1))
}
