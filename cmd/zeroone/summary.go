package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A summary is the rows of the table for a person, each a label and a text.
type summary [][]string

// remarks are what the table says beyond the JSON of a record.
type remarks struct {
	place       int          // among the solutions that are listed, from 1; or 0
	goals       []model.Goal // for their names
	uses        []string     // of the limits on a table
	packing     summary      // stands in place of the chosen variables
	explainable bool         // by --explain
}

func summaryOf(r *record) summary {
	status := string(r.Status)
	if r.Shard.Shards > 1 {
		status += fmt.Sprintf(" within shard %d/%d", r.Shard.Shard, r.Shard.Shards)
	}
	var s summary
	s.add("instance", r.Instance)
	if r.remarks.place > 0 {
		s.add("solution", strconv.Itoa(r.remarks.place))
	}
	s.add("status", status)
	s.addNumber("objective", r.Objective)
	s.addList("objectives", r.namedObjectives(), entry.full)
	if r.Status != solve.Optimal {
		s.addNumber("bound", r.Bound)
	}
	if r.Status == solve.Feasible && r.Bound != nil && r.remarks.place == 0 {
		s.add("gap", gap(*r.Objective, *r.Bound))
	}
	s.addNumber("nearest below", r.NearestBelow)
	s.addNumber("nearest above", r.NearestAbove)
	s.addConflict(r)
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
	if r.remarks.packing == nil {
		s.addList("chosen", r.Values, entry.short)
	}
	s = append(s, r.remarks.packing...)
	s.addLines("limits", r.remarks.uses)
	s.addList("cuts", r.Cuts, entry.full)
	s.add("method", fmt.Sprintf("%s on %s, %d states in %s", r.Method, r.Backend, r.States, brief(float64(r.Seconds))))
	return s
}

func (s *summary) add(label, text string) { *s = append(*s, []string{label, text}) }

// addLines adds some lines, with the label on the first.
func (s *summary) addLines(label string, lines []string) {
	for _, line := range lines {
		s.add(label, line)
		label = ""
	}
}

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
	for _, e := range all[:min(len(all), maxListed)] {
		words = append(words, spell(e)+",")
	}
	if len(all) <= maxListed {
		words = endList(words)
	}
	s.addLines(label, wrap(words))
	if len(all) > maxListed {
		s.add("", fmt.Sprintf("and %d more; --json lists all", len(all)-maxListed))
	}
}

// endList takes the comma from the last of some words. If there are none, it says so.
func endList(words []string) []string {
	if len(words) == 0 {
		return []string{"none"}
	}
	last := len(words) - 1
	words[last] = strings.TrimSuffix(words[last], ",")
	return words
}

// addConflict adds why a problem is infeasible, or how to find out.
func (s *summary) addConflict(r *record) {
	switch {
	case r.Conflict == nil && r.Status == solve.Infeasible && r.remarks.explainable:
		s.add("hint", "--explain names the rows that cannot hold together")
	case r.Conflict == nil:
	case len(r.Conflict) == 0:
		s.add("conflict", "no row: the bounds of some variable leave it no value")
	default:
		names := make(entries, len(r.Conflict))
		for k, name := range r.Conflict {
			names[k].name = name
		}
		s.addList("conflict", names, entry.bare)
		if *r.Irreducible {
			s.add("", "these cannot hold together, and none can be dropped")
		} else {
			s.add("", "these cannot hold together: the smallest set so far, not proved irreducible")
		}
	}
}

// namedObjectives returns the record's several objectives, or nil.
func (r *record) namedObjectives() (named entries) {
	for k, value := range r.Objectives {
		name := fmt.Sprint("#", k+1)
		if k < len(r.remarks.goals) {
			name = cmp.Or(r.remarks.goals[k].Name, name)
		}
		named = append(named, entry{name, value})
	}
	return named
}

// useOf says how much of a row's limit some values use.
func useOf(row model.Row, values []model.Number) string {
	used, limit := row.Expr.At(values), row.Max
	if !limit.IsFinite() {
		limit = row.Min
	}
	text := fmt.Sprintf("%s: %v of %v", row.Name, used, limit)
	if limit.Sign() > 0 && used.Sign() >= 0 {
		// It is rounded down, so that 100% is all.
		const tenthsOfPercent = 1000
		text += fmt.Sprintf(" (%v%%)", used.Mul(model.Num(tenthsOfPercent)).Quo(limit).Floor().Mul(model.Num(0.1)))
	}
	return text
}

// gap returns the distance from an objective to its bound, in percent of the larger of the two.
func gap(objective, bound model.Number) string {
	distance := bound.Sub(objective).Abs()
	if distance.Sign() == 0 {
		return "0%"
	}
	larger := slices.MaxFunc([]model.Number{objective.Abs(), bound.Abs()}, model.Number.Cmp)
	return fmt.Sprintf("%.3g%%", 100*distance.Quo(larger).Float64())
}

// bare spells an entry without its value.
func (e entry) bare() string { return e.name }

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
