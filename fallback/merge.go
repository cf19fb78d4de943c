package fallback

import "github.com/zeroone/zeroone/internal/loop"

// The loops here turn comparisons into arithmetic: which list comes next is a
// coin toss to the branch predictor.

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// mergeStep takes both states at once when their weights are equal.
func mergeStep(m *loop.Merge) {
	ws, ps, outW, outP := m.W, m.P[:len(m.W)], m.OutW, m.OutP[:len(m.OutW)]
	ws2, ps2 := m.W2, m.P2[:len(m.W2)]
	i, j, k, top := m.I, m.J, m.K, m.Top
	for i+j < m.Until {
		w1, w2 := ws[i], ws2[j]+m.DW
		first, second := bit(w1 <= w2), bit(w2 <= w1)
		p := max(ps[i]|int64(first-1), (ps2[j]+m.DP)|int64(second-1))
		outW[k], outP[k] = min(w1, w2), p
		i, j, k = i+first, j+second, k+bit(p > top)
		top = max(top, p)
	}
	m.I, m.J, m.K, m.Top = i, j, k, top
}

func mergeStepPacked(m *loop.Merge) {
	words, second, out := m.W, m.W2, m.OutW
	i, j, k, top := m.I, m.J, m.K, m.Top
	for i+j < m.Until {
		a, b := words[i], second[j]+m.DW
		first, word := bit(a <= b), min(a, b)
		_, p := loop.Unpack(word)
		out[k] = word + m.Rebase
		i, j, k = i+first, j+1-first, k+bit(p > top)
		top = max(top, p)
	}
	m.I, m.J, m.K, m.Top = i, j, k, top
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

func mergeScan(s *loop.Scan) {
	aw, ap, bw, bp := s.AW[:s.EndI], s.AP[:s.EndI], s.BW, s.BP[:len(s.BW)]
	i, j, best := s.I, s.J, s.Best[0]
	for i < len(aw) && j > s.EndJ {
		fits := bit(bw[j-1] <= s.Capacity-aw[i])
		if p := (ap[i] + bp[j-1]) | int64(fits-1); p > best {
			best, s.Room[0] = p, s.Capacity-aw[i]
		}
		i, j = i+fits, j-1+fits
	}
	s.I, s.J, s.Best[0] = i, j, best
}
