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
		x.VMOVQ(x.register(s), lowHalf(d))
		x.broadcast()(lowHalf(d), x.vector(d))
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

func (x *avx2) Compress(m Mask, pointers []Int, vectors []Vec) {
	lanes := x.Int()
	x.signs(lanes, Vec(m))
	var row []Vector
	for _, v := range vectors {
		row = append(row, v)
	}
	x.compress(x.compressTable(), lanes, pointers, row)
}

func (x *avx2) CompressUnsigned(pointers []Int, rows [][]Vector) {
	defer x.Scope()()
	table, marks := x.compressTable(), x.Vec()
	lanes := make([]Int, len(rows))
	for k, row := range rows { // all before the first store, for which their loads might wait
		lanes[k] = x.Int()
		x.Load(marks, row[len(row)-1])
		x.signs(lanes[k], marks)
		x.XORQ(operand.U8(avx2Masks-1), x.ints[lanes[k]])
	}
	for k, row := range rows {
		x.compress(table, lanes[k], pointers, row)
	}
}

// compressTable returns the address of a permutation of 32-bit halves for each of
// the 16 sets of lanes.
func (x *avx2) compressTable() Int {
	address := x.Int()
	x.LEAQ(x.table("compress", avx2Masks*avx2Words, compressWord), x.ints[address])
	return address
}

// compress stores a set of lanes of each vector. It destroys the set.
func (x *avx2) compress(table, lanes Int, pointers []Int, vectors []Vector) {
	defer x.Scope()()
	order, t := x.Vec(), x.Vec()
	x.Calc(Shl, lanes, lanes, Imm(log2(avx2Bytes)))
	x.VMOVUPS(operand.Mem{Base: x.ints[table], Index: x.ints[lanes], Scale: 1}, x.vector(order))
	for k, v := range vectors {
		x.emit(x.VPERMD, t, order, v)
		x.Store(Mem{pointers[k], 0}, t)
	}
	x.POPCNTQ(x.ints[lanes], x.ints[lanes])
	x.advance(pointers, lanes)
}

// compressWord returns word k of the table of compress. Word n of a mask's entry
// names the two halves of the mask's nth lane, or of lane 0 if it has no such.
func compressWord(k int) uint64 {
	mask := uint(k / avx2Words)
	for range k % avx2Words {
		mask &= mask - 1
	}
	lane := uint64(bits.TrailingZeros(mask) % avx2Words)
	return 2*lane | (2*lane+1)<<32
}

func (x *avx2) Same(d Mask, a, b Vec) { x.emit(x.VPCMPEQQ, Vec(d), a, b) }

func (x *avx2) MarkSame(d, a, b, spare Vec) {
	x.Same(Mask(spare), a, b)
	x.Do(Or, d, d, spare)
}

func (x *avx2) RaiseSame(d, other, a, b, spare Vec) {
	x.Same(Mask(spare), a, b)
	x.Do(And, spare, spare, other)
	x.Do(FloatMax, d, d, spare)
}

// LoadShuffles has nothing to load: every shuffle is named by a constant.
func (x *avx2) LoadShuffles() {}

func (x *avx2) Permute(d, s Vec, by permutation) {
	if by == firstSpread { // which stays within the halves
		x.VMOVDDUP(x.vector(s), x.vector(d))
		return
	}
	order := 0
	for lane := range avx2Words {
		order |= by.from(lane, avx2Words) << (2 * lane)
	}
	x.VPERMQ(operand.U8(order), x.vector(s), x.vector(d))
}

// upperHalf is the place at which VINSERTI128 inserts.
const upperHalf = operand.U8(1)

// Reverse loads the halves crosswise, which costs less than to move them.
func (x *avx2) Reverse(d Vec, s Mem) {
	const swapLanes = 0b01_00_11_10 // within each half, as four of 32 bits
	x.VMOVUPS(x.mem(s.Plus(avx2Bytes/2)), lowHalf(d))
	x.VINSERTI128(upperHalf, x.mem(s), x.vector(d), x.vector(d))
	x.VPSHUFD(operand.U8(swapLanes), x.vector(d), x.vector(d))
}

func (x *avx2) SetFirst(d, first, rest Vec) {
	const firstLane = 0b11 // as two of 32 bits
	x.VPBLENDD(operand.U8(firstLane), x.vector(first), x.vector(rest), x.vector(d))
}

// Deals crosses the two halves of a vector, which is dear, just once each way.
func (x *avx2) Deals() (toColumns, toRows []deal) {
	halves, lanes := deal{do: x.dealHalves, pairs: farPairs}, deal{do: x.dealLanes, pairs: nearPairs}
	return []deal{halves, lanes}, []deal{lanes, halves}
}

func (x *avx2) dealHalves(low, high, a, b Vec) {
	const bothHigh = 0x31
	x.VINSERTI128(upperHalf, lowHalf(b), x.vector(a), x.vector(low))
	x.VPERM2I128(operand.U8(bothHigh), x.vector(b), x.vector(a), x.vector(high))
}

func lowHalf(v Vec) reg.Register { return reg.Vector.Lookup(reg.Index(v), reg.S128) }

func (x *avx2) dealLanes(low, high, a, b Vec) {
	x.emit(x.VPUNPCKLQDQ, low, a, b)
	x.emit(x.VPUNPCKHQDQ, high, a, b)
}

func (x *avx2) SplatIfFits(d Vec, profit, weight Mem, room Vec) {
	splatByBlend(x, d, profit, weight, room)
}
