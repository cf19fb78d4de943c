package loop

import "math"

// Pad is the most states that one round of the merge step handles. Lists have
// that many spare entries at their end.
const Pad = 32

// Merge is the argument of the merge step. It merges a list with a second one,
// most often itself, shifted by one item, and keeps the states that no other
// dominates.
//
// In a list, weights and profits both rise strictly. It ends in Pad sentinels
// that have its last profit and outweigh every state merged. The packed form has
// no P, P2 or OutP, and keeps each state in one word: see Pack.
type Merge struct {
	W, P       []int64          // the weights and profits of the first list
	W2, P2     []int64          // and of the second, without the item
	OutW, OutP []int64          // Until+2*Pad entries
	DW, DP     int64            // the item; packed, DW is the difference of two words
	Rebase     int64            // packed only: added to every word written
	I, J, K    int              // states taken from each list, and written
	Until      int              // the loop ends in the round in which I+J reaches this
	Top        int64            // the greatest profit so far, or -1; no profit is negative
	Lanes      [LineWords]int64 // scratch
}

// PackedBits is the width of the profit in a packed state.
const PackedBits = 32

// Pack joins a weight and a profit, each in [0, 2^31).
// Words sort by rising weight and then by falling profit, so that a merge
// settles ties without looking.
func Pack(w, p int64) int64 { return w<<PackedBits | (math.MaxUint32 - p) }

// Unpack is the inverse of Pack.
func Unpack(word int64) (w, p int64) { return word >> PackedBits, ^word & math.MaxUint32 }

// Prune is the argument of the loop that drops, in place, the states that lie
// below either of two lines. A state is the point x = (w-BaseW)>>ShiftW,
// y = (p-BaseP)>>ShiftP, and line k is y = Level[k] + Slope[k]*x.
type Prune struct {
	W, P           []int64
	I, End         int // the states to test; a multiple of LineWords of them
	K              int // states kept so far; at most I
	BaseW, BaseP   int64
	ShiftW, ShiftP int64 // (value-base)>>shift lies in [0, 2^MantissaBits)
	Slope, Level   [2]float64
}

// MantissaBits is the width of the fraction of a float64, and so of the
// coordinates that the loop can convert.
const MantissaBits = 52

// Keeps reports whether a state lies on or above both lines. For a packed
// state, w is the whole word.
func (a *Prune) Keeps(w, p int64) bool {
	// The masks change no shift; they spare the test for one of 64 or more.
	x := float64((w - a.BaseW) >> uint(a.ShiftW&63))
	y := float64((p - a.BaseP) >> uint(a.ShiftP&63))
	// The conversions forbid a fused multiply-add, which the assembly does not use.
	return y-float64(x*a.Slope[0]) >= a.Level[0] && y-float64(x*a.Slope[1]) >= a.Level[1]
}

// NoPartner is the profit of a state that fits with none of the other list.
// With any real profit added, it stays negative.
const NoPartner = math.MinInt64

// Scan is the argument of the merge scan. It finds the state of list A that has
// the greatest profit together with its best partner in list B.
//
// Profits are not negative. Both lists are filled up to a multiple of LineWords
// with states too heavy to fit with any other. Capacity less any weight fits
// an int64.
type Scan struct {
	AW, AP, BW, BP []int64
	Capacity       int64
	I, EndI        int // A is scanned from I up to EndI, and B from J down to EndJ,
	J, EndJ        int // until either ends; at first all are multiples of LineWords
	Best, Room     [LineWords]int64
}

// Reset forgets the best pair.
func (s *Scan) Reset() {
	for k := range s.Best {
		s.Best[k] = -1
	}
}

// Result returns the best profit, or -1, and the weight of the first state of A
// that reaches it. Each lane of Best holds a running maximum, and that of Room
// what its state of A left of the capacity.
func (s *Scan) Result() (profit, weight int64) {
	profit = -1
	for k, p := range s.Best {
		w := s.Capacity - s.Room[k]
		earlierTie := p == profit && p >= 0 && w < weight
		if p > profit || earlierTie {
			profit, weight = p, w
		}
	}
	return profit, weight
}
