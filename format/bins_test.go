package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
)

func spellGoods(g format.Goods) string { return fmt.Sprint(g.Names, g.Values, g.Quantities, g.Profits) }

func TestBPPLIB(t *testing.T) {
	for _, c := range []trial{
		{name: "weights", text: "3\r\n100.0\r\n36.6\r\n\r\n50\r\n0\r\n", want: "100 [x1 x2 x3] [36.6 50 0] [] []"},
		{name: "quantities", text: "2\n10\n7\t4\n3 0\n", want: "10 [x1 x2] [7 3] [4 0] []"},
		{name: "no items", text: "# none\n0\n10\n", want: "10 [] [] [] []"},
		{name: "cut short", text: "3\n10\n7\n3\n", line: 4, want: "ends after 2 of its 3 items"},
		{name: "no capacity", text: "3\n", line: 1, want: "ends where the capacity should be"},
		{name: "too long", text: "1\n10\n7\n3\n", line: 4, want: "give --capacity, --parts or --bins"},
		{name: "a knapsack", text: "2 10\n7 4\n3 1\n", line: 1, want: "just the number of items"},
		{name: "a table", text: "name,weight\na,3\n", line: 1, want: "give --capacity, --parts or --bins"},
		{name: "two capacities", text: "1\n\n10 20\n7\n", line: 3, want: "just the capacity"},
		{name: "mixed lines", text: "2\n10\n7\n3 1\n", line: 4, want: "just the weight of item 2"},
		{name: "three fields", text: "1\n10\n7 3 1\n", line: 3, want: "just the weight and the quantity"},
		{name: "a negative weight", text: "1\n10\n-7\n", line: 3, want: "cannot be negative"},
		{name: "a negative capacity", text: "1\n-10\n7\n", line: 2, want: "cannot be negative"},
		{name: "half an item", text: "1\n10\n7 0.5\n", line: 3, want: "must be a whole number"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, capacity, err := format.ReadBPPLIB(strings.NewReader(c.text), "f", nil)
			c.check(t, fmt.Sprint(capacity, " ", spellGoods(g)), err, nil)
		})
	}
}

func TestGoods(t *testing.T) {
	const table = "name,value,kg,quantity\na,5,1.5,2\nb,-1,4,1\n"
	for _, c := range []struct {
		weights, profits string
		trial
	}{
		{"kg", "value", trial{name: "both columns", text: table, want: "[a b] [1.5 4] [2 1] [5 -1]"}},
		{"", "value", trial{name: "the other column", text: table, want: "[a b] [1.5 4] [2 1] [5 -1]"}},
		{"kg", "kg", trial{name: "one column twice", text: table, want: "[a b] [1.5 4] [2 1] [1.5 4]"}},
		{"", "count", trial{name: "a list, counted", text: "3\n4\n", want: "[x1 x2] [3 4] [] [1 1]"}},
		{"", "", trial{name: "a BPPLIB file", text: "1\n9\n4\n", want: "[x1 x2 x3] [1 9 4] [] []", warning: "the count and the capacity"}},
		{"kg", "worth", trial{name: "no such column", text: table, line: 1, want: `no column "worth"`}},
		{"value", "", trial{name: "a negative weight", text: table, line: 3, want: "cannot be negative"}},
		{"kg", "value", trial{name: "a total", text: table + "c,2,2,1\nTotal,6,7.5,\n", line: 5, want: "looks like a total"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var warnings []string
			options := &format.Options{Warn: func(w string) { warnings = append(warnings, w) }}
			g, err := format.ReadGoods(strings.NewReader(c.text), "f", c.weights, c.profits, options)
			c.check(t, spellGoods(g), err, warnings)
		})
	}
}

func FuzzBPPLIB(f *testing.F) {
	f.Add("2\n10\n7\n3\n")
	f.Add("2\n10.5\n7 4\n3 1\n")
	f.Fuzz(func(t *testing.T, text string) {
		g, _, err := format.ReadBPPLIB(strings.NewReader(text), "f", nil)
		if err != nil {
			checkFault(t, err)
		} else if len(g.Names) != len(g.Values) || g.Quantities != nil && len(g.Quantities) != len(g.Values) {
			t.Fatal(spellGoods(g))
		}
	})
}
