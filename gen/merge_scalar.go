package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// scalarStep is the merge step in general registers, without branches. With two
// 64-bit lanes, a sorting network costs more instructions a state than it saves.
func scalarStep(c Core, f frame, form loop.Form) {
	dw, dp := f.get("DW"), f.get("DP")
	rebase := f.get("Rebase")
	top := f.get("Top")
	profitBits := load(c, Imm(math.MaxUint32))
	none := load(c, Imm(-1)) // below every profit
	advanceIf := func(pointer Int, a Int, cond Cond, b Int) {
		c.SetIf(pointer, calc(c, Add, pointer, Imm(wordBytes)), a, cond, b)
	}
	m := startMerge(f, form)
	m.repeat(f, func() {
		w := load(c, Mem{m.i, 0})
		other := calc(c, Add, dw, Mem{m.j, 0})
		p := c.Int()
		switch form {
		case loop.Sums:
			// Take the lesser sum, or both if they are equal.
			advanceIf(m.i, w, AtMost, other)
			advanceIf(m.j, w, AtLeast, other)
			c.SetIf(w, other, w, Above, other)
			p = w
		case loop.Packed:
			// Take the lesser word, and unpack its profit.
			advanceIf(m.i, w, AtMost, other)
			advanceIf(m.j, w, Above, other)
			c.SetIf(w, other, w, Above, other)
			c.Calc(And, p, w, profitBits)
			c.Calc(Sub, p, profitBits, p)
			c.Calc(Add, w, w, rebase)
		case loop.Pairs:
			shifted := calc(c, Add, m.j, m.toProfit[1])
			c.Calc(Add, shifted, dp, Mem{shifted, 0})
			c.Calc(Add, p, m.i, m.toProfit[0])
			c.Set(p, Mem{p, 0})
			// Take the lighter state, or both if they weigh the same, and the best
			// profit of those taken.
			advanceIf(m.i, w, AtMost, other)
			advanceIf(m.j, w, AtLeast, other)
			c.SetIf(p, none, w, Above, other)
			c.SetIf(shifted, none, w, Less, other)
			c.SetIf(w, other, w, Above, other)
			c.SetIf(p, shifted, p, Less, shifted)
		}
		// The state is always written, and stays only if it beats top.
		for k, out := range m.out {
			c.Save(Mem{out, 0}, []Int{w, p}[k])
			advanceIf(out, p, Above, top)
		}
		c.SetIf(top, p, p, Above, top)
	})
	m.save(f)
	c.Save(f.at("Top"), top)
	c.Return()
}
