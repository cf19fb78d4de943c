package fallback

import "github.com/zeroone/zeroone/internal/loop"

// mergeScan goes up A and down B, and keeps its best pair in the first lane alone.
// A state of A that fits has met its best partner; if it does not fit, the state
// of B is too heavy for the rest of A too.
func mergeScan(s *loop.Scan) {
	aw, ap := s.AW[:s.EndI], s.AP[:s.EndI]
	bw, bp := s.BW, s.BP[:len(s.BW)]
	i, j := s.I, s.J
	best := s.Best[0]
	for i < len(aw) && j > s.EndJ {
		fits := bit(bw[j-1] <= s.Capacity-aw[i])
		if p := (ap[i] + bp[j-1]) | int64(fits-1); p > best {
			best = p
			s.Room[0] = s.Capacity - aw[i]
		}
		i += fits
		j = j - 1 + fits
	}
	s.I, s.J = i, j
	s.Best[0] = best
}
