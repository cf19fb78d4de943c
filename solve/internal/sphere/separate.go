package sphere

import (
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A separator finds the triangles that some vectors break.
type separator struct {
	candidates []candidate
	known      map[uint64]bool // by key
	marks      []uint32
	argument   loop.Detour
}

// A candidate is a broken triangle.
type candidate struct {
	corners corners
	class   uint8 // of its depth
}

const (
	// The depth of a triangle is its negated slack, which is at most deepestTriangle. Depths are ranked only by classes.
	deepestTriangle, depthClasses = 0.5, 256
	// shallowestTriangle is the least depth that is worth a multiplier.
	shallowestTriangle = 0.015
)

// key packs corners into a word, which is quicker to look up.
func (c corners) key() uint64 { return uint64(c[0])<<32 | uint64(c[1])<<16 | uint64(c[2]) }

// findBroken lists, for each two spins, their most broken triangle if its third spin comes before both.
func (s *separator) findBroken(loops *loop.Set, products *square, meter *effort.Meter) {
	const pairWork, cellsPerWork = 3, 12
	stride := products.stride
	s.marks, s.candidates = loop.Resize(s.marks, 2*stride), s.candidates[:0]
	for a := 2; a < products.size && !meter.Stopped(); a++ {
		ofA, width := products.row(a), loop.RoundUp(a, loop.LineFloats)
		d := &s.argument
		*d = loop.Detour{Cells: products.cells, Stride: stride, Via: ofA[:a], Sum: s.marks[:width], Difference: s.marks[stride:][:width]}
		loops.Detour(d)
		for b, ab := range ofA[:a] {
			// The four inequalities of three spins say that |ac + bc| <= 1 + ab, and |ac - bc| <= 1 - ab.
			sum, c := loop.Unmark(d.Sum[b])
			difference, otherC := loop.Unmark(d.Difference[b])
			depth, cornerB := sum-ab-1, program.LiteralOf(b, false)
			if otherDepth := difference + ab - 1; otherDepth > depth {
				depth, cornerB, c = otherDepth, program.LiteralOf(b, true), otherC
			}
			if depth >= shallowestTriangle && c < b {
				towardC := ofA[c] + float32(signOf(cornerB)*products.row(b)[c])
				s.add(program.LiteralOf(a, false), cornerB, program.LiteralOf(c, towardC > 0), depth)
			}
		}
		meter.Add(a * (pairWork + width/cellsPerWork))
	}
}

func (s *separator) add(a, b, c program.Literal, depth float32) {
	class := uint8(min(depth*(depthClasses/deepestTriangle), depthClasses-1))
	s.candidates = append(s.candidates, candidate{cornersOf(a, b, c), class})
}

// addDeepest appends up to so many of the deepest candidates to some triangles, apart from those that are among them.
func (s *separator) addDeepest(triangles []triangle, most int, meter *effort.Meter) []triangle {
	const keyWork, candidateWork = 30, 8
	meter.Add(keyWork*len(triangles) + candidateWork*len(s.candidates))
	if s.known == nil {
		s.known = map[uint64]bool{}
	}
	clear(s.known)
	for _, t := range triangles {
		s.known[t.corners.key()] = true
	}
	var quota [depthClasses]int
	for _, c := range s.candidates {
		quota[c.class]++
	}
	for class := depthClasses - 1; class >= 0; class-- {
		quota[class] = min(quota[class], most)
		most -= quota[class]
	}
	for _, c := range s.candidates {
		if quota[c.class] > 0 && !s.known[c.corners.key()] {
			triangles = append(triangles, triangle{corners: c.corners})
			quota[c.class]--
		}
	}
	return triangles
}
