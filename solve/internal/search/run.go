// Package search holds what every method shares: its limits, its incumbent and
// bound, its place for a checkpoint, and a way to use many cores without
// changing its answer.
package search

import (
	"context"
	"errors"
	"math"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

var (
	// ErrMemory stops a method that would pass the memory limit.
	ErrMemory = errors.New("the memory limit is reached")
	// ErrPlace reports a Place that is not one of this search.
	ErrPlace = errors.New("the checkpoint does not fit this search")
	// ErrBudget stops a method that was only tried for a while.
	ErrBudget = errors.New("the trial is over")
	// ErrInternal is wrapped by the error of a search that has caught itself out.
	ErrInternal = errors.New("internal failure")
)

// A Solution is a vector of a program, with its objective. X is nil for none.
type Solution struct {
	Value int64
	X     []bool
}

// Found reports whether there is a solution.
func (s Solution) Found() bool { return s.X != nil }

// Better reports whether s strictly beats another.
func (s Solution) Better(than Solution) bool {
	return s.Found() && (!than.Found() || s.Value > than.Value)
}

// NoFloor is the floor of a search for which any solution will do. It is far
// enough from the limit of an int64 to have values taken from it.
const NoFloor = math.MinInt64/2 - 1

// Settings are fixed for the whole of a solve.
type Settings struct {
	Backend kernel.Backend
	Loops   *loop.Set
	Threads int
	Memory  int64 // in bytes
	Tuning  tuning.Setting

	// The method searches part Shard, from 0, of Shards.
	Shard, Shards int
}

// A Run is one method's search. A method that returns nil has proved that no
// solution of its part is worth Floor() or more.
type Run struct {
	Settings
	Ctx context.Context

	Best   Solution
	Bound  int64 // no solution of interest beats both this and Best; never a mere target
	Least  int64 // solutions worth less are of no interest
	States uint64

	// Work is counted by the searches, in rough nanoseconds, from the operations
	// that they make. If Budget is not 0, more work than that is ErrBudget.
	Work, Budget uint64

	// If Visit is set, the method passes it each solution that is worth the floor,
	// once, on one goroutine, and leaves Best alone. Visit may raise Least. The
	// vector lasts until it returns.
	Visit func(Solution)

	// Place is the work done. With Best, it is all that a resumed search needs.
	Place Place
	// Done is the share of the work that is finished, where that is known.
	Done float64
	// Split tells apart the ways in which a method might cut up its shards.
	Split uint64
	// Tick, if set, is called whenever Place, Best and Bound agree.
	Tick func() error

	// Spare is a solution from beyond the place: from work that was cut short, in
	// this run or an earlier one. It stays out of Best, where it could change which
	// of several optima a resumed search returns.
	Spare Solution

	// Seen is a solution that the method knows of, but has no vector for yet.
	Seen Glimpse

	hired bool // whether the work has proved long enough for more goroutines
}

// A Glimpse is the value of a solution, for a progress report.
type Glimpse struct {
	Value int64
	Found bool
}

// Place is a point in a search. Checkpoints store it, so its meaning for each
// method is fixed by the checkpoint's version.
type Place struct {
	Next uint64 `json:"next,omitempty"` // for a search of numbered units
	Tree *Tree  `json:"tree,omitempty"`
}

// A Tree is the state of a branch and bound between two batches.
type Tree struct {
	Round  int       `json:"round"`
	Floor  int64     `json:"floor"` // of the round, as it began
	Gaps   []float64 `json:"gaps"`  // of each round so far
	Work   []uint64  `json:"work"`
	Open   []Node    `json:"open"`
	Costs  []float32 `json:"costs"` // what branching on each variable has cost
	Splits []int32   `json:"splits"`
}

// A Node is an open part of a tree.
type Node struct {
	Count int                `json:"count"` // of variables that are 1, or -1 for any
	Fixed []propagate.Fixing `json:"fixed"`
	Bound int64              `json:"bound"`
}

// New returns a run with no incumbent and no bound.
func New(ctx context.Context, s Settings) *Run {
	return &Run{Settings: s, Ctx: ctx, Bound: math.MaxInt64, Least: NoFloor}
}

// Sub returns a fresh run for a problem that a method needs solved whole.
func (r *Run) Sub() *Run {
	s := r.Settings
	s.Shard, s.Shards = 0, 1
	return New(r.Ctx, s)
}

// freeBytes is the memory that a search may take whatever the limit, since the
// process around it needs more than that anyway.
var freeBytes = tuning.Knob{Name: "free bytes", Usual: 1 << 20, Least: 0}

// AtLeastFree returns a share of the memory, raised to what is always free.
func (s *Settings) AtLeastFree(bytes int64) int64 { return max(bytes, int64(freeBytes.At(s.Tuning))) }

// Floor returns the least value that is of interest.
func (r *Run) Floor() int64 {
	if r.Best.Found() {
		return max(r.Least, r.Best.Value+1)
	}
	return r.Least
}

// Closed reports whether the bound leaves nothing to look for.
func (r *Run) Closed() bool { return r.Floor() > r.Bound }

// Offer takes a solution if it is worth the floor. It keeps the vector.
func (r *Run) Offer(s Solution) {
	switch {
	case !s.Found() || s.Value < r.Floor():
	case r.Visit != nil:
		r.Visit(s)
	default:
		r.Best = s
	}
}

// Salvage keeps a solution from work that was cut short.
func (r *Run) Salvage(s Solution) {
	if s.Better(r.Spare) {
		r.Spare = s
	}
}

// Pause returns the reason to stop, if any, after it calls Tick.
func (r *Run) Pause() error {
	if r.Tick != nil {
		if err := r.Tick(); err != nil {
			return err
		}
	}
	if r.Budget > 0 && r.Work > r.Budget {
		return ErrBudget
	}
	return r.Ctx.Err()
}

// Count adds to States, which stops at its greatest value.
func (r *Run) Count(states uint64) { r.States += min(states, math.MaxUint64-r.States) }

// Bits returns the first n bits of a word.
func Bits(word uint64, n int) []bool {
	x := make([]bool, n)
	for j := range x {
		x[j] = word>>j&1 == 1
	}
	return x
}
