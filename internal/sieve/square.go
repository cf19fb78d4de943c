package sieve

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
)

// A square is a table of all states of SquareVariables, in order. A word of its bitmaps
// then holds one high half with every low half. Which of those are within a level depends
// only on what the high half leaves, so each word is looked up, not put together.
const (
	SquareVariables = 12
	SquareStates    = 1 << SquareVariables
	SquareLevels    = 33
)

// The lookup divides each level into 1<<fineBits steps. It rounds both halves down to a
// step, and so lets a few more states through than a level holds.
const (
	fineBits  = 5
	fineSteps = (SquareLevels - 1) << fineBits
)

// BuildSquare is Build for all the states of at most SquareVariables.
func (t *Table) BuildSquare(ctx context.Context, coefs []int64, rows, stride, variables int) error {
	t.State = loop.Resize(t.State, SquareStates)
	for k := range t.State {
		t.State[k] = uint32(k)
	}
	if variables < SquareVariables {
		for k := 1 << variables; k < SquareStates; k++ {
			t.State[k] = Absent
		}
		return t.Build(ctx, coefs, rows, stride, variables, SquareLevels)
	}
	t.layOut(rows, variables, SquareLevels)
	for r := range rows {
		if err := loop.Pause(ctx); err != nil {
			return err
		}
		low, high := t.setRow(r, coefs[r*stride:][:variables])
		t.lookUp(r, (*[loop.WordBits]int64)(low), (*[loop.WordBits]int64)(high))
	}
	return nil
}

// lookUp fills the bitmaps of one row of a square. It overwrites high.
func (t *Table) lookUp(row int, low, high *[loop.WordBits]int64) {
	fine := min(t.Shift[row], fineBits)
	shift := t.Shift[row] - fine
	var within [2 * fineSteps]uint64 // from fineSteps on, the low halves up to each step
	for k, sum := range low {
		within[fineSteps+sum>>shift] |= 1 << k
	}
	var all uint64
	for step, set := range within[fineSteps:] {
		all |= set
		within[fineSteps+step] = all
	}
	for k := range high {
		high[k] >>= shift
	}
	bitmaps := t.Bits[t.First[row]:]
	clear(bitmaps[:loop.WordBits])
	for level := 1; level < SquareLevels; level++ {
		bitmap := (*[loop.WordBits]uint64)(bitmaps[level*t.Stride:])
		last := fineSteps + int64(level)<<fine - 1 // the level's last step
		for word, steps := range high {
			bitmap[word] = within[(last-steps)&(2*fineSteps-1)] // the mask only spares a check
		}
	}
}
