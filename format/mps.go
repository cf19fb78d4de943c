package format

import (
	"errors"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A file in MPS format is sections, whose headings start at the margin and whose lines
// of data do not. It lists the matrix by column. A row's sense, right-hand side and
// range come in three sections, so its bounds are settled only at the end.

// readMPS reads fields that spaces separate, which suits free MPS and nearly all
// fixed MPS. If that fails it reads by column, for names that hold spaces, and
// if both fail it reports the attempt that got further.
func readMPS(s *source) ([]Instance, error) {
	var failure error
	furthest := 0 // the line of that failure
	for _, split := range []splitter{splitFree, splitFixed} {
		d, err := s.attempt(func(s *source) (*draft, error) {
			r := newMPSReader(s, split)
			return r.draft, r.read()
		})
		if err == nil {
			return d.finish()
		}
		if errors.Is(err, ErrMemoryLimit) {
			return nil, err
		}
		if e, _ := errors.AsType[*Error](err); e.Line > furthest {
			failure, furthest = err, e.Line
		}
	}
	return nil, failure
}

// A splitter appends the fields of a line of data to an empty slice.
type splitter func(fields []string, line string) []string

// splitFree splits at spaces. After two fields, a lone $ starts a comment.
func splitFree(fields []string, line string) []string {
	for field, rest := cutField(line); field != ""; field, rest = cutField(rest) {
		if field == "$" && len(fields) >= 2 {
			break
		}
		fields = append(fields, field)
	}
	return fields
}

// fixedFields are the places of the fields in a line of fixed MPS.
var fixedFields = [...]struct {
	from, to   int
	mayComment bool // a $ at its start makes the rest of the line a comment
}{{1, 3, false}, {4, 12, false}, {14, 22, true}, {24, 36, false}, {39, 47, true}, {49, 61, false}}

// cardWidth is where a line of fixed MPS ends. A card's number may follow.
const cardWidth = 72

// splitFixed returns the fields that are not blank. A line with text between
// its fields is not fixed MPS.
func splitFixed(fields []string, line string) []string {
	end := 0 // of the last field
	for _, place := range &fixedFields {
		from, to := min(place.from, len(line)), min(place.to, len(line))
		if strings.TrimSpace(line[end:from]) != "" {
			return splitFree(fields[:0], line)
		}
		field := strings.TrimSpace(line[from:to])
		if place.mayComment && strings.HasPrefix(field, "$") {
			return fields
		}
		if field != "" {
			fields = append(fields, field)
		}
		end = to
	}
	if strings.TrimSpace(line[end:min(len(line), cardWidth)]) != "" {
		return splitFree(fields[:0], line)
	}
	return fields
}

type mpsReader struct {
	*draft
	split    splitter
	rowIndex map[string]int  // by name: an index of a row, or one of type N
	senses   []mpsRow        // of each row
	offsets  map[int]*stated // the right-hand side of each objective that has one
	marked   bool            // between INTORG and INTEND
	bounds   []mpsBounds     // of each column, as far as BOUNDS has named them
	objName  string          // that OBJNAME gives
	hasSense bool            // OBJSENSE has been read

	firstSets   map[string]string // the first set of RHS, RANGES and BOUNDS
	ignoredSets map[mpsSet]bool   // the others, once they have been warned of

	quadratic  *quadraticSection // that is being read
	quadratics map[int]string    // the kind of section that each row has had

	pulpMax, otherMax int // the lines of comments that say to maximize
}

func newMPSReader(s *source, split splitter) *mpsReader {
	return &mpsReader{
		draft:       newDraft(s),
		split:       split,
		rowIndex:    map[string]int{},
		offsets:     map[int]*stated{},
		firstSets:   map[string]string{},
		ignoredSets: map[mpsSet]bool{},
		quadratics:  map[int]string{},
	}
}

// An mpsSet is one of the named sets of a section.
type mpsSet struct{ section, name string }

// A stated number may be given again, but not as another: readers differ in which counts.
type stated struct {
	model.Number
	given bool
}

func (r *mpsReader) state(s *stated, x model.Number, what, name string) error {
	if s.given && s.Cmp(x) != 0 {
		return r.fail("%s has two %s, %.40v and %.40v; delete one", quote(name), what, s.Number, x)
	}
	*s = stated{x, true}
	return nil
}

func (r *mpsReader) read() error {
	var section string
	var fields []string
	for {
		line, ok := r.nextLine()
		if !ok {
			return r.fail("the file ends without ENDATA; it may be cut short")
		}
		if strings.TrimSpace(line) == "" || line[0] == '*' {
			r.readComment(line)
			continue
		}
		word, rest := cutField(line)
		_, isSense := mpsSense(word)
		isData := isSpace(line[0]) || section == "OBJSENSE" && isSense // MAX or MIN may stand at the margin
		var err error
		if isData {
			fields = r.split(fields[:0], line)
			err = r.readEntry(section, fields)
		} else {
			r.endQuadratic()
			section = strings.ToUpper(word)
			if section == "ENDATA" {
				break
			}
			err = r.startSection(section, strings.TrimSpace(rest))
		}
		if err != nil {
			return err
		}
	}
	if line := r.content("*"); line != "" {
		r.warn(r.line, "the text after ENDATA, from %s on, is ignored", quote(line))
	}
	r.settleSense()
	r.settle()
	return nil
}

// readComment looks for the sense, which PuLP states in no other way.
func (r *mpsReader) readComment(line string) {
	switch upper := withoutSpaces(strings.ToUpper(line)); {
	case upper == "*SENSE:MAXIMIZE" || upper == "*SENSE:MAXIMISE" || upper == "*SENSE:MAX":
		r.pulpMax = r.line
	case strings.Contains(upper, "SENSE") && strings.Contains(upper, "MAX"):
		r.otherMax = r.line
	}
}

func (r *mpsReader) settleSense() {
	switch {
	case r.hasSense:
	case r.pulpMax > 0:
		r.minimize = false
		r.note(r.pulpMax, "there is no OBJSENSE section, so the objective is maximized, as PuLP's comment *SENSE:Maximize says")
	case r.otherMax > 0:
		r.warn(r.otherMax, "a comment says to maximize, but MPS without an OBJSENSE section minimizes; "+
			"add OBJSENSE MAX to maximize")
	}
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
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX":
		return r.startQuadratic(section, argument)
	case "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "SOS", "INDICATORS":
		if isNameAndNumber(argument) {
			return r.fail("this is the heading %s, or else a line of data, which must start with a space", section)
		}
	case "SETS", "GENCONS", "PWLOBJ", "CSECTION", "SCENARIOS":
		return r.fail("section %s is not supported; restate it with binary variables, or use a MIP solver", section)
	default:
		return r.fail("section %s is unknown; a line of data must start with a space", quote(section))
	}
	return nil
}

