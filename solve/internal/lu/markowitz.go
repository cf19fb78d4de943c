package lu

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
)

// The nucleus is what is left of the matrix once it is peeled.
type nucleus struct {
	entries                   [][]entry // of each row
	members                   [][]int32 // the rows of each column
	rowBuckets, columnBuckets buckets
	size, count               int // its rows, and its entries

	pivotRow []float64 // by column, during a pivot
	inPivot  []int32   // by column: 0, or for one of the pivot's row the last row that had it, from 1
	cells    []float64 // of the dense matrix
}

type entry struct {
	column int32
	value  float64
}

// buckets keep lines in doubly linked lists by their number of entries.
type buckets struct {
	heads      []int32 // by number; like the links, each is a line plus 1, or 0 for none
	next, back []int32
	numbers    []int32
}

func (b *buckets) reset(n int) {
	b.heads, b.numbers = resized(b.heads, n+1), resized(b.numbers, n+1)
	b.next, b.back = resized(b.next, n+1), resized(b.back, n+1)
}

func (b *buckets) insert(line int32, number int) {
	link, head := line+1, b.heads[number]
	b.next[link], b.back[link], b.back[head] = head, 0, link
	b.heads[number] = link
	b.numbers[link] = int32(number)
}

func (b *buckets) remove(line int32) {
	link := line + 1
	next, back := b.next[link], b.back[link]
	b.back[next] = back
	if back == 0 {
		b.heads[b.numbers[link]] = next
	} else {
		b.next[back] = next
	}
}

func (b *buckets) move(line int32, number int) {
	b.remove(line)
	b.insert(line, number)
}

// densePercent is the share of a nucleus that must be filled for it to be finished as a dense matrix.
var densePercent = tuning.Knob{Name: "lu dense percent", Usual: 35, Least: 0}

// eliminate pivots on the nucleus for as long as it finds a pivot.
func (f *Factors) eliminate(maxEntries int) {
	f.loadNucleus()
	dense := int64(f.meter.Tuned(&densePercent))
	for f.size > 0 && f.count+len(f.lowerColumns.At)+len(f.upperRows.At) <= maxEntries && !f.meter.Stopped() {
		cells := int64(f.size) * int64(f.size)
		if 100*int64(f.count) >= dense*cells && cells <= int64(maxEntries) {
			f.eliminateDense()
			return
		}
		best := f.choosePivot()
		if best.size == 0 {
			return
		}
		f.pivotOn(best.row, best.column)
	}
}

func (f *Factors) loadNucleus() {
	n := f.rows.Len()
	for len(f.entries) < n {
		f.entries = append(f.entries, nil)
		f.members = append(f.members, nil)
	}
	f.rowBuckets.reset(n)
	f.columnBuckets.reset(n)
	f.pivotRow, f.inPivot = resized(f.pivotRow, n), resized(f.inPivot, n)
	f.size, f.count = n-len(f.Rows), 0
	for column := range n {
		f.members[column] = f.members[column][:0]
	}
	for row := range int32(n) {
		if f.rowDone[row] {
			continue
		}
		entries := f.entries[row][:0]
		columns, values := f.rows.Line(int(row))
		for e, column := range columns {
			if !f.columnDone[column] {
				entries = append(entries, entry{column, values[e]})
				f.members[column] = append(f.members[column], row)
			}
		}
		f.entries[row] = entries
		f.count += len(entries)
		f.rowBuckets.insert(row, len(entries))
	}
	for column := range int32(n) {
		if !f.columnDone[column] {
			f.columnBuckets.insert(column, len(f.members[column]))
		}
	}
}

const (
	// A pivot must be this share of the largest entry of its row.
	threshold = 0.1
	// The search for a pivot ends after this many lines, once it has one.
	searchedLines = 3
)

// A candidate is an entry that might be the next pivot. Its size is 0 for none.
type candidate struct {
	row, column int32
	fill        int // the most entries that it can add
	size        float64
}

