package main

import "github.com/zeroone/zeroone/internal/loop"

// The merge step takes, each round, the lightest states of the two lists. Comparing
// the next n of one with the next n of the other, reversed, picks them and leaves them
// bitonic; a network sorts them; a running maximum of the profits drops the dominated
// ones. Only the two indices and that maximum are carried from round to round.
//
// This file has the loop. Its round is in merge_square.go or, for a unit of two lanes, in
// merge_scalar.go.

// cursors are the pointers of a merge step. Only pairs have profits.
type cursors struct {
	i, j     Int    // into W and W2
	toProfit [2]Int // from a weight to its profit
	out      []Int  // into OutW and OutP
}

// startMerge loads the cursors.
func startMerge(f frame, form loop.Form) cursors {
	var m cursors
	m.i = f.element("W", "I")
	m.j = f.element("W2", "J")
	m.out = []Int{f.element("OutW", "K")}
	if form == loop.Pairs {
		m.toProfit[0] = f.distance("W", "P")
		m.toProfit[1] = f.distance("W2", "P2")
		m.out = append(m.out, f.element("OutP", "K"))
	}
	return m
}

// repeat emits the loop around a round.
func (m cursors) repeat(f frame, round func()) {
	c := f.core
	// I+J reaches Until when the sum of the two pointers reaches end.
	end := f.element("W", "Until")
	taken := c.Int()
	c.Calc(Add, end, end, f.at("W2"))
	c.Jump("test")
	c.Loop("round")
	round()
	c.Label("test")
	c.Calc(Add, taken, m.i, m.j)
	c.JumpIf(taken, Less, end, "round")
}

// save writes the cursors back.
func (m cursors) save(f frame) {
	f.putIndex("W", "I", m.i)
	f.putIndex("W2", "J", m.j)
	f.putIndex("OutW", "K", m.out[0])
}

// moveOn moves the cursors past a round of so many bytes of states, of which some number
// came from the second list. It destroys that number.
func (m cursors) moveOn(c Core, bytes int, second Int) {
	c.Index(m.j, m.j, second, wordShift)
	c.Calc(Shl, second, second, Imm(wordShift))
	c.Calc(Add, m.i, m.i, Imm(bytes))
	c.Calc(Sub, m.i, m.i, second)
}

// saveTop stores the last lane of a vector as Top.
func saveTop(u Unit, f frame, top Vec) {
	scratch := f.at("Lanes")
	u.Store(scratch, top)
	u.Save(f.at("Top"), load(u, scratch.Plus(u.Shape().Bytes-wordBytes)))
}
