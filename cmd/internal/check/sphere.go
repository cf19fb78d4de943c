package check

// The loops of the method sphere. Go prints a float32 exactly, and a conversion round a product
// forbids fusing it with a sum.

import (
	"fmt"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

var sphereSuites = []suite{
	{"sphere-sweep", 6, 12, sweepTrial},
	{"sphere-factor", 11, 10, deductTrial},
	{"sphere-triangles", 20, 5, detourTrial},
	{"sphere-walk", 8, 15, descendTrial},
}

// floats draws n numbers, of which a quarter are 0.
func floats(src instance.Source, n int) []float32 {
	values := make([]float32, n)
	for k := range values {
		if src.IntN(4) > 0 {
			values[k] = float32(src.NormFloat64())
		}
	}
	return values
}

// byHalves returns the sum of every step-th number, as adding upper halves to lower ones gives it.
func byHalves(x []float32, step int) float32 {
	if step >= len(x) {
		return x[0]
	}
	return byHalves(x, 2*step) + byHalves(x[step:], 2*step)
}

func sweepTrial(src instance.Source, size int) trial {
	lines := oneOf(src, 1, 2)
	rank, ways := lines*loop.LineFloats, loop.SweepLines/lines
	n := (size + 1) * ways
	stride := n + src.IntN(3)
	from := src.IntN(n)
	to := from + 1 + src.IntN(n-from)
	matrix, vectors := floats(src, (to-1)*stride+n), floats(src, n*rank)

	want, wantLengths := slices.Clone(vectors), make([]float32, to)
	for i := from; i < to; i++ {
		pull, squares := make([]float32, rank), make([]float32, rank)
		for k := range rank {
			sums := make([]float32, ways)
			for j := range n {
				sums[j%ways] += float32(matrix[i*stride+j] * want[j*rank+k])
			}
			pull[k] = byHalves(sums, 1)
			squares[k] = pull[k] * pull[k]
		}
		wantLengths[i] = float32(math.Sqrt(float64(byHalves(squares, 1) + loop.SweepGuard)))
		for k := range rank {
			want[i*rank+k] = pull[k] / wantLengths[i]
		}
	}
	input := func() string {
		return fmt.Sprint("matrix ", matrix, " stride ", stride, " rows ", from, to, " rank ", rank, " vectors ", vectors)
	}
	return trial{input, fmt.Sprint(want, wantLengths), func(s subject) string {
		a := loop.Sweep{Matrix: pen(s.fence, matrix), Stride: stride, From: from, To: to}
		a.Vectors, a.Lengths = pen(s.fence, vectors), pen(s.fence, make([]float32, to))
		if lines == 1 {
			s.loops.SweepNarrow(&a)
		} else {
			s.loops.SweepWide(&a)
		}
		return fmt.Sprint(a.Vectors, a.Lengths)
	}}
}

func deductTrial(src instance.Source, lines int) trial {
	width, rows := lines*loop.LineFloats, src.IntN(6)
	stride := width + src.IntN(3)
	cells, factor, start := floats(src, max(rows-1, 0)*stride+width), floats(src, rows), floats(src, width)
	inPlace := src.IntN(2) == 0
	want := slices.Clone(start)
	for k := range want {
		for i, f := range factor {
			want[k] -= float32(f * cells[i*stride+k])
		}
	}
	input := func() string {
		return fmt.Sprint("cells ", cells, " stride ", stride, " factor ", factor, " start ", start, " in place ", inPlace)
	}
	return trial{input, fmt.Sprint(want), func(s subject) string {
		a := loop.Deduct{Cells: pen(s.fence, cells), Stride: stride, Factor: pen(s.fence, factor), Start: pen(s.fence, start)}
		a.Result = a.Start
		if !inPlace {
			a.Result = pen(s.fence, make([]float32, width))
		}
		s.loops.Deduct(&a)
		return fmt.Sprint(a.Result)
	}}
}

func detourTrial(src instance.Source, size int) trial {
	width, rows := (1+src.IntN(3))*loop.LineFloats, size+1
	stride := width + src.IntN(3)
	cells, via := floats(src, size*stride+width), floats(src, rows)
	greatest := func(sign float32) []uint32 {
		marks := make([]uint32, width)
		for j := range marks {
			for k := range rows {
				size := math.Abs(float64(cells[k*stride+j] + sign*via[k]))
				mark := math.Float32bits(float32(size))/loop.DetourRows*loop.DetourRows + uint32(k)
				marks[j] = max(marks[j], mark)
			}
		}
		return marks
	}
	input := func() string { return fmt.Sprint("cells ", cells, " stride ", stride, " via ", via) }
	return trial{input, fmt.Sprint(greatest(1), greatest(-1)), func(s subject) string {
		junk := slices.Repeat([]uint32{math.MaxInt32}, width)
		a := loop.Detour{Cells: pen(s.fence, cells), Stride: stride, Via: pen(s.fence, via)}
		a.Sum, a.Difference = pen(s.fence, junk), pen(s.fence, junk)
		s.loops.Detour(&a)
		return fmt.Sprint(a.Sum, a.Difference)
	}}
}

// drawDescent draws some nodes. With small numbers, many children have a loss of just the room.
func drawDescent(src instance.Source, lines int) loop.Descend {
	words, count := 1+src.IntN(3), lines*loop.LineFloats
	most := oneOf[int64](src, 1, 1000, 1<<24)
	a := loop.Descend{Count: count, Stride: 2*count + loop.LineFloats + src.IntN(3), Bit: 1 << src.IntN(loop.ChoiceBits)}
	for _, coef := range src.Numbers(words*loop.ChoiceBits, -most, most) {
		a.Coefs = append(a.Coefs, int32(coef))
	}
	a.Offset = [2]int32{int32(src.Between(-most, most)), int32(src.Between(-most, most))}
	a.Room = float32(src.Between(0, 60*most*most))
	a.In = make([]uint32, words*a.Stride+count)
	for k := range a.In {
		a.In[k] = src.Uint32()
	}
	for k := range count {
		a.In[k] = oneOf(src, math.Float32bits(float32(src.Between(0, 9*most*most))), 0, 0, loop.Lost)
	}
	return a
}

func descendTrial(src instance.Source, size int) trial {
	drawn := drawDescent(src, size+1)
	words := len(drawn.Coefs) / loop.ChoiceBits
	want := make([][]uint32, 1+words)
	for child, offset := range drawn.Offset {
		for k := range drawn.Count {
			sum := offset
			for j, coef := range drawn.Coefs {
				sum += coef * int32(drawn.In[(1+j/loop.ChoiceBits)*drawn.Stride+k]>>(j%loop.ChoiceBits)&1)
			}
			loss := math.Float32frombits(drawn.In[k]) + float32(float32(sum)*float32(sum))
			if loss > drawn.Room {
				continue
			}
			want[0] = append(want[0], math.Float32bits(loss))
			for plane := 1; plane <= words; plane++ {
				word := drawn.In[plane*drawn.Stride+k]
				if child == 1 && plane == words {
					word |= drawn.Bit
				}
				want[plane] = append(want[plane], word)
			}
		}
	}
	input := func() string { return fmt.Sprintf("%+v", drawn) }
	return trial{input, fmt.Sprint(want), func(s subject) string {
		a := drawn
		a.In, a.Coefs, a.Sums = pen(s.fence, a.In), pen(s.fence, a.Coefs), pen(s.fence, slices.Repeat([]int32{-1}, a.Count))
		a.Out = pen(s.fence, make([]uint32, words*a.Stride+2*a.Count+loop.LineFloats))
		s.loops.Descend(&a)
		got := make([][]uint32, 1+words)
		for plane := range got {
			got[plane] = a.Out[plane*a.Stride:][:a.Kept]
		}
		return fmt.Sprint(got)
	}}
}
