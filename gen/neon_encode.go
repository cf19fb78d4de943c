package main

import (
	"fmt"
	"log"
)

// neonOpcodes are the instructions that need WORD, with all register and size
// fields zero. All belong to the "three same" class of the Arm Architecture
// Reference Manual, on 128-bit registers.
var neonOpcodes = map[string]struct {
	word  uint32
	width int // the one lane width that the word stands for, or 0 if it has a size field
}{
	"cmgt":  {0x4e203400, 0},
	"mul":   {0x4e209c00, 0},
	"smax":  {0x4e206400, 0},
	"smin":  {0x4e206c00, 0},
	"umaxp": {0x6e20a400, 0},
	"uminp": {0x6e20ac00, 0},
	"ushl":  {0x6e204400, 0},
	"bic":   {0x4e601c00, 8},
	"fsub":  {0x4ee0d400, 64},
	"fmul":  {0x6e60dc00, 64},
}

// The first bit of each field of an instruction of that class. The result's
// register is in the lowest bits.
const (
	neonFieldA    = 5
	neonFieldB    = 16
	neonFieldSize = 22
)

// encodeNEON returns the machine word of d = mnemonic(a, b), and its text in
// Arm's syntax.
func encodeNEON(mnemonic string, width int, d, a, b Vec) (word uint32, text string) {
	op, ok := neonOpcodes[mnemonic]
	if !ok || (op.width != 0 && op.width != width) {
		log.Panicf("no encoding of %q for %d-bit lanes", mnemonic, width)
	}
	size := log2(width / 8)
	word = op.word | uint32(b)<<neonFieldB | uint32(a)<<neonFieldA | uint32(d)
	if op.width == 0 {
		word |= uint32(size) << neonFieldSize
	}
	lanes := []string{"16b", "8h", "4s", "2d"}[size]
	return word, fmt.Sprintf("%s v%d.%s, v%d.%s, v%d.%s", mnemonic, d, lanes, a, lanes, b, lanes)
}
