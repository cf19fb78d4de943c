package fallback

import "github.com/zeroone/zeroone/internal/loop"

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
