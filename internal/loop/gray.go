package loop

import "math/bits"

// Walk visits the subsets of some variables in reflected Gray order, and keeps
// the room that each row has left.
type Walk struct {
	Step, End int64   // the steps still to test
	Rows      int     // at least 1
	Room      []int64 // Rows entries, then zeros up to a multiple of LineWords
	Delta     []int64 // len(Room) entries for each Move up to that of step End
}

// Move names the change that leads to a step: twice the variable that flips,
// plus one if it turns off.
func Move(step int64) int {
	variable := bits.TrailingZeros64(uint64(step))
	// A variable turns off at the steps whose next higher bit is set.
	return 2*variable + int(step>>variable>>1&1)
}

// Advance takes one step.
func (w *Walk) Advance() {
	w.Step++
	room := w.Room[:w.Rows]
	delta := w.Delta[Move(w.Step)*len(w.Room):][:len(room)]
	for r, d := range delta {
		room[r] -= d
	}
}

// Code returns the subset that a walk visits at a step.
func Code(step uint64) uint64 { return step ^ step>>1 }

// Strip is the number of bytes of a row that the Gray loops test in one pass.
const Strip = 8 * Line

// Gray is the argument of the Gray-code delta loops. They walk until some state
// of the block fits the room of every row, and leave Step there, or at End.
//
// The block's sums are not negative. Each of them, each room and each
// difference of the two lies strictly between the limits of T.
type Gray[T Lane] struct {
	Walk
	States int // a whole number of Strips, at least one
	Block  []T // States sums for each row
}

// QuadraticBytes is the size of the block of the quadratic loop.
const QuadraticBytes = 16 * Line

// Quadratic is the argument of the quadratic Gray-code loop. It finds the least
// cost of any state of the block at any step of a walk from step 0. A state's
// cost is its Value, plus the Delta and Slope of the moves so far, plus the
// step's Own. All such sums fit T, with or without Slope and Own.
type Quadratic[T Lane] struct {
	Value []T     // QuadraticBytes long
	Delta []T     // QuadraticBytes for each Move up to that of step len(Own)
	Slope []int64 // one for each such Move
	Own   []int64 // one for each step; at least one
	Least []T     // a Line of running minima, which the loop lowers
}
