package main

import "github.com/zeroone/zeroone/internal/loop"

// detour emits the loop of loop.Detour, for one line of columns at a time. Marks are not
// negative, so they are compared as integers.
func detour(u Unit, f frame) {
	u.Width(32)
	size := u.Shape().Bytes
	top, stride := f.get("Cells"), f.get("Stride")
	viaEnd, sumEnd := f.end("Via", floatShift), f.end("Sum", floatShift)
	sizeBits, one := splat(u, Imm(loop.MarkSize)), splat(u, Imm(1))
	sides := []struct {
		op       Op
		result   Int
		greatest []Vec
	}{
		{FloatAdd, f.get("Sum"), vectors(u, loop.Line/size)},
		{FloatSub, f.get("Difference"), vectors(u, loop.Line/size)},
	}
	row, step, x, mark := u.Vec(), u.Vec(), u.Vec(), u.Vec()
	repeat(u, "line", sides[0].result, Imm(loop.Line), sumEnd, func() {
		u.Splat(row, Imm(0))
		for _, side := range sides {
			for _, greatest := range side.greatest {
				u.Load(greatest, row)
			}
		}
		cell, via := load(u, top), f.get("Via")
		repeat(u, "row", via, Imm(floatBytes), viaEnd, func() {
			u.Splat(step, Mem{via, 0})
			for k := range loop.Line / size {
				u.Load(x, Mem{cell, k * size})
				for _, side := range sides {
					u.Do(side.op, mark, x, step)
					u.Do(And, mark, mark, sizeBits)
					u.Do(Or, mark, mark, row)
					u.Do(Max, side.greatest[k], side.greatest[k], mark)
				}
			}
			u.Do(Add, row, row, one)
			u.Index(cell, cell, stride, floatShift)
		})
		for _, side := range sides {
			for k, greatest := range side.greatest {
				u.Store(Mem{side.result, k * size}, greatest)
			}
		}
		u.Calc(Add, sides[1].result, sides[1].result, Imm(loop.Line))
		u.Calc(Add, top, top, Imm(loop.Line))
	})
	u.Return()
}
