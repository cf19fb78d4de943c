package format

import (
	"strings"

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
)

func (t token) relation() relation {
	switch {
	case t.kind != relationToken:
		return noRelation
	case strings.Contains(t.text, "<"):
		return atMost
	case strings.Contains(t.text, ">"):
		return atLeast
	}
	return equals
}

func (t token) isSign() bool { return t.kind == '+' || t.kind == '-' }

func (t token) String() string {
	if t.kind == endToken {
		return "the end of the file"
	}
	return quote(t.text)
}

// A lexer looks two tokens ahead.
type lexer struct {
	*draft
	token, after token
	opb          bool
	rest         string // of the line being split
	restLine     int
}

func newLexer(s *source, opb bool) *lexer {
	l := &lexer{draft: newDraft(s), opb: opb}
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

func (l *lexer) scan() token {
	first, whole := false, 0
	for {
		for l.rest != "" && isSpace(l.rest[0]) {
			l.rest = l.rest[1:]
		}
		comment := l.rest != "" && (l.rest[0] == '\\' && !l.opb || l.rest[0] == '*' && l.opb && first)
		if l.rest != "" && !comment {
			break
		}
		if l.text == "" {
			l.rest = ""
			return token{line: l.restLine}
		}
		l.rest, l.text, _ = strings.Cut(l.text, "\n")
		l.restLine, first, whole = l.restLine+1, true, len(l.rest)
	}
	kind, size := l.measure(l.rest)
	t := token{kind, l.rest[:size], l.restLine, first, len(l.rest) == whole}
	l.rest = l.rest[size:]
	return t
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
		if sign := at(size+1) == '+' || at(size+1) == '-'; at(size)|0x20 == 'e' && (isDigit(at(size+1)) || sign && isDigit(at(size+2))) {
			for size += 2; isDigit(at(size)); {
				size++
			}
		}
		return numberToken, size
	case c == '<' || c == '>' || c == '=':
		if next := at(1); next == '=' || c == '=' && (next == '<' || next == '>') {
			return relationToken, 2
		}
		return relationToken, 1
	case strings.IndexByte("+-*^:[]", c) >= 0 || l.opb && (c == ';' || c == '~') || c == '/' && l.after.kind == ']':
		return c, 1
	}
	// Gurobi's names, such as x[-1,2], hold anything within brackets.
	for depth := 0; !isSpace(at(size)); size++ {
		c := s[size]
		if c == '[' {
			depth++
		} else if c == ']' && depth > 0 {
			depth--
		} else if depth == 0 && endsName[c] && size > 0 && (c != ';' || l.opb) {
			break
		}
	}
	return nameToken, size
}

var endsName = [256]bool{'+': true, '-': true, '*': true, '^': true, ':': true, '<': true, '>': true, '=': true, ']': true, '\\': true, ';': true}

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
	if l.token.kind == nameToken && infinity(l.token.text) != 0 && !l.opb {
		l.advance()
		return model.Inf(sign.Sign()), nil
	}
	if l.token.kind != numberToken {
		return sign, l.unexpected("a number")
	}
	x, err := l.number(l.advance().text)
	return x.Mul(sign), err
}
