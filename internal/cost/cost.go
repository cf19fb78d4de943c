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

func pow2(n int) float64 {
	if n > 1023 {
		return math.Inf(1)
	}
	return math.Float64frombits(uint64(1023+n) << 52)
}

// Gray estimates the Gray-code delta loop.
func Gray(s Shape) Estimate {
	states, rows, bits := pow2(s.Variables), float64(s.Rows+1), float64(LaneBits(s.Span))
	perBit := 0.6e-12 * rows
	if s.Rows == 1 {
		perBit = 0.65e-12
	}
	return Estimate{states, rows * 6e3, rows*0.3e-6 + float64(states*bits*perBit)}
}

// Slice estimates the bit-sliced test. The thresholds let about one state in 30
// through a narrow row, and each of those is then tested on its own.
func Slice(s Shape) Estimate {
	states, rows := pow2(s.Variables), float64(s.Rows+1)
	survivors := 0.0
	if s.Tight > 0 {
		survivors = math.Pow(1.0/30, float64(s.Tight)) / 2
	}
	return Estimate{states, rows*21e3 + 17e3, rows*6e-6 + float64(states*(rows*0.55e-12+survivors*4e-9))}
}

// Merge bounds the two-module merge scan of one constraint from above.
func Merge(s Shape) Estimate {
	longest := float64(s.Weights) + 1
	perState := 2.5e-9
	if s.Tight == 0 {
		longest, perState = min(longest, float64(s.Profits)+1), 0.8e-9
	}
	var states float64
	for _, module := range [2]int{s.Variables / 2, (s.Variables + 1) / 2} {
		for k := range module {
			states += 2 * min(pow2(k), longest)
		}
	}
	steps := float64(s.Variables + 2)
	return Estimate{states, 24*states + 2e3*steps, steps*50e-9 + float64(states*perState)}
}
