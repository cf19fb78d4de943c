package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// instruction is one of avo's constructors.
type instruction = func(...operand.Op)

// x86Unit is what AVX2 and AVX-512 have in common.
type x86Unit struct {
	*x86Core
	shape  Shape
	width  int // of a lane, in bits
	vecs   pool
	tables map[string]operand.Mem
}

func newX86Unit(core *x86Core, shape Shape) x86Unit {
	return x86Unit{
		x86Core: core,
		shape:   shape,
		vecs:    pool{kind: "vector", limit: shape.Registers},
		tables:  map[string]operand.Mem{},
	}
}

func (x *x86Unit) Shape() Shape   { return x.shape }
func (x *x86Unit) Width(bits int) { x.width = bits }
func (x *x86Unit) Scope() func()  { return scope(&x.vecs) }
func (x *x86Unit) Vec() Vec       { return Vec(x.vecs.take()) }

func (x *x86Unit) vector(v Vector) operand.Op {
	if m, ok := v.(Mem); ok {
		return x.mem(m)
	}
	spec := map[int]reg.Spec{32: reg.S256, 64: reg.S512}[x.shape.Bytes]
	return reg.Vector.Lookup(reg.Index(v.(Vec)), spec)
}

// emit writes d = f(a, b), in the assembler's order of operands.
func (x *x86Unit) emit(f instruction, d, a Vec, b Vector) { f(x.vector(b), x.vector(a), x.vector(d)) }

// sized picks the instruction for lanes of 16, 32 or 64 bits.
func (x *x86Unit) sized(choices ...instruction) instruction { return choices[log2(x.width/16)] }

// common returns the instructions that both units spell alike.
func (x *x86Unit) common(op Op) instruction {
	return map[Op]instruction{
		Add:      x.sized(x.VPADDW, x.VPADDD, x.VPADDQ),
		Sub:      x.sized(x.VPSUBW, x.VPSUBD, x.VPSUBQ),
		Min:      x.sized(x.VPMINSW, x.VPMINSD, x.VPMINSQ),
		Max:      x.sized(x.VPMAXSW, x.VPMAXSD, x.VPMAXSQ),
		MaxSmall: x.VPMAXSD,
		Mul:      x.VPMULUDQ,
		Shl:      x.VPSLLVQ,
		Shr:      x.VPSRLVQ,
		FloatSub: x.sized(nil, x.VSUBPS, x.VSUBPD),
		FloatMul: x.sized(nil, x.VMULPS, x.VMULPD),
		FloatAdd: x.VADDPS,
		FloatDiv: x.VDIVPS,
		FloatMin: x.VMINPD,
		FloatMax: x.VMAXPD,
	}[op]
}

func (x *x86Unit) broadcast() instruction {
	return x.sized(x.VPBROADCASTW, x.VPBROADCASTD, x.VPBROADCASTQ)
}

func (x *x86Unit) Load(d Vec, s Vector) { x.VMOVUPS(x.vector(s), x.vector(d)) }
func (x *x86Unit) Store(m Mem, s Vec)   { x.VMOVUPS(x.vector(s), x.mem(m)) }

// table returns read-only data of n words, defining it on first use.
func (x *x86Unit) table(name string, n int, word func(k int) uint64) operand.Mem {
	if _, ok := x.tables[name]; !ok {
		x.tables[name] = x.StaticGlobal(fmt.Sprint(name, x.shape.Name))
		x.DataAttributes(attr.RODATA | attr.NOPTR)
		for k := range n {
			x.AppendDatum(operand.U64(word(k)))
		}
	}
	return x.tables[name]
}

// advance adds the size of count lanes to each pointer.
func (x *x86Unit) advance(pointers []Int, count Int) {
	for _, p := range pointers {
		x.Index(p, p, count, wordShift)
	}
}
