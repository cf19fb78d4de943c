package fallback

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
)

func sieveWalk(s *loop.Sieve) {
	for s.Hit = -1; s.Step < s.End; s.Advance() {
		if sieveFind(s); s.Hit >= 0 {
			return
		}
	}
}

func sieveFind(s *loop.Sieve) {
	chosen := s.Chosen[:s.Rows]
	for r := range chosen {
		chosen[r] = s.First[r] + min(max(s.Room[r]>>uint(s.Shift[r]&63)+1, 0), int64(s.Levels-1))*int64(s.Stride)
	}
	for word := s.From; word < s.To; word += loop.LineWords {
		if !intersect(s.Bits[word:], chosen, (*[loop.LineWords]uint64)(s.Survivors[:])) {
			continue
		}
		for k, set := range s.Survivors[:loop.LineWords] {
			for ; set != 0; set &= set - 1 {
				if at := (word+k)*64 + bits.TrailingZeros64(set); s.Fits(s.State[at]) {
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
// left. Only then does it fill out.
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
