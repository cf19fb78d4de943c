package format

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// lpLineWidth is the width past which a line of LP takes no further term.
const lpLineWidth = 70

func writeLP(w *bufio.Writer, s *sheet) {
	s.writeNotes(w, `\`)
	s.writeLPGoals(w)
	w.WriteString("Subject To\n")
	for _, row := range s.rows {
		start := " " + row.name + ":"
		if row.when != nil {
			name, value := s.condition(&row)
			start += fmt.Sprintf(" %s = %d ->", name, value)
		}
		s.writeLPTerms(w, start, row.entries)
		fmt.Fprintf(w, " %v %v\n", row.relation, brief(row.rhs))
	}
	s.writeLPColumns(w)
	if s.sets != nil {
		w.WriteString("SOS\n")
	}
	for _, set := range s.sets {
		fmt.Fprintf(w, " %s: S%d ::\n", set.name, set.kind)
		for k, j := range set.members {
			fmt.Fprintf(w, "  %s:%d\n", s.columns[j].Name, k+1)
		}
	}
	w.WriteString("End\n")
}

func (s *sheet) writeLPTerms(w *bufio.Writer, start string, entries []entry) {
	width, _ := w.WriteString(start)
	for _, e := range entries {
		if width > lpLineWidth {
			width, _ = w.WriteString("\n  ")
		}
		sign := "+"
		size, negative := strings.CutPrefix(brief(e.coef), "-")
		if negative {
			sign = "-"
		}
		n, _ := fmt.Fprintf(w, " %s %s %s", sign, size, s.columns[e.column].Name)
		width += n
	}
}

func (s *sheet) writeLPGoals(w *bufio.Writer) {
	sense := "Maximize"
	if s.minimize {
		sense = "Minimize"
	}
	if len(s.goals) == 1 {
		fmt.Fprintln(w, sense)
		s.writeLPTerms(w, " "+objectiveName+":", s.goals[0].entries)
		fmt.Fprintln(w)
		return
	}
	fmt.Fprintln(w, sense, "multi-objectives")
	for k, g := range s.goals {
		fmt.Fprintf(w, " %s:", g.name)
		for place, value := range s.attributes(k) {
			fmt.Fprintf(w, " %s=%s", goalAttributes[place], value)
		}
		fmt.Fprintln(w)
		s.writeLPTerms(w, " ", g.entries)
		fmt.Fprintln(w)
	}
}

// writeLPColumns writes the sections that say what kind each variable is.
func (s *sheet) writeLPColumns(w *bufio.Writer) {
	spell := func(bound model.Number) string {
		if bound.IsFinite() {
			return bound.String()
		}
		return signed(bound)
	}
	var bounds, generals, binaries, semis strings.Builder
	for _, c := range s.columns {
		if c.isBinary() {
			fmt.Fprintf(&binaries, " %s\n", c.Name)
			continue
		}
		fmt.Fprintf(&bounds, " %s <= %s <= %s\n", spell(c.Min), c.Name, spell(c.Max))
		if !c.Continuous {
			fmt.Fprintf(&generals, " %s\n", c.Name)
		}
		if c.Semi {
			fmt.Fprintf(&semis, " %s\n", c.Name)
		}
	}
	writeSection := func(heading string, entries *strings.Builder) {
		if entries.Len() > 0 {
			fmt.Fprintf(w, "%s\n%s", heading, entries)
		}
	}
	writeSection("Bounds", &bounds)
	writeSection("Generals", &generals)
	writeSection("Binaries", &binaries)
	writeSection("Semi-Continuous", &semis)
}
