// Package bitset is sets of small numbers, with a bit for each.
package bitset

import (
	"iter"
	"math/bits"
)

// WordBits is the number of items in each word of a set.
const WordBits = 64

// A Set has a bit for each item.
type Set []uint64

// New returns an empty set for n items.
func New(n int) Set { return make(Set, (n+WordBits-1)/WordBits) }

// Has reports whether an item is in the set.
func (s Set) Has(item int) bool { return s[item/WordBits]>>(item%WordBits)&1 == 1 }

// Add puts an item in.
func (s Set) Add(item int) { s[item/WordBits] |= 1 << (item % WordBits) }

// Remove takes it out.
func (s Set) Remove(item int) { s[item/WordBits] &^= 1 << (item % WordBits) }

// Join puts in each item of another set.
func (s Set) Join(other Set) {
	for w, word := range other {
		s[w] |= word
	}
}

// Toggle puts in or takes out each item of another set.
func (s Set) Toggle(other Set) {
	for w, word := range other {
		s[w] ^= word
	}
}

// All yields the items, rising.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w*WordBits + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Len returns the number of items.
func (s Set) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Square returns n empty sets for n items.
func Square(n int) []Set {
	words := len(New(n))
	room := make(Set, n*words)
	sets := make([]Set, n)
	for k := range sets {
		sets[k] = room[k*words:][:words:words]
	}
	return sets
}
