package fallback

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// In this file, a conversion round a product forbids fusing it with a sum.

func sweepNarrow(a *loop.Sweep) { sweep(a, loop.LineFloats) }
func sweepWide(a *loop.Sweep)   { sweep(a, 2*loop.LineFloats) }

func sweep(a *loop.Sweep, rank int) {
	const width = loop.SweepLines * loop.LineFloats
	for i := a.From; i < a.To; i++ {
		var sums [width]float32
		for j, weight := range a.Matrix[i*a.Stride:][:len(a.Vectors)/rank] {
			if weight != 0 { // a term of 0 changes no sum, and sparse matrices are common
				addMultiple(sums[j*rank%width:][:rank], weight, a.Vectors[j*rank:])
			}
		}
		pull := halve(sums[:], rank)
		var squares [width]float32
		for k, x := range pull {
			squares[k] = x * x
		}
		total := halve(squares[:rank], 1)[0] + loop.SweepGuard
		length := float32(math.Sqrt(float64(total)))
		for k, x := range pull {
			a.Vectors[i*rank+k] = x / length
		}
		a.Lengths[i] = length
	}
}

// addMultiple adds a multiple of some whole lines to others.
func addMultiple(to []float32, factor float32, from []float32) {
	for k := 0; k < len(to); k += 4 {
		t, f := (*[4]float32)(to[k:]), (*[4]float32)(from[k:])
		t[0] += float32(factor * f[0])
		t[1] += float32(factor * f[1])
		t[2] += float32(factor * f[2])
		t[3] += float32(factor * f[3])
	}
}

// halve adds the upper half of some numbers to the lower, until so many are left.
func halve(x []float32, left int) []float32 {
	for len(x) > left {
		half := len(x) / 2
		for k, upper := range x[half:] {
			x[k] += upper
		}
		x = x[:half]
	}
	return x
}

func deduct(a *loop.Deduct) {
	copy(a.Result, a.Start)
	for i, factor := range a.Factor {
		addMultiple(a.Result, -factor, a.Cells[i*a.Stride:])
	}
}

func detour(a *loop.Detour) {
	sum, difference := a.Sum, a.Difference[:len(a.Sum)]
	clear(sum)
	clear(difference)
	for k, via := range a.Via {
		for j, x := range a.Cells[k*a.Stride:][:len(sum)] {
			sum[j] = max(sum[j], loop.Mark(x+via, k))
			difference[j] = max(difference[j], loop.Mark(x-via, k))
		}
	}
}

func descend(a *loop.Descend) {
	words := len(a.Coefs) / loop.ChoiceBits
	sums := a.Sums[:a.Count]
	clear(sums)
	for word := range words {
		addChosen(sums, a.In[(1+word)*a.Stride:], a.Coefs[word*loop.ChoiceBits:])
	}
	kept := 0
	for child, offset := range a.Offset {
		for k, sum := range sums {
			entry := float32(sum + offset)
			loss := math.Float32frombits(a.In[k]) + float32(entry*entry)
			if loss > a.Room {
				continue
			}
			a.Out[kept] = math.Float32bits(loss)
			for plane := 1; plane <= words; plane++ {
				a.Out[plane*a.Stride+kept] = a.In[plane*a.Stride+k]
			}
			a.Out[words*a.Stride+kept] |= uint32(child) * a.Bit
			kept++
		}
	}
	a.Kept = kept
}

// addChosen adds to each sum the coefficients that its word of choices selects, four choices at a time.
func addChosen(sums []int32, choices []uint32, coefs []int32) {
	const groupBits = 4
	var tables [loop.ChoiceBits / groupBits][1 << groupBits]int32
	for k, coef := range coefs[:loop.ChoiceBits] {
		table, bit := &tables[k/groupBits], 1<<(k%groupBits)
		for lower := range bit {
			table[bit+lower] = table[lower] + coef
		}
	}
	for k, word := range choices[:len(sums)] {
		sum := sums[k]
		for group := range tables {
			sum += tables[group][word%(1<<groupBits)]
			word >>= groupBits
		}
		sums[k] = sum
	}
}
