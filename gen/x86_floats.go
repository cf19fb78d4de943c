package main

// The methods of FloatUnit for AVX2 and AVX-512.

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
)

// The orders of four parts that swap neighbours, and that swap the two pairs.
const swapNeighbours, swapPairs = operand.U8(0b10_11_00_01), operand.U8(0b01_00_11_10)

func (x *x86Unit) Root(d, s Vec)           { x.VSQRTPS(x.vector(s), x.vector(d)) }
func (x *x86Unit) ToFloat(d, s Vec)        { x.VCVTDQ2PS(x.vector(s), x.vector(d)) }
func (x *x86Unit) StoreFirst(m Mem, s Vec) { x.VMOVSS(lowHalf(s), x.mem(m)) }

func (x *x86Unit) ShiftDown(d, s Vec, by int) { x.VPSRLD(operand.U8(by), x.vector(s), x.vector(d)) }

func (x *x86Unit) Constants(name string, n int, value func(k int) uint32) Int {
	address := x.Int()
	pair := func(k int) uint64 { return uint64(value(2*k)) | uint64(value(2*k+1))<<32 }
	x.LEAQ(x.table(name, n/2, pair), x.ints[address])
	return address
}

func (x *x86Unit) Lookups() func(d, table, index Vec) {
	return func(d, table, index Vec) { x.emit(x.VPERMD, d, index, table) }
}

// Swap moves lanes within 128 bits, or else moves such blocks.
func (x *x86Unit) Swap(d, s Vec, distance int) {
	const blockLanes = 4
	order := swapPairs
	if distance == 1 || distance == blockLanes {
		order = swapNeighbours
	}
	switch {
	case distance < blockLanes:
		x.VPSHUFD(order, x.vector(s), x.vector(d))
	case x.shape.Bytes == avx2Bytes:
		x.VPERMQ(swapPairs, x.vector(s), x.vector(d))
	default:
		x.VSHUFI32X4(order, x.vector(s), x.vector(s), x.vector(d))
	}
}

// Packer looks up the lanes of a mask, as a byte each.
func (x *avx2) Packer() packer {
	lanesOf := func(mask int) (word uint64) {
		for k, rest := 0, uint(mask); rest != 0; k, rest = k+1, rest&(rest-1) {
			word |= uint64(bits.TrailingZeros(rest)) << (8 * k)
		}
		return word
	}
	table, order := x.Int(), x.Vec()
	x.LEAQ(x.table("pack", 1<<x.shape.Floats(), lanesOf), x.ints[table])
	return packer{
		choose: func(m Mask) Int {
			lanes := x.Int()
			x.VMOVMSKPS(x.vector(Vec(m)), x.ints[lanes].As32())
			x.VPMOVZXBD(operand.Mem{Base: x.ints[table], Index: x.ints[lanes], Scale: wordBytes}, x.vector(order))
			x.POPCNTQ(x.ints[lanes], x.ints[lanes])
			return lanes
		},
		pack: func(v Vec) { x.emit(x.VPERMD, v, order, v) },
	}
}

func (x *avx512) Packer() packer {
	var chosen Mask
	return packer{
		choose: func(m Mask) Int {
			chosen = m
			count := x.Int()
			x.KMOVW(x.masks[m], x.ints[count].As32())
			x.POPCNTQ(x.ints[count], x.ints[count])
			return count
		},
		pack: func(v Vec) { x.VPCOMPRESSD_Z(x.vector(v), x.masks[chosen], x.vector(v)) },
	}
}
