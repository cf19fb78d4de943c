//go:build purego || !(amd64 || arm64)

package asm

import "github.com/zeroone/zeroone/internal/loop"

func assembly(string) *loop.Set { return nil }
