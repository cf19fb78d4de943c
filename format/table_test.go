package format_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
)

var itemOptions = format.Options{Maximize: "value", Where: []string{"weight<=30"}}

const wantItems = "max 1200.5*Café 3400*Tent; 10.25*Café 20*Tent in -inf..30"

func TestItems(t *testing.T) {
	const noted = "name,value,weight,note\nCafé,1200.5,10.25,\nTent,3400,20,\n"
	runTrials(t, "f", itemOptions, []trial{
		{name: "plain", text: sampleCSV, want: wantItems},
		{name: "tabs", text: strings.ReplaceAll(sampleCSV, ",", "\t"), want: wantItems},
		{name: "semicolons", text: "name;value;weight\nCafé;1.200,50 €;10,25\nTent;3.400 €;20\n", want: wantItems},
		{
			name: "title", text: "Kit, 2024\n\n NAME , Value,weight\n,,\nCafé,\"$1,200.50\",10.25\nTent,3 400,20\n",
			want: wantItems,
		},
		{name: "rows end in a comma", text: "name,value,weight\nCafé,1200.5,10.25,\nTent,3400,20,\n", want: wantItems},
		{name: "full width", text: edit(sampleCSV, "3400", "３４００"), want: wantItems},
		{name: "note of two lines", text: edit(noted, "10.25,", "10.25,\"a\nb\""), want: wantItems},
		{name: "note like rows", text: edit(noted, "10.25,", "10.25,\"a\nb,c,d,e\""), want: wantItems, warning: "f:2:"},
		{name: "notes are not names", text: "value,weight,note\n1,2,\n3,4,odd\n", want: "max 1*x1 3*x2; 2*x1 4*x2 in -inf..30"},
		{name: "quantity", text: "item,value,weight,quantity\na,1,2,5\n", want: "max 1*a; 2*a in -inf..30; a=0..5"},
		{
			name: "name used twice", text: "name,value,weight\na,1,2\na,3,4\n",
			want: "max 1*a 3*a (line 3); 2*a 4*a (line 3) in -inf..30", warning: "f:3:",
		},
		{
			name: "may be a total", text: "name,value,weight\nEast Total,1,2\n",
			want: "max 1*East Total; 2*East Total in -inf..30", warning: "f:2:",
		},
		{name: "ambiguous comma", text: "name;value;weight\na;1,234;2\n", line: 2, want: "--decimal"},
		{name: "mixed marks", text: "name;value;weight\na;1,5;2\nb;1.5;2\n", line: 3, want: "decimal mark"},
		{name: "exponent is no group", text: "name;value;weight\na;1,5;2\nb;1.5e3;2\n", line: 3, want: "decimal mark"},
		{name: "mixed currencies", text: "name,value,weight\na,$1,2\nb,€1,2\n", line: 3, want: "currencies"},
		{name: "unquoted separator", text: edit(sampleCSV, "3400", "3,400"), line: 3, want: "put quotes"},
		{name: "unquoted separator before an empty cell", text: edit(noted, "3400", "3,400"), line: 3, want: "put quotes"},
		{name: "unclosed quote", text: "name,value,weight,note\na,1,2,\"x\nb,3,4\n", line: 2, want: "close its quote"},
		{name: "empty cell", text: edit(sampleCSV, "3400", ""), line: 3, want: "empty"},
		{name: "NaN", text: edit(sampleCSV, "3400", "NaN"), line: 3, want: "not a number"},
		{name: "huge exponent", text: edit(sampleCSV, "3400", "1e999999999"), line: 3, want: "limit"},
		{name: "total", text: sampleCSV + "Total,4600.5,30.25\n", line: 4, want: "--total-row"},
		{name: "mistyped column", text: edit(sampleCSV, "weight", "mass"), line: 1, want: `"name", "value", "mass"`},
		{name: "row above the header", text: "a,1,2\n" + sampleCSV, line: 1, want: "above the header"},
		{name: "no rows", text: "name,value,weight\n", line: 1, want: "no rows"},
	})
}

