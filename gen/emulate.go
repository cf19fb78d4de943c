package main

// These serve the units whose masks are vectors of all ones or all zeros.

// extremeByBlend is Min or Max where the unit has neither.
func extremeByBlend(u Unit, op Op, d, a, b Vec) {
	defer u.Scope()()
	m := u.Mask()
	u.Greater(m, a, b)
	if op == Min {
		a, b = b, a
	}
	u.Blend(d, m, a, b)
}

// splatByBlend is SplatIfFits.
func splatByBlend(u Unit, d Vec, profit, weight Mem, room Vec) {
	defer u.Scope()()
	over := splat(u, weight)
	u.Greater(Mask(over), over, room)
	u.Blend(d, Mask(over), d, splat(u, profit))
}

// lowerByOr is LowerIfFits. It turns the cost of an overweight lane into all
// ones, which an unsigned minimum passes over. For 64-bit lanes, which have no
// minimum, it compares and blends.
func lowerByOr(u Unit, width int, least Vec, cost, weight Mem, room Vec, lowerUnsigned func(Vec)) {
	defer u.Scope()()
	over := u.Vec()
	u.Load(over, weight)
	u.Greater(Mask(over), over, room)
	if width < 64 {
		u.Do(Or, over, over, cost)
		lowerUnsigned(over)
		return
	}
	costs, dearer := u.Vec(), u.Vec()
	u.Load(costs, cost)
	u.Greater(Mask(dearer), costs, least)
	u.Do(Or, over, over, dearer)
	u.Blend(least, Mask(over), least, costs)
}
