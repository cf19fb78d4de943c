package main

import "github.com/zeroone/zeroone/internal/loop"

// nextMove adds one to step and returns loop.Move of it.
func nextMove(c Core, step Int) Int {
	move, off := c.Int(), c.Int()
	c.Calc(Add, step, step, Imm(1))
	c.TrailingZeros(move, step)
	c.Calc(Shr, off, step, move)
	c.Calc(Shr, off, off, Imm(1))
	c.Calc(And, off, off, Imm(1))
	c.Index(move, off, move, 1)
	return move
}

// walk emits the loop over the steps of a loop.Walk. The test jumps to "done"
// to stop at the current step.
func walk(u Unit, f frame, test func(), advance func(move Int)) {
	step := f.get("Step")
	u.JumpIf(step, AtLeast, f.at("End"), "done")
	u.Loop("step")
	free := u.Scope()
	test()
	free()
	advance(nextMove(u, step))
	u.JumpIf(step, Less, f.at("End"), "step")
	u.Label("done")
	u.Save(f.at("Step"), step)
}

// overRooms emits a loop over the vectors of Room. It moves the given pointers
// along, for arrays that are laid out like Room.
func overRooms(u Unit, f frame, label string, body func(room Mem), along ...Int) {
	room, end := f.get("Room"), load(u, f.length("Room"))
	u.Index(end, room, end, 3)
	repeat(u, label, room, Imm(loop.Line), end, func() {
		for off := 0; off < loop.Line; off += u.Shape().Bytes {
			body(Mem{room, off})
		}
		for _, p := range along {
			u.Calc(Add, p, p, Imm(loop.Line))
		}
	})
}

// entry turns an index into a pointer to that entry of a table whose entries
// are laid out like Room.
func entry(c Core, f frame, table string, index Int) {
	c.Calc(Mul, index, index, f.length("Room"))
	c.Calc(Shl, index, index, Imm(3))
	c.Calc(Add, index, index, f.at(table))
}

// moveRooms adds an entry of Delta to the rooms in memory, or subtracts it.
func moveRooms(u Unit, f frame, op Op, delta Int) {
	defer u.Scope()()
	u.Width(64)
	v := u.Vec()
	overRooms(u, f, "move", func(room Mem) {
		u.Load(v, room)
		u.Do(op, v, v, Mem{delta, room.Off})
		u.Store(room, v)
	}, delta)
}

// grayRows ORs room-sum over the rows, so that a lane's sign says whether its
// state fails any. A narrow lane reads the low bytes of a room.
func grayRows(u Unit, f frame, width int) {
	const group = 8 // vectors that stay in registers while the rows go by
	size := u.Shape().Bytes
	rowBytes := f.get("States")
	u.Calc(Shl, rowBytes, rowBytes, Imm(log2(width/8)))
	blockEnd, roomEnd := calc(u, Add, rowBytes, f.at("Block")), f.element("Room", "Rows")
	u.Width(width)
	zero := splat(u, Imm(0))
	walk(u, f, func() {
		u.Width(width)
		over, room, t, failed := vectors(u, group), u.Vec(), u.Vec(), u.Mask()
		first := f.get("Block")
		repeat(u, "group", first, Imm(group*size), blockEnd, func() {
			sums, rooms := load(u, first), f.get("Room")
			for _, v := range over {
				u.Load(v, zero)
			}
			repeat(u, "row", rooms, Imm(8), roomEnd, func() {
				u.Splat(room, Mem{rooms, 0})
				for k, v := range over {
					u.Do(Sub, t, room, Mem{sums, k * size})
					u.Do(Or, v, v, t)
				}
				u.Calc(Add, sums, sums, rowBytes)
			})
			u.Greater(failed, zero, fold(u, And, over))
			u.JumpUnlessAll(failed, "done")
		})
	}, func(move Int) {
		entry(u, f, "Delta", move)
		moveRooms(u, f, Sub, move)
	})
	u.Return()
}

// grayPair finds the least cost among the states that fit the second row, and
// compares only that with the first room. Both rooms stay in registers.
func grayPair(u Unit, f frame, width int) {
	const chains = 4 // independent minima, to hide their latency
	size := u.Shape().Bytes
	u.Width(width)
	rooms, delta, rowBytes := f.get("Room"), f.get("Delta"), f.get("States")
	budget, room := load(u, Mem{rooms, 0}), load(u, Mem{rooms, 8})
	u.Calc(Shl, rowBytes, rowBytes, Imm(log2(width/8)))
	end := calc(u, Add, rowBytes, f.at("Block"))
	none := splat(u, Imm(int64(^uint64(0)>>(65-width))))
	walk(u, f, func() {
		least, limit, failed := vectors(u, chains), splat(u, room), u.Mask()
		for _, v := range least {
			u.Load(v, none)
		}
		costs, weights := f.get("Block"), load(u, end)
		repeat(u, "strip", costs, Imm(loop.Strip), end, func() {
			for k := range loop.Strip / size {
				u.LowerIfFits(least[k%chains], Mem{costs, k * size}, Mem{weights, k * size}, limit)
			}
			u.Calc(Add, weights, weights, Imm(loop.Strip))
		})
		u.Splat(limit, budget)
		u.Greater(failed, fold(u, Min, least), limit)
		u.JumpUnlessAll(failed, "done")
	}, func(move Int) {
		u.Calc(Shl, move, move, Imm(log2(loop.Line)))
		u.Calc(Add, move, move, delta)
		u.Calc(Sub, budget, budget, Mem{move, 0})
		u.Calc(Sub, room, room, Mem{move, 8})
	})
	u.Save(Mem{rooms, 0}, budget)
	u.Save(Mem{rooms, 8}, room)
	u.Return()
}

// grayQuadratic holds as much of the block in registers as fits, and makes the
// whole walk once for each such part. A state costs one add and one minimum.
func grayQuadratic(u Unit, f frame, width int) {
	const chains = 4
	size, group := u.Shape().Bytes, u.Shape().Registers/2
	u.Width(width)
	value, least, best, own := vectors(u, group), vectors(u, chains), u.Vec(), u.Vec()
	out, owns, slopes, part := f.get("Least"), f.get("Own"), f.get("Slope"), load(u, Imm(0))
	u.Load(best, Mem{out, 0})
	repeat(u, "part", part, Imm(group*size), Imm(loop.QuadraticBytes), func() {
		p, deltas := calc(u, Add, part, f.at("Value")), calc(u, Add, part, f.at("Delta"))
		for k, v := range value {
			u.Load(v, Mem{p, k * size})
		}
		step, slope := load(u, Imm(0)), load(u, Imm(0))
		u.Loop("step")
		u.Index(p, owns, step, 3)
		u.Calc(Add, p, slope, Mem{p, 0})
		u.Splat(own, p)
		for k, v := range least {
			u.Do(Min, v, value[k], value[k+chains])
			for next := k + 2*chains; next < group; next += chains {
				u.Do(Min, v, v, value[next])
			}
		}
		u.Do(Add, own, own, fold(u, Min, least))
		u.Do(Min, best, best, own)
		move := nextMove(u, step)
		u.Index(p, slopes, move, 3)
		u.Calc(Add, slope, slope, Mem{p, 0})
		u.Calc(Shl, move, move, Imm(log2(loop.QuadraticBytes)))
		u.Calc(Add, move, move, deltas)
		for k, v := range value {
			u.Do(Add, v, v, Mem{move, k * size})
		}
		u.JumpIf(step, Less, f.length("Own"), "step")
	})
	u.Store(Mem{out, 0}, best)
	u.Return()
}
