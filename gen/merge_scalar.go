package main

import "math"

// scalarStep is the merge step in general registers, without branches. With two
// 64-bit lanes, a sorting network costs more instructions a state than it saves.
func scalarStep(c Core, f frame, packed bool) {
	dw, dp, rebase, top := f.get("DW"), f.get("DP"), f.get("Rebase"), f.get("Top")
	profitBits, none := load(c, Imm(math.MaxUint32)), load(c, Imm(-1))
	advanceIf := func(p Int, a Int, cond Cond, b Int) { c.SetIf(p, calc(c, Add, p, Imm(8)), a, cond, b) }
	overMerge(c, f, packed, func(m cursors) {
		w, other := load(c, Mem{m.i, 0}), calc(c, Add, dw, Mem{m.j, 0})
		p := c.Int()
		if packed {
			advanceIf(m.i, w, AtMost, other)
			advanceIf(m.j, w, Above, other)
			c.SetIf(w, other, w, Above, other)
			c.Calc(And, p, w, profitBits)
			c.Calc(Sub, p, profitBits, p)
			c.Calc(Add, w, w, rebase)
		} else {
			shifted := calc(c, Add, m.j, m.toProfit[1])
			c.Calc(Add, shifted, dp, Mem{shifted, 0})
			c.Calc(Add, p, m.i, m.toProfit[0])
			c.Set(p, Mem{p, 0})
			advanceIf(m.i, w, AtMost, other)
			advanceIf(m.j, w, AtLeast, other)
			c.SetIf(p, none, w, Above, other)
			c.SetIf(shifted, none, w, Less, other)
			c.SetIf(w, other, w, Above, other)
			c.SetIf(p, shifted, p, Less, shifted)
		}
		for k, out := range m.out {
			c.Save(Mem{out, 0}, []Int{w, p}[k])
			advanceIf(out, p, Above, top)
		}
		c.SetIf(top, p, p, Above, top)
	})
	c.Save(f.at("Top"), top)
	c.Return()
}
