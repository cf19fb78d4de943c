package main

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/loop"
)

// descend emits the loop of loop.Descend: a pass over the nodes for each plane of choices,
// which leaves their sums, and then a pass for each child.
func descend(u Unit, f frame) {
	u.Width(32)
	stride := calc(u, Shl, f.get("Stride"), Imm(floatShift))
	sumsEnd := u.Int()
	u.Index(sumsEnd, f.get("Sums"), f.get("Count"), floatShift)
	lastPlane := sumChoices(u, f, stride, sumsEnd)
	out := f.get("Out")
	for child := range len(loop.Descend{}.Offset) {
		keepChildren(u, f, child, out, stride, lastPlane, sumsEnd)
	}
	u.Calc(Sub, out, out, f.at("Out"))
	u.Calc(Sar, out, out, Imm(floatShift))
	u.Save(f.at("Kept"), out)
	u.Return()
}

// sumChoices fills Sums, and returns the bytes from the first plane to the last. A register
// holds the sum of every subset of a few coefficients, so one look-up serves that many choices.
func sumChoices(u Unit, f frame, stride, sumsEnd Int) (lastPlane Int) {
	lastPlane = load(u, Imm(0))
	defer u.Scope()()
	size, groupBits := u.Shape().Bytes, log2(u.Shape().Floats())
	tables := vectors(u, (loop.ChoiceBits+groupBits-1)/groupBits)
	total, word, part := u.Vec(), u.Vec(), u.Vec()
	lookUp := u.Lookups()

	sum := f.get("Sums")
	u.Splat(total, Imm(0))
	repeat(u, "clear", sum, Imm(size), sumsEnd, func() { u.Store(Mem{sum, 0}, total) })

	// Vector b of these has all ones in the lanes whose number has bit b.
	withBit := u.Constants("withBit", groupBits*u.Shape().Floats(), func(k int) uint32 {
		bit, lane := k/u.Shape().Floats(), k%u.Shape().Floats()
		return -uint32(lane >> bit & 1)
	})
	coefs, coefsEnd := f.get("Coefs"), f.end("Coefs", floatShift)
	repeat(u, "plane", coefs, Imm(loop.ChoiceBits*floatBytes), coefsEnd, func() {
		for k := range loop.ChoiceBits {
			table, bit := tables[k/groupBits], k%groupBits
			u.Splat(part, Mem{coefs, k * floatBytes})
			if bit == 0 {
				u.Do(And, table, part, Mem{withBit, 0})
				continue
			}
			u.Do(And, part, part, Mem{withBit, bit * size})
			u.Do(Add, table, table, part)
		}
		u.Calc(Add, lastPlane, lastPlane, stride)
		choices := calc(u, Add, lastPlane, f.at("In"))
		u.Set(sum, f.at("Sums"))
		repeat(u, "nodes", sum, Imm(size), sumsEnd, func() {
			u.Load(total, Mem{sum, 0})
			u.Load(word, Mem{choices, 0})
			lookUp(part, tables[0], word)
			u.Do(Add, total, total, part)
			for group := 1; group < len(tables); group++ {
				u.ShiftDown(part, word, group*groupBits)
				lookUp(part, tables[group], part)
				u.Do(Add, total, total, part)
			}
			u.Store(Mem{sum, 0}, total)
			u.Calc(Add, choices, choices, Imm(size))
		})
	})
	return lastPlane
}

// keepChildren writes one child of each node to out, if it is kept, and moves out past them. Losses are
// not negative, so they are compared as integers.
func keepChildren(u Unit, f frame, child int, out, stride, lastPlane, sumsEnd Int) {
	defer u.Scope()()
	label := func(name string) string { return fmt.Sprint(name, child) }
	size := u.Shape().Bytes
	offset, bit := splat(u, f.at("Offset").Plus(child*floatBytes)), splat(u, f.at("Bit"))
	tooMuch := splat(u, Imm(1))
	u.Do(Add, tooMuch, tooMuch, splat(u, f.at("Room")))
	v, keep := u.Vec(), u.Mask()
	packer := u.Packer()
	sum, in := f.get("Sums"), f.get("In")
	repeat(u, label("nodes"), sum, Imm(size), sumsEnd, func() {
		u.Do(Add, v, offset, Mem{sum, 0})
		u.ToFloat(v, v)
		u.Do(FloatMul, v, v, v)
		u.Do(FloatAdd, v, v, Mem{in, 0})
		u.Greater(keep, tooMuch, v)
		kept := packer.choose(keep)
		from, to, last := load(u, in), load(u, out), calc(u, Add, in, lastPlane)
		u.Label(label("plane"))
		packer.pack(v)
		u.Store(Mem{to, 0}, v)
		u.Calc(Add, from, from, stride)
		u.Calc(Add, to, to, stride)
		u.Load(v, Mem{from, 0})
		u.JumpIf(from, Less, last, label("plane"))
		if child == 1 {
			u.Do(Or, v, v, bit)
		}
		packer.pack(v)
		u.Store(Mem{to, 0}, v)
		u.Index(out, out, kept, floatShift)
		u.Calc(Add, in, in, Imm(size))
	})
}
