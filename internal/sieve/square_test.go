package sieve_test

import (
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// A bitmap may let a few states of the next level through, but must lose none of its own.
func TestSquareHoldsTheStatesBelowEachLevel(t *testing.T) {
	const n = sieve.SquareVariables
	src := instance.New(1)
	var table sieve.Table
	for _, size := range []int64{0, 1, 5, 40, 200, 1 << 20, exact.Limit / n} {
		for _, variables := range []int{n, 3, n, n - 1} {
			rows := src.Numbers(2*n, -size*src.Int64N(2), size)
			if err := table.BuildSquare(t.Context(), rows, 2, n, variables); err != nil {
				t.Fatal(err)
			}
			for r := range 2 {
				checkSquareRow(t, &table, r, rows[r*n:][:variables])
			}
		}
	}
}

func checkSquareRow(t *testing.T, table *sieve.Table, r int, row []int64) {
	for state := range 1 << len(row) {
		own := int((exact.Dot(row, uint64(state)) - table.Least[r]) >> table.Shift[r])
		for level := range sieve.SquareLevels {
			word := table.Bits[int(table.First[r])+level*table.Stride+state/loop.WordBits]
			held := word>>(state%loop.WordBits)&1 == 1
			if held != (own < level) && own != level {
				t.Fatalf("%d: state %b of level %d is in bitmap %d: %v", row, state, own, level, held)
			}
		}
	}
}
