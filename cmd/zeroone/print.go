package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/zeroone/zeroone/cmd/internal/bench"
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
		r.spellFractions()
		printJSON(a, r)
		return
	}
	if a.printed {
		fmt.Fprintln(a.out)
	}
	a.printed = true
	a.table(summaryOf(r)...)
}

// show prints a result, if there is one beside the error, and returns the error.
func (a *app) show(r *record, err error) error {
	if r.Status != "" && (err == nil || errors.Is(err, solve.ErrStopped)) {
		a.print(r)
	}
	return err
}
