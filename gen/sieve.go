package main

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/loop"
)

// sieveConstants are the vectors that every step needs.
type sieveConstants struct {
	zero, minusOne Vec
	last           Vec // the number of a row's last bitmap
	stride         Vec
}

// walkVectors is the number of vectors of each bitmap that sieveWalk tests at a
// time. On the widest unit, they are loop.WalkWords.
const walkVectors = loop.WalkWords / loop.LineWords

// startSieve clears Hit, and loads the constants.
func startSieve(u Unit, f frame) (c sieveConstants) {
	u.Width(64)
	u.Save(f.at("Hit"), load(u, Imm(-1)))
	c.zero = splat(u, Imm(0))
	c.minusOne = splat(u, Imm(-1))
	c.last = splat(u, f.at("Levels"))
	c.stride = splat(u, f.at("Stride"))
	u.Do(Add, c.last, c.last, c.minusOne)
	return c
}

// sieveWalk chooses the bitmaps a step ahead. Otherwise their loads would wait
// for their addresses, and fill the processor's queues meanwhile.
func sieveWalk(u Unit, f frame) {
	c := startSieve(u, f)
	chosen := f.get("Chosen")
	next := load(u, f.length("Room"))
	step := f.get("Step")
	u.JumpIf(step, AtLeast, f.at("End"), "return")
	u.Index(next, chosen, next, wordShift) // the second half of Chosen
	chooseBitmaps(u, f, c, chosen)
	u.Loop("step")
	delta := nextMove(u, step)
	entry(u, f, "Delta", delta)
	chooseBitmaps(u, f, c, next, delta)
	sieve(u, f, c, chosen, walkVectors, delta)
	swapInts(u, chosen, next)
	u.JumpIf(step, Less, f.at("End"), "step")
	u.Jump("return")

	u.Label("done") // step and the rooms are one ahead of the hit
	u.Calc(Sub, step, step, Imm(1))
	moveRooms(u, f, Add, delta)
	u.Label("return")
	u.Save(f.at("Step"), step)
	u.Return()
}

func swapInts(u Unit, a, b Int) {
	defer u.Scope()()
	old := load(u, a)
	u.Set(a, b)
	u.Set(b, old)
}

// sieveFind tests a line at a time, against the rooms as they are.
func sieveFind(u Unit, f frame) {
	c := startSieve(u, f)
	chosen := f.get("Chosen")
	chooseBitmaps(u, f, c, chosen)
	sieve(u, f, c, chosen, loop.Line/u.Shape().Bytes)
	u.Label("done")
	u.Return()
}

// sieve tests the block against the rooms, some vectors at a time. It sets Hit
// and jumps to "done" at the first state that fits.
func sieve(u Unit, f frame, c sieveConstants, bitmaps Int, group int, undo ...Int) {
	pass := vectors(u, group)
	word := f.get("From")
	u.Jump("group")

	// Survivors are rare, so their test stands outside the loop.
	u.Label("survivors")
	verify(u, f, c, word, pass, undo)
	u.Jump("next")

	repeat(u, "group", word, Imm(group*u.Shape().Words()), f.at("To"), func() {
		intersect(u, f, bitmaps, word, pass)
		u.JumpIfAny(union(u, pass), "survivors")
		u.Label("next")
	})
}

// intersect sets pass to the AND of the chosen bitmaps, from the given word on.
func intersect(u Unit, f frame, bitmaps, word Int, pass []Vec) {
	size := u.Shape().Bytes
	chosen := load(u, bitmaps)
	end := f.get("Rows")
	bitmap := u.Int()
	base := f.get("Bits")
	u.Index(end, chosen, end, wordShift)
	u.Index(base, base, word, wordShift)
	locate := func() {
		u.Set(bitmap, Mem{chosen, 0})
		u.Index(bitmap, base, bitmap, wordShift)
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
	u.Calc(Add, chosen, chosen, Imm(wordBytes))
	u.JumpIf(chosen, Less, end, "row")
}

// union returns the OR of some vectors, and leaves them as they are. It takes them
// in pairs, which go to two results in turn.
func union(u Unit, vs []Vec) Vec {
	if len(vs) == 1 {
		return vs[0]
	}
	results := vectors(u, 2)
	pairs := len(vs) / 2
	for k := range pairs {
		d := results[k%len(results)]
		if k < len(results) {
			u.Do(Or, d, vs[2*k], vs[2*k+1])
		} else {
			u.Do(Or, d, d, vs[2*k])
			u.Do(Or, d, d, vs[2*k+1])
		}
	}
	return fold(u, Or, results[:min(len(results), pairs)])
}

// chooseBitmaps stores the first word of each row's bitmap, after it takes
// any deltas off the rooms.
func chooseBitmaps(u Unit, f frame, c sieveConstants, out Int, deltas ...Int) {
	defer u.Scope()()
	label := fmt.Sprint("choose", len(deltas)) // sieveWalk has one such loop with a delta, and one without
	shifts := f.get("Shift")
	firsts := f.get("First")
	chosen := load(u, out)
	deltas = copies(u, deltas)
	level := u.Vec()
	negative := u.Mask()
	overRooms(u, f, label, func(room Mem) {
		u.Load(level, room)
		for _, delta := range deltas {
			u.Do(Sub, level, level, Mem{delta, room.Off})
			u.Store(room, level)
		}
		// The bitmap is min(room>>shift + 1, last), or 0 for a negative room.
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
	words := load(u, Imm(0)) // a bit for each word of pass that has survivors still to test
	set := u.Int()           // the survivors still to test of the current word
	first := u.Int()         // the position of that word's first bit
	t := u.Int()
	for k, v := range pass {
		u.Store(f.at("Survivors").Plus(k*size), v)
		u.NonZero(t, v)
		u.Calc(Shl, t, t, Imm(k*u.Shape().Words()))
		u.Calc(Or, words, words, t)
	}
	// takeBit clears the lowest set bit of from, and puts its number in d.
	takeBit := func(d, from Int) {
		u.TrailingZeros(d, from)
		u.Calc(Sub, t, from, Imm(1))
		u.Calc(And, from, from, t)
	}
	over, v := u.Vec(), u.Vec()
	fits := u.Mask()

	u.Label("word")
	takeBit(first, words)
	u.Index(t, f.base, first, wordShift)
	u.Set(set, Mem{t, f.at("Survivors").Off})
	u.Calc(Add, first, first, word)
	u.Calc(Shl, first, first, Imm(log2(loop.WordBits)))

	// From a position to its state, and from that to its entries of Low and High.
	u.Label("bit")
	low, high := u.Int(), u.Int()
	takeBit(low, set)
	u.Calc(Add, low, low, first)
	u.Save(f.at("Hit"), low)
	u.Set(t, f.at("State"))
	u.Index(low, t, low, 2) // a state has four bytes
	u.Load32(low, Mem{low, 0})
	u.Calc(Shr, high, low, f.at("Split"))
	u.Calc(Shl, t, high, f.at("Split"))
	u.Calc(Sub, low, low, t)
	entry(u, f, "Low", low)
	entry(u, f, "High", high)

	// As in loop.Sieve.Fits, over turns negative if any row is over its room.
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
