package pack

import (
	"math/bits"
	"slices"
)

// rooms are those that some bins have left. They are the leaves of a tree, whose other nodes each have the greatest below them.
// The root is at 1, and the children of a node are at twice its place and just after.
type rooms []int64

// noRoom is that of a leaf beyond the last bin.
const noRoom = -1

func newRooms(each []int64) rooms {
	leaves := 1 << bits.Len(uint(len(each)))
	r := slices.Repeat(rooms{noRoom}, 2*leaves)
	copy(r[leaves:], each)
	for at := leaves - 1; at > 0; at-- {
		r[at] = max(r[2*at], r[2*at+1])
	}
	return r
}

func (r rooms) leaves() int      { return len(r) / 2 }
func (r rooms) of(bin int) int64 { return r[r.leaves()+bin] }
func (r rooms) most() int64      { return r[1] }

// first returns the first bin that has room for a weight, which some bin has.
func (r rooms) first(weight int64) int {
	at := 1
	for at < r.leaves() {
		at *= 2
		if r[at] < weight {
			at++
		}
	}
	return at - r.leaves()
}

// use takes a weight from the room of a bin.
func (r rooms) use(bin int, weight int64) {
	at := r.leaves() + bin
	r[at] -= weight
	for at /= 2; at > 0; at /= 2 {
		r[at] = max(r[2*at], r[2*at+1])
	}
}
