package propagate

import "github.com/zeroone/zeroone/internal/program"

// A Fixing gives a 0-1 variable a value. It is twice the variable, plus the value, and
// checkpoints store it as that number.
//
// For any variable it also names a way to move: that of 1 is up, and that of 0 down. The
// height of a variable is its value on the way up, and minus its value on the way down.
type Fixing int32

// Var returns the variable.
func (f Fixing) Var() int { return int(f >> 1) }

// Value returns the value, 0 or 1.
func (f Fixing) Value() int8 { return int8(f & 1) }

// Opposite returns the fixing of the same variable to the other value.
func (f Fixing) Opposite() Fixing { return f ^ 1 }

// Bound returns the bound that makes the fixing of a 0-1 variable.
func (f Fixing) Bound() Bound { return Bound{f, int64(f & 1)} }

// Fix returns the fixing of a variable to a value.
func Fix(variable int, value bool) Fixing { return Fixing(2*variable) + Fixing(program.Bit(value)) }

// A Bound says that the height of a variable on some way is at least a number. So lower
// and upper bounds need one code. Checkpoints store it.
type Bound struct {
	Way   Fixing `json:"w"`
	Least int64  `json:"l"`
}

// AtLeast returns a lower bound of a variable.
func AtLeast(variable int, value int64) Bound { return Bound{Fix(variable, true), value} }

// AtMost returns an upper bound of a variable.
func AtMost(variable int, value int64) Bound { return Bound{Fix(variable, false), -value} }

// Not returns the bound that holds exactly where this one does not.
func (b Bound) Not() Bound { return Bound{b.Way.Opposite(), 1 - b.Least} }

// HoldsAt reports whether a vector meets the bound.
func (b Bound) HoldsAt(x []int64) bool {
	if b.Way.Value() == 1 {
		return x[b.Way.Var()] >= b.Least
	}
	return -x[b.Way.Var()] >= b.Least
}
