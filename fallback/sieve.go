package fallback

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
)

func sieveWalk(s *loop.Sieve) {
	s.Hit = -1
	for ; s.Step < s.End; s.Advance() {
		sieveFind(s)
		if s.Hit >= 0 {
			return
		}
	}
}

func sieveFind(s *loop.Sieve) {
	chosen := s.Chosen[:s.Rows]
	for r := range chosen {
		// A negative room gets the empty bitmap, and one above every sum the last.
		first := s.First[r]
		level := s.Room[r] >> uint(s.Shift[r]&63)
		bitmap := min(max(level+1, 0), int64(s.Levels-1))
		chosen[r] = first + bitmap*int64(s.Stride)
	}
	for word := s.From; word < s.To; word += loop.LineWords {
		if !intersect(s.Bits[word:], chosen, (*[loop.LineWords]uint64)(s.Survivors[:])) {
			continue
		}
		for k, set := range s.Survivors[:loop.LineWords] {
			for ; set != 0; set &= set - 1 {
				at := (word+k)*loop.WordBits + bits.TrailingZeros64(set)
				if s.Fits(s.State[at]) {
					s.Hit = at
					return
				}
				s.End--
			}
		}
	}
	s.Hit = -1
}

// intersect ANDs one line of each chosen bitmap, and reports whether any bit is
// left. Only then does it fill out. The words are variables of their own, since
// the compiler would keep an array in memory.
func intersect(bitmaps []uint64, chosen []int64, out *[loop.LineWords]uint64) bool {
	const all = ^uint64(0)
	a, b, c, d, e, f, g, h := all, all, all, all, all, all, all, all
	for _, at := range chosen {
		l := bitmaps[at : at+loop.LineWords : at+loop.LineWords]
		a, b, c, d, e, f, g, h = a&l[0], b&l[1], c&l[2], d&l[3], e&l[4], f&l[5], g&l[6], h&l[7]
	}
	if a|b|c|d|e|f|g|h == 0 {
		return false
	}
	*out = [...]uint64{a, b, c, d, e, f, g, h}
	return true
}
