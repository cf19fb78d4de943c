package match

import (
	"cmp"
	"math/bits"
	"slices"
)

// A sorter orders pairs by weight, and equal ones as they come. It deals them into about
// as many buckets, since the weights of a window are nearly even.
type sorter struct {
	spare      []pair
	buckets    []int32
	fullBucket int32 // the most pairs of a bucket that are left to an insertion sort
}

// sort returns the pairs in order, and may keep their buffer.
func (s *sorter) sort(pairs []pair) []pair {
	if len(pairs) < 2 {
		return pairs
	}
	least, most := pairs[0].weight, pairs[0].weight
	for _, p := range pairs {
		least, most = min(least, p.weight), max(most, p.weight)
	}
	shift := uint(bits.Len64(uint64(most-least) / uint64(2*len(pairs))))

	// next[b] becomes the place of the next pair of bucket b.
	s.buckets = append(s.buckets[:0], make([]int32, (most-least)>>shift+2)...)
	next := s.buckets
	for _, p := range pairs {
		next[(p.weight-least)>>shift+1]++
	}
	var fullest int32
	for b := range next[1:] {
		fullest = max(fullest, next[b+1])
		next[b+1] += next[b]
	}
	sorted := slices.Grow(s.spare[:0], len(pairs))[:len(pairs)]
	for _, p := range pairs {
		at := &next[(p.weight-least)>>shift]
		sorted[*at] = p
		*at++
	}
	s.spare = pairs

	if fullest > s.fullBucket && shift > 0 {
		slices.SortStableFunc(sorted, func(a, b pair) int { return cmp.Compare(a.weight, b.weight) })
	}
	for k, p := range sorted {
		for ; k > 0 && sorted[k-1].weight > p.weight; k-- {
			sorted[k], sorted[k-1] = sorted[k-1], p
		}
	}
	return sorted
}
