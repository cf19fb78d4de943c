package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// An lpSection is a part of a file in CPLEX LP format.
type lpSection int

const (
	noSection lpSection = iota
	rowsSection
	boundsSection
	binarySection
	generalSection
	foreignSection // holds what cannot be solved here, and so must be empty
	endSection
)

var lpSections = map[string]lpSection{
	"subject to": rowsSection, "such that": rowsSection, "st": rowsSection, "s.t.": rowsSection, "st.": rowsSection,
	"lazy constraints": rowsSection, "user cuts": rowsSection,
	"bounds": boundsSection, "bound": boundsSection,
	"binary": binarySection, "binaries": binarySection, "bin": binarySection,
	"general": generalSection, "generals": generalSection, "gen": generalSection, "integer": generalSection, "integers": generalSection,
	"semi": foreignSection, "semis": foreignSection, "sos": foreignSection, "pwlobj": foreignSection, "general constraints": foreignSection,
	"end": endSection,
}

// lpSense returns 1 or -1 for a word in lower case that starts the objective.
func lpSense(word string) int {
	switch word {
	case "maximize", "maximise", "maximum", "max":
		return 1
	case "minimize", "minimise", "minimum", "min":
		return -1
	}
	return 0
}

type lpReader struct {
	*lexer
	binaries []model.Var
}

func readLP(s *source) ([]Instance, error) {
	// GLPK writes an objective's constant only as a comment, which no reader takes.
	if before, _, found := strings.Cut(s.text, "\n\\* constant term = "); found {
		s.warn(strings.Count(before, "\n")+2, "the objective's constant is in a comment, and is ignored; to count it, add it to the objective")
	}
	r := lpReader{lexer: newLexer(s, false)}
	if err := r.readObjective(); err != nil {
		return nil, err
	}
	for {
		section, words := r.section()
		if section == noSection {
			return nil, r.stray()
		}
		heading := r.token
		for range words {
			r.advance()
		}
		if section == endSection {
			break
		}
		if r.token.kind == '-' && !r.token.first && strings.EqualFold(r.after.text, "continuous") {
			r.advance()
			r.advance()
		}
		for !r.atBreak() {
			start, like := r.token, r.likeHeading()
			if err := r.readEntry(section, heading); err != nil && like && section != foreignSection {
				return nil, r.failAt(start.line, "%v is an unknown section; if it is a variable, indent it as the next line is", start)
			} else if err != nil {
				return nil, err
			}
		}
	}
	if r.token.kind != endToken {
		return nil, r.unexpected("nothing after End")
	}
	for _, v := range r.binaries {
		r.columns[v.Index()].makeBinary()
	}
	return r.finish()
}

// section returns the section that the current token starts, if any, and the
// number of words in its heading. A heading starts its line; a variable or a row
// of the same name is told from it by what follows.
func (r *lpReader) section() (s lpSection, words int) {
	if t := r.token; t.kind != nameToken || !t.first || len(t.text) > 8 || strings.IndexByte("sbgielup", t.text[0]|0x20) < 0 {
		return noSection, 0
	}
	word := strings.ToLower(r.token.text)
	if r.after.kind == nameToken && !r.after.first {
		if s := lpSections[word+" "+strings.ToLower(r.after.text)]; s != noSection {
			return s, 2
		}
	}
	if next := r.after; !next.first && (next.kind == ':' || next.kind == relationToken || next.kind == '+' && word[0] != 's') {
		return noSection, 0
	}
	return lpSections[word], 1
}

// likeHeading reports whether the current token is a new word that stands alone
// at the margin, above a line that is indented.
func (r *lpReader) likeHeading() bool {
	if t := r.token; t.kind != nameToken || !t.flush || !r.after.first || r.after.flush {
		return false
	}
	_, known := r.index[r.token.text]
	return !known
}

func (r *lpReader) atBreak() bool {
	s, _ := r.section()
	return s != noSection || r.token.kind == endToken
}

