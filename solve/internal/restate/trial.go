package restate

// Any solution will serve to bound the optima, so it may be sought within bounds that are guessed.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
)

// The work of a trial, in rough nanoseconds: one that seeks a good solution, and one for any at all.
var (
	shortTrial = tuning.Knob{Name: "restate short trial", Usual: 30e6, Least: 1}
	longTrial  = uint64(2e9)
)

// The first box has the size of the problem's largest bound. So many are tried, each so many times as wide.
const boxes, boxGrowth = 3, 1024

// findAnySolution looks for a solution in wider and wider boxes. The last is that of proximity, if
// there is one: it has no budget, and if it holds no solution, the problem is refuted.
func (s *stage) findAnySolution() error {
	p := s.problem
	near, known := p.proximity()
	distance := p.scale()
	for range boxes {
		if known && !less(distance, near.solution) {
			break
		}
		if _, err := s.tryBox(distance, longTrial); err != nil || s.best.Values != nil {
			return err
		}
		distance = distance.Mul(model.Num(boxGrowth))
	}
	if !known {
		return nil
	}
	isEmpty, err := s.tryBox(near.solution, 0)
	if isEmpty {
		p.refute()
	}
	return err
}

// scale returns about how far an open variable must go to make up for a row.
func (p *problem) scale() number {
	distance := one
	for i := range p.rows {
		r := &p.rows[i]
		rest := p.valuesOf(r.sum.without(p.isOpen)).farthest().Add(r.farthest())
		for _, t := range r.sum.linearPart(p.isOpen).terms {
			distance = greater(distance, ceilQuo(rest, t.coef.Abs()))
		}
	}
	return distance
}

// tryBox looks for a solution whose open variables are within a distance: for a good one
// briefly, and then for any, with a budget or with 0 for none. It reports a proof that there is none.
func (s *stage) tryBox(distance number, budget uint64) (isEmpty bool, err error) {
	z := s.job.sizes
	box := s.problem.clone()
	box.confine(distance)
	box.tighten()
	if box.finish(z) != nil {
		return false, nil // the box is too large to be searched
	}
	brief := uint64(shortTrial.At(s.job.limits.Tuning))
	out, err := s.search(box, query{objective: box.guide(z), trial: true, budget: brief})
	if err == nil && out.values == nil && !out.proved {
		out, err = s.search(box, query{trial: true, budget: budget})
	}
	return out.proved && out.values == nil, err
}
