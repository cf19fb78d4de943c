package format

import (
	"cmp"
	"strings"
	"unicode"
)

// A word such as "bin" or "end" may head a section, or name a variable or a row. Its
// place on its line, what follows it, and whether a variable has that name tell which.

// An lpSection is a part of a file in CPLEX LP format.
type lpSection int

const (
	noSection lpSection = iota
	rowsSection
	boundsSection
	binarySection // the first of those that list variables
	generalSection
	semiSection
	semiIntegerSection // the last of them
	setsSection
	foreignSection // holds what cannot be solved here, and so must be empty
	endSection
)

var lpSections = map[string]lpSection{
	"subject to": rowsSection, "such that": rowsSection, "st": rowsSection, "s.t.": rowsSection, "st.": rowsSection,
	"lazy constraints": rowsSection, "user cuts": rowsSection,
	"bounds": boundsSection, "bound": boundsSection,
	"binary": binarySection, "binaries": binarySection, "bin": binarySection,
	"general": generalSection, "generals": generalSection, "gen": generalSection,
	"integer": generalSection, "integers": generalSection,
	"semi": semiSection, "semis": semiSection, "sos": setsSection,
	"pwlobj": foreignSection, "general constraints": foreignSection,
	"end": endSection,
}

// rareSections have headings that are likelier to be names of variables.
var rareSections = map[string]lpSection{"int": generalSection, "scenario": foreignSection}

// A position says what the current token could be, if it is no heading.
type position int

const (
	atTerm  position = iota // a variable of an expression
	atEntry                 // the start of a row, of a bound, or a variable of a list
)

// headingStarts has the first letter of every heading, in either case.
var headingStarts = func() (starts [256]bool) {
	for _, table := range []map[string]lpSection{lpSections, rareSections} {
		for heading := range table {
			starts[heading[0]] = true
			starts[unicode.ToUpper(rune(heading[0]))] = true
		}
	}
	return starts
}()

// longestHeadingWord is the length of the longest first word of a heading.
const longestHeadingWord = len("binaries")

// section returns the section that the current token starts, if any, and the
// number of words in its heading. Variables and rows may be named like headings.
func (r *lpReader) section(at position) (s lpSection, words int) {
	t, next := r.token, r.after
	if t.kind != nameToken || len(t.text) > longestHeadingWord || !headingStarts[t.text[0]] {
		return noSection, 0
	}
	word := strings.ToLower(t.text)
	if next.kind == nameToken && !next.first {
		s = lpSections[word+" "+strings.ToLower(next.text)]
		if s != noSection && (t.first || !r.knows(t.text)) {
			return s, 2
		}
	}
	s = cmp.Or(lpSections[word], rareSections[word])
	switch {
	case s == noSection || r.continuesAsName(s):
		return noSection, 0
	case rareSections[word] != noSection:
		beforeSign := next.isSign() && !next.first
		if !t.flush || at == atTerm || r.knows(t.text) || beforeSign {
			return noSection, 0
		}
	case t.first:
		// A list may have a variable on each line, indented below its heading.
		indented := r.heading.flush && !t.flush
		if r.inList() && indented && r.knows(t.text) && next.kind != endToken {
			return noSection, 0
		}
	case !r.headsInMidLine(at):
		return noSection, 0
	}
	return s, 1
}

func (r *lpReader) inList() bool {
	return r.current >= binarySection && r.current <= semiIntegerSection
}

// continuesAsName reports whether what follows a word on its line shows it to be a
// label or a variable, and not the heading of a section.
func (r *lpReader) continuesAsName(s lpSection) bool {
	switch next := r.after; {
	case next.first:
		return false
	case !next.isSign():
		return next.kind == ':' || next.kind == relationToken
	case s == rowsSection: // whose first row may start with a sign
		return r.current == rowsSection
	default: // and so may a bound
		return next.kind == '+' || r.knows(r.token.text)
	}
}

// headsInMidLine reports whether a word that does not start its line is a heading. It
// must stand between two entries, and be no variable so far. In a list, where any word
// could be a variable, an abbreviation must also share its line with the list's heading.
func (r *lpReader) headsInMidLine(at position) bool {
	t := r.token
	if at == atTerm || r.knows(t.text) {
		return false
	}
	isShort := len(t.text) < len("bounds")
	return !r.inList() || !isShort || t.line == r.heading.line || r.after.kind == endToken
}

// atBreak reports a heading, or the end of the file.
func (r *lpReader) atBreak(at position) bool {
	s, _ := r.section(at)
	return s != noSection || r.token.kind == endToken
}

// skipHeading passes over the words of a heading, and what may trail them: a colon,
// the rest of Semi-Continuous or Semi-Integer, or the level of Gurobi's Lazy Constraints.
// It returns the section, as far as that tells it.
func (r *lpReader) skipHeading(s lpSection, words int) lpSection {
	if words == 1 && r.inList() && r.knows(r.token.text) && r.after.kind != endToken {
		r.warn(r.token.line, "%v is taken as a heading; if it is the variable, put it after another on its line", r.token)
	}
	lazy := strings.EqualFold(r.token.text, "lazy")
	for range words {
		r.advance()
	}
	switch t := r.token; {
	case t.first:
	case t.kind == ':', lazy && t.kind == numberToken && r.after.first:
		r.advance()
	case t.kind == '-' && strings.EqualFold(r.after.text, "continuous"):
		r.advance()
		r.advance()
	case t.kind == '-' && s == semiSection && lpSections[strings.ToLower(r.after.text)] == generalSection:
		r.advance()
		r.advance()
		return semiIntegerSection
	}
	return s
}

// likeHeading reports whether the current token is a new word that stands alone
// at the margin, above a line that is indented.
func (r *lpReader) likeHeading() bool {
	t := r.token
	return t.kind == nameToken && t.flush && r.after.first && !r.after.flush && !r.knows(t.text)
}
