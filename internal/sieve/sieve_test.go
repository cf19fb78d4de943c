package sieve_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/kernel"
)

const (
	blocks        = 60 // that a test draws
	mostVariables = 11 // four lines of a bitmap
	mostRows      = loop.LineWords + 2
)

// A block is the input of a table, with its sums by brute force.
type block struct {
	variables, levels int
	rows              [][]int64 // they may go on beyond the block's variables
	states            []uint32  // by position; the table's other positions are absent
	least             []int64   // of each row
	sums              [][]int64 // by row and position, counted from least
}

// drawBlock returns a block whose states are in no order. Its coefficients are
// small, for ties, or as large as a row allows.
func drawBlock(src instance.Source) block {
	var b block
	b.variables = src.IntN(mostVariables + 1)
	b.levels = []int{2, 2 + src.IntN(sieve.MaxLevels-2), sieve.MaxLevels}[src.IntN(3)]
	for _, state := range src.Perm(1 << b.variables) {
		b.states = append(b.states, uint32(state))
	}
	stride := b.variables + src.IntN(3)
	for range 1 + src.IntN(mostRows) {
		size := []int64{1, 20, 1 << 20, exact.Limit / int64(max(b.variables, 1))}[src.IntN(4)]
		row := make([]int64, stride)
		for j := range row {
			row[j] = []int64{size, -size, src.Between(0, size), -src.Between(0, size)}[src.IntN(4)]
		}
		var sums []int64
		for _, state := range b.states {
			sums = append(sums, exact.Dot(row, uint64(state)))
		}
		least := slices.Min(sums)
		for at := range sums {
			sums[at] -= least
		}
		b.rows = append(b.rows, row)
		b.least = append(b.least, least)
		b.sums = append(b.sums, sums)
	}
	return b
}

func (b block) build(ctx context.Context, table *sieve.Table) error {
	table.State = slices.Repeat([]uint32{sieve.Absent}, max(len(b.states), sieve.LineBits))
	copy(table.State, b.states)
	return table.Build(ctx, slices.Concat(b.rows...), len(b.rows), len(b.rows[0]), b.variables, b.levels)
}

// first returns the first position that fits every room, or -1.
func (b block) first(rooms []int64) int {
	for at := range b.states {
		fits := true
		for r, sums := range b.sums {
			fits = fits && sums[at] <= rooms[r]
		}
		if fits {
			return at
		}
	}
	return -1
}

// overTables builds random blocks in one table, so that stale buffers would show.
func overTables(t *testing.T, visit func(src instance.Source, b block, table *sieve.Table)) {
	src := instance.New(1)
	var table sieve.Table
	for range blocks {
		b := drawBlock(src)
		if err := b.build(t.Context(), &table); err != nil {
			t.Fatal(err)
		}
		visit(src, b, &table)
	}
}

func TestSums(t *testing.T) {
	t.Run("int16", func(t *testing.T) { testSums[int16](t, 1<<15-1) })
	t.Run("int32", func(t *testing.T) { testSums[int32](t, 1<<31-1) })
	t.Run("int64", func(t *testing.T) { testSums[int64](t, exact.Limit) })
}

// testSums takes a row whose sums fill the span, and every shorter one.
func testSums[T loop.Lane](t *testing.T, span int64) {
	row := []int64{3, -span / 2, 0, -1, span - span/2 - 4}
	for n := range len(row) + 1 {
		sums := make([]T, 1<<len(row))
		least := sieve.Sums(sums, row[:n])
		if slices.Min(sums) != 0 {
			t.Fatalf("%d: the sums start at %d", row[:n], slices.Min(sums))
		}
		for k, sum := range sums {
			if want := exact.Dot(row, uint64(k%(1<<n))); least+int64(sum) != want {
				t.Fatalf("%d: sum %d is %d%+d, want %d", row[:n], k, least, sum, want)
			}
		}
	}
}

func TestTableHasEverySum(t *testing.T) {
	overTables(t, func(_ instance.Source, b block, table *sieve.Table) {
		for r, sums := range b.sums {
			if table.Least[r] != b.least[r] || table.Span[r] != slices.Max(sums) {
				t.Fatalf("%d: the sums start at %d and span %d", b.rows[r][:b.variables], table.Least[r], table.Span[r])
			}
			for at, state := range b.states {
				if got := table.Sum(r, state); got != sums[at] {
					t.Fatalf("%d: state %b has sum %d, want %d", b.rows[r], state, got, sums[at])
				}
			}
		}
	})
}

// Levels that were too wide would cost no answer, only time.
func TestLevelsAreAsNarrowAsCanBe(t *testing.T) {
	overTables(t, func(_ instance.Source, b block, table *sieve.Table) {
		for r, span := range table.Span {
			var want int64
			for span>>want >= int64(b.levels-1) {
				want++
			}
			if table.Shift[r] != want {
				t.Fatalf("span %d in %d bitmaps: shift %d, want %d", span, b.levels, table.Shift[r], want)
			}
		}
	})
}

func TestBitmapsHoldTheStatesBelowTheirLevel(t *testing.T) {
	overTables(t, func(_ instance.Source, b block, table *sieve.Table) {
		for r, sums := range b.sums {
			want := make([]uint64, len(table.State)/loop.WordBits)
			for level := range b.levels {
				got := table.Bits[int(table.First[r])+level*table.Stride:][:len(want)]
				if !slices.Equal(got, want) {
					t.Fatalf("%d: bitmap %d of %d is %x, want %x", b.rows[r], level, b.levels, got, want)
				}
				for at, sum := range sums {
					if sum>>table.Shift[r] == int64(level) {
						want[at/loop.WordBits] |= 1 << (at % loop.WordBits)
					}
				}
			}
		}
	})
}

// The rooms are those that one state fills exactly, or misses by one in some row.
func TestEveryBackendFindsTheFirstStateThatFits(t *testing.T) {
	const queries = 10
	overTables(t, func(src instance.Source, b block, table *sieve.Table) {
		for range queries {
			at := src.IntN(len(b.states))
			for r, sums := range b.sums {
				table.Room[r] = sums[at]
			}
			table.Room[src.IntN(len(b.rows))] -= src.Int64N(2)
			want := b.first(table.Room)
			for _, backend := range kernel.Backends() {
				asm.Loops(string(backend)).SieveFind(&table.Sieve)
				if table.Hit != want {
					t.Fatalf("%s: rows %d, rooms %d: got %d, want %d", backend, b.rows, table.Room, table.Hit, want)
				}
			}
		}
	})
}

// The vector loops read whole lines, and would take anything beyond the last row
// for another row.
func TestBuildClearsTheRooms(t *testing.T) {
	overTables(t, func(_ instance.Source, _ block, table *sieve.Table) {
		for r, room := range table.Room {
			if room != 0 {
				t.Fatalf("room %d is %d", r, room)
			}
			table.Room[r] = -1
		}
	})
}

func TestBytesCoversTheLargeBuffers(t *testing.T) {
	overTables(t, func(_ instance.Source, b block, table *sieve.Table) {
		used := int64(8*(len(table.Low)+len(table.High)+len(table.Bits)) + 4*len(table.State))
		if got := sieve.Bytes(len(b.rows), b.variables, len(table.State), b.levels); got < used || got > 2*used {
			t.Fatalf("got %d for a table of %d", got, used)
		}
	})
}

func TestBuildHeedsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := drawBlock(instance.New(1)).build(ctx, new(sieve.Table)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
