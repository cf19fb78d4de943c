package presolve

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Lifting is the way back from a reduced program to its original. Checkpoints store it.
//
// It has a slot for each variable of the original. The reduced variables are put into
// theirs, and then the assignments are made from the last to the first.
type Lifting struct {
	Offset int64 `json:"offset"` // the original's objective is Offset + Unit*(the reduced one)
	Unit   int64 `json:"unit"`

	Size        int          `json:"size"`  // the number of slots
	Slots       []int32      `json:"slots"` // of each reduced variable
	Assignments []Assignment `json:"assignments"`
}

// An Assignment gives a slot the value Base + Times·(the values in From). If Per is not 0,
// it gives it instead as many times Per as that holds, up to Most.
type Assignment struct {
	Slot  int32   `json:"slot"`
	Base  int64   `json:"base,omitempty"`
	From  []int32 `json:"from,omitempty"`
	Times []int64 `json:"times,omitempty"`
	Per   int64   `json:"per,omitempty"`
	Most  int64   `json:"most,omitempty"`
}

func (a *Assignment) sum(values []int64) int64 {
	sum := a.Base
	for k, slot := range a.From {
		sum += a.Times[k] * values[slot]
	}
	return sum
}

// Lift returns the original's vector for a solution of the reduced program.
func (l *Lifting) Lift(x []int64) []int64 {
	values := make([]int64, l.Size)
	for j, slot := range l.Slots {
		values[slot] = x[j]
	}
	for k := len(l.Assignments) - 1; k >= 0; k-- {
		a := &l.Assignments[k]
		values[a.Slot] = a.sum(values)
		if a.Per != 0 {
			values[a.Slot] = min(values[a.Slot]/a.Per, a.Most)
		}
	}
	return values
}

// Project is the inverse of Lift where that has one. Otherwise its result is merely near,
// and may lie outside the spans.
func (l *Lifting) Project(original []int64) []int64 {
	values := slices.Clone(original)
	for k := range l.Assignments {
		// An assignment that starts from its own slot is undone. Any other is of a variable that has gone.
		if a := &l.Assignments[k]; len(a.From) > 0 && a.From[0] == a.Slot {
			whole := values[a.Slot]
			values[a.Slot] = 0
			values[a.Slot] = (whole - a.sum(values)) / a.Times[0]
		}
	}
	x := make([]int64, len(l.Slots))
	for j, slot := range l.Slots {
		x[j] = values[slot]
	}
	return x
}

// LiftValue returns the original's objective for a value within the range of the reduced one.
func (l *Lifting) LiftValue(value int64) int64 { return l.Offset + l.Unit*value }

// Floor returns the least value from low up to 1 above high that lifts to a floor or more.
// The two lie within the range of the reduced objective.
func (l *Lifting) Floor(floor, low, high int64) int64 {
	switch {
	case floor <= l.LiftValue(low):
		return low
	case floor > l.LiftValue(high):
		return high + 1
	}
	return exact.CeilDiv(floor-l.Offset, l.Unit)
}

// Sound reports whether a lifting that was stored can be used on programs of so many
// variables.
func (l *Lifting) Sound(reduced, original int) bool {
	badSlot := func(slot int32) bool { return slot < 0 || int(slot) >= l.Size }
	bad := func(a Assignment) bool {
		return badSlot(a.Slot) || len(a.From) != len(a.Times) || slices.Contains(a.Times, 0) || slices.ContainsFunc(a.From, badSlot)
	}
	shaped := l.Unit > 0 && l.Size == original && len(l.Slots) == reduced
	return shaped && !slices.ContainsFunc(l.Slots, badSlot) && !slices.ContainsFunc(l.Assignments, bad)
}
