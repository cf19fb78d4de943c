package bench

// The loops of the method sphere, at the sizes of a problem of about a hundred variables.

import (
	"context"
	"math"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/kernel"
)

const spins = 8 * loop.LineFloats

func normals(src instance.Source, n int) []float32 {
	values := loop.Resize[float32](nil, n)
	for k := range values {
		values[k] = float32(src.NormFloat64())
	}
	return values
}

// sweep turns every vector once. A state is a multiplication and an addition.
func sweep(b kernel.Backend) call {
	src, loops := instance.New(1), asm.Loops(string(b))
	a := loop.Sweep{Matrix: normals(src, spins*spins), Stride: spins, To: spins}
	a.Vectors, a.Lengths = normals(src, spins*loop.LineFloats), normals(src, spins)
	return func(context.Context) (float64, error) {
		loops.SweepNarrow(&a)
		return spins * spins * loop.LineFloats, nil
	}
}

// factor makes the row operations of a Cholesky factor. A state is a multiplication and an addition.
func factor(b kernel.Backend) call {
	src, loops := instance.New(1), asm.Loops(string(b))
	cells, column, start, result := normals(src, spins*spins), normals(src, spins), normals(src, spins), normals(src, spins)
	a := loop.Deduct{Stride: spins}
	return func(context.Context) (states float64, _ error) {
		for k := range spins {
			from := k / loop.LineFloats * loop.LineFloats
			a.Cells, a.Factor, a.Start, a.Result = cells[from:], column[:k], start[from:], result[from:]
			loops.Deduct(&a)
			states += float64(k * (spins - k))
		}
		return states, nil
	}
}

// triangles tests those through one spin. A state is a triangle, with its four inequalities.
func triangles(b kernel.Backend) call {
	src, loops := instance.New(1), asm.Loops(string(b))
	a := loop.Detour{Cells: normals(src, spins*spins), Stride: spins, Via: normals(src, spins)}
	a.Sum, a.Difference = loop.Resize[uint32](nil, spins), loop.Resize[uint32](nil, spins)
	return func(context.Context) (float64, error) {
		loops.Detour(&a)
		return spins * spins, nil
	}
}

// walk takes nodes with two words of choices down a level, where about half of the children are kept. A state is a node.
func walk(b kernel.Backend) call {
	const (
		nodes, words = 2048, 2
		stride       = 2*nodes + 3*loop.LineFloats
		largest      = 1000 // coefficient
	)
	src, loops := instance.New(1), asm.Loops(string(b))
	a := loop.Descend{Count: nodes, Stride: stride, Offset: [2]int32{largest, -largest}, Bit: 1, Room: 20 * largest * largest}
	a.In, a.Out = loop.Resize[uint32](nil, (1+words)*stride), loop.Resize[uint32](nil, (1+words)*stride)
	a.Sums = loop.Resize[int32](nil, nodes)
	for k := range a.In {
		a.In[k] = src.Uint32()
	}
	for k := range nodes {
		a.In[k] = math.Float32bits(a.Room * src.Float32())
	}
	for _, coef := range src.Numbers(words*loop.ChoiceBits, -largest, largest) {
		a.Coefs = append(a.Coefs, int32(coef))
	}
	return func(context.Context) (float64, error) {
		loops.Descend(&a)
		return nodes, nil
	}
}
