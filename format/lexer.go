package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zeroone/zeroone/model"
)

// A token is a piece of an LP or OPB file.
type token struct {
	kind  byte // one of the constants below, or the character itself
	text  string
	line  int
	first bool // on its line
	flush bool // with nothing before it, not even a space
}

const (
	endToken = iota
	numberToken
	nameToken
	relationToken
	unequalToken
)

func (t token) relation() relation {
	switch {
	case t.kind != relationToken:
		return noRelation
	case strings.ContainsAny(t.text, "<≤⩽≦＜"):
		return atMost
	case strings.ContainsAny(t.text, ">≥⩾≧＞"):
		return atLeast
	}
	return equals
}

// isStrict reports a relation that rules out equality, in OPB. In LP, < means <=.
func (t token) isStrict() bool {
	return t.text == "<" || t.text == ">" || t.text == "＜" || t.text == "＞"
}

func (t token) isSign() bool { return t.kind == '+' || t.kind == '-' }

func (t token) String() string {
	if t.kind == endToken {
		return "the end of the file"
	}
	return quote(t.text)
}

// A dialect says which characters are operators, and which may be in a name.
type dialect int

const (
	opbDialect dialect = iota
	lpDialect
	asciiLPDialect // in which every character beyond ASCII is a letter
)

// A lexer looks two tokens ahead.
type lexer struct {
	*draft
	token, after token
	dialect      dialect
	rest         string // of the line being split
	restLine     int    // the number of that line
}

func (l *lexer) opb() bool { return l.dialect == opbDialect }

func newLexer(s *source, d dialect) *lexer {
	l := &lexer{draft: newDraft(s), dialect: d}
	l.advance()
	l.advance()
	return l
}

// advance returns the current token, and moves on. Errors then name its line.
func (l *lexer) advance() token {
	taken := l.token
	l.token, l.after = l.after, l.scan()
	l.line = taken.line
	return taken
}

// unexpected reports the current token.
func (l *lexer) unexpected(want string) error {
	return l.failAt(l.token.line, "expected %s, found %v", want, l.token)
}

// scan returns the token that follows l.after, past any spaces, comments and line ends.
func (l *lexer) scan() token {
	first := false  // a new line has been started
	lineLength := 0 // of that line
	for {
		for l.rest != "" && isSpace(l.rest[0]) {
			l.rest = l.rest[1:]
		}
		if l.rest != "" && l.rest[0] >= utf8.RuneSelf && l.dialect != asciiLPDialect {
			l.rest = strings.TrimLeftFunc(l.rest, isBlank)
		}
		if l.rest != "" && !l.startsComment(l.rest[0], first) {
			break
		}
		if l.text == "" {
			l.rest = ""
			return token{line: l.restLine}
		}
		l.rest, l.text, _ = strings.Cut(l.text, "\n")
		l.restLine++
		first = true
		lineLength = len(l.rest)
	}
	kind, size := l.measure(l.rest)
	t := token{kind: kind, text: l.rest[:size], line: l.restLine, first: first, flush: len(l.rest) == lineLength}
	l.rest = l.rest[size:]
	return t
}

func (l *lexer) startsComment(c byte, first bool) bool {
	if l.opb() {
		return c == '*' && (first || l.after.kind == ';')
	}
	return c == '\\'
}

// isBlank reports a space of any kind, even of no width.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// unicodeOperators are the kinds of the operators beyond ASCII, as the competition's
// general OPB has some of them, and as word processors make them.
var unicodeOperators = map[rune]byte{
	'≤': relationToken, '⩽': relationToken, '≦': relationToken, '＜': relationToken, '＝': relationToken,
	'≥': relationToken, '⩾': relationToken, '≧': relationToken, '＞': relationToken, '≠': unequalToken,
	'−': '-', '–': '-', '－': '-', '＋': '+', '×': '*', '·': '*', '⋅': '*', '∗': '*', '＊': '*',
	'∼': '~', '˜': '~', '¬': '~', '～': '~', '；': ';', '：': ':',
}

