package main

import (
	"bytes"
	"fmt"
)

// neon keeps masks in vector registers, and has no 64-bit minimum or maximum.
type neon struct {
	armCore
	width int // of a lane, in bits
	vecs  pool

	data    bytes.Buffer    // the read-only tables
	defined map[string]bool // their names
}

var neonShape = Shape{Name: "NEON", Bytes: 16, Registers: 32}

func newNEON() *neon {
	return &neon{vecs: pool{kind: "vector", limit: neonShape.Registers}, defined: map[string]bool{}}
}

func (n *neon) Shape() Shape   { return neonShape }
func (n *neon) Width(bits int) { n.width = bits }
func (n *neon) Scope() func()  { return scope(&n.vecs, &n.ints) }
func (n *neon) Vec() Vec       { return Vec(n.vecs.take()) }
func (n *neon) Mask() Mask     { return Mask(n.Vec()) }

// lanes spells a register as lanes of the current width, and bytes as bytes.
func (n *neon) lanes(v Vec) string {
	arrangements := map[int]string{16: "H8", 32: "S4", 64: "D2"}
	return fmt.Sprintf("V%d.%s", v, arrangements[n.width])
}

func (v Vec) bytes() string        { return fmt.Sprintf("V%d.B16", v) }
func (v Vec) word(lane int) string { return fmt.Sprintf("V%d.D[%d]", v, lane) }
func (v Vec) whole() string        { return fmt.Sprint("F", int(v)) }

// encode writes an instruction that Go's assembler has no name for.
func (n *neon) encode(mnemonic string, width int, d, a, b Vec) {
	word, text := encodeNEON(mnemonic, width, d, a, b)
	n.emit(fmt.Sprintf("WORD $%#08x // %s", word, text))
}

// register returns v in a register, which lasts until the scope ends.
func (n *neon) register(v Vector) Vec {
	r, ok := v.(Vec)
	if !ok {
		r = n.Vec()
		n.Load(r, v)
	}
	return r
}

func (n *neon) Load(d Vec, s Vector) {
	if m, ok := s.(Mem); ok {
		n.emit("FMOVQ", m.arm(), d.whole())
		return
	}
	n.emit("VMOV", s.(Vec).bytes(), d.bytes())
}

func (n *neon) Store(m Mem, s Vec) { n.emit("FMOVQ", s.whole(), m.arm()) }

func (n *neon) Splat(d Vec, s Scalar) {
	defer n.Scope()()
	switch s := s.(type) {
	case Mem:
		if s.Off != 0 {
			s.Base = calc(n, Add, s.Base, Imm(s.Off))
		}
		n.emit("VLD1R", "("+s.Base.arm()+")", "["+n.lanes(d)+"]")
	case Imm:
		n.emit("VDUP", load(n, s).arm(), n.lanes(d))
	case Int:
		n.emit("VDUP", s.arm(), n.lanes(d))
	}
}

func (n *neon) Do(op Op, d, a Vec, operand Vector) {
	defer n.Scope()()
	b := n.register(operand)
	switch op {
	case Add, Sub:
		n.emit(map[Op]string{Add: "VADD", Sub: "VSUB"}[op], n.lanes(b), n.lanes(a), n.lanes(d))
	case And, Or:
		n.emit(map[Op]string{And: "VAND", Or: "VORR"}[op], b.bytes(), a.bytes(), d.bytes())
	case Mul:
		n.encode("mul", 32, d, a, b)
	case AndNot:
		n.encode("bic", 8, d, b, a)
	case Shr: // a left shift by a negative count
		count := splat(n, Imm(0))
		n.Do(Sub, count, count, b)
		n.encode("ushl", n.width, d, a, count)
	case Min, Max:
		if n.width == 64 {
			extremeByBlend(n, op, d, a, b)
		} else {
			n.encode(map[Op]string{Min: "smin", Max: "smax"}[op], n.width, d, a, b)
		}
	default:
		n.encode(map[Op]string{FloatSub: "fsub", FloatMul: "fmul", FloatAdd: "fadd", FloatDiv: "fdiv"}[op], n.width, d, a, b)
	}
}

func (n *neon) Greater(d Mask, a Vec, b Vector) {
	defer n.Scope()()
	n.encode("cmgt", n.width, Vec(d), a, n.register(b))
}

func (n *neon) Blend(d Vec, m Mask, set, clear Vec) {
	if d == set {
		n.emit("VBIF", Vec(m).bytes(), clear.bytes(), d.bytes())
		return
	}
	if d != clear {
		n.Load(d, clear)
	}
	n.emit("VBIT", Vec(m).bytes(), set.bytes(), d.bytes())
}

func (n *neon) LowerIfFits(least Vec, cost, weight Mem, room Vec) {
	lowerByOr(n, n.width, least, cost, weight, room, func(t Vec) {
		n.emit("VUMIN", n.lanes(t), n.lanes(least), n.lanes(least))
	})
}

func (n *neon) SplatIfFits(d Vec, profit, weight Mem, room Vec) {
	splatByBlend(n, d, profit, weight, room)
}

// narrow halves a vector by a pairwise operation on bytes, into armScratch.
func (n *neon) narrow(mnemonic string, v Vec) {
	defer n.Scope()()
	t := n.Vec()
	n.encode(mnemonic, 8, t, v, v)
	n.emit("FMOVD", t.whole(), armScratch)
}

func (n *neon) JumpUnlessAll(m Mask, label string) {
	n.narrow("uminp", Vec(m))
	n.emit("CMN", "$1", armScratch) // compares with all ones
	n.emit("BNE", label)
}

func (n *neon) JumpIfAny(v Vec, label string) {
	n.narrow("umaxp", v)
	n.emit("CBNZ", armScratch, label)
}

func (n *neon) NonZero(d Int, v Vec) {
	defer n.Scope()()
	t := n.Vec()
	high := n.Int()
	n.emit("VCMTST", n.lanes(v), n.lanes(v), n.lanes(t))
	n.emit("VMOV", t.word(0), d.arm())
	n.emit("VMOV", t.word(1), high.arm())
	n.Calc(And, d, d, Imm(1))
	n.Calc(And, high, high, Imm(2))
	n.Calc(Or, d, d, high)
}

// Compress stores each lane, and steps past it only if it is selected.
func (n *neon) Compress(m Mask, pointers []Int, vectors []Vec) {
	defer n.Scope()()
	size := n.Int()
	for lane := range neonShape.Words() {
		n.emit("VMOV", Vec(m).word(lane), size.arm())
		n.Calc(And, size, size, Imm(wordBytes)) // a word's size if selected, and else 0
		for k, v := range vectors {
			n.emit("VST1", v.word(lane), "("+pointers[k].arm()+")")
			n.Calc(Add, pointers[k], pointers[k], size)
		}
	}
}
