package lu

import "math/bits"

const (
	wordBits  = 64
	wordShift = 6

	// tiny is the size below which a number is taken for the rounding error of a 0.
	tiny = 1e-13
)

// A Vector is dense, with a mark on each entry that may not be 0. So a solve costs in
// proportion to the entries that it touches, and one look for every 64 others.
type Vector struct {
	Values  []float64
	Support []int32 // after a solve, the entries that are more than rounding errors, rising
	marks   []uint64
}

// Reset makes the vector 0, and of a length.
func (v *Vector) Reset(n int) {
	for w, word := range v.marks {
		if word != 0 {
			clear(v.Values[w*wordBits+bits.TrailingZeros64(word) : w*wordBits+bits.Len64(word)])
			v.marks[w] = 0
		}
	}
	v.Support = v.Support[:0]
	if len(v.Values) != n || v.Support == nil {
		v.Support = resized(v.Support, n+1)[:0]
		v.Values = resized(v.Values, n)
		v.marks = resized(v.marks, (n+wordBits-1)/wordBits)
	}
}

// resized returns n zeros, in the memory of a list if that has room.
func resized[T any](list []T, n int) []T {
	if n > cap(list) {
		return make([]T, n, n+n/4)
	}
	list = list[:n]
	clear(list)
	return list
}

// Add adds to an entry.
func (v *Vector) Add(at int32, value float64) {
	v.Values[at] += value
	v.marks[at>>wordShift] |= 1 << (at & (wordBits - 1))
}

// CopyFrom makes the vector equal to one that has been solved.
func (v *Vector) CopyFrom(other *Vector) {
	v.Reset(len(other.Values))
	for _, at := range other.Support {
		v.Values[at] = other.Values[at]
	}
	copy(v.marks, other.marks)
}

// Marks returns a bit for each entry, which is set if that may not be 0. The list is the vector's own.
func (v *Vector) Marks() []uint64 { return v.marks }

// collect lists the support: the entries that are not tiny.
func (v *Vector) collect() {
	support, n := v.Support[:len(v.Values)+1], 0
	for w, word := range v.marks {
		for ; word != 0; word &= word - 1 {
			at := w*wordBits + bits.TrailingZeros64(word)
			support[n] = int32(at)
			if !isTiny(v.Values[at]) {
				n++
			}
		}
	}
	v.Support = support[:n]
}

func isTiny(x float64) bool { return x*x < tiny*tiny }
