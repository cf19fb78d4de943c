package model

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A productList numbers the distinct products of literals, in the order in which they are met. A
// quadratic model has thousands, which take longer to put in a map than to solve.
type productList struct {
	products [][]program.Literal
	spare    []program.Literal // memory for the literals of more
	slots    []int32           // a hash table with linear probing: a product's number plus 1, or 0
}

// reserve makes room for some more products of two literals.
func (l *productList) reserve(n int) {
	l.products = slices.Grow(l.products, n)
	if len(l.spare) < 2*n {
		l.spare = make([]program.Literal, 2*n)
	}
	least := 2 * (len(l.products) + n) // so that the table is at most half full
	if len(l.slots) >= least {
		return
	}
	l.slots = make([]int32, 1<<bits.Len(uint(least)))
	for k, literals := range l.products {
		*l.slot(literals) = int32(k + 1)
	}
}

// slot returns the slot that has a product, or else the one that it would get.
func (l *productList) slot(literals []program.Literal) *int32 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	var hash uint64
	for _, literal := range literals {
		hash = (hash>>32 ^ hash ^ uint64(literal)) * golden
	}
	for k := hash >> 32; ; k++ {
		slot := &l.slots[k&uint64(len(l.slots)-1)]
		if *slot == 0 || slices.Equal(l.products[*slot-1], literals) {
			return slot
		}
	}
}

// number returns the number of a product of sorted literals.
func (l *productList) number(literals []program.Literal) int {
	n := len(literals)
	if len(l.spare) < n || len(l.slots) <= 2*len(l.products) {
		l.reserve(n + len(l.products)/2) // half as many again, and enough for this one however long
	}
	slot := l.slot(literals)
	if *slot == 0 {
		copy(l.spare, literals)
		l.products, l.spare = append(l.products, l.spare[:n:n]), l.spare[n:]
		*slot = int32(len(l.products))
	}
	return int(*slot - 1)
}
