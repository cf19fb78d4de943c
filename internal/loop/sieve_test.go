package loop

import "testing"

// A state has one low bit and two high ones. Its sum is the state itself in the
// first row, and what it lacks of the last state in the second.
func TestFitsAddsBothHalvesInEveryRow(t *testing.T) {
	const last = 7
	entries := func(sums ...[2]int64) []int64 {
		table := make([]int64, len(sums)*LineWords)
		for k, sum := range sums {
			copy(table[k*LineWords:], sum[:])
		}
		return table
	}
	s := Sieve{
		Walk:  Walk{Rows: 2, Room: make([]int64, LineWords)},
		Split: 1,
		Low:   entries([2]int64{0, 1}, [2]int64{1, 0}),
		High:  entries([2]int64{0, 6}, [2]int64{2, 4}, [2]int64{4, 2}, [2]int64{6, 0}),
	}
	for from := range int64(last + 2) {
		for to := int64(-1); to <= last; to++ {
			s.Room[0], s.Room[1] = to, last-from
			for state := range int64(last + 1) {
				if got := s.Fits(uint32(state)); got != (from <= state && state <= to) {
					t.Fatalf("state %d, rooms %d: got %t", state, s.Room[:s.Rows], got)
				}
			}
		}
	}
}
