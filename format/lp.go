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
