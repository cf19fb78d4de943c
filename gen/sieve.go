package main

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/loop"
)

// sieveConstants are the vectors that every step needs.
type sieveConstants struct{ zero, minusOne, last, stride Vec }

func startSieve(u Unit, f frame) sieveConstants {
	u.Width(64)
	u.Save(f.at("Hit"), load(u, Imm(-1)))
	c := sieveConstants{splat(u, Imm(0)), splat(u, Imm(-1)), splat(u, f.at("Levels")), splat(u, f.at("Stride"))}
	u.Do(Add, c.last, c.last, c.minusOne)
	return c
}

// sieveWalk chooses the bitmaps a step ahead. Otherwise their loads would wait
// for their addresses, and fill the processor's queues meanwhile.
func sieveWalk(u Unit, f frame) {
	c := startSieve(u, f)
	chosen, next, step := f.get("Chosen"), load(u, f.length("Room")), f.get("Step")
	u.JumpIf(step, AtLeast, f.at("End"), "return")
	u.Index(next, chosen, next, 3)
	chooseBitmaps(u, f, c, chosen)
	u.Loop("step")
	delta := nextMove(u, step)
	entry(u, f, "Delta", delta)
	chooseBitmaps(u, f, c, next, delta)
	sieve(u, f, c, chosen, 8, delta)
	free := u.Scope()
	old := load(u, chosen)
	u.Set(chosen, next)
	u.Set(next, old)
	free()
	u.JumpIf(step, Less, f.at("End"), "step")
	u.Jump("return")

	u.Label("done") // step and the rooms are one ahead of the hit
	u.Calc(Sub, step, step, Imm(1))
	moveRooms(u, f, Add, delta)
	u.Label("return")
	u.Save(f.at("Step"), step)
	u.Return()
}

func sieveFind(u Unit, f frame) {
	c, chosen := startSieve(u, f), f.get("Chosen")
	chooseBitmaps(u, f, c, chosen)
	sieve(u, f, c, chosen, loop.Line/u.Shape().Bytes)
	u.Label("done")
	u.Return()
}

// sieve tests the block against the rooms, some vectors at a time. It sets Hit
// and jumps to "done" at the first state that fits.
func sieve(u Unit, f frame, c sieveConstants, bitmaps Int, group int, undo ...Int) {
	size := u.Shape().Bytes
	pass := vectors(u, group)
	word := f.get("From")
	u.Jump("group")

	// Survivors are rare, so their test stands outside the loop.
	u.Label("survivors")
	verify(u, f, c, word, pass, undo)
	u.Jump("next")

	repeat(u, "group", word, Imm(group*size/8), f.at("To"), func() {
		chosen, end, bitmap, base := load(u, bitmaps), f.get("Rows"), u.Int(), f.get("Bits")
		u.Index(end, chosen, end, 3)
		u.Index(base, base, word, 3)
		locate := func() {
			u.Set(bitmap, Mem{chosen, 0})
			u.Index(bitmap, base, bitmap, 3)
		}
		locate()
		for k, v := range pass {
			u.Load(v, Mem{bitmap, k * size})
		}
		u.Jump("rows")
		u.Label("row")
		locate()
		for k, v := range pass {
			u.Do(And, v, v, Mem{bitmap, k * size})
		}
		u.Label("rows")
		u.Calc(Add, chosen, chosen, Imm(8))
		u.JumpIf(chosen, Less, end, "row")
		all := pass[0]
		if group > 1 {
			unions := vectors(u, 2)
			for k := range group / 2 {
				if k < 2 {
					u.Do(Or, unions[k], pass[2*k], pass[2*k+1])
				} else {
					u.Do(Or, unions[k%2], unions[k%2], pass[2*k])
					u.Do(Or, unions[k%2], unions[k%2], pass[2*k+1])
				}
			}
			all = fold(u, Or, unions[:min(2, group/2)])
		}
		u.JumpIfAny(all, "survivors")
		u.Label("next")
	})
}

