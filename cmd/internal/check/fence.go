package check

import (
	"os"
	"unsafe"

	"github.com/zeroone/zeroone/internal/loop"
)

// penBytes is the size of the largest buffer of a trial.
const penBytes = 1 << 18

// A fence hands out buffers that touch a page which faults on any access: all
// at their end, or all at their start.
type fence struct {
	pens  [][]byte // each with a guard page on both sides
	used  int
	atEnd bool
}

// reset takes back every buffer, and chooses the side at which the next are guarded.
func (f *fence) reset(atEnd bool) {
	f.used = 0
	f.atEnd = atEnd
}

func (f *fence) close() {
	for _, pen := range f.pens {
		unmap(pen)
	}
}

// pen returns a copy of values inside the fence.
func pen[T loop.Element](f *fence, values []T) []T {
	page := os.Getpagesize()
	if f.used == len(f.pens) {
		f.pens = append(f.pens, mapGuarded(penBytes+2*page, page))
	}
	inner := f.pens[f.used][page:]
	f.used++
	if f.atEnd {
		size := len(values) * int(unsafe.Sizeof(values[0]))
		inner = inner[penBytes-size:]
	}
	out := unsafe.Slice((*T)(unsafe.Pointer(&inner[0])), len(values))
	copy(out, values)
	return out
}
