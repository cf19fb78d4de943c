package format

import (
	"cmp"

	"github.com/zeroone/zeroone/model"
)

// A quadraticSection lists a symmetric matrix Q for one row. The kinds differ:
//
//	QUADOBJ, QSECTION  x'Qx/2, with one of each pair of entries
//	QMATRIX            x'Qx/2, with both
//	QCMATRIX           x'Qx, with both
type quadraticSection struct {
	kind    string
	line    int
	sum     *model.Expr             // nil for a row that is ignored
	entries map[[2]int]model.Number // those off the diagonal, by their columns
	doubled bool                    // a pair of entries where one was due has been reported
}

func (q *quadraticSection) listsBoth() bool { return q.kind == "QMATRIX" || q.kind == "QCMATRIX" }

// startQuadratic starts a section for the row that its heading names, or for the objective.
func (r *mpsReader) startQuadratic(kind, name string) error {
	row := objectiveIndex
	if kind == "QCMATRIX" || kind == "QSECTION" && name != "" {
		var known bool
		row, known = r.rowIndex[name]
		if kind == "QCMATRIX" && (!known || row < 0) {
			return r.fail("QCMATRIX names %s, which is not a constraint", quote(name))
		}
		if !known {
			return r.fail("QSECTION names %s, which is not in the ROWS section", quote(name))
		}
	}
	if row == objectiveIndex && r.goals != nil {
		return r.fail("%s does not say which of the objectives it belongs to; use QSECTION with a name", kind)
	}
	if earlier := cmp.Or(r.quadratics[row], kind); earlier != kind {
		return r.fail("%s and %s both give the products of one row; delete one", earlier, kind)
	}
	r.quadratics[row] = kind
	r.quadratic = &quadraticSection{kind: kind, line: r.line, sum: r.exprOf(row), entries: map[[2]int]model.Number{}}
	return nil
}

// readProducts reads a column, and one or two pairs of a column and a number.
func (r *mpsReader) readProducts(fields []string) error {
	pairs := fields[1:]
	if !isOneOrTwoPairs(pairs) {
		return r.fail("expected two columns and a number")
	}
	for ; len(pairs) > 0; pairs = pairs[2:] {
		a, errA := r.known(fields[0])
		b, errB := r.known(pairs[0])
		x, err := r.number(pairs[1])
		if err := cmp.Or(errA, errB, err, r.spend(1), r.claim(2*productBytes)); err != nil {
			return err
		}
		if err := r.addProduct(a, b, x); err != nil {
			return err
		}
	}
	return nil
}

func (r *mpsReader) addProduct(a, b model.Var, x model.Number) error {
	q := r.quadratic
	if a != b {
		at := [2]int{a.Index(), b.Index()}
		q.entries[at] = q.entries[at].Add(x)
	}
	// Pyomo lists both entries under QUADOBJ, and means what QMATRIX would.
	if mirror, again := q.entries[[2]int{b.Index(), a.Index()}]; again && !q.listsBoth() {
		first := quote(r.columns[a.Index()].name)
		second := quote(r.columns[b.Index()].name)
		if mirror.Cmp(x) != 0 {
			return r.fail("%s gives the product of %s and %s both %.20v and %.20v; list it once",
				q.kind, first, second, mirror, x)
		}
		if !q.doubled {
			r.warn(r.line, "%s lists the product of %s and %s in both orders; each such product counts once",
				q.kind, first, second)
		}
		q.doubled = true
		return nil
	}
	// Where one entry stands for a pair, its two halves make a whole; the diagonal has no pairs.
	halved := q.kind == "QMATRIX" || a == b && !q.listsBoth()
	if halved {
		x = x.Mul(model.Num(0.5))
	}
	if q.sum != nil {
		q.sum.Add(x, a, b)
	}
	return nil
}

// endQuadratic warns of a matrix that should be symmetric, and is not. Its writer
// may have meant each entry to count twice.
func (r *mpsReader) endQuadratic() {
	q := r.quadratic
	r.quadratic = nil
	if q == nil || !q.listsBoth() {
		return
	}
	for at, x := range q.entries {
		if mirror := q.entries[[2]int{at[1], at[0]}]; mirror.Cmp(x) != 0 {
			r.warn(q.line, "%s is not symmetric, and its entries count as they stand; "+
				"if they are one triangle, add the other", q.kind)
			return
		}
	}
}
