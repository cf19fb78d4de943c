package format

import (
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A draftSet is a special ordered set, whose members are still in the order of the file.
type draftSet struct {
	draftRow
	members []member
}

type member struct {
	variable model.Var
	weight   model.Number // which gives its place in the set
}

// setType returns 1 for the word S1, 2 for S2, and otherwise 0.
func setType(word string) int { return slices.Index([]string{"S1", "S2"}, strings.ToUpper(word)) + 1 }

func (d *draft) startSet(name string, kind, line int) {
	set := draftSet{draftRow: newRow(name, line)}
	set.SOS = kind
	d.sets = append(d.sets, set)
}

// addMember adds to the set that was started last.
func (d *draft) addMember(v model.Var, weight model.Number) error {
	if d.sets == nil {
		return d.fail("expected the type of a set, S1 or S2, before its members")
	}
	set := &d.sets[len(d.sets)-1]
	set.members = append(set.members, member{v, weight})
	return d.spend(1)
}

// addSetsAsRows orders the members of each set by their weights.
func (d *draft) addSetsAsRows() error {
	for _, set := range d.sets {
		slices.SortStableFunc(set.members, func(a, b member) int { return a.weight.Cmp(b.weight) })
		for k, m := range set.members {
			if set.SOS == 2 && k > 0 && m.weight.Cmp(set.members[k-1].weight) == 0 {
				return d.failAt(set.line, "two members of the set have the weight %.20v, which leaves their order open", m.weight)
			}
			set.Expr.Add(model.Num(1), m.variable)
		}
		if err := d.addRow(set.draftRow); err != nil {
			return err
		}
	}
	return nil
}
