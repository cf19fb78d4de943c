package main

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/loop"
)

// deductLines is the most lines of the result that stay in registers while the rows go by.
const deductLines = 4

// deduct emits the loop of loop.Deduct. It does as many lines at a time as it can.
func deduct(u Unit, f frame) {
	u.Width(32)
	size := u.Shape().Bytes
	top, start, result := f.get("Cells"), f.get("Start"), f.get("Result")
	stride := f.get("Stride")
	factorEnd := f.end("Factor", floatShift)
	left := load(u, f.length("Result"))
	for lines := deductLines; lines > 0; lines-- {
		free := u.Scope()
		label := func(name string) string { return fmt.Sprint(name, lines) }
		sums := vectors(u, lines*loop.Line/size)
		weight, product := u.Vec(), u.Vec()
		u.Label(label("block"))
		u.JumpIf(left, Less, Imm(lines*loop.LineFloats), label("narrower"))
		for k, sum := range sums {
			u.Load(sum, Mem{start, k * size})
		}
		cell, factor := load(u, top), f.get("Factor")
		u.JumpIf(factor, Equal, factorEnd, label("store"))
		repeat(u, label("row"), factor, Imm(floatBytes), factorEnd, func() {
			u.Splat(weight, Mem{factor, 0})
			for k, sum := range sums {
				u.Do(FloatMul, product, weight, Mem{cell, k * size})
				u.Do(FloatSub, sum, sum, product)
			}
			u.Index(cell, cell, stride, floatShift)
		})
		u.Label(label("store"))
		for k, sum := range sums {
			u.Store(Mem{result, k * size}, sum)
		}
		for _, pointer := range []Int{top, start, result} {
			u.Calc(Add, pointer, pointer, Imm(lines*loop.Line))
		}
		u.Calc(Sub, left, left, Imm(lines*loop.LineFloats))
		u.Jump(label("block"))
		u.Label(label("narrower"))
		free()
	}
	u.Return()
}