// isNameAndNumber reports two fields, of which the second is a number.
func isNameAndNumber(text string) bool {
	last := text[strings.LastIndexAny(text, " \t")+1:]
	_, err := model.ParseNumber(last)
	return err == nil && countFields(text) == 2
}

func (r *mpsReader) readEntry(section string, fields []string) error {
	if len(fields) == 0 {
		return r.fail("the line is neither free nor fixed MPS")
	}
	switch section {
	case "OBJSENSE":
		return r.readSense(fields[0])
	case "OBJNAME":
		return r.readObjectiveName(fields[0])
	case "ROWS", "LAZYCONS", "USERCUTS":
		return r.readRow(fields)
	case "COLUMNS":
		return r.readColumn(fields)
	case "RHS", "RANGES":
		return r.readSides(section, fields)
	case "BOUNDS":
		return r.readBound(fields)
	case "SOS":
		return r.readSetEntry(fields)
	case "INDICATORS":
		return r.readIndicator(fields)
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX":
		return r.readProducts(fields)
	}
	return r.fail("expected a section such as ROWS, found %s", quote(fields[0]))
}

func (r *mpsReader) readSense(word string) error {
	minimize, ok := mpsSense(word)
	if !ok {
		return r.fail("expected MAX or MIN, found %s", quote(word))
	}
	if r.hasSense && minimize != r.minimize {
		return r.fail("OBJSENSE says both MAX and MIN; delete one")
	}
	r.minimize = minimize
	r.hasSense = true
	return nil
}

func (r *mpsReader) readObjectiveName(name string) error {
	if r.objective.line > 0 && r.objective.Name != name {
		return r.fail("OBJNAME must stand before ROWS, to choose the objective")
	}
	r.objName = name
	return nil
}

func isOneOrTwoPairs(fields []string) bool { return len(fields) == 2 || len(fields) == 4 }

// eachPair reads one or two pairs of a row and a number.
func (r *mpsReader) eachPair(fields []string, use func(row int, name, number string) error) error {
	if !isOneOrTwoPairs(fields) {
		return r.fail("expected a name, and then one or two pairs of a row and a number")
	}
	for ; len(fields) > 0; fields = fields[2:] {
		i, known := r.rowIndex[fields[0]]
		if !known {
			return r.fail("row %s is not in the ROWS section", quote(fields[0]))
		}
		if err := use(i, fields[0], fields[1]); err != nil {
			return err
		}
	}
	return nil
}

// readMarker starts or ends a run of integer columns.
func (r *mpsReader) readMarker(marker string) error {
	switch {
	case strings.EqualFold(marker, "'INTORG'"):
		r.marked = true
	case strings.EqualFold(marker, "'INTEND'"):
		r.marked = false
	default:
		return r.fail("marker %s is not supported; expected 'INTORG' or 'INTEND'", quote(marker))
	}
	return nil
}

// readColumn reads a marker, or a column and its coefficients in one or two rows.
func (r *mpsReader) readColumn(fields []string) error {
	if last := len(fields) - 1; last >= 1 && strings.EqualFold(fields[last-1], "'MARKER'") {
		return r.readMarker(fields[last])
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
	pairs := fields[1:]
	if len(pairs) > 2 { // the first coefficient was counted with the column
		r.held += coefficientBytes
	}
	return r.eachPair(pairs, func(i int, _, field string) error {
		x, err := r.number(field)
		if e := r.exprOf(i); e != nil {
			e.Add(x, v)
		}
		return err
	})
}

// inFirstSet reports whether a line belongs to its section's first named set,
// which is the only one that counts.
func (r *mpsReader) inFirstSet(section, set string) bool {
	first := r.firstSets[section]
	if first == "" {
		r.firstSets[section] = set
		return true
	}
	if set == "" || set == first {
		return true
	}
	if key := (mpsSet{section, set}); !r.ignoredSets[key] {
		r.ignoredSets[key] = true
		r.warn(r.line, "%s set %s is ignored, since only the first, %s, is read", section, quote(set), quote(first))
	}
	return false
}

// known returns a variable that COLUMNS has named.
func (r *mpsReader) known(name string) (model.Var, error) {
	j, ok := r.index[name]
	if !ok {
		return model.Var{}, r.fail("column %s is not in the COLUMNS section", quote(name))
	}
	return r.model.Var(j), nil
}
