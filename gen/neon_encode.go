package main

import (
	"fmt"
	"log"
)

// neonOpcodes are the instructions that need WORD, with all register and size
// fields zero. All belong to the classes "three same" and "two-register miscellaneous"
// of the Arm Architecture Reference Manual, on 128-bit registers.
var neonOpcodes = map[string]struct {
	word        uint32
	least, most int  // lane widths; the size field counts the doublings of the least
	unary       bool // it has no operand b
}{
	"cmgt":  {0x4e203400, 8, 64, false},
	"mul":   {0x4e209c00, 8, 32, false},
	"smax":  {0x4e206400, 8, 32, false},
	"smin":  {0x4e206c00, 8, 32, false},
	"umaxp": {0x6e20a400, 8, 32, false},
	"uminp": {0x6e20ac00, 8, 32, false},
	"ushl":  {0x6e204400, 8, 64, false},
	"bic":   {0x4e601c00, 8, 8, false},
	"fadd":  {0x4e20d400, 32, 64, false},
	"fsub":  {0x4ea0d400, 32, 64, false},
	"fmul":  {0x6e20dc00, 32, 64, false},
	"fdiv":  {0x6e20fc00, 32, 64, false},
	"fsqrt": {0x6ea1f800, 32, 64, true},
	"scvtf": {0x4e21d800, 32, 64, true},
}

// The first bit of each field of an instruction of those classes. The result's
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
	if !ok || width < op.least || width > op.most {
		log.Panicf("no encoding of %q for %d-bit lanes", mnemonic, width)
	}
	word = op.word | uint32(log2(width/op.least))<<neonFieldSize | uint32(a)<<neonFieldA | uint32(d)
	lanes := []string{"16b", "8h", "4s", "2d"}[log2(width/8)]
	text = fmt.Sprintf("%s v%d.%s, v%d.%s", mnemonic, d, lanes, a, lanes)
	if op.unary {
		return word, text
	}
	return word | uint32(b)<<neonFieldB, fmt.Sprintf("%s, v%d.%s", text, b, lanes)
}
