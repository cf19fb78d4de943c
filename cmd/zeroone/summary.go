package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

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
