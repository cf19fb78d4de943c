package main

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// sweep emits the loop of loop.Sweep, for vectors of some lines.
func sweep(u Unit, f frame, lines int) {
	u.Width(32)
	size, vectorBytes := u.Shape().Bytes, lines*loop.Line
	each := vectorBytes / size // the registers of one vector
	i, stride := f.get("From"), f.get("Stride")
	row, own := calc(u, Mul, i, stride), calc(u, Shl, i, Imm(log2(vectorBytes)))
	u.Index(row, f.get("Matrix"), row, floatShift)
	u.Calc(Add, own, own, f.at("Vectors"))
	end := f.end("Vectors", floatShift)
	sums := vectors(u, loop.SweepLines*loop.Line/size)
	guard := splat(u, Imm(math.Float32bits(loop.SweepGuard)))
	weight, product := u.Vec(), u.Vec()

	repeat(u, "row", i, Imm(1), f.at("To"), func() {
		for _, sum := range sums {
			u.Splat(sum, Imm(0))
		}
		cell, vector := load(u, row), f.get("Vectors")
		repeat(u, "columns", vector, Imm(len(sums)*size), end, func() {
			for k, sum := range sums {
				if k%each == 0 {
					u.Splat(weight, Mem{cell, k / each * floatBytes})
				}
				u.Do(FloatMul, product, weight, Mem{vector, k * size})
				u.Do(FloatAdd, sum, sum, product)
			}
			u.Calc(Add, cell, cell, Imm(len(sums)/each*floatBytes))
		})
		pull := halve(u, FloatAdd, sums, each)
		length := lengthOf(u, pull, sums[each:2*each], guard, product)
		for k, part := range pull {
			u.Do(FloatDiv, part, part, length)
			u.Store(Mem{own, k * size}, part)
		}
		u.Index(cell, f.get("Lengths"), i, floatShift)
		u.StoreFirst(Mem{cell, 0}, length)
		u.Index(row, row, stride, floatShift)
		u.Calc(Add, own, own, Imm(vectorBytes))
	})
	u.Return()
}

// lengthOf returns the length of a vector, in every lane of one of the squares.
func lengthOf(u Unit, parts, squares []Vec, guard, spare Vec) Vec {
	for k, part := range parts {
		u.Do(FloatMul, squares[k], part, part)
	}
	total := fold(u, FloatAdd, squares)
	for distance := u.Shape().Floats() / 2; distance > 0; distance /= 2 {
		u.Swap(spare, total, distance)
		u.Do(FloatAdd, total, total, spare)
	}
	u.Do(FloatAdd, total, total, guard)
	u.Root(total, total)
	return total
}
