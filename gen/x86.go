package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// x86Core is the scalar side of amd64 with BMI2. avo allocates its registers.
type x86Core struct {
	*build.Context
	ints []reg.GPVirtual
}

func (x *x86Core) Begin(name string) Int {
	x.Function(name)
	x.SignatureExpr("func(a *byte)")
	p := x.Int()
	x.Context.Load(x.Param("a"), x.ints[p])
	return p
}

func (x *x86Core) Return() {
	x.VZEROUPPER()
	x.RET()
}

func (x *x86Core) Int() Int {
	x.ints = append(x.ints, x.GP64())
	return Int(len(x.ints) - 1)
}

func (x *x86Core) mem(m Mem) operand.Mem { return operand.Mem{Base: x.ints[m.Base], Disp: m.Off} }

func (x *x86Core) scalar(s Scalar) operand.Op {
	switch s := s.(type) {
	case Int:
		return x.ints[s]
	case Mem:
		return x.mem(s)
	}
	n := s.(Imm)
	if n == Imm(int32(n)) {
		return operand.I32(n)
	}
	return operand.I64(n)
}

func (x *x86Core) register(s Scalar) reg.GPVirtual {
	r, ok := s.(Int)
	if !ok {
		r = load(x, s)
	}
	return x.ints[r]
}

func (x *x86Core) Set(d Int, s Scalar) {
	if s != Scalar(d) {
		x.MOVQ(x.scalar(s), x.ints[d])
	}
}

func (x *x86Core) Load32(d Int, m Mem) { x.MOVLQZX(x.mem(m), x.ints[d]) }
func (x *x86Core) Save(m Mem, s Int)   { x.MOVQ(x.ints[s], x.mem(m)) }

func (x *x86Core) Calc(op Op, d, a Int, b Scalar) {
	type binary = func(operand.Op, operand.Op)
	two := func(f instruction) binary { return func(a, b operand.Op) { f(a, b) } }
	n, constant := b.(Imm)
	if shift := map[Op]binary{Shl: two(x.SHLQ), Shr: two(x.SHRQ), Sar: x.SARQ}[op]; shift != nil {
		if constant {
			x.Set(d, a)
			shift(operand.U8(n), x.ints[d])
			return
		}
		byRegister := map[Op]func(operand.Op, operand.Op, operand.Op){Shl: x.SHLXQ, Shr: x.SHRXQ, Sar: x.SARXQ}
		byRegister[op](x.register(b), x.ints[a], x.ints[d])
		return
	}
	// Two-operand instructions overwrite d before they read b.
	target := d
	if m, ok := b.(Mem); d != a && (b == Scalar(d) || ok && m.Base == d) {
		target = x.Int()
	}
	x.Set(target, a)
	map[Op]binary{Add: x.ADDQ, Sub: x.SUBQ, And: x.ANDQ, Or: x.ORQ, Mul: two(x.IMULQ)}[op](x.scalar(b), x.ints[target])
	x.Set(d, target)
}

func (x *x86Core) Index(d, base, index Int, shift int) {
	x.LEAQ(operand.Mem{Base: x.ints[base], Index: x.ints[index], Scale: 1 << shift}, x.ints[d])
}

func (x *x86Core) TrailingZeros(d, s Int) { x.TZCNTQ(x.ints[s], x.ints[d]) }

func (x *x86Core) SetIf(d, s Int, a Int, c Cond, b Scalar) {
	x.CMPQ(x.ints[a], x.scalar(b))
	moves := []func(operand.Op, operand.Op){x.CMOVQLT, x.CMOVQLE, x.CMOVQEQ, x.CMOVQNE, x.CMOVQGE, x.CMOVQGT}
	moves[c](x.ints[s], x.ints[d])
}

func (x *x86Core) Loop(name string) {
	x.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []operand.Op{operand.U8(64)}})
	x.Label(name)
}

func (x *x86Core) Jump(label string) { x.JMP(operand.LabelRef(label)) }

func (x *x86Core) JumpIf(a Int, c Cond, b Scalar, label string) {
	x.CMPQ(x.ints[a], x.scalar(b))
	[]func(operand.Op){x.JLT, x.JLE, x.JEQ, x.JNE, x.JGE, x.JGT}[c](operand.LabelRef(label))
}
