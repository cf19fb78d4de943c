package propagate

import "github.com/zeroone/zeroone/internal/program"

// A Fixing gives a variable a value. It is twice the variable, plus the value, and
// checkpoints store it as that number.
type Fixing int32

// Var returns the variable.
func (f Fixing) Var() int { return int(f >> 1) }

// Value returns the value, 0 or 1.
func (f Fixing) Value() int8 { return int8(f & 1) }

// Opposite returns the fixing of the same variable to the other value.
func (f Fixing) Opposite() Fixing { return f ^ 1 }

// Fix returns the fixing of a variable to a value.
func Fix(variable int, value bool) Fixing { return Fixing(2*variable) + Fixing(program.Bit(value)) }