// choosePivot looks through the shortest lines for the pivot with the least fill.
func (f *Factors) choosePivot() (best candidate) {
	searched := 0
	enough := func(number int) bool {
		searched++
		return best.size > 0 && (searched >= searchedLines || best.fill <= (number-1)*(number-1))
	}
	for number := 1; number <= f.size; number++ {
		for link := f.columnBuckets.heads[number]; link != 0; link = f.columnBuckets.next[link] {
			for _, row := range f.members[link-1] {
				if best.size == 0 || (number-1)*(len(f.entries[row])-1) <= best.fill {
					f.consider(&best, row, link-1)
				}
			}
			if enough(number) {
				return best
			}
		}
		for link := f.rowBuckets.heads[number]; link != 0; link = f.rowBuckets.next[link] {
			f.consider(&best, link-1, anyColumn)
			if enough(number) {
				return best
			}
		}
	}
	return best
}

const anyColumn = -1

// consider takes an entry of a row for the best pivot, if it is better.
func (f *Factors) consider(best *candidate, row, column int32) {
	entries := f.entries[row]
	largest := 0.0
	for _, e := range entries {
		if size := math.Abs(e.value); size > largest {
			largest = size
		}
	}
	least := max(threshold*largest, leastPivot)
	for _, e := range entries {
		size := math.Abs(e.value)
		if column != anyColumn && e.column != column || !(size >= least) {
			continue
		}
		fill := (len(entries) - 1) * (len(f.members[e.column]) - 1)
		if best.size == 0 || fill < best.fill || fill == best.fill && size > best.size {
			*best = candidate{row, e.column, fill, size}
		}
	}
	f.meter.Add(3 * len(entries))
}

// pivotOn takes a row and a column out of the nucleus, and into the factors.
func (f *Factors) pivotOn(row, column int32) {
	pivot := f.takeEntry(row, column)
	rest := f.entries[row]
	for _, e := range rest {
		f.upperRows.Put(e.column, e.value/pivot)
		f.pivotRow[e.column] = e.value
		f.inPivot[e.column] = row + 1
		members := f.members[e.column]
		members[slices.Index(members, row)] = members[len(members)-1]
		f.members[e.column] = members[:len(members)-1]
	}
	for _, other := range f.members[column] {
		if other != row {
			times := f.takeEntry(other, column) / pivot
			f.lowerColumns.Put(other, times)
			f.subtractPivotRow(other, rest, times)
		}
	}
	for _, e := range rest {
		f.inPivot[e.column] = 0
		f.columnBuckets.move(e.column, len(f.members[e.column]))
	}
	f.rowBuckets.remove(row)
	f.columnBuckets.remove(column)
	f.count -= len(rest)
	f.size--
	f.endPivot(row, column, pivot)
}

// takeEntry removes an entry from its row, and returns its value.
func (f *Factors) takeEntry(row, column int32) float64 {
	entries := f.entries[row]
	k := 0
	for entries[k].column != column {
		k++
	}
	value := entries[k].value
	entries[k] = entries[len(entries)-1]
	f.entries[row] = entries[:len(entries)-1]
	f.count--
	return value
}

func (f *Factors) subtractPivotRow(row int32, pivotRow []entry, times float64) {
	entries := f.entries[row]
	for k := range entries {
		if e := &entries[k]; f.inPivot[e.column] != 0 {
			e.value -= float64(times * f.pivotRow[e.column])
			f.inPivot[e.column] = row + 1
		}
	}
	for _, e := range pivotRow {
		if f.inPivot[e.column] != row+1 {
			entries = append(entries, entry{e.column, -times * e.value})
			f.members[e.column] = append(f.members[e.column], row)
			f.count++
		}
	}
	f.entries[row] = entries
	f.rowBuckets.move(row, len(entries))
	f.meter.Add(20 + 3*(len(entries)+len(pivotRow)))
}
