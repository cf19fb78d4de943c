package main

// The methods of FloatUnit for NEON, which moves lanes by a table of their bytes.

import (
	"fmt"
	"math/bits"
)

// Lane k is the bytes k*laneStep + firstLane, taken one by one.
const firstLane, laneStep = 0x03020100, 0x04040404

func (n *neon) Root(d, s Vec)    { n.encode("fsqrt", n.width, d, s, 0) }
func (n *neon) ToFloat(d, s Vec) { n.encode("scvtf", n.width, d, s, 0) }

func (n *neon) StoreFirst(m Mem, s Vec) { n.emit("FMOVS", s.whole(), m.arm()) }

func (n *neon) ShiftDown(d, s Vec, by int) { n.emit("VUSHR", Imm(by).arm(), n.lanes(s), n.lanes(d)) }

func (n *neon) Swap(d, s Vec, distance int) {
	if distance == 1 {
		n.emit("VREV64", n.lanes(s), n.lanes(d))
		return
	}
	n.emit("VEXT", Imm(distance*floatBytes).arm(), s.bytes(), s.bytes(), d.bytes())
}

func (n *neon) Constants(name string, count int, value func(k int) uint32) Int {
	if !n.defined[name] {
		n.defined[name] = true
		n.data.WriteString("\n")
		for k := range count {
			fmt.Fprintf(&n.data, "DATA %s<>+%d(SB)/%d, $%#08x\n", name, k*floatBytes, floatBytes, value(k))
		}
		fmt.Fprintf(&n.data, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, count*floatBytes)
	}
	address := n.Int()
	n.emit("MOVD", "$"+name+"<>(SB)", address.arm())
	return address
}

// shuffle sets each byte of d to the byte of s that order names.
func (n *neon) shuffle(d, s, order Vec) { n.emit("VTBL", order.bytes(), "["+s.bytes()+"]", d.bytes()) }

func (n *neon) Lookups() func(d, table, index Vec) {
	lastLane, step, first := splat(n, Imm(neonShape.Floats()-1)), splat(n, Imm(laneStep)), splat(n, Imm(firstLane))
	return func(d, table, index Vec) {
		n.Do(And, d, index, lastLane)
		n.Do(Mul, d, d, step)
		n.Do(Add, d, d, first)
		n.shuffle(d, table, d)
	}
}

// Packer adds up a tag for each lane of a mask. The sum has the offset of the mask's order in
// its low bits, and above them the number of its lanes.
func (n *neon) Packer() packer {
	const offsetBits = 8
	lanes := neonShape.Floats()
	orders := n.Constants("pack", lanes<<lanes, func(k int) uint32 {
		mask := uint(k / lanes)
		for range k % lanes {
			mask &= mask - 1
		}
		return uint32(bits.TrailingZeros(mask)%lanes)*laneStep + firstLane
	})
	tag := func(lane int) uint32 { return uint32(neonShape.Bytes<<lane | 1<<offsetBits) }
	tags, order := n.Vec(), n.Vec()
	n.Load(tags, Mem{n.Constants("packTags", lanes, tag), 0})
	return packer{
		choose: func(m Mask) Int {
			sum := n.Int()
			n.Do(And, order, Vec(m), tags)
			n.emit("VADDV", n.lanes(order), fmt.Sprint("V", int(order)))
			n.emit("FMOVS", order.whole(), sum.arm())
			address := calc(n, And, sum, Imm(1<<offsetBits-1))
			n.Calc(Add, address, address, orders)
			n.Load(order, Mem{address, 0})
			n.Calc(Shr, sum, sum, Imm(offsetBits))
			return sum
		},
		pack: func(v Vec) { n.shuffle(v, v, order) },
	}
}
