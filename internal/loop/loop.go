// Package loop holds the arguments of the hot loops, which the generated
// assembly and its pure-Go twin share.
//
// Every loop takes one pointer to one of these structures, reads its inputs
// there and writes its results back, so that a caller can stop it after a
// bounded stretch and go on. The assembly checks nothing: the lengths stated on
// the fields are the caller's duty.
package loop

import (
	"context"
	"unsafe"
)

// Lane is the type of one state's sum in the Gray-code loops.
type Lane interface{ int16 | int32 | int64 }

// Set is one back end's version of every loop.
type Set struct {
	Gray16 GraySet[int16]
	Gray32 GraySet[int32]
	Gray64 GraySet[int64]

	MergeStep, MergeStepPacked, MergeStepSums func(*Merge) // see Form
	Prune, PrunePacked                        func(*Prune)
	MergeScan                                 func(*Scan)

	// SieveWalk takes bitmaps whose From and To are multiples of WalkWords;
	// SieveFind takes multiples of LineWords and does not walk.
	SieveWalk, SieveFind func(*Sieve)

	Eliminate, Combine func(*Matrix)

	SweepNarrow, SweepWide func(*Sweep)
	Deduct                 func(*Deduct)
	Detour                 func(*Detour)
	Descend                func(*Descend)

	ListRuns              func(*Runs)
	FilterAdd, FilterFind func(*Filter)

	// Twins is the pure-Go set, for calls too short to repay a vector loop. That set has none.
	Twins *Set
}

// Step returns the merge step for a form.
func (s *Set) Step(form Form) func(*Merge) {
	switch form {
	case Packed:
		return s.MergeStepPacked
	case Sums:
		return s.MergeStepSums
	}
	return s.MergeStep
}

// GraySet is the Gray-code loops at one lane width.
type GraySet[T Lane] struct {
	Rows      func(*Gray[T]) // any number of rows
	Pair      func(*Gray[T]) // exactly two: an objective and one constraint
	Quadratic func(*Quadratic[T])
}

// Line is the size in bytes of the widest vector, and of a cache line.
const Line = 64

// LineWords is the number of 64-bit words in a Line.
const LineWords = Line / 8

// RoundUp returns the least multiple of unit that is at least n.
func RoundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// Element is what the loops keep in their buffers.
type Element interface {
	Lane | uint32 | uint64 | float32 | float64
}

// Resize returns a slice of n elements that starts on a cache line, reusing
// buf if it is large enough. The contents are arbitrary.
func Resize[T Element](buf []T, n int) []T {
	if cap(buf) >= n {
		return buf[:n]
	}
	size := int(unsafe.Sizeof(buf[0]))
	buf = make([]T, n+Line/size)
	skip := int(-uintptr(unsafe.Pointer(&buf[0]))%Line) / size // the elements before the next line starts
	return buf[skip : skip+n]
}

// Lanes returns how many values of type T fill the given number of bytes.
func Lanes[T Lane](bytes int) int { return bytes / int(unsafe.Sizeof(T(0))) }

// Pause stands between two stretches of a loop, and returns ctx.Err(). Assembly
// cannot be preempted; the stack check on entry here is where the scheduler and
// the garbage collector get their turn.
//
//go:noinline
func Pause(ctx context.Context) error { return ctx.Err() }
