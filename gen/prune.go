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
	shiftW := splat(u, f.at("ShiftW"))
	w, p := u.Vec(), u.Vec()
	x, y := u.Vec(), u.Vec()
	t := u.Vec()
	below := u.Vec() // its sign is set where a state lies below either line
	keep := u.Mask()
	baseW, baseP := splat(u, f.at("BaseW")), splat(u, f.at("BaseP"))
	toFloat := func(v, zero Vec) {
		u.Do(Or, v, v, magic)
		u.Do(FloatSub, v, v, zero)
	}
	var profitBits, shiftP Vec
	if packed { // whose parts are so small that the conversion can take their bases off
		u.Do(Shr, baseW, baseW, shiftW)
		u.Do(Or, baseW, baseW, magic)
		u.Do(Or, baseP, baseP, magic)
		profitBits = splat(u, Imm(math.MaxUint32))
	} else {
		shiftP = splat(u, f.at("ShiftP"))
	}
	u.JumpIf(in[0], AtLeast, end, "done")
	repeat(u, "vector", in[0], Imm(size), end, func() {
		u.Load(w, Mem{in[0], 0})
		if packed {
			u.Do(Shr, x, w, shiftW)
			u.Do(AndNot, y, w, profitBits)
			toFloat(x, baseW)
			toFloat(y, baseP)
		} else {
			u.Load(p, Mem{in[1], 0})
			u.Calc(Add, in[1], in[1], Imm(size))
			u.Do(Sub, x, w, baseW)
			u.Do(Sub, y, p, baseP)
			u.Do(Shr, x, x, shiftW)
			u.Do(Shr, y, y, shiftP)
			toFloat(x, magic)
			toFloat(y, magic)
		}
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
