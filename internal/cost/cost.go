// Package cost predicts the work of the enumeration kernels from the shape of a
// problem. Its seconds are those of one fixed machine, a Zen 5 core with
// AVX-512, so that a choice made by them is the same everywhere.
package cost

import "math"

// An Estimate is the predicted work of one method.
type Estimate struct {
	States, Bytes, Seconds float64
}

// Shape is what the estimates know of a problem.
type Shape struct {
	Variables int
	Rows      int   // one-sided constraints; an equality is two
	Tight     int   // constraints that are bounded on both sides
	Span      int64 // the greatest sum of absolute values of a row or the objective
	Weights   int64 // with one constraint, the greatest weight that a state can have
	Profits   int64 // the sum of absolute values of the objective
}

// LaneBits returns the narrowest lane that holds a row's sums and rooms.
func LaneBits(span int64) int {
	switch {
	case span < math.MaxInt16:
		return 16
	case span < math.MaxInt32:
		return 32
	}
	return 64
}

// pow2 returns 2^n, for an n that is not negative. It is faster than math.Ldexp.
func pow2(n int) float64 {
	const bias, mantissaBits = 1023, 52
	if n > bias {
		return math.Inf(1)
	}
	return math.Float64frombits(uint64(bias+n) << mantissaBits)
}

// The Gray loop's costs, for each row and for the objective.
const (
	grayBytes, graySetUp = 6e3, 0.3e-6
	grayBitSeconds       = 0.6e-12 // for each bit of each state's lane
	// With one row the loop is of another kind, which costs this in all.
	grayOneRowBitSeconds = 0.65e-12
)

// Gray estimates the Gray-code delta loop.
func Gray(s Shape) Estimate {
	states, rows := pow2(s.Variables), float64(s.Rows+1)
	perBit := grayBitSeconds * rows
	if s.Rows == 1 {
		perBit = grayOneRowBitSeconds
	}
	walk := float64(states * float64(LaneBits(s.Span)) * perBit)
	return Estimate{States: states, Bytes: rows * grayBytes, Seconds: rows*graySetUp + walk}
}

// The bit-sliced test's costs.
const (
	sliceBytes = 17e3
	// For each row and for the objective.
	sliceRowBytes, sliceSetUp, sliceStateSeconds = 21e3, 6e-6, 0.55e-12
	// The thresholds let this share of the states through a narrow row, and each
	// survivor is then tested on its own.
	narrowShare, survivorSeconds = 1.0 / 30, 4e-9
)

// Slice estimates the bit-sliced test.
func Slice(s Shape) Estimate {
	states, rows := pow2(s.Variables), float64(s.Rows+1)
	walk := float64(states * sliceState(s))
	return Estimate{States: states, Bytes: rows*sliceRowBytes + sliceBytes, Seconds: rows*sliceSetUp + walk}
}

// sliceState returns the seconds of the bit-sliced test for each state.
func sliceState(s Shape) float64 {
	survivors := 0.0
	if s.Tight > 0 {
		survivors = math.Pow(narrowShare, float64(s.Tight)) / 2
	}
	return float64(s.Rows+1)*sliceStateSeconds + survivors*survivorSeconds
}

// The merge scan's costs, for each step and for each state. A row with two bounds keeps
// dominated states too, and takes longer over each.
const (
	mergeStepBytes, mergeStepSeconds   = 2e3, 50e-9
	mergeStateBytes, mergeStateSeconds = 24, 0.8e-9
	mergeTightStateSeconds             = 2.5e-9
)

// Merge bounds the two-module merge scan of one constraint from above.
func Merge(s Shape) Estimate {
	longest, perState := float64(s.Weights)+1, mergeTightStateSeconds
	if s.Tight == 0 {
		longest, perState = min(longest, float64(s.Profits)+1), mergeStateSeconds
	}
	var states float64
	for _, module := range [2]int{s.Variables / 2, (s.Variables + 1) / 2} {
		for k := range module {
			states += 2 * min(pow2(k), longest)
		}
	}
	steps := float64(s.Variables + 2)
	return Estimate{
		States:  states,
		Bytes:   mergeStateBytes*states + mergeStepBytes*steps,
		Seconds: steps*mergeStepSeconds + float64(states*perState),
	}
}

// The costs of the pruned search, scaled from a Zen 3 by the times of the bit-sliced test.
const (
	// The relaxation takes about a pivot for each row: some time, and more for each cell.
	pivotSeconds, cellSeconds = 0.4e-6, 1e-9
	// A set of flips takes some time, and more for each row.
	querySeconds, queryRowSeconds = 10e-9, 1e-9
	// A query's states cost this many times those of a walk, which has a smaller block
	// and longer passes over it.
	queryStateFactor = 2
	// A block takes this for each state and row. Sorting the states is like another row.
	blockSeconds = 1.5e-9
	// SolutionSeconds is for each solution that beats the last.
	SolutionSeconds = 100e-9
)

// Relax estimates the seconds of the relaxation.
func Relax(s Shape) float64 {
	rows := float64(s.Rows + 1)
	return float64(rows * (pivotSeconds + float64(rows*float64(s.Variables)*cellSeconds)))
}

// Block estimates the seconds to tabulate some states.
func Block(s Shape, states int) float64 {
	return float64(float64(s.Rows+2) * float64(states) * blockSeconds)
}

// Queries estimates the seconds of some sets of flips, which are tested with so many
// states of a block in all.
func Queries(s Shape, sets, states float64) float64 {
	perSet := querySeconds + float64(float64(s.Rows+1)*queryRowSeconds)
	return float64(sets*perSet) + float64(states*queryStateFactor*sliceState(s))
}
