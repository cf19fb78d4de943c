package sphere

import "github.com/zeroone/zeroone/internal/loop"

// A square is a matrix whose rows start on cache lines.
type square struct {
	size, stride int
	cells        []float32
}

// resize leaves anything in the cells.
func (s *square) resize(size int) {
	s.size, s.stride = size, loop.RoundUp(size, loop.LineFloats)
	s.cells = loop.Resize(s.cells, size*s.stride)
}

// row returns a row, up to the end of its last line.
func (s *square) row(i int) []float32 { return s.cells[i*s.stride:][:s.stride] }

// floatsPerWork is the multiplications and additions that a loop makes in a unit of work.
const floatsPerWork = 40

// A gram is the inner products of some vectors with each other.
type gram struct {
	products square
	columns  []float32 // the vectors, negated: a row for each of their coordinates
	zeros    []float32
	argument loop.Deduct
}

// multiply sets the products of a point's first n vectors: all, or else those below the diagonal. It returns its work.
func (g *gram) multiply(loops *loop.Set, p *point, n int, all bool) (work int) {
	g.products.resize(n)
	stride := g.products.stride
	g.columns, g.zeros = loop.Resize(g.columns, p.rank*stride), loop.Resize(g.zeros, stride)
	clear(g.zeros)
	for k := range p.rank {
		column := g.columns[k*stride:][:stride]
		for spin := range n {
			column[spin] = -p.vectors[spin*p.rank+k]
		}
		clear(column[n:])
	}
	a := &g.argument
	*a = loop.Deduct{Cells: g.columns, Stride: stride, Start: g.zeros}
	for spin := range n {
		a.Factor, a.Result = p.vector(spin), g.products.row(spin)
		if !all {
			a.Result = a.Result[:loop.RoundUp(spin, loop.LineFloats)]
		}
		loops.Deduct(a)
		work += p.rank + p.rank*len(a.Result)/floatsPerWork
	}
	return work
}
