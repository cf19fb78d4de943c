// Package roster keeps a list of names in which each can be found. Strings and a
// map would take four times the memory, which for a million items is most of it.
//
// The names lie end to end in one buffer, and an open hash table holds their
// places. A name is never changed or removed, so a copy of a list stays valid, and
// keeps its length, while the original grows.
package roster

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

// A List is names by their place. The zero value is empty. Like a slice, a List
// and its copy must not both be added to.
type List struct {
	text  []byte  // the names end to end, which never change once they are written
	ends  []int   // in text, of each name
	slots []int32 // by hash: a place plus 1, or 0 for none; at most half are filled
}

// leastSlots is the size of the first table. Every size is a power of two, so that
// a mask turns a hash into a slot.
const leastSlots = 16

var seed = maphash.MakeSeed()

// Len returns the number of places.
func (l *List) Len() int { return len(l.ends) }

// At returns the name at a place.
func (l *List) At(place int) string {
	start := 0
	if place > 0 {
		start = l.ends[place-1]
	}
	name := l.text[start:l.ends[place]]
	return unsafe.String(unsafe.SliceData(name), len(name))
}

// Find returns the first place of a name.
func (l *List) Find(name string) (place int, found bool) {
	if l.slots == nil {
		return 0, false
	}
	place = int(*l.slot(name)) - 1
	return place, l.holds(place)
}

// holds is false of an empty slot, and of one that a longer copy has filled.
func (l *List) holds(place int) bool { return place >= 0 && place < l.Len() }

// slot returns the slot that has a name, or else the one where it belongs.
func (l *List) slot(name string) *int32 {
	mask := uint64(len(l.slots) - 1)
	for at := maphash.String(seed, name); ; at++ {
		slot := &l.slots[at&mask]
		if place := int(*slot) - 1; !l.holds(place) || l.At(place) == name {
			return slot
		}
	}
}

// Add gives a name the next place. An empty name only takes up its place, and is
// never found.
func (l *List) Add(name string) {
	if 2*l.Len() == len(l.slots) {
		l.double()
	}
	l.text = append(l.text, name...)
	l.ends = append(l.ends, len(l.text))
	l.enter(l.Len() - 1)
}

// enter puts a place in the table, unless an earlier one has the same name.
func (l *List) enter(place int) {
	name := l.At(place)
	if name == "" {
		return
	}
	if slot := l.slot(name); *slot == 0 || int(*slot) > place {
		*slot = int32(place + 1)
	}
}

// double makes room for twice the names.
func (l *List) double() {
	l.text = slices.Grow(l.text, len(l.text))
	l.ends = slices.Grow(l.ends, l.Len())
	l.slots = make([]int32, max(2*len(l.slots), leastSlots))
	for place := range l.Len() {
		l.enter(place)
	}
}