// measure returns the kind and the length of the token that starts s.
func (l *lexer) measure(s string) (kind byte, size int) {
	at := func(k int) byte {
		if k < len(s) {
			return s[k]
		}
		return ' '
	}
	switch c := s[0]; {
	case isDigit(c) || c == '.' && isDigit(at(1)):
		for isDigit(at(size)) || at(size) == '.' {
			size++
		}
		if at(size) != 'e' && at(size) != 'E' {
			return numberToken, size
		}
		end := size + 1 // of the exponent
		if at(end) == '+' || at(end) == '-' {
			end++
		}
		if !isDigit(at(end)) { // the e starts a name
			return numberToken, size
		}
		for isDigit(at(end)) {
			end++
		}
		return numberToken, end
	case c == '<' || c == '>' || c == '=':
		if next := at(1); next == '=' || c == '=' && (next == '<' || next == '>') {
			return relationToken, 2
		}
		return relationToken, 1
	case c == '!' && at(1) == '=':
		return unequalToken, 2
	case strings.IndexByte("+-*^:[]", c) >= 0,
		l.opb() && endsOPBName[c],
		c == '/' && l.after.kind == ']': // which halves the products of an objective
		return c, 1
	case c == '"' && l.opb() && strings.Contains(s[1:], `"`):
		return nameToken, strings.IndexByte(s[1:], '"') + len(`""`)
	case c >= utf8.RuneSelf && l.dialect != asciiLPDialect:
		if r, size := utf8.DecodeRuneInString(s); unicodeOperators[r] != 0 {
			return unicodeOperators[r], size
		}
	}
	return nameToken, l.nameLength(s)
}

// The characters that end a name. LP allows those of the second kind in one.
var (
	endsName = [256]bool{
		'+': true, '-': true, '*': true, '^': true, ':': true, '<': true, '>': true, '=': true, ']': true, '\\': true,
	}
	endsOPBName = [256]bool{';': true, '~': true, '!': true, '/': true, '&': true, '|': true, ',': true}
)

// nameLength returns the length of the name that starts s, which is at least 1.
func (l *lexer) nameLength(s string) int {
	for size := 0; size < len(s); {
		c := s[size]
		step := 1
		ends := isSpace(c) || endsName[c] || l.opb() && endsOPBName[c]
		switch {
		case c == '[':
			step = enclosed(s[size:], '[', ']')
		case c == '(' && l.opb():
			step = enclosed(s[size:], '(', ')')
		case c == '{' && l.opb():
			step = enclosed(s[size:], '{', '}')
		case c == ',' && size+1 < len(s) && isDigit(s[size+1]): // as in x_1,2
			ends = false
		case c == '!':
			ends = ends || strings.HasPrefix(s[size:], "!=")
		case c >= utf8.RuneSelf && l.dialect != asciiLPDialect:
			var r rune
			r, step = utf8.DecodeRuneInString(s[size:])
			ends = isBlank(r) || unicodeOperators[r] != 0 || l.opb() && unicode.Is(unicode.Sm, r)
		}
		if ends && size > 0 {
			return size
		}
		size += step
	}
	return len(s)
}

// longestIndex is the most bytes within the brackets of a name.
const longestIndex = 1000

// enclosed returns the length of the index that starts s, as in Gurobi's x[-1,2],
// which holds anything but spaces. A bracket that is not closed is just a character.
func enclosed(s string, open, shut byte) int {
	depth := 0
	for k := 0; k < min(len(s), longestIndex) && !isSpace(s[k]); k++ {
		switch s[k] {
		case open:
			depth++
		case shut:
			depth--
		}
		if depth == 0 {
			return k + 1
		}
	}
	return 1
}

// signs reads any run of signs, and returns it as 1 or -1.
func (l *lexer) signs() model.Number {
	sign := 1
	for l.token.isSign() {
		if l.advance().kind == '-' {
			sign = -sign
		}
	}
	return model.Num(sign)
}

// value reads a number or an infinity, with its signs.
func (l *lexer) value() (model.Number, error) {
	sign := l.signs()
	if l.token.kind == nameToken && infinity(l.token.text) != 0 && !l.opb() {
		l.advance()
		return model.Inf(sign.Sign()), nil
	}
	if l.token.kind != numberToken {
		return sign, l.unexpected("a number")
	}
	x, err := l.number(l.advance().text)
	return x.Mul(sign), err
}
