//go:build !purego

package asm

import "github.com/zeroone/zeroone/internal/loop"

func assembly(backend string) *loop.Set {
	if backend == "neon" {
		return &loopsNEON
	}
	return nil
}
