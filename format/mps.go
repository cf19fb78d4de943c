package format

import (
	"cmp"
	"errors"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readMPS reads fields that spaces separate, which suits free MPS and nearly all
// fixed MPS. If that fails it reads by column, for names that hold spaces, and
// if both fail it reports the attempt that got further.
func readMPS(s *source) ([]Instance, error) {
	var failure *Error
	for _, split := range []func(fields []string, line string) []string{splitFree, splitFixed} {
		var warnings []string
		attempt := *s
		attempt.Warn = func(w string) { warnings = append(warnings, w) }
		r := mpsReader{draft: newDraft(&attempt), split: split, rowIndex: map[string]int{}, sets: map[string]string{}}
		err := r.read()
		if err == nil {
			for _, w := range warnings {
				if s.Warn != nil {
					s.Warn(w)
				}
			}
			return r.finish()
		}
		if e, _ := errors.AsType[*Error](err); failure == nil || e.Line > failure.Line {
			failure = e
		}
	}
	return nil, failure
}

func splitFree(fields []string, line string) []string {
	for field, rest := cutField(line); field != "" && (field != "$" || len(fields) < 2); field, rest = cutField(rest) {
		fields = append(fields, field)
	}
	return fields
}

// splitFixed returns the fields that are not blank. A line with text between
// its fields is not fixed MPS.
func splitFixed(fields []string, line string) []string {
	end := 0
	for k, span := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		from, to := min(span[0], len(line)), min(span[1], len(line))
		field := strings.TrimSpace(line[from:to])
		if strings.TrimSpace(line[end:from]) != "" {
			return splitFree(fields[:0], line)
		}
		if (k == 2 || k == 4) && strings.HasPrefix(field, "$") {
			return fields
		}
		if end = to; field != "" {
			fields = append(fields, field)
		}
	}
	if strings.TrimSpace(line[end:min(len(line), 72)]) != "" { // a card's number may follow
		return splitFree(fields[:0], line)
	}
	return fields
}

// The indices of the rows of type N.
const (
	objectiveIndex = -1
	freeIndex      = -2
)

type mpsReader struct {
	*draft
	split     func(fields []string, line string) []string
	rowIndex  map[string]int
	senses    []mpsRow
	marked    bool              // between INTORG and INTEND
	bounded   []bool            // for each column, whether BOUNDS names it
	sets      map[string]string // the first set of RHS, RANGES and BOUNDS
	objName   string
	hasSense  bool
	quadratic *model.Expr // that the current section adds to
}

type mpsRow struct {
	relation    relation
	rhs, spread model.Number
	ranged      bool
}

func (r *mpsReader) read() error {
	var section string
	var fields []string
	commentSaysMax := 0
	for {
		line, ok := r.nextLine()
		if !ok {
			return r.fail("the file ends without ENDATA; it may be cut short")
		}
		if strings.TrimSpace(line) == "" || line[0] == '*' {
			if upper := strings.ToUpper(line); strings.Contains(upper, "SENSE") && strings.Contains(upper, "MAX") {
				commentSaysMax = r.line
			}
			continue
		}
		word, rest := cutField(line)
		var err error
		if _, sense := mpsSense(word); !isSpace(line[0]) && (section != "OBJSENSE" || !sense) {
			if section = strings.ToUpper(word); section == "ENDATA" {
				break
			}
			err = r.startSection(section, strings.TrimSpace(rest))
		} else {
			fields = r.split(fields[:0], line)
			err = r.readEntry(section, fields)
		}
		if err != nil {
			return err
		}
	}
	if line := r.content("*"); line != "" {
		r.warn(r.line, "the text after ENDATA, from %s on, is ignored", quote(line))
	}
	if commentSaysMax > 0 && !r.hasSense {
		r.warn(commentSaysMax, "a comment says to maximize, but MPS without an OBJSENSE section minimizes; add OBJSENSE MAX to maximize")
	}
	r.settle()
	return nil
}

func mpsSense(word string) (minimize, ok bool) {
	sense := lpSense(strings.ToLower(word))
	return sense < 0, sense != 0
}

func (r *mpsReader) startSection(section, argument string) error {
	switch section {
	case "NAME":
		r.name, _ = cutField(strings.Clone(argument))
	case "OBJSENSE", "OBJNAME":
		if argument != "" {
			return r.readEntry(section, []string{argument})
		}
	case "QUADOBJ", "QMATRIX":
		r.quadratic = &r.objective.Expr
	case "QCMATRIX":
		i, known := r.rowIndex[argument]
		if !known || i < 0 {
			return r.fail("QCMATRIX names %s, which is not a constraint", quote(argument))
		}
		r.quadratic = &r.rows[i].Expr
	case "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS":
	case "SOS", "INDICATORS", "GENCONS", "PWLOBJ":
		return r.fail("section %s is not supported; restate it with binary variables, or use a MIP solver", section)
	default:
		return r.fail("section %s is unknown; a line of data must start with a space", quote(section))
	}
	return nil
}

func (r *mpsReader) readEntry(section string, fields []string) error {
	if len(fields) == 0 {
		return r.fail("the line is neither free nor fixed MPS")
	}
	switch section {
	case "OBJSENSE":
		if r.minimize, r.hasSense = mpsSense(fields[0]); !r.hasSense {
			return r.fail("expected MAX or MIN, found %s", quote(fields[0]))
		}
		return nil
	case "OBJNAME":
		r.objName = fields[0]
		return nil
	case "ROWS", "LAZYCONS", "USERCUTS":
		return r.readRow(fields)
	case "COLUMNS":
		return r.readColumn(fields)
	case "RHS", "RANGES":
		return r.readSides(section, fields)
	case "BOUNDS":
		return r.readBound(fields)
	case "QUADOBJ", "QMATRIX", "QCMATRIX":
		return r.readProduct(section, fields)
	}
	return r.fail("expected a section such as ROWS, found %s", quote(fields[0]))
}

