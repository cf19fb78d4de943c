package format

import (
	"fmt"
	"slices"
	"strings"
)

// The names that Write gives to variables and rows.

// names holds those in use.
type names map[string]bool

// keptNameBytes is how much of a name is kept, before any prefix or number is added.
const keptNameBytes = 60

// safe returns a new name that every reader takes as a name: the given one if
// it can, else one like it, else the prefix and a number.
func (used names) safe(name, prefix string, index int) string {
	name = name[:min(len(name), keptNameBytes)]
	name = strings.Trim(strings.Map(safeRune, name), "_")
	if name == "" {
		name = fmt.Sprint(prefix, index+1)
	} else if couldBeMisread(strings.ToLower(name)) {
		name = prefix + "_" + name
	}
	for used[name] {
		name = fmt.Sprint(name, "_", index+1)
	}
	used[name] = true
	return name
}

// safeRune keeps the letters and digits of ASCII, and makes anything else an underscore.
func safeRune(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}

// reservedWords mean something in LP or MPS, beside the headings, senses and infinities.
var reservedWords = []string{"free", "nan", "subject", "such", "to", "that", "lazy", "user", "int", "e", "rhs", "bnd", "multi", "s1", "s2"}

// couldBeMisread reports a name, in lower case, that a reader could take for a word
// of the format, for a number, or for the exponent of its coefficient.
func couldBeMisread(name string) bool {
	isKeyword := lpSections[name] != noSection || lpSense(name) != 0 || infinity(name) != 0
	isExponent := len(name) > 1 && name[0] == 'e' && isDigit(name[1])
	return isKeyword || slices.Contains(reservedWords, name) || isDigit(name[0]) || isExponent
}
