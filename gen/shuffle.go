package main

// A permutation gives each lane of a result one lane of its source.
type permutation int

const (
	reversed permutation = iota
	rotatedUp
	rotatedDown
	lastLane
	// The k-th spread gives the upper half of each group of 2<<k lanes the last lane of the
	// lower half. With each in turn, a lane meets all those below it.
	firstSpread
)

// from returns the source of a lane.
func (p permutation) from(lane, lanes int) int {
	switch p {
	case reversed:
		return lanes - 1 - lane
	case rotatedUp:
		return (lane + lanes - 1) % lanes
	case rotatedDown:
		return (lane + 1) % lanes
	case lastLane:
		return lanes - 1
	}
	half := 1 << (p - firstSpread)
	return min(lane, lane&^(2*half-1)+half-1)
}

// spreadsEnd follows the last spread of a unit.
func spreadsEnd(s Shape) permutation { return firstSpread + permutation(log2(s.Words())) }

// A deal is one step of a transposition. For each of two pairs of vectors, it sets low to half
// of the lanes of both, and high to the rest, in the place of b.
type deal struct {
	do    func(low, high, a, b Vec)
	pairs [2][2]int
	// crosses says that the second and the third vector stand for each other once they are ordered.
	crosses bool
}

// roundVectors is the number of vectors of a square. It hides the latency of the indices.
const roundVectors = 4

// The pairs of vectors that differ in the high bit of their index, and in the low one.
var farPairs, nearPairs = [2][2]int{{0, 2}, {1, 3}}, [2][2]int{{0, 1}, {2, 3}}
