package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/dual"
)

// A pooled row is one that the simplex method has, or may get.
type pooled struct {
	program.Row
	scaled dual.Row
	unit   float64 // what 1 in the scaled row is worth; 0 until it is scaled
	size   float64 // the width of its range
	length float64 // of the scaled row
	active bool
	idle   int32 // calls of Age since it was last tight
}

// scale gives a row its scaled form, whose largest coefficient is about 1.
func (r *Relaxation) scale(row *pooled) {
	if row.unit != 0 {
		return
	}
	coefs := make([]float64, len(row.Coefs))
	largest := 0.0
	for k, a := range row.Coefs {
		coefs[k] = float64(a) * r.units[row.Vars[k]]
		if size := math.Abs(coefs[k]); size > largest {
			largest = size
		}
	}
	_, exponent := math.Frexp(largest)
	row.unit = math.Ldexp(1, exponent-1)
	squares := 0.0
	for k := range coefs {
		coefs[k] /= row.unit
		squares += float64(coefs[k] * coefs[k])
	}
	least, most := r.program.Range(row.Row)
	row.size = float64(most - least)
	row.length = math.Sqrt(squares)
	// A bound that the row lacks lies well beyond its sums, so that it is never tight.
	row.scaled = dual.Row{Vars: row.Vars, Coefs: coefs, Min: float64(least)/row.unit - 1, Max: float64(most)/row.unit + 1}
	if row.Min != program.NoMin {
		row.scaled.Min = float64(row.Min) / row.unit
	}
	if row.Max != program.NoMax {
		row.scaled.Max = float64(row.Max) / row.unit
	}
	r.meter.Add(50 + 8*len(coefs))
}

func (r *Relaxation) activate(place int) {
	row := &r.pool[place]
	r.scale(row)
	row.active, row.idle = true, 0
	r.active = append(r.active, int32(place))
	r.lp.AddRow(row.scaled)
}

// A breach is a row that the point breaks, with its distance from it.
type breach struct {
	place    int32
	distance float64
}

// leastBreach is by how much the point must break a scaled row.
const leastBreach = 1e-6

// fewestActivated is the number of broken rows that may enter together, or as many as there are.
var fewestActivated = tuning.Knob{Name: "relax rows at once", Usual: 100, Least: 1}

// activateBroken gives the simplex method the rows that the point breaks most, and reports
// whether there were any.
func (r *Relaxation) activateBroken() bool {
	breaches, work := r.breaches[:0], len(r.pool)
	for place := range r.pool {
		row := &r.pool[place]
		if row.active {
			continue
		}
		sum := row.At(r.Point)
		work += 4 + len(row.Coefs)
		over := max(sum-float64(row.Max), float64(row.Min)-sum)
		if over <= leastBreach {
			continue
		}
		r.scale(row)
		if over > leastBreach*row.unit {
			breaches = append(breaches, breach{int32(place), over / row.unit / row.length})
		}
	}
	r.breaches = breaches
	r.meter.Add(work)
	if most := max(r.meter.Tuned(&fewestActivated), len(r.active)); len(breaches) > most {
		slices.SortFunc(breaches, func(a, b breach) int {
			return cmp.Or(cmp.Compare(b.distance, a.distance), cmp.Compare(a.place, b.place))
		})
		r.meter.Add(100 * len(breaches))
		breaches = breaches[:most]
	}
	for _, b := range breaches {
		r.activate(int(b.place))
	}
	return len(breaches) > 0
}

// AddCuts adds rows that every solution of interest meets.
func (r *Relaxation) AddCuts(cuts []program.Row) {
	for _, cut := range cuts {
		r.pool = append(r.pool, pooled{Row: cut})
		r.activate(len(r.pool) - 1)
	}
}

// Rows leave together, once they are one in so many of those that the simplex method has.
const idleParts = 8

// Age takes out of the simplex method the rows that have not been tight at more than so many of
// its calls. A solve must follow.
func (r *Relaxation) Age(calls int) {
	idle := 0
	for i, place := range r.active {
		row := &r.pool[place]
		row.idle++
		if !r.lp.Basic(len(r.Point)+i) || row.Equality() {
			row.idle = 0
		}
		idle += int(program.Bit(int(row.idle) > calls))
	}
	r.meter.Add(3 * len(r.active))
	if idle > 0 && idle*idleParts >= len(r.active) {
		r.deactivate(func(i int) bool { return int(r.pool[r.active[i]].idle) > calls })
	}
}

// deactivate takes out the rows of the simplex method for whose place there a function reports true.
func (r *Relaxation) deactivate(leaves func(i int) bool) {
	marked := make([]bool, len(r.active))
	kept := r.active[:0]
	for i, place := range r.active {
		marked[i] = leaves(i)
		r.pool[place].active = !marked[i]
		if !marked[i] {
			kept = append(kept, place)
		}
	}
	r.active = kept
	r.lp.RemoveRows(marked)
}

// DropSlackCuts forgets the cuts that are not tight. It follows a solve.
func (r *Relaxation) DropSlackCuts() {
	first := len(r.program.Rows)
	r.deactivate(func(i int) bool { return int(r.active[i]) >= first && r.lp.Basic(len(r.Point)+i) })
	var cuts []pooled
	for i, place := range r.active {
		if int(place) >= first {
			r.active[i] = int32(first + len(cuts))
			cuts = append(cuts, r.pool[place])
		}
	}
	r.pool = append(r.pool[:first], cuts...)
}

// Cuts returns those that have been added and not dropped.
func (r *Relaxation) Cuts() (cuts []program.Row) {
	for _, row := range r.pool[len(r.program.Rows):] {
		cuts = append(cuts, row.Row)
	}
	return cuts
}

// Active returns the rows that the simplex method has. They last until the next change.
func (r *Relaxation) Active() []*program.Row {
	rows := make([]*program.Row, len(r.active))
	for i, place := range r.active {
		rows[i] = &r.pool[place].Row
	}
	return rows
}

// TableauRow returns multiples of the Active rows whose sum has about 1 for a variable, and 0 for
// the other basic ones. It returns none unless the variable is basic. It follows a solve, and the
// list lasts until the next call.
func (r *Relaxation) TableauRow(j int) []dual.Multiple {
	if !r.lp.Basic(j) {
		return nil
	}
	r.multiples = r.lp.TableauRow(r.multiples[:0], j)
	for k, m := range r.multiples {
		r.multiples[k].Times *= r.units[j] / r.pool[r.active[m.Row]].unit
	}
	return r.multiples
}

// Price returns about what the objective would gain for each unit that the sum of one of the program's rows could
// rise, after a solve.
func (r *Relaxation) Price(row int) float64 {
	i := slices.Index(r.active, int32(row))
	if i < 0 {
		return 0
	}
	return r.lp.Reduced()[len(r.Point)+i] * r.costUnit / r.pool[row].unit
}

// Steepness returns about the squared length of a variable's TableauRow as it is scaled, or infinity if it has none.
func (r *Relaxation) Steepness(j int) float64 {
	if !r.lp.Basic(j) {
		return math.Inf(1)
	}
	return r.lp.Weight(j)
}
