package main

import "github.com/zeroone/zeroone/internal/loop"

// overScan emits the loop of a merge scan around its round. Its pointers a and
// b are to the next weight of A and past the next weight of B; each list's
// profits lie at a fixed distance from its weights.
func overScan(c Core, f frame, tile int, round func(a, b, aProfit, bProfit Int)) {
	a, b := f.element("AW", "I"), f.element("BW", "J")
	aEnd, bEnd := f.element("AW", "EndI"), f.element("BW", "EndJ")
	aProfit, bProfit := f.distance("AW", "AP"), f.distance("BW", "BP")
	c.Jump("test")
	c.Loop("round")
	oldA, oldB := load(c, a), load(c, b)

	// If A's heaviest state fits with B's lightest, A's tile has met its best
	// partners. If not, B's tile is too heavy for the rest of A.
	room := calc(c, Sub, f.get("Capacity"), Mem{a, tile - wordBytes})
	lightest := load(c, Mem{b, -tile})
	c.SetIf(a, calc(c, Add, a, Imm(tile)), lightest, AtMost, room)
	c.SetIf(b, calc(c, Sub, b, Imm(tile)), lightest, Above, room)
	round(oldA, oldB, aProfit, bProfit)
	c.Label("test")
	c.JumpIf(b, AtMost, bEnd, "done")
	c.JumpIf(a, Less, aEnd, "round")
	c.Label("done")
	f.putIndex("AW", "I", a)
	f.putIndex("BW", "J", b)
}

// mergeScan tries all pairs of a vector of A and a vector of B.
func mergeScan(u Unit, f frame) {
	size := u.Shape().Bytes
	u.Width(64)
	best, bestRoom := u.Vec(), u.Vec()
	u.Load(best, f.at("Best"))
	u.Load(bestRoom, f.at("Room"))
	capacity := splat(u, f.at("Capacity"))
	none := splat(u, Imm(loop.NoPartner))
	overScan(u, f, size, func(a, b, aProfit, bProfit Int) {
		room, partner := u.Vec(), u.Vec()
		better := u.Mask()
		profits := calc(u, Add, b, bProfit)
		u.Do(Sub, room, capacity, Mem{a, 0})
		// B's profits rise, so the last state that fits is the best partner. Its even
		// and its odd states go to two vectors, which do not wait for each other.
		halves := []Vec{partner, u.Vec()}
		u.Load(halves[0], none)
		u.Load(halves[1], none)
		for off := -size; off < 0; off += wordBytes {
			u.SplatIfFits(halves[off/wordBytes&1], Mem{profits, off}, Mem{b, off}, room)
		}
		fold(u, Max, halves)
		u.Calc(Add, profits, a, aProfit)
		u.Do(Add, partner, partner, Mem{profits, 0})
		u.Greater(better, partner, best)
		u.Do(Max, best, best, partner)
		u.Blend(bestRoom, better, room, bestRoom)
	})
	u.Store(f.at("Best"), best)
	u.Store(f.at("Room"), bestRoom)
	u.Return()
}
