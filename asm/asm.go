// Package asm holds the hot loops in assembly, as written by the generator in
// gen. Package fallback is their pure-Go twin.
//
// Its arguments are internal types: it is not for use outside this module.
package asm

import (
	"github.com/zeroone/zeroone/fallback"
	"github.com/zeroone/zeroone/internal/loop"
)

// Loops returns the loops of the named back end, or nil if this build has none.
// It does not ask whether the processor can run them; package kernel does.
func Loops(backend string) *loop.Set {
	if backend == "go" {
		return &fallback.Loops
	}
	return assembly(backend)
}
