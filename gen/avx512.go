package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx512 uses the F, BW and DQ subsets. avo allocates its mask registers.
type avx512 struct {
	x86Unit
	masks  []reg.OpmaskVirtual
	orders map[string]Vec // the permutations, once they are loaded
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

// permutations gives, for each lane of a result, the lane that it comes from.
// In the two zips, the lanes from avx512Words on are those of the other vector.
var permutations = []struct {
	name string
	from func(lane int) int
}{
	{"reverse", func(k int) int { return avx512Words - 1 - k }},
	{"last", func(int) int { return avx512Words - 1 }},
	{"spread1", func(k int) int { return max(k-1, 0) }},
	{"spread2", func(k int) int { return max(k-2, 0) }},
	{"spread4", func(k int) int { return max(k-4, 0) }},
	{"zipLow", func(k int) int { return k/2 + k%2*avx512Words }},
	{"zipHigh", func(k int) int { return avx512Words/2 + k/2 + (1-k%2)*avx512Words }},
}

func (x *avx512) LoadShuffles() {
	x.orders = map[string]Vec{}
	for _, p := range permutations {
		v := x.Vec()
		address := x.Int()
		table := x.table(p.name, avx512Words, func(k int) uint64 { return uint64(p.from(k)) })
		x.LEAQ(table, x.ints[address])
		x.Load(v, Mem{address, 0})
		x.orders[p.name] = v
	}
}

func (x *avx512) Reverse(d Vec, s Mem)   { x.emit(x.VPERMQ, d, x.orders["reverse"], s) }
func (x *avx512) SplatLast(d, s Vec)     { x.emit(x.VPERMQ, d, x.orders["last"], s) }
func (x *avx512) Spread(d, s Vec, n int) { x.emit(x.VPERMQ, d, x.orders[fmt.Sprint("spread", n)], s) }

func (x *avx512) Zip(a, b Vec) {
	defer x.Scope()()
	old := x.Vec()
	x.Load(old, a)
	x.emit(x.VPERMT2Q, a, x.orders["zipLow"], b)
	x.emit(x.VPERMT2Q, b, x.orders["zipHigh"], old)
}

func (x *avx512) Exchange(a, b Vec) Mask {
	defer x.Scope()()
	swap := x.Mask()
	old := x.Vec()
	x.Greater(swap, a, b)
	x.Load(old, a)
	x.Do(Min, a, a, b)
	x.Do(Max, b, b, old)
	return swap
}

func (x *avx512) Slide(d, low, high Vec, n int) {
	x.VALIGNQ(operand.U8(n), x.vector(low), x.vector(high), x.vector(d))
}
