package fallback

import "github.com/zeroone/zeroone/internal/loop"

// bit lets the loops over lists turn comparisons into arithmetic: which list comes
// next is a coin toss to the branch predictor. For a bit b, x|(b-1) is x where b is
// 1, and else -1, which is below every profit. A state is always written, and the
// cursor moves past it only if it is to stay.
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

// mergeStepSums takes both sums at once when they are equal, so it meets none twice.
func mergeStepSums(m *loop.Merge) {
	sums, sums2, out := m.W, m.W2, m.OutW
	i, j, k := m.I, m.J, m.K
	for i+j < m.Until {
		a, b := sums[i], sums2[j]+m.DW
		out[k] = min(a, b)
		i += bit(a <= b)
		j += bit(b <= a)
		k++
	}
	if k > m.K {
		m.Top = out[k-1]
	}
	m.I, m.J, m.K = i, j, k
}
