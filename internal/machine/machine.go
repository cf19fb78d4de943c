// Package machine finds out how much memory a process may use, and the name of the
// processor. There is always an answer: where the system does not say, it is a guess.
package machine

import (
	"cmp"
	"math/bits"
	"runtime"
	"strings"
	"sync"
)

// Processor returns the name of the processor, or else of its architecture.
func Processor() string { return cmp.Or(strings.TrimSpace(brand()), runtime.GOARCH) }

// assumed is the memory of a machine that does not say.
const assumed = 4 << 30

// addressable32 is the most that a 32-bit process counts on: there the address
// space is the tighter limit.
const addressable32 = 2 << 30

// Memory returns the bytes that the machine allows, and on Linux the process's
// control group and its limits on address space.
var Memory = sync.OnceValue(func() int64 {
	bytes := installed()
	if bytes <= 0 {
		bytes = assumed
	}
	if bits.UintSize == 32 {
		bytes = min(bytes, addressable32)
	}
	return bytes
})
