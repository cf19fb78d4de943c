package dual

// A Snapshot lets a program try some bounds and pivots, and come back.
type Snapshot struct {
	basis
	replacements int
}

// Freeze takes a snapshot. Until Thaw, only bounds may change, and the basis is
// not factored again.
func (lp *LP) Freeze(s *Snapshot) {
	if lp.reshaped || lp.stale() {
		lp.refactor()
	}
	if lp.moved {
		lp.settle()
	}
	s.copyFrom(&lp.basis)
	s.replacements = lp.factors.Replacements()
	lp.frozen = true
}

// Restore goes back to a snapshot. The bounds must be as they were.
func (lp *LP) Restore(s *Snapshot) {
	lp.copyFrom(&s.basis)
	lp.factors.Revert(s.replacements)
	lp.moves.Reset(len(lp.rows))
	lp.moved = false
	lp.meter.Add(len(lp.x))
}

// Thaw ends the use of a snapshot.
func (lp *LP) Thaw() { lp.frozen = false }

func (b *basis) copyFrom(other *basis) {
	b.x = append(b.x[:0], other.x...)
	b.reduced = append(b.reduced[:0], other.reduced...)
	b.basics = append(b.basics[:0], other.basics...)
	b.way = append(b.way[:0], other.way...)
	b.placeOf = append(b.placeOf[:0], other.placeOf...)
	b.head = append(b.head[:0], other.head...)
	b.suspects = append(b.suspects[:0], other.suspects...)
	b.objective = other.objective
}
