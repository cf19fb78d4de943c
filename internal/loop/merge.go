package loop

import "math"

// Pad is the most states that one round of the merge step handles. Lists have
// that many spare entries at their end.
const Pad = 32

// The merge step takes words from LeastWord up to, but without, EndWord. Those have
// the bits of the positive normal float64s, and the same order, so a unit that has no
// 64-bit minimum can use that of floating point. Lesser words would be subnormal,
// which a C library in the same process may have told the processor to read as 0.
const LeastWord, EndWord = 0x001 << MantissaBits, 0x7ff << MantissaBits

// A Form is a way to store the states of a list.
type Form int

// Only Pairs has P, P2 and OutP.
const (
	Pairs  Form = iota // a weight and a profit
	Packed             // both in one word: see Pack
	Sums               // a weight, which is the profit too
)

// Merge is the argument of the merge step. It merges a list with a second one,
// most often itself, shifted by one item, and keeps the states that no other
// dominates.
//
// In a list, weights and profits both rise strictly. It ends in Pad sentinels
// that have its last profit and outweigh every state merged. Sentinels of Sums are not
// dominated, so the last round may write some. Every weight, profit or packed state, the
// second list's once the item is added, is a word that the step takes.
type Merge struct {
	W, P       []int64                  // the weights and profits of the first list
	W2, P2     []int64                  // and of the second, without the item
	OutW, OutP []int64                  // Until+2*Pad entries
	DW, DP     int64                    // the item; packed, DW is the difference of two words
	Rebase     int64                    // packed only: added to every word written
	I, J, K    int                      // states taken from each list, and written
	Until      int                      // the loop ends in the round in which I+J reaches this
	Top        int64                    // the greatest profit so far, or -1
	Lanes      [LineWords]int64         // scratch
	Shelf      [2*Pad + LineWords]int64 // scratch, for a round's states from the start of a line
}

// PackedBits is the width of the profit in a packed state.
const PackedBits = 32

// PackedLimit is the greatest weight or profit of a packed state.
const PackedLimit = (EndWord-LeastWord)>>PackedBits - 1

// Pack joins a weight and a profit, each from 0 to PackedLimit.
// Words sort by rising weight and then by falling profit, so that a merge
// settles ties without looking.
func Pack(w, p int64) int64 { return LeastWord + w<<PackedBits | (math.MaxUint32 - p) }

// Unpack is the inverse of Pack.
func Unpack(word int64) (w, p int64) { return (word - LeastWord) >> PackedBits, ^word & math.MaxUint32 }