// stray reports a token where a term or a section should start.
func (r *lpReader) stray() error {
	switch t := r.token; {
	case t.kind == endToken:
		return r.failAt(t.line, "the file ends without End; it may be cut short")
	case t.kind == nameToken && t.first:
		return r.failAt(t.line, "%v is an unknown section, or a term that lacks its + or -", t)
	}
	return r.unexpected("+ or - before the next term")
}

func (r *lpReader) readObjective() error {
	sense := lpSense(strings.ToLower(r.token.text))
	if sense == 0 {
		return r.unexpected("Maximize or Minimize")
	}
	r.objective.line, r.minimize = r.advance().line, sense < 0
	if r.token.kind == ':' {
		return r.fail("this looks like lp_solve's own LP format; write the model as CPLEX LP or MPS")
	}
	r.label()
	return r.readExpr(&r.objective.Expr, true)
}

func (r *lpReader) label() (name string) {
	if r.after.kind == ':' && (r.token.kind == nameToken || r.token.kind == numberToken) {
		name = r.advance().text
		r.advance()
	}
	return name
}

func (r *lpReader) readEntry(section lpSection, heading token) error {
	switch section {
	case rowsSection:
		return r.readRow()
	case boundsSection:
		return r.readBound()
	case foreignSection:
		return r.failAt(heading.line, "section %v is not supported; restate it with binary variables, or use a MIP solver", heading)
	}
	if r.likeHeading() {
		return r.unexpected("a known section")
	}
	if t := r.token; t.kind == nameToken && t.first && r.after.first && r.after.kind == nameToken && r.after.line == t.line+1 {
		if _, known := r.index[t.text]; !known {
			r.warn(t.line, "%v is in no row; it is taken as a variable, not as a section", t)
		}
	}
	v, err := r.variable()
	if err != nil {
		return err
	}
	if r.columns[v.Index()].integer = true; section == binarySection {
		r.binaries = append(r.binaries, v)
	}
	return nil
}

func (r *lpReader) variable() (model.Var, error) {
	if r.token.kind != nameToken {
		return model.Var{}, r.unexpected("the name of a variable")
	}
	return r.column(r.advance().text)
}

