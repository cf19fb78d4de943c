package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// cursors are the pointers of a merge step. The packed form has no profits.
type cursors struct {
	i, j       Int    // into W and W2
	toProfit   [2]Int // from a weight to its profit
	out        []Int  // into OutW and OutP
	end, taken Int
}

// overMerge emits the loop of a merge step around its round.
func overMerge(c Core, f frame, packed bool, round func(m cursors)) {
	m := cursors{i: f.element("W", "I"), j: f.element("W2", "J"), out: []Int{f.element("OutW", "K")}}
	if !packed {
		m.toProfit = [2]Int{calc(c, Sub, f.get("P"), f.at("W")), calc(c, Sub, f.get("P2"), f.at("W2"))}
		m.out = append(m.out, f.element("OutP", "K"))
	}
	m.end, m.taken = f.element("W", "Until"), c.Int()
	c.Calc(Add, m.end, m.end, f.at("W2"))
	c.Jump("test")
	c.Loop("round")
	round(m)
	c.Label("test")
	c.Calc(Add, m.taken, m.i, m.j)
	c.JumpIf(m.taken, Less, m.end, "round")
	f.putIndex("W", "I", m.i)
	f.putIndex("W2", "J", m.j)
	f.putIndex("OutW", "K", m.out[0])
}

// mergeStep takes, each round, the lightest states of the two lists.
// Comparing the next n of one with the next n of the other, reversed, picks
// them and leaves them bitonic; a network sorts them; a running maximum of the
// profits drops the dominated ones. Only the two indices are carried from
// round to round, and a round of several vectors hides their latency.
func mergeStep(u Shuffler, f frame, packed bool) {
	size := u.Shape().Bytes
	group := 2
	if packed || u.Shape().Registers > 16 {
		group = 4
	}
	u.Width(64)
	u.LoadShuffles()
	dw, top := splat(u, f.at("DW")), splat(u, f.at("Top"))
	var dp, rebase, profitBits Vec
	if packed {
		rebase, profitBits = splat(u, f.at("Rebase")), splat(u, Imm(math.MaxUint32))
	} else {
		dp = splat(u, f.at("DP"))
	}
	overMerge(u, f, packed, func(m cursors) {
		w := vectors(u, group)
		var p []Vec
		if !packed {
			p = vectors(u, group)
		}
		takeLightest(u, m, w, p, dw, dp)
		sortBitonic(u, w, p)
		greatest := Max
		if packed {
			greatest, p = MaxSmall, vectors(u, group)
			for k := range w {
				u.Do(AndNot, p[k], w[k], profitBits)
				u.Do(Add, w[k], w[k], rebase)
			}
		} else {
			settleTies(u, w, p)
		}
		dropDominated(u, greatest, w, p, top, m.out)
	})
	scratch := f.at("Lanes")
	u.Store(scratch, top)
	u.Save(f.at("Top"), load(u, scratch.Plus(size-8)))
	u.Return()
}