func (r *mpsReader) readRow(fields []string) error {
	kind := strings.Index("NLGE", strings.ToUpper(fields[0]))
	if len(fields) != 2 || len(fields[0]) != 1 || kind < 0 {
		return r.fail("expected a type (N, L, G or E) and the name of a row")
	}
	name := fields[1]
	if _, again := r.rowIndex[name]; again {
		return r.fail("row %s is declared twice", quote(name))
	}
	switch {
	case relation(kind) != noRelation:
		r.rowIndex[name], r.rows, r.senses = len(r.rows), append(r.rows, newRow(name, r.line)), append(r.senses, mpsRow{relation: relation(kind)})
	case r.objective.line == 0 && (r.objName == "" || r.objName == name):
		r.rowIndex[name], r.objective.line = objectiveIndex, r.line
	default:
		r.rowIndex[name] = freeIndex
	}
	return nil
}

// eachPair reads one or two pairs of a row and a number.
func (r *mpsReader) eachPair(fields []string, use func(row int, x model.Number)) error {
	if len(fields) != 2 && len(fields) != 4 {
		return r.fail("expected a name, and then one or two pairs of a row and a number")
	}
	for ; len(fields) > 0; fields = fields[2:] {
		i, known := r.rowIndex[fields[0]]
		if !known {
			return r.fail("row %s is not in the ROWS section", quote(fields[0]))
		}
		x, err := r.number(fields[1])
		if err != nil {
			return err
		}
		if i != freeIndex {
			use(i, x)
		}
	}
	return nil
}

func (r *mpsReader) readColumn(fields []string) error {
	if last := len(fields) - 1; last >= 1 && strings.EqualFold(fields[last-1], "'MARKER'") {
		if r.marked = strings.EqualFold(fields[last], "'INTORG'"); !r.marked && !strings.EqualFold(fields[last], "'INTEND'") {
			return r.fail("marker %s is not supported; expected 'INTORG' or 'INTEND'", quote(fields[last]))
		}
		return nil
	}
	if r.objName != "" && r.objective.line == 0 {
		return r.fail("OBJNAME names %s, which is not a row of type N", quote(r.objName))
	}
	v, err := r.column(fields[0])
	if err != nil {
		return err
	}
	if r.marked {
		r.columns[v.Index()].integer = true
	}
	return r.eachPair(fields[1:], func(i int, x model.Number) {
		if i == objectiveIndex {
			r.objective.Expr.Add(x, v)
		} else {
			r.rows[i].Expr.Add(x, v)
		}
	})
}

// inFirstSet reports whether a line belongs to its section's first named set,
// which is the only one that counts.
func (r *mpsReader) inFirstSet(section, set string) bool {
	first := r.sets[section]
	if first == "" || set == "" {
		r.sets[section] = first + set
		return true
	}
	if warned := section + " " + set; set != first && r.sets[warned] == "" {
		r.sets[warned] = set
		r.warn(r.line, "%s set %s is ignored, since only the first, %s, is read", section, quote(set), quote(first))
	}
	return set == first
}

func (r *mpsReader) readSides(section string, fields []string) error {
	if len(fields)%2 == 1 {
		if !r.inFirstSet(section, fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	return r.eachPair(fields, func(i int, x model.Number) {
		switch {
		case i == objectiveIndex && section == "RHS":
			r.objective.Expr.Add(x.Neg())
		case i == objectiveIndex:
		case section == "RHS":
			r.senses[i].rhs = x
		default:
			r.senses[i].spread, r.senses[i].ranged = x, true
		}
	})
}

func (r *mpsReader) known(name string) (model.Var, error) {
	j, ok := r.index[name]
	if !ok {
		return model.Var{}, r.fail("column %s is not in the COLUMNS section", quote(name))
	}
	return r.model.Var(j), nil
}

// readProduct reads an entry of Q. The objective has x'Qx/2, and QUADOBJ lists
// only one of each pair of entries; a constraint has x'Qx.
func (r *mpsReader) readProduct(section string, fields []string) error {
	if len(fields) != 3 {
		return r.fail("expected two columns and a number")
	}
	a, errA := r.known(fields[0])
	b, errB := r.known(fields[1])
	x, err := r.number(fields[2])
	if section == "QMATRIX" || section == "QUADOBJ" && a == b {
		x = x.Mul(model.Num(0.5))
	}
	r.quadratic.Add(x, a, b)
	return cmp.Or(errA, errB, err, r.spend(1))
}

// settle turns senses, right-hand sides and ranges into bounds. An integer
// column that BOUNDS does not name is binary, as in CPLEX.
func (r *mpsReader) settle() {
	for i, sense := range r.senses {
		row, size := &r.rows[i], sense.spread.Mul(model.Num(sense.spread.Sign()))
		switch sense.relation.apply(sense.rhs, &row.Min, &row.Max); {
		case !sense.ranged:
		case sense.relation == atMost || sense.relation == equals && sense.spread.Sign() < 0:
			row.Min = sense.rhs.Sub(size)
		default:
			row.Max = sense.rhs.Add(size)
		}
	}
	for j := range r.columns {
		if r.columns[j].integer && (j >= len(r.bounded) || !r.bounded[j]) {
			r.columns[j].makeBinary()
		}
	}
}
