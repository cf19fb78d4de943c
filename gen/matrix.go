package main

import "github.com/zeroone/zeroone/internal/loop"

// subtractRows emits Eliminate, or else Combine, which differ only in which of
// the row and the vector is changed.
func subtractRows(u Unit, f frame, changeRows bool) {
	u.Width(64)
	factors := f.get("Factor")
	end := load(u, f.length("Factor"))
	row := f.get("Cells")
	vectorEnd := load(u, f.length("Vector"))
	stride := f.get("Stride")
	u.JumpIf(end, Equal, Imm(0), "done")
	u.Index(end, factors, end, wordShift) // the two lengths become pointers
	u.Index(vectorEnd, f.get("Vector"), vectorEnd, wordShift)
	factor, product, v := u.Vec(), u.Vec(), u.Vec()
	repeat(u, "row", factors, Imm(wordBytes), end, func() {
		u.JumpIf(load(u, Mem{factors, 0}), Equal, Imm(0), "skip") // only +0 has no bit set
		u.Splat(factor, Mem{factors, 0})
		cell := load(u, row)
		element := f.get("Vector")
		target, source := element, cell
		if changeRows {
			target, source = cell, element
		}
		repeat(u, "line", element, Imm(loop.Line), vectorEnd, func() {
			for off := 0; off < loop.Line; off += u.Shape().Bytes {
				u.Do(FloatMul, product, factor, Mem{source, off})
				u.Load(v, Mem{target, off})
				u.Do(FloatSub, v, v, product)
				u.Store(Mem{target, off}, v)
			}
			u.Calc(Add, cell, cell, Imm(loop.Line))
		})
		u.Label("skip")
		u.Index(row, row, stride, wordShift)
	})
	u.Label("done")
	u.Return()
}
