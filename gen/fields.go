package main

import (
	"log"
	"math/bits"
	"reflect"

	"github.com/zeroone/zeroone/internal/loop"
)

// A frame is the argument of a loop: a pointer to a structure of package loop.
type frame struct {
	core Core
	base Int
	typ  reflect.Type
}

// at returns the address of a field; that of a slice holds its data pointer.
func (f frame) at(name string) Mem {
	field, ok := f.typ.FieldByName(name)
	if !ok {
		log.Panicf("%v has no field %s", f.typ, name)
	}
	offset := 0 // summed over the structures in which the field is embedded
	for depth := range field.Index {
		offset += int(f.typ.FieldByIndex(field.Index[:depth+1]).Offset)
	}
	return Mem{f.base, offset}
}

// line returns the first address within an array that starts a cache line.
func (f frame) line(name string) Mem {
	p := calc(f.core, Add, f.base, Imm(f.at(name).Off+loop.Line-1))
	f.core.Calc(And, p, p, Imm(-loop.Line))
	return Mem{Base: p}
}

// length returns the address of the length of a slice.
func (f frame) length(name string) Mem { return f.at(name).Plus(wordBytes) }

// end returns a pointer past the last element of a slice, whose elements have 1<<shift bytes.
func (f frame) end(slice string, shift int) Int {
	p := load(f.core, f.length(slice))
	f.core.Index(p, f.get(slice), p, shift)
	return p
}

// get loads a field into a new register.
func (f frame) get(name string) Int { return load(f.core, f.at(name)) }

// element returns a pointer to a slice's element of 8 bytes, whose index is in
// another field.
func (f frame) element(slice, index string) Int {
	p := f.get(index)
	f.core.Calc(Shl, p, p, Imm(wordShift))
	f.core.Calc(Add, p, p, f.at(slice))
	return p
}

// putIndex is the inverse of element. It destroys the pointer.
func (f frame) putIndex(slice, index string, p Int) {
	f.core.Calc(Sub, p, p, f.at(slice))
	f.core.Calc(Sar, p, p, Imm(wordShift))
	f.core.Save(f.at(index), p)
}

// distance returns the bytes from the start of one slice to that of another.
func (f frame) distance(from, to string) Int { return calc(f.core, Sub, f.get(to), f.at(from)) }

// The next few functions return their result in new registers.

func load(c Core, s Scalar) Int {
	r := c.Int()
	c.Set(r, s)
	return r
}

func copies(c Core, regs []Int) (out []Int) {
	for _, r := range regs {
		out = append(out, load(c, r))
	}
	return out
}

func calc(c Core, op Op, a Int, b Scalar) Int {
	r := c.Int()
	c.Calc(op, r, a, b)
	return r
}

func splat(u Unit, s Scalar) Vec {
	v := u.Vec()
	u.Splat(v, s)
	return v
}

func vectors(u Unit, n int) []Vec {
	vs := make([]Vec, n)
	for k := range vs {
		vs[k] = u.Vec()
	}
	return vs
}

// fold combines vectors pairwise into the first. Their number is a power of two.
func fold(u Unit, op Op, vs []Vec) Vec { return halve(u, op, vs, 1)[0] }

// halve is fold, up to the point at which so many vectors are left.
func halve(u Unit, op Op, vs []Vec, left int) []Vec {
	for n := len(vs) / 2; n >= left; n /= 2 {
		for k := range n {
			u.Do(op, vs[k], vs[k], vs[k+n])
		}
	}
	return vs[:left]
}

// repeat emits a loop that runs its body while counter, which then rises by
// step, is below end; and at least once.
func repeat(c Core, label string, counter Int, step, end Scalar, body func()) {
	c.Label(label)
	body()
	c.Calc(Add, counter, counter, step)
	c.JumpIf(counter, Less, end, label)
}

func log2(n int) int { return bits.Len(uint(n)) - 1 }
