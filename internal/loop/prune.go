package loop

// Prune is the argument of the loop that drops, in place, the states that lie
// below either of two lines. A state is the point x = (w-BaseW)>>ShiftW,
// y = (p-BaseP)>>ShiftP, and line k is y = Level[k] + Slope[k]*x. In the packed form,
// BaseW has no bits of a profit, ShiftW is PackedBits, and ShiftP is 0.
type Prune struct {
	W, P           []int64
	I, End         int // the states to test; a multiple of LineWords of them
	K              int // states kept so far; at most I
	BaseW, BaseP   int64
	ShiftW, ShiftP int64 // (value-base)>>shift lies in [0, 2^MantissaBits)
	Slope, Level   [2]float64
}

// MantissaBits is the width of the fraction of a float64, and so of the
// coordinates that the loop can convert.
const MantissaBits = 52

// Keeps reports whether a state lies on or above both lines. For a packed
// state, w is the whole word.
func (a *Prune) Keeps(w, p int64) bool {
	// The masks change no shift; they spare the test for one of 64 or more.
	x := float64((w - a.BaseW) >> uint(a.ShiftW&63))
	y := float64((p - a.BaseP) >> uint(a.ShiftP&63))
	// The conversions forbid a fused multiply-add, which the assembly does not use.
	return y-float64(x*a.Slope[0]) >= a.Level[0] && y-float64(x*a.Slope[1]) >= a.Level[1]
}