// chooseBitmaps stores the first word of each row's bitmap, after it takes
// any deltas off the rooms.
func chooseBitmaps(u Unit, f frame, c sieveConstants, out Int, deltas ...Int) {
	defer u.Scope()()
	shifts, firsts, chosen, label := f.get("Shift"), f.get("First"), load(u, out), fmt.Sprint("choose", len(deltas))
	deltas = copies(u, deltas)
	level, negative := u.Vec(), u.Mask()
	overRooms(u, f, label, func(room Mem) {
		u.Load(level, room)
		for _, delta := range deltas {
			u.Do(Sub, level, level, Mem{delta, room.Off})
			u.Store(room, level)
		}
		u.Greater(negative, c.zero, level)
		u.Do(Shr, level, level, Mem{shifts, room.Off})
		u.Do(Sub, level, level, c.minusOne)
		u.Do(Min, level, level, c.last)
		u.Blend(level, negative, c.zero, level)
		u.Do(Mul, level, level, c.stride)
		u.Do(Add, level, level, Mem{firsts, room.Off})
		u.Store(Mem{chosen, room.Off}, level)
	}, append(deltas, shifts, firsts, chosen)...)
}

// verify tests the set bits of pass exactly, in order, against the rooms plus
// the deltas to undo.
func verify(u Unit, f frame, c sieveConstants, word Int, pass []Vec, undo []Int) {
	defer u.Scope()()
	size := u.Shape().Bytes
	words, set, first, t := load(u, Imm(0)), u.Int(), u.Int(), u.Int()
	for k, v := range pass {
		u.Store(f.at("Survivors").Plus(k*size), v)
		u.NonZero(t, v)
		u.Calc(Shl, t, t, Imm(k*size/8))
		u.Calc(Or, words, words, t)
	}
	takeBit := func(d, from Int) {
		u.TrailingZeros(d, from)
		u.Calc(Sub, t, from, Imm(1))
		u.Calc(And, from, from, t)
	}
	over, v, fits := u.Vec(), u.Vec(), u.Mask()

	u.Label("word")
	takeBit(first, words)
	u.Index(t, f.base, first, 3)
	u.Set(set, Mem{t, f.at("Survivors").Off})
	u.Calc(Add, first, first, word)
	u.Calc(Shl, first, first, Imm(6))

	u.Label("bit")
	low, high := u.Int(), u.Int()
	takeBit(low, set)
	u.Calc(Add, low, low, first)
	u.Save(f.at("Hit"), low)
	u.Set(t, f.at("State"))
	u.Index(low, t, low, 2)
	u.Load32(low, Mem{low, 0})
	u.Calc(Shr, high, low, f.at("Split"))
	u.Calc(Shl, t, high, f.at("Split"))
	u.Calc(Sub, low, low, t)
	entry(u, f, "Low", low)
	entry(u, f, "High", high)
	u.Splat(over, Imm(0))
	deltas := copies(u, undo)
	overRooms(u, f, "exact", func(room Mem) {
		u.Load(v, room)
		for _, delta := range deltas {
			u.Do(Add, v, v, Mem{delta, room.Off})
		}
		u.Do(Sub, v, v, Mem{low, room.Off})
		u.Do(Sub, v, v, Mem{high, room.Off})
		u.Do(Or, over, over, v)
	}, append(deltas, low, high)...)
	u.Greater(fits, over, c.minusOne)
	u.JumpUnlessAll(fits, "miss")
	u.Jump("done")
	u.Label("miss")
	u.Save(f.at("Hit"), load(u, Imm(-1)))
	u.Save(f.at("End"), calc(u, Sub, f.get("End"), Imm(1)))
	u.JumpIf(set, NotEqual, Imm(0), "bit")
	u.JumpIf(words, NotEqual, Imm(0), "word")
}
