package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// wideStep is the merge step for a unit whose every shuffle costs the same.
func wideStep(u Shuffler, f frame, form loop.Form) {
	u.Width(64)
	u.LoadShuffles()
	dw := splat(u, f.at("DW"))
	top := splat(u, f.at("Top"))
	var dp, rebase, profitBits Vec
	switch form {
	case loop.Packed:
		rebase = splat(u, f.at("Rebase"))
		profitBits = splat(u, Imm(math.MaxUint32))
	case loop.Pairs:
		dp = splat(u, f.at("DP"))
	}
	m := startMerge(f, form)
	held := newRack(u, len(m.out))
	m.repeat(f, func() {
		w := vectors(u, roundVectors)
		var p []Vec
		if form == loop.Pairs {
			p = vectors(u, roundVectors)
		}
		takeLightest(u, m, w, p, dw, dp)
		sortBitonic(u, w, p)
		held.store(u, m.out)
		switch form {
		case loop.Pairs:
			settleTies(u, w, p)
			dropDominated(u, Max, w, p, top, held)
		case loop.Packed:
			p = vectors(u, roundVectors)
			for k := range w {
				u.Do(AndNot, p[k], w[k], profitBits)
				u.Do(Add, w[k], w[k], rebase)
			}
			dropDominated(u, MaxSmall, w, p, top, held)
		case loop.Sums:
			dropRepeats(u, w, top, held)
		}
	})
	held.store(u, m.out)
	m.save(f)
	saveTop(u, f, top)
	u.Return()
}

// A rack is a shelf in registers: see there.
type rack []struct {
	keep  Mask
	parts []Vec
}

// newRack returns a rack with nothing to keep. Each of its rows has so many vectors.
func newRack(u Unit, parts int) rack {
	r := make(rack, roundVectors)
	for k := range r {
		row := &r[k]
		row.keep, row.parts = u.Mask(), vectors(u, parts)
		for _, v := range row.parts {
			u.Splat(v, Imm(0))
		}
		u.Greater(row.keep, row.parts[0], row.parts[0])
	}
	return r
}

func (r rack) store(u Unit, out []Int) {
	for _, row := range r {
		u.Compress(row.keep, out, row.parts)
	}
}

// takeLightest loads a round's states and moves the indices on. Two states of
// equal weight that this round separates meet in one lane here, so the one
// taken gets the better profit, and the other is dropped in the next round.
func takeLightest(u Shuffler, m cursors, w, p []Vec, dw, dp Vec) {
	defer u.Scope()()
	size := u.Shape().Bytes
	second := load(u, Imm(0)) // how many states come from the second list
	count := u.Int()
	other := u.Vec()
	heavier := u.Mask()
	var ip, jp Int
	if p != nil {
		ip = calc(u, Add, m.i, m.toProfit[0])
		jp = calc(u, Add, m.j, m.toProfit[1])
	}
	for k := range w {
		free := u.Scope()
		mirror := (len(w) - 1 - k) * size
		u.Load(w[k], Mem{m.i, k * size})
		u.Reverse(other, Mem{m.j, mirror})
		u.Do(Add, other, other, dw)
		u.Greater(heavier, w[k], other)
		u.Count(count, heavier)
		u.Calc(Add, second, second, count)
		if p != nil {
			lighter := u.Mask()
			own, shifted := u.Vec(), u.Vec()
			u.Greater(lighter, other, w[k])
			u.Load(own, Mem{ip, k * size})
			u.Reverse(shifted, Mem{jp, mirror})
			u.Do(Add, shifted, shifted, dp)
			u.Do(Max, p[k], own, shifted)
			u.Blend(p[k], heavier, shifted, p[k])
			u.Blend(p[k], lighter, own, p[k])
		}
		u.Blend(w[k], heavier, other, w[k])
		free()
	}
	m.moveOn(u, len(w)*size, second)
}

// sortBitonic sorts a bitonic sequence by w, and moves p with it. It orders
// whole vectors first. Within two vectors it uses Stone's form of the network,
// in which every stage is the same: exchange, then interleave.
func sortBitonic(u Shuffler, w, p []Vec) {
	exchange := func(a, b int) {
		defer u.Scope()()
		swap := u.Exchange(w[a], w[b])
		if p != nil {
			swapWhere(u, swap, p[a], p[b])
		}
	}
	for gap := len(w) / 2; gap > 1; gap /= 2 {
		for k := range w {
			if k&gap == 0 {
				exchange(k, k+gap)
			}
		}
	}
	for range log2(2 * u.Shape().Words()) {
		for k := 0; k < len(w); k += 2 {
			exchange(k, k+1)
			u.Zip(w[k], w[k+1])
			if p != nil {
				u.Zip(p[k], p[k+1])
			}
		}
	}
}

// swapWhere exchanges the lanes of a and b that a mask selects.
func swapWhere(u Unit, swap Mask, a, b Vec) {
	defer u.Scope()()
	old := u.Vec()
	u.Load(old, a)
	u.Blend(a, swap, b, a)
	u.Blend(b, swap, old, b)
}

// settleTies gives the first of two states of equal weight the better profit,
// so that the second is dominated. The last state is paired with an earlier
// one, whose profit it takes only if it is dominated anyway.
func settleTies(u Shuffler, w, p []Vec) {
	defer u.Scope()()
	next := u.Vec()
	distinct := u.Mask()
	for k := range w {
		after := min(k+1, len(w)-1)
		u.Slide(next, w[k], w[after], 1)
		u.Greater(distinct, next, w[k])
		u.Slide(next, p[k], p[after], 1)
		u.Do(Max, next, next, p[k])
		u.Blend(p[k], distinct, p[k], next)
	}
}

// dropDominated racks the states whose profit exceeds top and that of every
// earlier state, and raises top. It turns each profit into the running maximum,
// which leaves those of the states that stay as they were.
func dropDominated(u Shuffler, greatest Op, w, p []Vec, top Vec, held rack) {
	defer u.Scope()()
	lanes := u.Shape().Words()
	t := u.Vec()
	for n := 1; n < lanes; n *= 2 {
		for _, v := range p {
			u.Spread(t, v, n)
			u.Do(greatest, v, v, t)
		}
	}
	for k, v := range p {
		u.Slide(t, top, v, lanes-1) // each lane gets the running maximum of the one before
		u.Do(greatest, t, t, top)
		u.Greater(held[k].keep, v, t)
		for part, to := range held[k].parts {
			u.Load(to, []Vec{w[k], v}[part])
		}
		u.SplatLast(t, v)
		u.Do(greatest, top, top, t)
	}
}

// dropRepeats is dropDominated for sums, each of which is its own running maximum.
func dropRepeats(u Shuffler, sums []Vec, top Vec, held rack) {
	defer u.Scope()()
	before := u.Vec()
	earlier := top
	for k, v := range sums {
		u.Slide(before, earlier, v, u.Shape().Words()-1)
		u.Greater(held[k].keep, v, before)
		u.Load(held[k].parts[0], v)
		earlier = v
	}
	u.Load(top, earlier) // of which only the last lane counts
}
