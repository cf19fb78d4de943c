package format

import (
	"fmt"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A source is a file's text, with "\n" for line ends, and a place in it.
type source struct {
	Options
	file string
	text string // what is still to read
	line int    // of what was read last

	coefficients int   // or cells of a table, as counted against their limit
	held         int64 // bytes, as counted against the memory limit

	toldOfFractions bool
}

func (s *source) fail(reason string, args ...any) error { return s.failAt(s.line, reason, args...) }

func (s *source) failAt(line int, reason string, args ...any) error {
	return &Error{s.file, max(line, 1), fmt.Sprintf(reason, args...)}
}

func (s *source) warn(line int, reason string, args ...any) {
	if s.Warn != nil {
		s.Warn(s.failAt(line, "warning: "+reason, args...).Error())
	}
}

// note tells of a reading that is not in doubt, but that a user may not expect.
func (s *source) note(line int, reason string, args ...any) {
	if s.Warn != nil {
		s.Warn(s.failAt(line, "note: "+reason, args...).Error())
	}
}

// nextLine returns the next line as it stands.
func (s *source) nextLine() (line string, ok bool) {
	if s.text == "" {
		return "", false
	}
	line, s.text, _ = strings.Cut(s.text, "\n")
	s.line++
	return line, true
}

// content returns the next line, trimmed, that is neither blank nor starts with
// one of the comment characters; or "" at the end.
func (s *source) content(comments string) string {
	for {
		line, ok := s.nextLine()
		if !ok {
			return ""
		}
		line = strings.TrimSpace(line)
		if line != "" && strings.IndexByte(comments, line[0]) < 0 {
			return line
		}
	}
}

// head returns what n calls of content would, and reads nothing.
func (s *source) head(n int, comments string) []string {
	ahead := *s
	lines := make([]string, n)
	for k := range lines {
		lines[k] = ahead.content(comments)
	}
	return lines
}

const digitChars = "0123456789"

// A byte below a range wraps round to above it, so one comparison tests both ends.

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }
func isDigit(c byte) bool { return c-'0' <= '9'-'0' }

func hasDigit(text string) bool { return strings.ContainsAny(text, digitChars) }

// allDigits is true of "" too.
func allDigits(text string) bool {
	for k := range len(text) {
		if !isDigit(text[k]) {
			return false
		}
	}
	return true
}

// cutField returns the first run of characters that are not spaces, and the rest.
func cutField(line string) (field, rest string) {
	start := 0
	for start < len(line) && isSpace(line[start]) {
		start++
	}
	end := start
	for end < len(line) && !isSpace(line[end]) {
		end++
	}
	return line[start:end], line[end:]
}

func countFields(line string) (n int) {
	for field, rest := cutField(line); field != ""; field, rest = cutField(rest) {
		n++
	}
	return n
}

// number parses a field of the current line.
func (s *source) number(field string) (model.Number, error) {
	x, err := model.ParseNumber(field)
	if err != nil {
		return x, s.fail("%v", err)
	}
	if len(field) > fractionDigits {
		x = s.meant(x, s.line)
	}
	return x, nil
}

// infinity returns the sign of a word that means infinity, or 0.
func infinity(word string) int {
	sign := 1
	if rest, negative := strings.CutPrefix(word, "-"); negative {
		word = rest
		sign = -1
	}
	word = strings.TrimPrefix(word, "+")
	if strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity") {
		return sign
	}
	return 0
}

// quote makes a piece of a file safe and short enough for a message.
func quote(text string) string { return fmt.Sprintf("%.40q", text) }

// attempt reads a copy of the source, and passes its warnings on only if that succeeds.
func (s *source) attempt(read func(*source) (*draft, error)) (*draft, error) {
	var warnings []string
	trial := *s
	trial.Warn = func(w string) { warnings = append(warnings, w) }
	d, err := read(&trial)
	trial.Warn = s.Warn // for whatever the draft still has to say
	if err == nil && s.Warn != nil {
		for _, w := range warnings {
			s.Warn(w)
		}
	}
	return d, err
}
