package lu

import "math/bits"

// Lines are the rows or the columns of a sparse matrix, one after another.
type Lines struct {
	Starts []int32 // of each line, and the end
	At     []int32
	Values []float64
}

// Reset leaves no line.
func (l *Lines) Reset() {
	l.Starts = append(l.Starts[:0], 0)
	l.At, l.Values = l.At[:0], l.Values[:0]
}

// Len returns the number of lines.
func (l *Lines) Len() int { return len(l.Starts) - 1 }

// Put adds an entry to the line that is being written.
func (l *Lines) Put(at int32, value float64) {
	l.At = append(l.At, at)
	l.Values = append(l.Values, value)
}

// End ends that line.
func (l *Lines) End() { l.Starts = append(l.Starts, int32(len(l.At))) }

// Append adds a whole line.
func (l *Lines) Append(at []int32, values []float64) {
	l.At = append(l.At, at...)
	l.Values = append(l.Values, values...)
	l.End()
}

// Line returns the entries of a line.
func (l *Lines) Line(k int) (at []int32, values []float64) {
	from, to := l.Starts[k], l.Starts[k+1]
	return l.At[from:to], l.Values[from:to]
}

// Transpose makes these the n lines that cross some others. Each comes out in rising order.
func (l *Lines) Transpose(other *Lines, n int) {
	// While it is filled, the end of each line stands one place late.
	starts := resized(l.Starts, n+2)
	for _, at := range other.At {
		starts[at+2]++
	}
	for k := range n {
		starts[k+2] += starts[k+1]
	}
	l.At, l.Values = resized(l.At, len(other.At)), resized(l.Values, len(other.At))
	for k := range other.Len() {
		ats, values := other.Line(k)
		for e, at := range ats {
			place := starts[at+1]
			starts[at+1]++
			l.At[place], l.Values[place] = int32(k), values[e]
		}
	}
	l.Starts = starts[:n+1]
}

// markedLines also have the marks that each line sets in a vector, a word at a time.
type markedLines struct {
	Lines
	markStarts []int32
	marks      []mark
	filled     []uint64 // a bit for each line that has entries
}

type mark struct {
	word int32
	bits uint64
}

// markFrom makes the marks of the lines from one on. They are fewest if the lines rise.
func (l *markedLines) markFrom(first int) {
	if first == 0 {
		l.markStarts = append(l.markStarts[:0], 0)
		l.filled = l.filled[:0]
	}
	l.markStarts = l.markStarts[:first+1]
	l.marks = l.marks[:l.markStarts[first]]
	for k := first; k < l.Len(); k++ {
		ats, _ := l.Line(k)
		last := int32(-1)
		for _, at := range ats {
			if at>>wordShift != last {
				last = at >> wordShift
				l.marks = append(l.marks, mark{word: last})
			}
			l.marks[len(l.marks)-1].bits |= 1 << (at & (wordBits - 1))
		}
		l.markStarts = append(l.markStarts, int32(len(l.marks)))
		if k>>wordShift == len(l.filled) {
			l.filled = append(l.filled, 0)
		}
		if len(ats) > 0 {
			l.filled[k>>wordShift] |= 1 << (k & (wordBits - 1))
		}
	}
}

// lineWork is that of a line, besides 1 for each entry.
const lineWork = 6

// subtract takes a multiple of a line from a vector, and returns the work.
func (l *markedLines) subtract(v *Vector, k int, times float64) int {
	ats, values := l.Line(k)
	values = values[:len(ats)]
	x := v.Values
	for e, at := range ats {
		x[at] -= float64(times * values[e])
	}
	for _, m := range l.marks[l.markStarts[k]:l.markStarts[k+1]] {
		v.marks[m.word] |= m.bits
	}
	return lineWork + len(ats)
}

// sweepUp solves a triangular system with 1 on its diagonal, each of whose lines has only later entries.
func (l *markedLines) sweepUp(v *Vector) (work int) {
	for w, filled := range l.filled {
		for ahead := filled; v.marks[w]&ahead != 0; {
			bit := bits.TrailingZeros64(v.marks[w] & ahead)
			ahead &= ^uint64(1) << bit
			if k := w*wordBits + bit; !isTiny(v.Values[k]) {
				work += l.subtract(v, k, v.Values[k])
			}
		}
	}
	return work + len(l.filled)
}

// sweepDown does so for one whose lines have only earlier entries.
func (l *markedLines) sweepDown(v *Vector) (work int) {
	for w := len(l.filled) - 1; w >= 0; w-- {
		for ahead := l.filled[w]; v.marks[w]&ahead != 0; {
			bit := bits.Len64(v.marks[w]&ahead) - 1
			ahead &= 1<<bit - 1
			if k := w*wordBits + bit; !isTiny(v.Values[k]) {
				work += l.subtract(v, k, v.Values[k])
			}
		}
	}
	return work + len(l.filled)
}
