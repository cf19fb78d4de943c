package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// x86LoopAlign is the multiple of bytes at which a hot loop starts.
const x86LoopAlign = 64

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

// register returns s in a register, which is new unless s is one.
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

// binary is an instruction of two operands, of which the second is also its result.
type binary = func(source, target operand.Op)

// two adapts a constructor that has forms with other numbers of operands.
func two(f instruction) binary { return func(source, target operand.Op) { f(source, target) } }

func (x *x86Core) Calc(op Op, d, a Int, b Scalar) {
	if op == Shl || op == Shr || op == Sar {
		x.shift(op, d, a, b)
		return
	}
	// Two-operand instructions overwrite d before they read b.
	m, inMemory := b.(Mem)
	needsD := b == Scalar(d) || (inMemory && m.Base == d)
	target := d
	if needsD && d != a {
		target = x.Int()
	}
	x.Set(target, a)
	instructions := map[Op]binary{Add: x.ADDQ, Sub: x.SUBQ, And: x.ANDQ, Or: x.ORQ, Mul: two(x.IMULQ)}
	instructions[op](x.scalar(b), x.ints[target])
	x.Set(d, target)
}

// shift is Calc for Shl, Shr and Sar.
func (x *x86Core) shift(op Op, d, a Int, count Scalar) {
	if n, constant := count.(Imm); constant {
		byConstant := map[Op]binary{Shl: two(x.SHLQ), Shr: two(x.SHRQ), Sar: x.SARQ}
		x.Set(d, a)
		byConstant[op](operand.U8(n), x.ints[d])
		return
	}
	byRegister := map[Op]func(count, source, target operand.Op){Shl: x.SHLXQ, Shr: x.SHRXQ, Sar: x.SARXQ}
	byRegister[op](x.register(count), x.ints[a], x.ints[d])
}

func (x *x86Core) Index(d, base, index Int, shift int) {
	x.LEAQ(operand.Mem{Base: x.ints[base], Index: x.ints[index], Scale: 1 << shift}, x.ints[d])
}

func (x *x86Core) TrailingZeros(d, s Int) { x.TZCNTQ(x.ints[s], x.ints[d]) }

func (x *x86Core) SetIf(d, s Int, a Int, c Cond, b Scalar) {
	x.CMPQ(x.ints[a], x.scalar(b))
	moves := map[Cond]binary{
		Less: x.CMOVQLT, AtMost: x.CMOVQLE, Equal: x.CMOVQEQ, NotEqual: x.CMOVQNE, AtLeast: x.CMOVQGE, Above: x.CMOVQGT,
	}
	moves[c](x.ints[s], x.ints[d])
}

func (x *x86Core) Loop(name string) {
	x.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []operand.Op{operand.U8(x86LoopAlign)}})
	x.Label(name)
}

func (x *x86Core) Jump(label string) { x.JMP(operand.LabelRef(label)) }

func (x *x86Core) JumpIf(a Int, c Cond, b Scalar, label string) {
	x.CMPQ(x.ints[a], x.scalar(b))
	jumps := map[Cond]func(operand.Op){
		Less: x.JLT, AtMost: x.JLE, Equal: x.JEQ, NotEqual: x.JNE, AtLeast: x.JGE, Above: x.JGT,
	}
	jumps[c](operand.LabelRef(label))
}
