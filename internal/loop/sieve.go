package loop

// WordBits is the number of positions in a word of a bitmap.
const WordBits = 64

// WalkWords is the number of words of a bitmap that SieveWalk tests in one pass.
const WalkWords = 8 * LineWords

// Sieve is the argument of the bit-sliced feasibility test. Each state of a
// block is one bit. For every row there are Levels bitmaps: the first is empty,
// and bitmap 1+l holds the states whose sum, shifted right, is at most l. A room
// selects one bitmap a row; their AND holds every state that fits, and a few
// more, so each survivor is then tested exactly.
//
// SieveFind sets Hit to the first position that fits, or to -1. SieveWalk walks
// until there is such a position, and leaves Step there, or until End. Each
// survivor that fails takes one from End, which bounds the time of a call.
type Sieve struct {
	Walk
	Shift    []int64  // for each row, below 63; laid out as Room is
	First    []int64  // the word at which each row's bitmaps start; laid out as Room is
	Levels   int      // at least 2
	Stride   int      // words in a bitmap
	Bits     []uint64 // Rows*Levels bitmaps
	From, To int      // the words to test; From < To <= Stride

	// The sums of the state at a position are those of its low Split bits, in
	// Low, plus those of its other bits, in High. Each entry is laid out as Room
	// is. No sum is negative.
	State     []uint32
	Low, High []int64
	Split     int

	Hit       int
	Chosen    []int64           // scratch, twice as long as Room
	Survivors [WalkWords]uint64 // scratch
}

// Halves returns the two parts of the sums of a state.
func (s *Sieve) Halves(state uint32) (low, high []int64) {
	width := len(s.Room)
	low = s.Low[int(state&(1<<s.Split-1))*width:][:s.Rows]
	high = s.High[int(state>>s.Split)*width:][:s.Rows]
	return low, high
}

// Fits is the exact test of a state.
func (s *Sieve) Fits(state uint32) bool {
	low, high := s.Halves(state)
	var over int64 // negative once any row is over its room
	for r, room := range s.Room[:len(low)] {
		over |= room - low[r] - high[r]
	}
	return over >= 0
}
