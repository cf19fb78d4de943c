//go:build !purego

package asm

import "github.com/zeroone/zeroone/internal/loop"

func assembly(backend string) *loop.Set {
	switch backend {
	case "avx2":
		return &loopsAVX2
	case "avx512":
		return &loopsAVX512
	}
	return nil
}
