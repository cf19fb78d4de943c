package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zeroone/zeroone/model"
)

// A file in CPLEX LP format is an objective, and then sections of rows, bounds and
// lists of variables. No word is reserved, and line ends mean little, so the reader
// asks at each entry and each term whether a heading has come (lp_sections.go).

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
	current   lpSection   // that is being read; none in the objective
	heading   token       // of that
	binaries  []model.Var // which get their bounds last, since Bounds may follow their list
	constants []token     // that have an exponent
}

// readLP takes the signs and spaces of Unicode for what they look like. If that
// fails it takes them for letters, since modelling tools leave them in names.
func readLP(s *source) ([]Instance, error) {
	warnOfConstantInComment(s)
	d, err := s.attempt(lpIn(lpDialect))
	if err != nil && isBeyondASCII(s.text) {
		other, otherErr := s.attempt(lpIn(asciiLPDialect))
		if otherErr == nil && !slices.ContainsFunc(other.columns, column.mayBeStraySign) {
			d, err = other, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return d.finish()
}

func isBeyondASCII(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// mayBeStraySign reports a variable that no list has declared, with a character that could be a sign.
func (c column) mayBeStraySign() bool {
	isSign := func(r rune) bool { return unicodeOperators[r] != 0 || isBlank(r) }
	return !c.integer && strings.ContainsFunc(c.name, isSign)
}

// warnOfConstantInComment reports an objective's constant as GLPK writes it: only as
// a comment, which no reader takes.
func warnOfConstantInComment(s *source) {
	if before, _, found := strings.Cut(s.text, "\n\\* constant term = "); found {
		line := strings.Count(before, "\n") + 2
		s.warn(line, "the objective's constant is in a comment, and is ignored; to count it, add it to the objective")
	}
}

// lpIn returns a function that reads LP in one dialect.
func lpIn(d dialect) func(*source) (*draft, error) {
	return func(s *source) (*draft, error) {
		r := lpReader{lexer: newLexer(s, d)}
		return r.draft, r.read()
	}
}

func (r *lpReader) read() error {
	if err := r.readObjective(); err != nil {
		return err
	}
	for {
		section, words := r.section(atEntry)
		if section == noSection {
			return r.stray()
		}
		heading := r.token
		section = r.skipHeading(section, words)
		r.current, r.heading = section, heading
		if section == endSection {
			break
		}
		if err := r.readSection(); err != nil {
			return err
		}
	}
	if r.token.kind != endToken {
		return r.unexpected("nothing after End")
	}
	for _, v := range r.binaries {
		r.columns[v.Index()].makeBinary()
	}
	r.warnOfExponents()
	return nil
}

// readSection reads entries up to the next heading. If one fails that looks like a
// heading, that is the likelier fault.
func (r *lpReader) readSection() error {
	for !r.atBreak(atEntry) {
		start := r.token
		likeHeading := r.likeHeading()
		err := r.readEntry()
		if err != nil && likeHeading && r.current != foreignSection {
			return r.failAt(start.line, "%v is an unknown section; if it is a variable, indent it as the next line is", start)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// warnOfExponents reports the first constant such as 2e1 in a file that has a variable e1.
func (r *lpReader) warnOfExponents() {
	for _, t := range r.constants {
		if name := t.text[strings.IndexAny(t.text, "eE"):]; r.knows(name) {
			r.warn(t.line, "%v is read as a number; if it is a multiple of %s, put a space before that", t, quote(name))
			return
		}
	}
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
	r.minimize = sense < 0
	r.objective.line = r.advance().line
	if r.token.kind == ':' {
		return r.fail("this looks like lp_solve's own LP format; write the model as CPLEX LP or MPS")
	}
	if r.skipMultiObjectives() {
		return r.readGoals()
	}
	r.label()
	return r.readExpr(&r.objective.Expr, true)
}

// label reads a name and its colon, if they come next.
func (r *lpReader) label() (name string) {
	if r.after.kind == ':' && (r.token.kind == nameToken || r.token.kind == numberToken) {
		name = r.advance().text
		r.advance()
	}
	return name
}

func (r *lpReader) readEntry() error {
	switch r.current {
	case rowsSection:
		return r.readRow()
	case boundsSection:
		return r.readBound()
	case setsSection:
		return r.readSetEntry()
	case foreignSection:
		return r.failAt(r.heading.line,
			"section %v is not supported; restate it with binary variables, or use a MIP solver", r.heading)
	}
	return r.readListed()
}

// readListed reads a variable of a list of binary, general or semi-continuous ones.
func (r *lpReader) readListed() error {
	if r.likeHeading() {
		return r.unexpected("a known section")
	}
	t, next := r.token, r.after
	aloneOnLine := t.kind == nameToken && t.first && next.first
	aboveName := next.kind == nameToken && next.line == t.line+1
	if aloneOnLine && aboveName && !r.knows(t.text) {
		r.warn(t.line, "%v is in no row; it is taken as a variable, not as a section", t)
	}
	if r.hasSeparator(t.text) {
		return r.unexpected("names with only spaces between them")
	}
	v, err := r.variable()
	if err != nil {
		return err
	}
	c := &r.columns[v.Index()]
	c.integer = c.integer || r.current != semiSection
	c.semi = c.semi || r.current == semiSection || r.current == semiIntegerSection
	if r.current == binarySection {
		r.binaries = append(r.binaries, v)
	}
	return nil
}

// hasSeparator reports a new word with a comma or a semicolon at its start, or after
// the name of a variable. Elsewhere those are part of a name.
func (r *lpReader) hasSeparator(word string) bool {
	at := strings.IndexAny(word, ",;")
	if at < 0 || r.knows(word) {
		return false
	}
	return at == 0 || r.knows(word[:at])
}

func (r *lpReader) variable() (model.Var, error) {
	if r.token.kind != nameToken {
		return model.Var{}, r.unexpected("the name of a variable")
	}
	return r.column(r.advance().text)
}

// readExpr reads terms up to the first token that cannot continue them.
func (r *lpReader) readExpr(e *model.Expr, objective bool) error {
	for first := true; first || r.token.isSign(); first = false {
		if r.atBreak(atTerm) || r.token.kind == relationToken {
			break
		}
		coef, number, err := r.coefficient()
		switch {
		case err != nil:
		case r.token.kind == '[':
			err = r.readProducts(e, coef, objective)
		case number.kind == numberToken && (r.token.kind != nameToken || r.atBreak(atTerm) || r.after.kind == ':'):
			// A constant: what follows is no name, or that of a section or of the next row.
			e.Add(coef)
			if strings.ContainsAny(number.text, "eE") {
				r.constants = append(r.constants, number)
			}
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
func (r *lpReader) coefficient() (coef model.Number, number token, err error) {
	coef = r.signs()
	t := r.token
	nameBeforeName := t.kind == nameToken && r.after.kind == nameToken && !r.after.first
	if nameBeforeName && (strings.EqualFold(t.text, "nan") || infinity(t.text) != 0) {
		return coef, number, r.failAt(t.line, "the coefficient %v is not a finite number", t)
	}
	if r.token.kind != numberToken {
		return coef, number, nil
	}
	number = r.advance()
	x, err := r.number(number.text)
	if r.token.kind == '*' && (r.after.kind == nameToken || r.after.kind == '[') {
		r.advance()
	}
	return x.Mul(coef), number, err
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
		r.held += productBytes // which the next term checks
	}
	r.advance()
	if objective {
		if r.token.kind != '/' || r.after.text != "2" {
			return r.unexpected("/2 after the objective's ]")
		}
		r.advance()
		r.advance()
	}
	return nil
}

// readRow reads a label and a relation, which may be the condition of another.
func (r *lpReader) readRow() error {
	line := r.token.line
	row := newRow(r.label(), line)
	if err := r.readRelation(&row); err != nil {
		return err
	}
	isCondition, err := r.atArrow()
	if isCondition {
		row, err = r.readConsequence(row)
	}
	if err != nil {
		return err
	}
	if err := r.checkRowEnd(); err != nil {
		return err
	}
	return r.addRow(row)
}

// readRelation reads "expression <= value", perhaps with "value <=" in front.
func (r *lpReader) readRelation(row *draftRow) error {
	before := noRelation // of the expression to the value in front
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
	switch rel := r.token.relation(); {
	case rel != noRelation:
		r.advance()
		makesRange := rel == before.flip() && rel != equals
		if before != noRelation && !makesRange {
			return r.fail("the two relations of a range must both be <= or both >=")
		}
		value, err := r.value()
		if err != nil {
			return err
		}
		rel.apply(value, &row.Min, &row.Max)
	case r.token.kind == unequalToken:
		return r.refuseUnequal()
	case before == noRelation:
		return r.lacksRelation(row.line)
	}
	return nil
}

// lacksRelation reports a row, from the given line on, that has ended without a relation.
func (r *lpReader) lacksRelation(line int) error {
	t := r.token
	startsNextLine := t.first && t.line == line+1
	if startsNextLine && t.kind != numberToken {
		return r.failAt(line, "this line is an unknown section, or a row that lacks its <=, >= or =")
	}
	return r.unexpected("+, -, <=, >= or =")
}

// checkRowEnd demands that only a label or a heading follows a row on its line.
func (r *lpReader) checkRowEnd() error {
	if r.token.kind == '-' && r.after.text == ">" {
		return r.fail("an indicator row can have only one condition")
	}
	endsLine := r.token.first || r.token.kind == endToken
	if endsLine || r.after.kind == ':' || r.atBreak(atEntry) {
		return nil
	}
	return r.unexpected("the end of the row (variables go on the left side)")
}

func (r *lpReader) refuseUnequal() error {
	return r.failAt(r.token.line,
		"LP has no relation %v; restate it with a binary variable, or write the model as OPB", r.token)
}

// startsWithValue reports whether a value and a relation come next, with a
// variable after them. "0 <= 5" is a row without variables.
func (r *lpReader) startsWithValue() bool {
	if t := r.token; !t.isSign() && t.kind != numberToken && infinity(t.text) == 0 {
		return false
	}
	// This looks further ahead than the lexer does, so it reads on and then goes back.
	saved, text := *r.lexer, r.text
	defer func() { *r.lexer, r.text = saved, text }()
	r.signs()
	if value := r.advance(); value.kind != numberToken && infinity(value.text) == 0 {
		return false
	}
	if r.advance().kind != relationToken {
		return false
	}
	r.signs()
	endsLine := r.after.first || r.after.kind == endToken
	return r.token.kind != numberToken || !endsLine
}

// readBound reads "x free", or a variable with a bound on either side or both.
func (r *lpReader) readBound() error {
	var value model.Number
	var err error
	before := noRelation // of the variable to the value in front
	if r.token.kind != nameToken || infinity(r.token.text) != 0 {
		value, err = r.value()
		if err != nil {
			return err
		}
		before = r.token.relation().flip()
		if before == noRelation {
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
	case r.token.kind == unequalToken:
		return r.refuseUnequal()
	case before != noRelation:
	case strings.EqualFold(r.token.text, "free"):
		r.advance()
		c.low, c.high = model.Inf(-1), model.Inf(1)
	default:
		return r.failAt(name.line, "%v is an unknown section, or a variable that lacks its bound", name)
	}
	return err
}
