package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// prune emits the loop of loop.Prune. It converts to float64 by placing a value
// below 2^52 in the mantissa of 2^52, which needs no instruction that AVX2 lacks.
func prune(u Unit, f frame, packed bool) {
	size := u.Shape().Bytes
	u.Width(64)
	in := []Int{f.element("W", "I")}
	out := []Int{f.element("W", "K")}
	end := f.element("W", "End")
	if !packed {
		in = append(in, f.element("P", "I"))
		out = append(out, f.element("P", "K"))
	}
	magic := splat(u, Imm(math.Float64bits(1<<loop.MantissaBits)))
	minusOne := splat(u, Imm(-1))
	profitBits := splat(u, Imm(math.MaxUint32))
	shiftW, shiftP := splat(u, f.at("ShiftW")), splat(u, f.at("ShiftP"))
	w, p := u.Vec(), u.Vec()
	x, y := u.Vec(), u.Vec()
	t := u.Vec()
	below := u.Vec() // its sign is set where a state lies below either line
	keep := u.Mask()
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
			u.Splat(t, f.at("Slope").Plus(wordBytes*line))
			u.Do(FloatMul, d, x, t)
			u.Do(FloatSub, d, y, d)
			u.Splat(t, f.at("Level").Plus(wordBytes*line))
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
