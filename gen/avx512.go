package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx512 uses the F, BW and DQ subsets. avo allocates its mask registers.
type avx512 struct {
	x86Unit
	masks []reg.OpmaskVirtual
	// What LoadShuffles has loaded.
	orders          []Vec // by permutation
	zipLow, zipHigh Vec
	ones            Vec
	firstLane       Mask
}

const (
	avx512Bytes = 64
	avx512Words = avx512Bytes / wordBytes
)

func newAVX512(core *x86Core) Unit {
	return &avx512{x86Unit: newX86Unit(core, Shape{Name: "AVX512", Bytes: avx512Bytes, Registers: 32})}
}

func (x *avx512) Mask() Mask {
	x.masks = append(x.masks, x.K())
	return Mask(len(x.masks) - 1)
}

func (x *avx512) Splat(d Vec, s Scalar) {
	m, inMemory := s.(Mem)
	switch {
	case inMemory:
		x.broadcast()(x.mem(m), x.vector(d))
	case s == Imm(0):
		x.emit(x.VPXORQ, d, d, d)
	case x.width == 64:
		x.broadcast()(x.register(s), x.vector(d))
	default:
		x.broadcast()(x.register(s).As32(), x.vector(d))
	}
}

func (x *avx512) Do(op Op, d, a Vec, b Vector) {
	f := map[Op]instruction{And: x.VPANDQ, Or: x.VPORQ, AndNot: x.VPANDNQ}[op]
	if f == nil {
		f = x.common(op)
	}
	x.emit(f, d, a, b)
}

func (x *avx512) Greater(d Mask, a Vec, b Vector) {
	x.sized(x.VPCMPGTW, x.VPCMPGTD, x.VPCMPGTQ)(x.vector(b), x.vector(a), x.masks[d])
}

func (x *avx512) Blend(d Vec, m Mask, set, clear Vec) {
	x.VPBLENDMQ(x.vector(set), x.vector(clear), x.masks[m], x.vector(d))
}

// notLess is the predicate of VPCMP for a >= b.
const notLess = operand.U8(5)

func (x *avx512) LowerIfFits(least Vec, cost, weight Mem, room Vec) {
	fits := x.K()
	x.sized(x.VPCMPW, x.VPCMPD, x.VPCMPQ)(notLess, x.mem(weight), x.vector(room), fits)
	x.common(Min)(x.mem(cost), x.vector(least), fits, x.vector(least))
}

func (x *avx512) SplatIfFits(d Vec, profit, weight Mem, room Vec) {
	fits := x.K()
	x.VPCMPQ_BCST(notLess, x.mem(weight), x.vector(room), fits)
	x.VPBROADCASTQ(x.mem(profit), fits, x.vector(d))
}

func (x *avx512) JumpUnlessAll(m Mask, label string) {
	// The test sets the carry if the mask has the bit of every lane.
	byWidth := map[int]func(a, b operand.Op){16: x.KORTESTD, 32: x.KORTESTW, 64: x.KORTESTB}
	byWidth[x.width](x.masks[m], x.masks[m])
	x.JCC(operand.LabelRef(label))
}

func (x *avx512) nonZero(v Vec) reg.OpmaskVirtual {
	k := x.K()
	x.VPTESTMQ(x.vector(v), x.vector(v), k)
	return k
}

func (x *avx512) JumpIfAny(v Vec, label string) {
	k := x.nonZero(v)
	x.KORTESTB(k, k)
	x.JNE(operand.LabelRef(label))
}

func (x *avx512) NonZero(d Int, v Vec) { x.KMOVB(x.nonZero(v), x.ints[d].As32()) }

func (x *avx512) Count(d Int, m Mask) {
	x.KMOVB(x.masks[m], x.ints[d].As32())
	x.POPCNTQ(x.ints[d], x.ints[d])
}

// Compress goes through a register: the form that writes to memory is very
// slow on Zen 4.
func (x *avx512) Compress(m Mask, pointers []Int, vectors []Vec) {
	defer x.Scope()()
	t := x.Vec()
	count := x.Int()
	for k, v := range vectors {
		x.VPCOMPRESSQ_Z(x.vector(v), x.masks[m], x.vector(t))
		x.Store(Mem{pointers[k], 0}, t)
	}
	x.Count(count, m)
	x.advance(pointers, count)
}

func (x *avx512) CompressUnsigned(pointers []Int, rows [][]Vector) {
	defer x.Scope()()
	loaded, keep := make([][]Vec, len(rows)), make([]Mask, len(rows))
	for k, row := range rows { // all before the first store, for which their loads might wait
		loaded[k], keep[k] = vectors(x, len(row)), x.Mask()
		for part, v := range row {
			x.Load(loaded[k][part], v)
		}
		x.Greater(keep[k], loaded[k][len(row)-1], x.ones)
	}
	for k := range rows {
		x.Compress(keep[k], pointers, loaded[k])
	}
}

func (x *avx512) LoadShuffles() {
	order := func(name string, from func(lane int) int) Vec {
		v, address := x.Vec(), x.Int()
		x.LEAQ(x.table(name, avx512Words, func(k int) uint64 { return uint64(from(k)) }), x.ints[address])
		x.Load(v, Mem{address, 0})
		return v
	}
	x.orders = nil
	for p := range spreadsEnd(x.shape) {
		x.orders = append(x.orders, order(fmt.Sprint("order", p), func(k int) int { return p.from(k, avx512Words) }))
	}
	// In these two, the lanes from avx512Words on are those of the other vector.
	x.zipLow = order("zipLow", func(k int) int { return k/2 + k%2*avx512Words })
	x.zipHigh = order("zipHigh", func(k int) int { return avx512Words/2 + k/2 + (1-k%2)*avx512Words })
	x.ones = splat(x, Imm(-1))
	x.firstLane = x.Mask()
	x.KMOVB(x.register(Imm(1)).As32(), x.masks[x.firstLane])
}

func (x *avx512) Same(d Mask, a, b Vec) { x.VPCMPEQQ(x.vector(b), x.vector(a), x.masks[d]) }

func (x *avx512) MarkSame(d, a, b, _ Vec) {
	same := x.Mask()
	x.Same(same, a, b)
	x.Blend(d, same, x.ones, d)
}

func (x *avx512) RaiseSame(d, other, a, b, _ Vec) {
	same := x.Mask()
	x.Same(same, a, b)
	x.VMAXPD(x.vector(other), x.vector(d), x.masks[same], x.vector(d))
}

func (x *avx512) Permute(d, s Vec, by permutation) { x.emit(x.VPERMQ, d, x.orders[by], s) }
func (x *avx512) Reverse(d Vec, s Mem)             { x.emit(x.VPERMQ, d, x.orders[reversed], s) }
func (x *avx512) SetFirst(d, first, rest Vec)      { x.Blend(d, x.firstLane, first, rest) }

// Deals interleaves two vectors each time. That moves the highest bit of a lane's number into
// that of the vector, and this one into the lane's lowest.
func (x *avx512) Deals() (toColumns, toRows []deal) {
	far, near := deal{do: x.zip, pairs: farPairs}, deal{do: x.zip, pairs: nearPairs}
	lastFar := far
	lastFar.crosses = true
	return []deal{far, near, lastFar}, []deal{far, near}
}

func (x *avx512) zip(low, high, a, b Vec) {
	x.Load(low, a)
	x.emit(x.VPERMT2Q, low, x.zipLow, b)
	x.emit(x.VPERMT2Q, high, x.zipHigh, a)
}
