// Package sieve builds the threshold bitmaps of the bit-sliced test.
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

// A Table is a block of variables, ready for the sieve loops. A row's Room
// counts from its Least sum. The zero value is ready, and buffers are reused.
type Table struct {
	loop.Sieve
	Least, Span []int64 // of each row's sums

	halves []int64 // one row of Low and High
}

// Bytes returns the memory of a table.
func Bytes(rows, variables, positions, levels int) int64 {
	halves := int64(3) << (variables / 2) * int64(loop.RoundUp(rows, loop.LineWords)) * 8
	return halves + int64(rows)*int64(levels)*int64(positions/8+loop.Line) + 4*int64(positions)
}

// Sums fills sums with the sum of every subset of coefs, less the least such
// sum, which it returns. If sums is longer than that, they repeat.
func Sums[T loop.Lane](sums []T, coefs []int64) (least int64) {
	for _, c := range coefs {
		least += min(c, 0)
	}
	sums[0] = T(-least)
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
	width := loop.RoundUp(rows, loop.LineWords)
	t.Rows, t.Levels, t.Split = rows, levels, variables/2
	t.From, t.To = 0, len(t.State)/64
	// An odd number of lines keeps the bitmaps out of each other's cache sets.
	t.Stride = t.To | loop.LineWords
	lows, highs := 1<<t.Split, 1<<(variables-t.Split)
	t.Room, t.Shift, t.Chosen = loop.Resize(t.Room, width), loop.Resize(t.Shift, width), loop.Resize(t.Chosen, 2*width)
	t.First, t.Least, t.Span = loop.Resize(t.First, width), loop.Resize(t.Least, rows), loop.Resize(t.Span, rows)
	t.Low, t.High, t.halves = loop.Resize(t.Low, lows*width), loop.Resize(t.High, highs*width), loop.Resize(t.halves, lows+highs)
	t.Bits = loop.Resize(t.Bits, rows*levels*t.Stride)
	clear(t.Room)
	clear(t.Low)
	clear(t.High)
	low, high := t.halves[:lows], t.halves[lows:]
	for r := range rows {
		row := coefs[r*stride:][:variables]
		t.Least[r], t.Span[r] = Sums(low, row[:t.Split])+Sums(high, row[t.Split:]), 0
		for _, c := range row {
			t.Span[r] += max(c, -c)
		}
		for k, sum := range low {
			t.Low[k*width+r] = sum
		}
		for k, sum := range high {
			t.High[k*width+r] = sum
		}
		t.First[r] = int64(r * levels * t.Stride)
		t.Shift[r] = int64(bits.Len64(uint64(t.Span[r]) / uint64(levels-1)))
		if err := t.threshold(ctx, r, low, high); err != nil {
			return err
		}
	}
	return nil
}

// MaxLevels is the most bitmaps that a row can have.
const MaxLevels = 65

// threshold fills the bitmaps of one row, a word of each at a time.
func (t *Table) threshold(ctx context.Context, row int, low, high []int64) error {
	bitmaps := t.Bits[t.First[row]:]
	shift, split, mask := uint(t.Shift[row]), uint(t.Split), uint32(len(low)-1)
	for word := range t.To {
		if word%1024 == 0 {
			if err := loop.Pause(ctx); err != nil {
				return err
			}
		}
		var at [MaxLevels - 1]uint64
		bit := uint64(1)
		for _, state := range (*[64]uint32)(t.State[word*64:]) {
			if state == Absent {
				break
			}
			at[(low[state&mask]+high[state>>(split&31)])>>(shift&63)&63] |= bit
			bit += bit
		}
		var within uint64
		bitmaps[word] = 0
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