// takeLightest loads a round's states and moves the indices on. Two states of
// equal weight that this round separates meet in one lane here, so the one
// taken gets the better profit, and the other is dropped in the next round.
func takeLightest(u Shuffler, m cursors, w, p []Vec, dw, dp Vec) {
	defer u.Scope()()
	size := u.Shape().Bytes
	second, count, other, heavier := load(u, Imm(0)), u.Int(), u.Vec(), u.Mask()
	var ip, jp Int
	if p != nil {
		ip, jp = calc(u, Add, m.i, m.toProfit[0]), calc(u, Add, m.j, m.toProfit[1])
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
			lighter, own, shifted := u.Mask(), u.Vec(), u.Vec()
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
	u.Index(m.j, m.j, second, 3)
	u.Calc(Shl, second, second, Imm(3))
	u.Calc(Add, m.i, m.i, Imm(len(w)*size))
	u.Calc(Sub, m.i, m.i, second)
}

// sortBitonic sorts a bitonic sequence by w, and moves p with it. It orders
// whole vectors first. Within two vectors it uses Stone's form of the network,
// in which every stage is the same: exchange, then interleave.
func sortBitonic(u Shuffler, w, p []Vec) {
	exchange := func(a, b int) {
		defer u.Scope()()
		if swap := u.Exchange(w[a], w[b]); p != nil {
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
	for range log2(2 * u.Shape().Bytes / 8) {
		for k := 0; k < len(w); k += 2 {
			exchange(k, k+1)
			u.Zip(w[k], w[k+1])
			if p != nil {
				u.Zip(p[k], p[k+1])
			}
		}
	}
}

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
	next, distinct := u.Vec(), u.Mask()
	for k := range w {
		after := min(k+1, len(w)-1)
		u.Slide(next, w[k], w[after], 1)
		u.Greater(distinct, next, w[k])
		u.Slide(next, p[k], p[after], 1)
		u.Do(Max, next, next, p[k])
		u.Blend(p[k], distinct, p[k], next)
	}
}

// dropDominated stores the states whose profit exceeds top and that of every
// earlier state, and raises top. It turns each profit into the running maximum,
// which leaves those of the states that stay as they were.
func dropDominated(u Shuffler, greatest Op, w, p []Vec, top Vec, out []Int) {
	defer u.Scope()()
	lanes, t, keep := u.Shape().Bytes/8, u.Vec(), u.Mask()
	for n := 1; n < lanes; n *= 2 {
		for _, v := range p {
			u.Spread(t, v, n)
			u.Do(greatest, v, v, t)
		}
	}
	for k, v := range p {
		u.Slide(t, top, v, lanes-1)
		u.Do(greatest, t, t, top)
		u.Greater(keep, v, t)
		u.Compress(keep, out, []Vec{w[k], v}[:len(out)])
		u.SplatLast(t, v)
		u.Do(greatest, top, top, t)
	}
}

// overScan emits the loop of a merge scan around its round. Its pointers a and
// b are to the next weight of A and past the next weight of B; each list's
// profits lie at a fixed distance from its weights.
func overScan(c Core, f frame, tile int, round func(a, b, aProfit, bProfit Int)) {
	a, b := f.element("AW", "I"), f.element("BW", "J")
	aEnd, bEnd := f.element("AW", "EndI"), f.element("BW", "EndJ")
	aProfit, bProfit := calc(c, Sub, f.get("AP"), f.at("AW")), calc(c, Sub, f.get("BP"), f.at("BW"))
	c.Jump("test")
	c.Loop("round")
	oldA, oldB := load(c, a), load(c, b)

	// If A's heaviest state fits with B's lightest, A's tile has met its best
	// partners. If not, B's tile is too heavy for the rest of A.
	room, lightest := calc(c, Sub, f.get("Capacity"), Mem{a, tile - 8}), load(c, Mem{b, -tile})
	c.SetIf(a, calc(c, Add, a, Imm(tile)), lightest, AtMost, room)
	c.SetIf(b, calc(c, Sub, b, Imm(tile)), lightest, Above, room)
	round(oldA, oldB, aProfit, bProfit)
	c.Label("test")
	c.JumpIf(b, AtMost, bEnd, "done")
	c.JumpIf(a, Less, aEnd, "round")
	c.Label("done")
	f.putIndex("AW", "I", a)
	f.putIndex("BW", "J", b)
}

// mergeScan tries all pairs of a vector of A and a vector of B.
func mergeScan(u Unit, f frame) {
	size := u.Shape().Bytes
	u.Width(64)
	best, at := u.Vec(), u.Vec()
	u.Load(best, f.at("Best"))
	u.Load(at, f.at("Room"))
	capacity, none := splat(u, f.at("Capacity")), splat(u, Imm(loop.NoPartner))
	overScan(u, f, size, func(a, b, aProfit, bProfit Int) {
		room, partner, m := u.Vec(), u.Vec(), u.Mask()
		profits := calc(u, Add, b, bProfit)
		u.Do(Sub, room, capacity, Mem{a, 0})
		halves := []Vec{partner, u.Vec()}
		u.Load(halves[0], none)
		u.Load(halves[1], none)
		for off := -size; off < 0; off += 8 {
			u.SplatIfFits(halves[off/8&1], Mem{profits, off}, Mem{b, off}, room)
		}
		fold(u, Max, halves)
		u.Calc(Add, profits, a, aProfit)
		u.Do(Add, partner, partner, Mem{profits, 0})
		u.Greater(m, partner, best)
		u.Do(Max, best, best, partner)
		u.Blend(at, m, room, at)
	})
	u.Store(f.at("Best"), best)
	u.Store(f.at("Room"), at)
	u.Return()
}

// prune converts to float64 by placing a value below 2^52 in the mantissa of
// 2^52, which needs no instruction that AVX2 lacks.
func prune(u Unit, f frame, packed bool) {
	size := u.Shape().Bytes
	u.Width(64)
	in, out, end := []Int{f.element("W", "I")}, []Int{f.element("W", "K")}, f.element("W", "End")
	if !packed {
		in, out = append(in, f.element("P", "I")), append(out, f.element("P", "K"))
	}
	magic, minusOne := splat(u, Imm(math.Float64bits(1<<52))), splat(u, Imm(-1))
	profitBits := splat(u, Imm(math.MaxUint32))
	shiftW, shiftP := splat(u, f.at("ShiftW")), splat(u, f.at("ShiftP"))
	w, p, x, y, t, below, keep := u.Vec(), u.Vec(), u.Vec(), u.Vec(), u.Vec(), u.Vec(), u.Mask()
	toFloat := func(d, s Vec, base Mem, shift Vec) {
		u.Splat(t, base)
		u.Do(Sub, d, s, t)
		u.Do(Shr, d, d, shift)
		u.Do(Or, d, d, magic)
		u.Do(FloatSub, d, d, magic)
	}
	u.JumpIf(in[0], AtLeast, end, "done")
	repeat(u, "vector", in[0], Imm(size), end, func() {
		u.Load(w, Mem{in[0], 0})
		if packed {
			u.Do(AndNot, p, w, profitBits)
		} else {
			u.Load(p, Mem{in[1], 0})
			u.Calc(Add, in[1], in[1], Imm(size))
		}
		toFloat(x, w, f.at("BaseW"), shiftW)
		toFloat(y, p, f.at("BaseP"), shiftP)
		for line, d := range []Vec{below, u.Vec()} {
			u.Splat(t, f.at("Slope").Plus(8*line))
			u.Do(FloatMul, d, x, t)
			u.Do(FloatSub, d, y, d)
			u.Splat(t, f.at("Level").Plus(8*line))
			u.Do(FloatSub, d, d, t)
			if d != below {
				u.Do(Or, below, below, d)
			}
		}
		u.Greater(keep, below, minusOne)
		u.Compress(keep, out, []Vec{w, p}[:len(out)])
	})
	u.Label("done")
	f.putIndex("W", "I", in[0])
	f.putIndex("W", "K", out[0])
	u.Return()
}