func TestTableOptions(t *testing.T) {
	const text = "name;value;kind\na;1,234;p\nb;2;p\nTotal;3;q\n"
	runTrials(t, "f", format.Options{Minimize: "value", Decimal: ',', TotalRow: "skip", OnePer: []string{"kind"}}, []trial{
		{name: "comma", text: text, want: "min 1.234*a 2*b; 1*a 1*b in 1..1"},
	})
	runTrials(t, "f", format.Options{Maximize: "value", Decimal: '.', TotalRow: "item", Where: []string{"count >= 2"}}, []trial{
		{name: "point", text: text, want: "max 1234*a 2*b 3*Total; 1*a 1*b 1*Total in 2..inf"},
	})
}

func TestShortRowsAreNotPadded(t *testing.T) {
	const columns, rows = 5000, 5000
	const mostBytes = 20 << 20 // less than a byte for each cell of the full table
	text := "value" + strings.Repeat(",c", columns) + strings.Repeat("\n1", rows)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if _, err := format.Read(strings.NewReader(text), "f", &format.Options{Maximize: "value"}); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > mostBytes {
		t.Errorf("reading %d bytes allocated %d", len(text), used)
	}
}

func TestList(t *testing.T) {
	for column, trials := range map[string][]trial{
		"": {
			{name: "plain", text: "# note\n1.5\n\n(2)\n$3\n", want: "[x1 x2 x3] [1.5 -2 3]"},
			{name: "decimal commas", text: "1,5\n,25\n", want: "[x1 x2] [1.5 0.25]"},
			{name: "heading", text: "amount\n1\n2\n", want: "[x1 x2] [1 2]", warning: "heading"},
			{name: "title and heading", text: "Paid, by date\namount\n1\n", want: "[x1] [1]", warning: "f:1:"},
			{name: "table", text: "ref,amount\na,1\nb,2\n", want: "[a b] [1 2]"},
			{name: "one line", text: "100,200,300\n", want: "[x1] [100200300]", warning: "one number"},
			{name: "missing first value", text: "amount\nn/a\n2\n", line: 2, want: "not a number"},
			{name: "text for the first value", text: "amount\nabout 5\n2\n", line: 2, want: "not a number"},
			{name: "spreadsheet error", text: "1\n#DIV/0!\n2\n", line: 2, want: "not a number"},
			{name: "tab is no separator", text: "5\n1\t200\n", line: 2, want: "not a number"},
			{name: "two columns of numbers", text: "id,amount\n1,n/a\n2,5\n3,6\n", line: 1, want: "--column"},
			{name: "no header", text: "a,1\nb,n/a\nc,3\n", line: 1, want: "above the header"},
			{name: "total", text: "ref,date,amount\na,May,1\nTotal,,1\n", line: 3, want: "--total-row"},
		},
		"amount": {
			{name: "one column", text: "Report, 2024\n\nAmount\n1,5\n2\n", want: "[x1 x2] [1.5 2]"},
			{name: "table", text: "id;ref;amount\n7;a;1,5\n8;b;2\n", want: "[a b] [1.5 2]"},
			{name: "title like the column", text: "Amount\nref,amount\na,1\n", want: "[a] [1]"},
			{name: "text for a number", text: "amount\nabout 5\n2\n", line: 2, want: "not a number"},
			{name: "no rows", text: "ref,amount\n", line: 1, want: "no rows"},
		},
	} {
		for _, c := range trials {
			t.Run(column+"/"+c.name, func(t *testing.T) {
				var warnings []string
				options := format.Options{Warn: func(w string) { warnings = append(warnings, w) }}
				names, values, err := format.ReadList(strings.NewReader(c.text), "f", column, &options)
				c.check(t, fmt.Sprint(names, values), err, warnings)
			})
		}
	}
}

func TestARowTakesLittleMemory(t *testing.T) {
	const rows, mostBytes = 50_000, 320 // in all, garbage included
	var text strings.Builder
	text.WriteString("name,value,weight\n")
	for row := range rows {
		fmt.Fprintf(&text, "item%d,%d,%d\n", row, 1+row%997, 1+row%991)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if _, err := format.Read(strings.NewReader(text.String()), "f", &itemOptions); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	if used := (after.TotalAlloc - before.TotalAlloc) / rows; used > mostBytes {
		t.Errorf("a row took %d bytes", used)
	}
}