// readExpr reads terms up to the first token that cannot continue them.
func (r *lpReader) readExpr(e *model.Expr, objective bool) error {
	for first := true; !r.atBreak() && r.token.kind != relationToken && (first || r.token.isSign()); first = false {
		coef, numbered, err := r.coefficient()
		switch {
		case err != nil:
		case r.token.kind == '[':
			err = r.readProducts(e, coef, objective)
		case numbered && (r.token.kind != nameToken || r.atBreak() || r.after.kind == ':'):
			e.Add(coef)
		default:
			var v model.Var
			v, err = r.variable()
			e.Add(coef, v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// coefficient reads signs and, if there is one, a number.
func (r *lpReader) coefficient() (coef model.Number, numbered bool, err error) {
	coef = r.signs()
	if t := r.token; t.kind == nameToken && (strings.EqualFold(t.text, "nan") || infinity(t.text) != 0) && r.after.kind == nameToken && !r.after.first {
		return coef, false, r.failAt(t.line, "the coefficient %v is not a finite number", t)
	}
	if r.token.kind != numberToken {
		return coef, false, nil
	}
	x, err := r.number(r.advance().text)
	if r.token.kind == '*' {
		r.advance()
	}
	return x.Mul(coef), true, err
}

// readProducts reads "[ 2 x * y + z ^ 2 ]", which in the objective is halved.
func (r *lpReader) readProducts(e *model.Expr, scale model.Number, objective bool) error {
	if objective {
		scale = scale.Mul(model.Num(0.5))
	}
	r.advance()
	for first := true; r.token.kind != ']'; first = false {
		if !first && !r.token.isSign() {
			return r.unexpected("+, - or ]")
		}
		coef, _, err := r.coefficient()
		if err != nil {
			return err
		}
		a, err := r.variable()
		if err != nil {
			return err
		}
		b := a
		switch {
		case r.token.kind == '^' && r.after.text == "2":
			r.advance()
			r.advance()
		case r.token.kind == '*':
			r.advance()
			b, err = r.variable()
		default:
			err = r.unexpected("* or ^2")
		}
		if err != nil {
			return err
		}
		e.Add(coef.Mul(scale), a, b)
	}
	if r.advance(); objective {
		if r.token.kind != '/' || r.after.text != "2" {
			return r.unexpected("/2 after the objective's ]")
		}
		r.advance()
		r.advance()
	}
	return nil
}

// readRow reads "name: expression <= value", perhaps with "value <=" in front.
func (r *lpReader) readRow() error {
	line := r.token.line
	row := newRow(r.label(), line)
	before := noRelation
	if r.startsWithValue() {
		value, err := r.value()
		if err != nil {
			return err
		}
		before = r.advance().relation().flip()
		before.apply(value, &row.Min, &row.Max)
	}
	if err := r.readExpr(&row.Expr, false); err != nil {
		return err
	}
	if rel := r.token.relation(); rel != noRelation {
		if r.advance(); before != noRelation && (rel != before.flip() || rel == equals) {
			return r.fail("the two relations of a range must both be <= or both >=")
		}
		value, err := r.value()
		if err != nil {
			return err
		}
		rel.apply(value, &row.Min, &row.Max)
	} else if before == noRelation && r.token.first && r.token.line == line+1 && r.token.kind != numberToken {
		return r.failAt(line, "this line is an unknown section, or a row that lacks its <=, >= or =")
	} else if before == noRelation {
		return r.unexpected("+, -, <=, >= or =")
	}
	if next := r.token; next.kind == '-' && r.after.text == ">" {
		return r.fail("indicator constraints are not supported; state them as linear rows")
	} else if !next.first && next.kind != endToken && r.after.kind != ':' {
		return r.unexpected("the end of the row (variables go on the left side)")
	}
	r.rows = append(r.rows, row)
	return nil
}

// startsWithValue reports whether a value and a relation come next, with a
// variable after them. "0 <= 5" is a row without variables.
func (r *lpReader) startsWithValue() bool {
	if t := r.token; !t.isSign() && t.kind != numberToken && infinity(t.text) == 0 {
		return false
	}
	saved, text := *r.lexer, r.text
	defer func() { *r.lexer, r.text = saved, text }()
	r.signs()
	if t := r.advance(); t.kind != numberToken && infinity(t.text) == 0 || r.advance().kind != relationToken {
		return false
	}
	r.signs()
	return r.token.kind != numberToken || !r.after.first && r.after.kind != endToken
}

// readBound reads "x free", or a variable with a bound on either side or both.
func (r *lpReader) readBound() error {
	var value model.Number
	var err error
	before := noRelation
	if r.token.kind != nameToken || infinity(r.token.text) != 0 {
		if value, err = r.value(); err != nil {
			return err
		}
		if before = r.token.relation().flip(); before == noRelation {
			return r.unexpected("<=, >= or =")
		}
		r.advance()
	}
	name := r.token
	v, err := r.variable()
	if err != nil {
		return err
	}
	c := &r.columns[v.Index()]
	if before != noRelation {
		before.apply(value, &c.low, &c.high)
	}
	switch rel := r.token.relation(); {
	case rel != noRelation:
		r.advance()
		value, err = r.value()
		rel.apply(value, &c.low, &c.high)
	case before != noRelation:
	case strings.EqualFold(r.token.text, "free"):
		r.advance()
		c.low, c.high = model.Inf(-1), model.Inf(1)
	default:
		return r.failAt(name.line, "%v is an unknown section, or a variable that lacks its bound", name)
	}
	return err
}
