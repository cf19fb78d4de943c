package core

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

// exactInFloat is the size below which every whole number is a float64.
const exactInFloat = 1 << 53

// setEfficiencies rounds each item's efficiency, and returns the total weight. Rounding
// is monotone, so unequal results give the exact order; equal ones say nothing.
func setEfficiencies(items []item) (total int64) {
	var sizes int64
	for j := range items {
		it := &items[j]
		it.Efficiency = float32(float64(it.Profit) / float64(it.Weight))
		sizes |= it.Profit | it.Weight
		total += it.Weight
	}
	if sizes >= exactInFloat { // the conversions have rounded too
		for j := range items {
			items[j].Efficiency = 0
		}
	}
	return total
}

// smallRun is the longest run that is sorted rather than divided.
var smallRun = tuning.Knob{Name: "core small run", Usual: 8, Least: 1}

// divide splits a run into a more and a less efficient part, aiming to put the
// given share of it in the first, and returns that part's length and weight. If
// it sorts the run instead, it returns 0.
func (o *order) divide(run []item, share float32) (n int, weight int64) {
	if len(run) <= o.smallRun {
		insertionSort(run)
		return 0, 0
	}
	if alike(run) { // a cheap test, which mostly stops at the second item
		return 0, 0
	}
	pivot := pivotOf(run, share)
	n, weight = o.moveAbove(run, pivot)
	if n > 0 {
		return n, weight
	}
	n, weight = o.moveAbove(run, math.Nextafter32(pivot, -1))
	if n < len(run) {
		return n, weight
	}
	slices.SortFunc(run, program.CompareEfficiency)
	return 0, 0
}

// A pivot is chosen from one item in sampleEvery, and from an odd number within these limits.
const sampleEvery, leastSample, mostSample = 64, 3, 31

// pivotOf returns an efficiency that about a share of the run is above.
func pivotOf(run []item, share float32) float32 {
	var buffer [mostSample]float32
	sample := buffer[:min(mostSample, len(run)/sampleEvery|leastSample)]
	for k := range sample {
		sample[k] = run[(2*k+1)*len(run)/(2*len(sample))].Efficiency
	}
	slices.Sort(sample)
	return sample[min(int((1-share)*float32(len(sample))), len(sample)-1)]
}

// moveAbove moves the items whose efficiency is above a limit to the front, and returns
// their number and weight. It marks them first, and then swaps only those that are misplaced.
func (o *order) moveAbove(items []item, limit float32) (n int, weight int64) {
	threshold := int32(math.Float32bits(limit))
	if limit < 0 {
		threshold = -1
	}
	o.marks = o.marks[:0]
	for from := 0; from < len(items); from += loop.WordBits {
		marks, marked := markAbove(items[from:min(from+loop.WordBits, len(items))], threshold)
		o.marks = append(o.marks, marks)
		n += bits.OnesCount64(marks)
		weight += marked
	}
	if n == len(items) {
		return n, weight
	}
	// As many are marked from n on as are not before n.
	front, back := 0, n/loop.WordBits
	gaps, strays := ^o.marks[front], o.marks[back]&(math.MaxUint64<<(n%loop.WordBits))
	for {
		for strays == 0 {
			back++
			if back == len(o.marks) {
				return n, weight
			}
			strays = o.marks[back]
		}
		for gaps == 0 {
			front++
			gaps = ^o.marks[front]
		}
		gap := &items[front*loop.WordBits+bits.TrailingZeros64(gaps)]
		stray := &items[back*loop.WordBits+bits.TrailingZeros64(strays)]
		*gap, *stray = *stray, *gap
		gaps &= gaps - 1
		strays &= strays - 1
	}
}

// markAbove returns a bit for each item that is above a threshold, and their weight. It has no
// branch: efficiencies are not negative, so they compare as integers.
func markAbove(items []item, threshold int32) (marks uint64, weight int64) {
	for j := len(items) - 1; j >= 0; j-- {
		it := &items[j]
		above := (int64(threshold) - int64(math.Float32bits(it.Efficiency))) >> 63 // all ones, or 0
		marks = marks<<1 - uint64(above)                                           // which appends a 1, or a 0
		weight += it.Weight & above
	}
	return marks, weight
}

func insertionSort(run []item) {
	for j := 1; j < len(run); j++ {
		it, k := run[j], j
		for ; k > 0; k-- {
			before := &run[k-1]
			tied := it.Efficiency == before.Efficiency
			if it.Efficiency < before.Efficiency || tied && program.CompareEfficiency(it, *before) >= 0 {
				break
			}
			run[k] = *before
		}
		run[k] = it
	}
}

// alike reports whether all items are equally efficient.
func alike(items []item) bool {
	first := &items[0]
	for j := range items {
		it := &items[j]
		bothOne := it.Profit == it.Weight && first.Profit == first.Weight // as in a subset sum
		if !bothOne && exact.Mul(it.Profit, first.Weight) != exact.Mul(first.Profit, it.Weight) {
			return false
		}
	}
	return true
}
