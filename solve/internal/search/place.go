package search

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// Place is a point in a search. Checkpoints store it, so its meaning for each
// method is fixed by the checkpoint's version.
type Place struct {
	Next     uint64       `json:"next,omitempty"` // for a search of numbered units
	Tree     *Tree        `json:"tree,omitempty"`
	Stage    *stage.Stage `json:"stage,omitempty"`
	Frontier *Frontier    `json:"frontier,omitempty"`
}

// A Frontier is the state of the method sphere between two tasks: the parts of the program that are still open.
type Frontier struct {
	Round []Part `json:"round"` // those that the current round has yet to search, in order
	Floor int64  `json:"floor"` // the least value that it looks for
	Open  []Part `json:"open"`  // the rest
	// These take the place of those while components are solved before the root: the number that have been
	// tried, and the spins of the part that is left.
	Tried   int               `json:"tried,omitempty"`
	Settled []program.Literal `json:"settled,omitempty"`
}

// A Part is the vectors in which some variables are tied to others. Each variable that is not a product equals a
// literal of a spin: the same number as for a variable. Spin 0 stands for the value 0, and any other is free.
type Part struct {
	Spins []program.Literal `json:"spins"`
	Bound int64             `json:"bound"`
}

// A Tree is the state of a branch and bound between two batches. Its variables and
// values are those of the presolved program.
type Tree struct {
	Round      int       `json:"round"`
	RoundFloor int64     `json:"floor"` // the least value that this round looks for
	RoundGaps  []float64 `json:"gaps"`  // of each round so far: from its floor to the root's bound
	RoundWork  []uint64  `json:"work"`  // of each round so far
	Open       []Node    `json:"open"`
	Costs      []float32 `json:"costs"`  // what branching on each fixing has cost
	Splits     []int32   `json:"splits"` // the variables whose values cut the shards
}

// A Node is an open part of a tree.
type Node struct {
	Count int                `json:"count"` // of variables that are 1, or -1 for any
	Fixed []propagate.Fixing `json:"fixed"`
	Bound int64              `json:"bound"`
}
