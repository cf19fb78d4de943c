package main

// listRuns emits the loop of loop.Runs. It stores whole vectors until one reaches the stop.
func listRuns(u Unit, f frame) {
	size := u.Shape().Bytes
	u.Width(64)
	short, cursor := f.element("Short", "K"), f.element("Cursors", "K")
	end := f.end("Short", wordShift)
	out, full := f.element("Out", "N"), f.element("Out", "Limit")
	long := f.get("Long")
	stop := splat(u, f.at("Stop"))
	entry, bound, sums := u.Vec(), u.Vec(), u.Vec()
	below := u.Mask()
	from, start := u.Int(), u.Int()
	// moveCursor moves the run's cursor past the sums that were stored.
	moveCursor := func() {
		u.Calc(Sub, start, out, start)
		u.Calc(Sar, start, start, Imm(wordShift))
		u.Calc(Add, start, start, Mem{cursor, 0})
		u.Save(Mem{cursor, 0}, start)
	}

	u.JumpIf(short, AtLeast, end, "done")
	repeat(u, "run", short, Imm(wordBytes), end, func() {
		u.Splat(entry, Mem{short, 0})
		u.Do(Sub, bound, stop, entry)
		u.Index(from, long, load(u, Mem{cursor, 0}), wordShift)
		u.Set(start, out)
		u.Label("vector")
		u.Greater(below, bound, Mem{from, 0})
		u.Do(Add, sums, entry, Mem{from, 0})
		u.Store(Mem{out, 0}, sums)
		u.JumpUnlessAll(below, "last")
		u.Calc(Add, from, from, Imm(size))
		u.Calc(Add, out, out, Imm(size))
		u.JumpIf(out, AtMost, full, "vector")
		moveCursor()
		u.Jump("done")

		u.Label("last")
		u.Compress(below, []Int{out}, []Vec{sums})
		moveCursor()
		u.JumpIf(out, Above, full, "done")
		u.Calc(Add, cursor, cursor, Imm(wordBytes))
	})
	u.Label("done")
	f.putIndex("Short", "K", short)
	f.putIndex("Out", "N", out)
	u.Return()
}
