package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/zeroone/zeroone/cmd/internal/bench"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func isControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// printable escapes the characters that a terminal would obey, in a way that JSON
// reads back.
func printable(text string) string {
	if !strings.ContainsFunc(text, isControl) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isControl(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// printJSON prints a line of JSON.
func printJSON[T jsonLine](a *app, line T) {
	if err := json.NewEncoder(printableLines{a.out}).Encode(line); err != nil {
		panic(err) // every type of line has a form
	}
}

// printableLines passes on whole lines, and copies only those that need an escape.
type printableLines struct{ out *bufio.Writer }

func (w printableLines) Write(line []byte) (int, error) {
	// An error stays in the writer, for main.
	if text := bytes.TrimSuffix(line, []byte("\n")); bytes.ContainsFunc(text, isControl) {
		fmt.Fprintln(w.out, printable(string(text)))
	} else {
		_, _ = w.out.Write(line)
	}
	return len(line), nil
}

// jsonLine is every kind of line that --json prints.
type jsonLine interface {
	*record | curveLine | planLine | verdict | fileLine | versionLine | checkLine | bench.Rate | bench.Claim
}

// table prints rows of cells in columns.
func (a *app) table(rows ...[]string) {
	w := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for k := range row {
			row[k] = printable(row[k])
		}
		fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	_ = w.Flush() // an error stays in a.out
}

// brief rounds a time in seconds to three digits.
func brief(s float64) string {
	const (
		day         = 24 * 60 * 60
		daysPerYear = 365.25
		fourDigits  = 1000 // the least number that has them
	)
	switch {
	case s > fourDigits*day:
		return fmt.Sprintf("%.3g years", s/day/daysPerYear)
	case s > 2*day:
		return fmt.Sprintf("%.3g days", s/day)
	}
	d := seconds(s).duration()
	unit := time.Nanosecond
	for d >= fourDigits*unit && unit < time.Second {
		unit *= 10
	}
	return d.Round(unit).String()
}

// print prints a result, as JSON or as a table for a person.
func (a *app) print(r *record) {
	if a.json {
		printJSON(a, r)
		return
	}
	if a.printed {
		fmt.Fprintln(a.out)
	}
	a.printed = true
	a.table(summaryOf(r)...)
}

// A summary is the rows of the table for a person, each a label and a text.
type summary [][]string

func summaryOf(r *record) summary {
	status := string(r.Status)
	if r.Shard.Shards > 1 {
		status += fmt.Sprintf(" within shard %d/%d", r.Shard.Shard, r.Shard.Shards)
	}
	var s summary
	s.add("instance", r.Instance)
	s.add("status", status)
	s.addNumber("objective", r.Objective)
	if r.Status != solve.Optimal {
		s.addNumber("bound", r.Bound)
	}
	if r.Count != nil {
		s.add("count", r.Count.String())
	}
	s.addNumber("target", r.Target)
	if r.Status == solve.Infeasible {
		s.addNumber("least delay", r.Delay)
		s.addNumber("most profit", r.Profit)
	} else {
		s.addNumber("delay", r.Delay)
		s.addNumber("profit", r.Profit)
	}
	s.addList("chosen", r.Values, entry.short)
	s.addList("cuts", r.Cuts, entry.full)
	s.add("method", fmt.Sprintf("%s on %s, %d states in %s", r.Method, r.Backend, r.States, brief(float64(r.Seconds))))
	return s
}

func (s *summary) add(label, text string) { *s = append(*s, []string{label, text}) }

// addNumber adds a number, unless it is nil.
func (s *summary) addNumber(label string, x *model.Number) {
	if x != nil {
		s.add(label, x.String())
	}
}

const (
	// maxListed is the most variables that the table for a person lists.
	maxListed = 100
	// listWidth is the number of bytes past which a list goes on in the next line.
	listWidth = 68
)

// addList adds a list, unless it is nil, with the label on its first line.
func (s *summary) addList(label string, all entries, spell func(entry) string) {
	if all == nil {
		return
	}
	var words []string
	for k, e := range all[:min(len(all), maxListed)] {
		word := spell(e)
		if k < len(all)-1 {
			word += ","
		}
		words = append(words, word)
	}
	for _, line := range wrap(words) {
		s.add(label, cmp.Or(line, "none"))
		label = ""
	}
	if len(all) > maxListed {
		s.add("", fmt.Sprintf("and %d more; --json lists all", len(all)-maxListed))
	}
}

// full spells an entry with its value.
func (e entry) full() string { return e.name + "=" + e.value.String() }

// short leaves out a value of 1.
func (e entry) short() string {
	if e.value.Cmp(model.Num(1)) == 0 {
		return e.name
	}
	return e.full()
}

// wrap fills lines with words. There is always one line, even if it is empty.
func wrap(words []string) (lines []string) {
	line, width := "", 0
	for k, word := range words {
		width += len(word) + 1
		if width > listWidth && k > 0 {
			lines = append(lines, line)
			line, width = "", len(word)
		}
		line = strings.TrimSpace(line + " " + word)
	}
	return append(lines, line)
}

// show prints a result, if there is one beside the error, and returns the error.
func (a *app) show(r *record, err error) error {
	if r.Status != "" && (err == nil || errors.Is(err, solve.ErrStopped)) {
		a.print(r)
	}
	return err
}
