package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 keeps masks in vector registers, and has no 64-bit minimum or maximum.
type avx2 struct{ x86Unit }

const (
	avx2Bytes = 32
	avx2Words = avx2Bytes / wordBytes
	avx2Masks = 1 << avx2Words // the sets of 64-bit lanes
)

func newAVX2(core *x86Core) Unit {
	return &avx2{newX86Unit(core, Shape{Name: "AVX2", Bytes: avx2Bytes, Registers: 16})}
}

// three adapts a constructor that has only a VEX form.
func three(f func(a, b, c operand.Op)) instruction {
	return func(ops ...operand.Op) { f(ops[0], ops[1], ops[2]) }
}

func (x *avx2) Mask() Mask { return Mask(x.Vec()) }

func (x *avx2) Splat(d Vec, s Scalar) {
	m, inMemory := s.(Mem)
	switch {
	case inMemory:
		x.broadcast()(x.mem(m), x.vector(d))
	case s == Imm(0):
		x.emit(three(x.VPXOR), d, d, d)
	default:
		low := reg.Vector.Lookup(reg.Index(d), reg.S128)
		x.VMOVQ(x.register(s), low)
		x.broadcast()(low, x.vector(d))
	}
}

func (x *avx2) Do(op Op, d, a Vec, b Vector) {
	switch {
	case x.width == 64 && (op == Min || op == Max):
		extremeByBlend(x, op, d, a, b.(Vec))
	case op == And || op == Or || op == AndNot:
		bitwise := map[Op]instruction{And: three(x.VPAND), Or: three(x.VPOR), AndNot: three(x.VPANDN)}
		x.emit(bitwise[op], d, a, b)
	default:
		x.emit(x.common(op), d, a, b)
	}
}

func (x *avx2) Greater(d Mask, a Vec, b Vector) {
	x.emit(x.sized(x.VPCMPGTW, x.VPCMPGTD, x.VPCMPGTQ), Vec(d), a, b)
}

func (x *avx2) Blend(d Vec, m Mask, set, clear Vec) {
	x.VBLENDVPD(x.vector(Vec(m)), x.vector(set), x.vector(clear), x.vector(d))
}

func (x *avx2) LowerIfFits(least Vec, cost, weight Mem, room Vec) {
	lowerByOr(x, x.width, least, cost, weight, room, func(t Vec) {
		x.emit(x.sized(x.VPMINUW, x.VPMINUD), least, least, t)
	})
}

func (x *avx2) JumpUnlessAll(m Mask, label string) {
	r := x.GP32()
	x.VPMOVMSKB(x.vector(Vec(m)), r)
	x.INCL(r) // zero only if every bit was set
	x.JNE(operand.LabelRef(label))
}

func (x *avx2) JumpIfAny(v Vec, label string) {
	x.VPTEST(x.vector(v), x.vector(v))
	x.JNE(operand.LabelRef(label))
}

// signs sets a bit of d for each 64-bit lane that is negative.
func (x *avx2) signs(d Int, v Vec) { x.VMOVMSKPD(x.vector(v), x.ints[d].As32()) }

func (x *avx2) NonZero(d Int, v Vec) {
	defer x.Scope()()
	t := splat(x, Imm(0))
	x.emit(x.VPCMPEQQ, t, t, v)
	x.signs(d, t)
	x.XORQ(operand.U8(avx2Masks-1), x.ints[d]) // from the lanes that are zero to the others
}

func (x *avx2) Count(d Int, m Mask) {
	x.signs(d, Vec(m))
	x.POPCNTQ(x.ints[d], x.ints[d])
}

// Compress looks up a permutation of 32-bit halves for each of the 16 masks.
func (x *avx2) Compress(m Mask, pointers []Int, vectors []Vec) {
	defer x.Scope()()
	table := x.table("compress", avx2Masks*avx2Words, compressWord)
	mask, p := x.Int(), x.Int()
	order, t := x.Vec(), x.Vec()
	x.signs(mask, Vec(m))
	x.LEAQ(table, x.ints[p])
	x.Calc(Add, p, p, calc(x, Shl, mask, Imm(log2(avx2Bytes))))
	x.Load(order, Mem{p, 0})
	for k, v := range vectors {
		x.emit(x.VPERMD, t, order, v)
		x.Store(Mem{pointers[k], 0}, t)
	}
	x.POPCNTQ(x.ints[mask], x.ints[mask])
	x.advance(pointers, mask)
}

// compressWord returns word k of the table of Compress. Word n of a mask's entry
// names the two halves of the mask's nth lane, or of lane 0 if it has no such.
func compressWord(k int) uint64 {
	mask := uint(k / avx2Words)
	for range k % avx2Words {
		mask &= mask - 1
	}
	lane := uint64(bits.TrailingZeros(mask) % avx2Words)
	return 2*lane | (2*lane+1)<<32
}

func (x *avx2) LoadShuffles() {} // they are all immediates

func (x *avx2) Exchange(a, b Vec) Mask {
	swap := x.Mask()
	x.Greater(swap, a, b)
	swapWhere(x, swap, a, b)
	return swap
}

// permute gives each lane of d the lane of s that from names.
func (x *avx2) permute(d Vec, s Vector, from func(lane int) int) {
	order := 0
	for lane := range avx2Words {
		order |= from(lane) << (2 * lane)
	}
	x.VPERMQ(operand.U8(order), x.vector(s), x.vector(d))
}

func (x *avx2) Reverse(d Vec, s Mem)   { x.permute(d, s, func(k int) int { return avx2Words - 1 - k }) }
func (x *avx2) Spread(d, s Vec, n int) { x.permute(d, s, func(k int) int { return max(k-n, 0) }) }
func (x *avx2) SplatLast(d, s Vec)     { x.permute(d, s, func(int) int { return avx2Words - 1 }) }

// The orders of VPERM2I128: which half of a, and which of b, make up the result.
const (
	bothLow     = 0x20
	bothHigh    = 0x31
	highThenLow = 0x21
)

func (x *avx2) halves(d, a, b Vec, order uint8) {
	x.VPERM2I128(operand.U8(order), x.vector(b), x.vector(a), x.vector(d))
}

func (x *avx2) Zip(a, b Vec) {
	defer x.Scope()()
	even := x.Vec()
	x.emit(x.VPUNPCKLQDQ, even, a, b)
	x.emit(x.VPUNPCKHQDQ, b, a, b)
	x.halves(a, even, b, bothLow)
	x.halves(b, even, b, bothHigh)
}

// Slide serves odd n, which is all that four lanes need.
func (x *avx2) Slide(d, low, high Vec, n int) {
	defer x.Scope()()
	middle := x.Vec()
	x.halves(middle, low, high, highThenLow)
	parts := []Vec{low, middle, high}
	x.VPALIGNR(operand.U8(wordBytes), x.vector(parts[n/2]), x.vector(parts[n/2+1]), x.vector(d))
}

func (x *avx2) SplatIfFits(d Vec, profit, weight Mem, room Vec) {
	splatByBlend(x, d, profit, weight, room)
}
