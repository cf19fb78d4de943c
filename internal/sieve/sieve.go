// Package sieve builds the threshold bitmaps of the bit-sliced test.
//
// The test asks which states of a block of variables fit the room of every row.
// Each state is one bit. A row's sums are cut into levels of equal width, and each
// level has a bitmap of the states at or below it, so that one AND tests a whole
// vector of states against a row. The bitmap that a room selects holds every state
// that fits, and perhaps some that share a level with the room; the table also
// keeps the exact sums, which settle those. [loop.Sieve] has the layout.
package sieve

import (
	"context"
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
)

// Absent marks a position that holds no state, as do all after it in its word.
const Absent = math.MaxUint32

// LineBits is the number of positions in a cache line of a bitmap.
const LineBits = 8 * loop.Line

// MaxLevels is the most bitmaps that a row can have.
const MaxLevels = 65

// stretchWords is the number of words of a row's bitmaps that are filled between
// two pauses.
const stretchWords = 1024

// A Table is a block of variables, ready for the sieve loops. A row's Room
// counts from its Least sum. The zero value is ready, and buffers are reused.
type Table struct {
	loop.Sieve
	Least, Span []int64 // of each row's sums

	halves []int64 // one row of Low and High
}

// Bytes returns the memory of a table.
func Bytes(rows, variables, positions, levels int) int64 {
	const sumBytes, stateBytes = 8, 4
	entries := int64(3) << (variables / 2) // High has at most twice as many as Low
	halves := entries * int64(loop.RoundUp(rows, loop.LineWords)) * sumBytes
	bitmaps := int64(rows) * int64(levels) * int64(positions/8+loop.Line)
	return halves + bitmaps + stateBytes*int64(positions)
}

// Sums fills sums with the sum of every subset of coefs, less the least such
// sum, which it returns. If sums is longer than that, they repeat.
func Sums[T loop.Lane](sums []T, coefs []int64) (least int64) {
	for _, c := range coefs {
		least += min(c, 0)
	}
	sums[0] = T(-least)
	// Variable j doubles the n sums so far.
	for j, n := 0, 1; n < len(sums); j, n = j+1, 2*n {
		var c T
		if j < len(coefs) {
			c = T(coefs[j])
		}
		upper := sums[n : 2*n]
		for k, s := range sums[:len(upper)] {
			upper[k] = s + c
		}
	}
	return least
}

// Build tabulates the states that the caller has put in State, whose length is
// a multiple of LineBits. The rows of coefs are stride apart; the block is
// their first variables.
func (t *Table) Build(ctx context.Context, coefs []int64, rows, stride, variables, levels int) error {
	t.layOut(rows, variables, levels)
	for r := range rows {
		low, high := t.setRow(r, coefs[r*stride:][:variables])
		if err := t.threshold(ctx, r, low, high); err != nil {
			return err
		}
	}
	return nil
}

// setRow sets all of a row but its bitmaps. It returns the sums of the two halves of a
// state, which last until the next call.
func (t *Table) setRow(r int, row []int64) (low, high []int64) {
	width := len(t.Room)
	low, high = t.halves[:1<<t.Split], t.halves[1<<t.Split:]
	t.Least[r] = Sums(low, row[:t.Split]) + Sums(high, row[t.Split:])
	t.Span[r] = span(row)
	for k, sum := range low {
		t.Low[k*width+r] = sum
	}
	for k, sum := range high {
		t.High[k*width+r] = sum
	}
	t.First[r] = int64(r * t.Levels * t.Stride)
	// The least shift that brings every sum below Levels-1.
	t.Shift[r] = int64(bits.Len64(uint64(t.Span[r]) / uint64(t.Levels-1)))
	return low, high
}

// layOut sets the sizes of the table and of its buffers. It clears the rooms and
// the sums, whose entries beyond the last row must be zero.
func (t *Table) layOut(rows, variables, levels int) {
	t.Rows, t.Levels = rows, levels
	t.Split = variables / 2
	t.From, t.To = 0, len(t.State)/loop.WordBits
	// An odd number of lines keeps the bitmaps out of each other's cache sets.
	t.Stride = t.To | loop.LineWords

	width := loop.RoundUp(rows, loop.LineWords)
	lows, highs := 1<<t.Split, 1<<(variables-t.Split)
	t.Room = loop.Resize(t.Room, width)
	t.Shift = loop.Resize(t.Shift, width)
	t.Chosen = loop.Resize(t.Chosen, 2*width)
	t.First = loop.Resize(t.First, width)
	t.Least = loop.Resize(t.Least, rows)
	t.Span = loop.Resize(t.Span, rows)
	t.Low = loop.Resize(t.Low, lows*width)
	t.High = loop.Resize(t.High, highs*width)
	t.halves = loop.Resize(t.halves, lows+highs)
	t.Bits = loop.Resize(t.Bits, rows*levels*t.Stride)
	clear(t.Room)
	clear(t.Low)
	clear(t.High)
}

// span returns the distance from the least sum of a row to the greatest.
func span(row []int64) (total int64) {
	for _, c := range row {
		total += max(c, -c)
	}
	return total
}

// threshold fills the bitmaps of one row, a word of each at a time.
func (t *Table) threshold(ctx context.Context, row int, low, high []int64) error {
	bitmaps := t.Bits[t.First[row]:][:t.Levels*t.Stride]
	clear(bitmaps) // for the first, and for the words without a state
	shift, split := uint(t.Shift[row]), uint(t.Split)
	lowBits := uint32(len(low) - 1)
	for word := range t.To {
		if word%stretchWords == 0 {
			if err := loop.Pause(ctx); err != nil {
				return err
			}
		}
		states := (*[loop.WordBits]uint32)(t.State[word*loop.WordBits:])
		if states[0] == Absent {
			continue
		}
		var at [MaxLevels - 1]uint64 // the word's states at each level
		bit := uint64(1)
		for _, state := range states {
			if state == Absent {
				break
			}
			// The constant masks change nothing; they spare the compiler's checks
			// of the shifts and of the index.
			sum := low[state&lowBits] + high[state>>(split&31)]
			level := sum >> (shift & 63)
			at[level&(MaxLevels-2)] |= bit
			bit += bit
		}
		var within uint64
		for level, set := range at[:t.Levels-1] {
			within |= set
			bitmaps[(level+1)*t.Stride+word] = within
		}
	}
	return nil
}

// Sum returns a row's sum over a state, counted from Least.
func (t *Table) Sum(row int, state uint32) int64 {
	low, high := t.Halves(state)
	return low[row] + high[row]
}
