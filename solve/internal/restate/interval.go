package restate

// An interval is the numbers from low to high. Either end may be infinite.
type interval struct{ low, high number }

var everything = interval{infinity.Neg(), infinity}

func only(x number) interval { return interval{x, x} }

func atLeast(x number) interval { return interval{x, infinity} }

func atMost(x number) interval { return interval{infinity.Neg(), x} }

// minus returns the differences of a number of a and one of b.
func (a interval) minus(b interval) interval { return interval{a.low.Sub(b.high), a.high.Sub(b.low)} }

func (a interval) scaled(by number) interval {
	if by.Sign() < 0 {
		return interval{times(a.high, by), times(a.low, by)}
	}
	return interval{times(a.low, by), times(a.high, by)}
}

func (a interval) times(b interval) interval {
	first, second := a.scaled(b.low), a.scaled(b.high)
	return interval{lesser(first.low, second.low), greater(first.high, second.high)}
}

// steps returns the whole numbers whose products with a step, which is not 0, lie in the interval.
func (a interval) steps(step number) interval {
	if step.Sign() < 0 {
		return interval{a.high.Neg(), a.low.Neg()}.steps(step.Neg())
	}
	return interval{ceilQuo(a.low, step), floorQuo(a.high, step)}
}

func (a interval) width() number { return a.high.Sub(a.low) }

func (a interval) isFinite() bool { return a.low.IsFinite() && a.high.IsFinite() }

func (a interval) isPoint() bool { return a.isFinite() && a.low.Cmp(a.high) == 0 }

func (a interval) isEmpty() bool {
	return less(a.high, a.low) || !less(a.low, infinity) || !less(everything.low, a.high)
}

func (a interval) holds(b interval) bool { return !less(b.low, a.low) && !less(a.high, b.high) }

// farthest returns the greatest size of a finite end, or 0.
func (a interval) farthest() (size number) {
	for _, end := range []number{a.low, a.high} {
		if end.IsFinite() {
			size = greater(size, end.Abs())
		}
	}
	return size
}

// recession returns the changes, up to a size, that something within an interval could repeat for ever.
func recession(bounds interval, size number) (changes interval) {
	if !bounds.low.IsFinite() {
		changes.low = size.Neg()
	}
	if !bounds.high.IsFinite() {
		changes.high = size
	}
	return changes
}
