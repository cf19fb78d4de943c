package fallback

import "github.com/zeroone/zeroone/internal/loop"

// The loops here turn comparisons into arithmetic: which list comes next is a
// coin toss to the branch predictor. For a bit b, x|(b-1) is x where b is 1, and
// else -1, which is below every profit. A state is always written, and the cursor
// moves past it only if it is to stay.

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// mergeStep takes both states at once when their weights are equal.
func mergeStep(m *loop.Merge) {
	ws, ps := m.W, m.P[:len(m.W)]
	outW, outP := m.OutW, m.OutP[:len(m.OutW)]
	ws2, ps2 := m.W2, m.P2[:len(m.W2)]
	i, j, k := m.I, m.J, m.K
	top := m.Top
	for i+j < m.Until {
		w1, w2 := ws[i], ws2[j]+m.DW
		first, second := bit(w1 <= w2), bit(w2 <= w1) // which of them are taken
		p1 := ps[i] | int64(first-1)
		p2 := (ps2[j] + m.DP) | int64(second-1)
		p := max(p1, p2)
		outW[k], outP[k] = min(w1, w2), p
		i += first
		j += second
		k += bit(p > top)
		top = max(top, p)
	}
	m.I, m.J, m.K = i, j, k
	m.Top = top
}

// mergeStepPacked takes one state at a time: of equal weights, the lesser word
// has the better profit.
func mergeStepPacked(m *loop.Merge) {
	words, second, out := m.W, m.W2, m.OutW
	i, j, k := m.I, m.J, m.K
	top := m.Top
	for i+j < m.Until {
		a, b := words[i], second[j]+m.DW
		first := bit(a <= b)
		word := min(a, b)
		_, p := loop.Unpack(word)
		out[k] = word + m.Rebase
		i += first
		j = j + 1 - first
		k += bit(p > top)
		top = max(top, p)
	}
	m.I, m.J, m.K = i, j, k
	m.Top = top
}

func prune(a *loop.Prune) {
	k := a.K
	for i := a.I; i < a.End; i++ {
		w, p := a.W[i], a.P[i]
		a.W[k], a.P[k] = w, p
		k += bit(a.Keeps(w, p))
	}
	a.I, a.K = a.End, k
}

func prunePacked(a *loop.Prune) {
	k := a.K
	for _, word := range a.W[a.I:a.End] {
		_, p := loop.Unpack(word)
		a.W[k] = word
		k += bit(a.Keeps(word, p))
	}
	a.I, a.K = a.End, k
}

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
