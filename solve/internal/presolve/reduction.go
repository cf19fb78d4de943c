package presolve

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Reduction is a program that stands for another. A pass replaces its parts and never
// writes to them, so a copy can be reduced further and leave the first as it is. The size
// of the offset, plus the unit times the width of the objective, stays within exact.Limit.
type Reduction struct {
	*program.Integer `json:"program"`
	Lifting          `json:"lifting"`

	system   *propagate.System // of systemOf, which may be an earlier program
	systemOf *program.Integer
}

// Of returns a program that stands for itself.
func Of(p *program.Integer) *Reduction {
	slots := make([]int32, p.Len())
	for j := range slots {
		slots[j] = int32(j)
	}
	return &Reduction{Integer: p, Lifting: Lifting{Unit: 1, Size: p.Len(), Slots: slots}}
}

// A Box is a least and a greatest value for each variable. Only mergeColumns goes beyond a span.
type Box struct{ Low, High []int64 }

// BoxOf returns the bounds of a state.
func BoxOf(s *propagate.State) Box {
	box := Box{s.Lowest(), make([]int64, len(s.Value))}
	for j := range box.High {
		box.High[j] = s.Upper(j)
	}
	return box
}

// Whole returns the box that holds every vector of a program.
func Whole(p *program.Integer) Box { return Box{make([]int64, p.Len()), slices.Clone(p.Spans)} }

// Fix leaves a variable one value.
func (b Box) Fix(j int, value int64) { b.Low[j], b.High[j] = value, value }

// Fixed reports whether a variable has one value.
func (b Box) Fixed(j int) bool { return b.Low[j] == b.High[j] }

// narrows reports whether the box leaves out some vector of a program.
func (b Box) narrows(p *program.Integer) bool {
	return !slices.Equal(b.High, p.Spans) || slices.ContainsFunc(b.Low, func(low int64) bool { return low > 0 })
}

// Within returns a new reduction, of the solutions in a box that also meet some more rows.
func (r *Reduction) Within(box Box, rows ...program.Row) *Reduction {
	part := &Reduction{Integer: r.With(rows...), Lifting: r.Lifting}
	part.Assignments = slices.Clip(part.Assignments)
	part.restate(box, Tidy)
	return part
}

// A tidier restates a row of a program. It gets a copy, which it may write to.
type tidier func(*program.Integer, program.Row) program.Row

// restate makes a box the program's own: it removes the fixed variables, and counts the
// others from their least values. It tidies each row, and drops those that then always hold.
func (r *Reduction) restate(box Box, tidy tidier) {
	for j, low := range box.Low {
		if low == 0 {
			continue // a slot starts at 0
		}
		a := Assignment{Slot: r.Slots[j], Base: low}
		if !box.Fixed(j) {
			a.From, a.Times = []int32{a.Slot}, []int64{1}
		}
		r.Assignments = append(r.Assignments, a)
	}
	r.narrow(box, tidy)
}

// narrow is restate without the assignments.
func (r *Reduction) narrow(box Box, tidy tidier) {
	next := &program.Integer{Objective: make([]int64, 0, r.Len()), Spans: make([]int64, 0, r.Len()), Rows: make([]program.Row, 0, len(r.Rows))}
	place := make([]int32, r.Len()) // of each free variable, in next
	slots := make([]int32, 0, r.Len())
	for j, profit := range r.Objective {
		r.Offset += r.Unit * profit * box.Low[j]
		if !box.Fixed(j) {
			place[j] = int32(next.Len())
			slots = append(slots, r.Slots[j])
			next.Objective = append(next.Objective, profit)
			next.Spans = append(next.Spans, box.High[j]-box.Low[j])
		}
	}
	stored := r.Stored()
	vars, coefs := make([]int32, 0, stored), make([]int64, 0, stored)
	for _, row := range r.Rows {
		// Bounds within the row's sums can be moved without overflow.
		least, most := r.Range(row)
		low, high := max(row.Min, least), min(row.Max, most)
		for j, a := range row.Terms() {
			low -= a * box.Low[j]
			high -= a * box.Low[j]
			if a != 0 && !box.Fixed(j) {
				vars = append(vars, place[j])
				coefs = append(coefs, a)
			}
		}
		if rest := tidy(next, next.NewRow(slices.Clip(vars), slices.Clip(coefs), low, high)); !rest.AlwaysHolds() {
			next.Rows = append(next.Rows, rest)
		}
		vars, coefs = vars[len(vars):], coefs[len(coefs):]
	}
	r.Integer = next
	r.Slots = slots
}

// setRows replaces the rows.
func (r *Reduction) setRows(rows []program.Row) {
	r.Integer = &program.Integer{Objective: r.Objective, Spans: r.Spans, Rows: rows}
}

// withoutLoose drops the rows that always hold.
func withoutLoose(rows []program.Row) []program.Row {
	return slices.DeleteFunc(rows, func(row program.Row) bool { return row.AlwaysHolds() })
}

// System returns that of the program, which is not Empty. It returns nil if the meter's context ends.
func (r *Reduction) System(m *effort.Meter) *propagate.System {
	if r.systemOf != r.Integer {
		system, err := propagate.NewSystem(m.Ctx, r.Integer)
		if err != nil {
			m.Stop(err)
			return nil
		}
		r.system, r.systemOf = system, r.Integer
	}
	return r.system
}

// refute leaves the program Empty.
func (r *Reduction) refute() { r.setRows([]program.Row{{Vars: []int32{}, Min: 1, Max: 0}}) }

// propagated returns the state of the program with all that its rows force. It returns nil
// if that has refuted the program, or the meter is stopped.
func (r *Reduction) propagated(m *effort.Meter) *propagate.State {
	system := r.System(m)
	if system == nil {
		return nil
	}
	s := system.NewState()
	if !s.Propagate() {
		r.refute()
		return nil
	}
	return s
}

// divideObjective takes the common factor out of the objective, so that a better solution
// is better by 1.
func (r *Reduction) divideObjective(*effort.Meter, bool) {
	if factor := exact.Divisor(r.Objective); factor > 1 {
		r.Integer = &program.Integer{Objective: exact.Quotients(r.Objective, factor), Spans: r.Spans, Rows: r.Rows}
		r.Unit *= factor
	}
}
