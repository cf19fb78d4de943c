package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
)

func TestWhichColumnsDecideTheMark(t *testing.T) {
	const thousands, tenths = "max 1200*a; 4*a in -inf..30", "max 1.2*a; 4*a in -inf..30"
	with := func(heading, cell string) string {
		return "name;" + heading + ";value;weight\na;" + cell + ";1.200;4\n"
	}
	runTrials(t, "f", itemOptions, []trial{
		{name: "outline", text: with("no", "1.1"), line: 2, want: "--decimal"},
		{name: "day and month", text: with("due", "24.12"), line: 2, want: "--decimal"},
		{name: "code of a cost", text: with("cost centre", "4.1"), line: 2, want: "--decimal"},
		{name: "list of tags", text: "name,tags,value,weight\na,\"1,2\",1.200,4\n", want: tenths, warning: "--decimal"},
		{name: "between tabs", text: strings.ReplaceAll(with("other", "2,5"), ";", "\t"), line: 2, want: "--decimal"},
		{name: "currency", text: with("other", "2,50 €"), want: thousands},
		{name: "both separators", text: with("other", "1.002,5"), want: thousands},
		{name: "measure", text: with("Length (m)", "2,5"), want: thousands},
		{name: "German price", text: with("Einzelpreis", "2,5"), want: thousands},
		{name: "a measure outweighs an outline", text: with("no;price", "1.1;2,5"), want: thousands},
		{name: "used", text: "name;value;weight\na;1.200;4,5\n", want: "max 1200*a; 4.5*a in -inf..30"},
	})
	runTrials(t, "f", format.Options{Maximize: "value", OnePer: []string{"lot"}}, []trial{
		{name: "labels of groups", text: with("lot", "1.1"), line: 2, want: "--decimal"},
	})
}

func TestLabelsThatLookTheSame(t *testing.T) {
	const together = "max 1*a 2*b; 1*a 1*b in 1..1"
	with := func(first, second string) string {
		return "name,value,Zürich site\na,1," + first + "\nb,2," + second + "\n"
	}
	runTrials(t, "f", format.Options{Maximize: "value", OnePer: []string{"Zürich site"}}, []trial{
		{name: "composition", text: with("Café", "Cafe\u0301"), want: together},
		{name: "full width", text: with("A 1", "Ａ\u3000１"), want: together},
		{name: "half width", text: with("ガス", "ｶﾞｽ"), want: together},
		{name: "spaces", text: with("a b c", "a  b\u00a0c"), want: together},
		{name: "invisible", text: with("ab", "a\u00adb\u200b"), want: together},
		{name: "header", text: edit(edit(with("p", "p"), "ü", "u\u0308"), "value", "ｖａｌｕｅ"), want: together},
		{
			name: "letter case", text: with("Café", "CAFE\u0301"),
			want: "max 1*a 2*b; 1*a in 1..1; 1*b in 1..1", warning: "letter case",
		},
		{name: "final point", text: with("Co", "Co."), want: "max 1*a 2*b; 1*a in 1..1; 1*b in 1..1", warning: "final point"},
		{name: "a superscript shows", text: with("m2", "m²"), want: "max 1*a 2*b; 1*a in 1..1; 1*b in 1..1"},
	})
}

func TestAccounts(t *testing.T) {
	with := func(first, second string) string { return "name;value;weight\na;" + first + ";1\nb;" + second + ";2\n" }
	const want = "max 9*a 0*b; 1*a 2*b in -inf..30"
	runTrials(t, "f", itemOptions, []trial{
		{name: "dollar", text: with(" $ 9.00 ", " $ -   "), want: want},
		{name: "euro", text: with("9,00 €", "– €"), want: want},
		{name: "bare beside a currency", text: with("£9", "-"), want: want},
		{name: "bare beside cents", text: with("9.00", "-"), want: want},
		{name: "padded", text: with(" 9 ", " -   "), want: want},
		{name: "no cents", text: with("9.-", "0,–"), line: 3, want: "decimal mark"},
		{name: "Swiss francs", text: with("Fr. 9.-", "0.--"), want: want},
		{name: "minus at the end", text: with("9.50-", "0"), want: edit(want, "9*", "-9.5*")},
		{name: "may be unknown", text: with("9", "-"), line: 3, want: "write 0"},
	})
}

// listTrials reads each text as a list, from its column "amount" if it has that.
func listTrials(t *testing.T, options format.Options, trials []trial) {
	for _, c := range trials {
		t.Run(c.name, func(t *testing.T) {
			var warnings []string
			options.Warn = func(w string) { warnings = append(warnings, w) }
			column := ""
			if strings.Contains(c.text, "amount") {
				column = "amount"
			}
			names, values, err := format.ReadList(strings.NewReader(c.text), "f", column, &options)
			c.check(t, fmt.Sprint(names, values), err, warnings)
		})
	}
}

func TestALastRowThatIsASum(t *testing.T) {
	const three, items = "ref,amount\na,10.25\nb,20\nc,5.5\n", "[a b c] [10.25 20 5.5]"
	totals := []trial{
		{name: "unlabelled", text: three + ",35.75\n", want: items},
		{name: "rounded", text: three + ",35.76\n", want: items},
		{name: "rounded to whole numbers", text: "ref,amount\na,10\nb,20\nc,30\n,61\n", want: "[a b c] [10 20 30]"},
		{name: "beside a currency", text: "ref,amount,unit\na,1,EUR\nb,2,EUR\n,3,EUR\n", want: "[a b] [1 2]"},
		{name: "German", text: three + "Gesamtergebnis,35.75\n", want: items},
		{name: "Polish", text: three + "RAZEM,35.75\n", want: items},
		{name: "French", text: three + "Total général,35.75\n", want: items},
		{name: "Russian", text: three + "Итого (руб.),35.75\n", want: items},
		{name: "Japanese", text: three + "合\u3000計,35.75\n", want: items},
		{name: "any word and a colon", text: three + "Due:,35.75\n", want: items},
		{name: "numbered rows", text: "ref,amount\n71,1\n72,2\n73,4\n,7\n", want: "[x1 x2 x3] [1 2 4]"},
		{name: "a list", text: "# paid\n10.25\n20\n5.5\n35.75\n", want: "[x1 x2 x3] [10.25 20 5.5]"},
		{name: "times the quantities", text: "ref,amount,quantity\na,3,2\nb,4,1\n\n,10,\n", want: "[a a b] [3 3 4]"},
		{
			name: "too exact for chance", text: "ref,amount\na,10.25\nb,20\nc,5.5\nd,1\nUkuqokelela,36.75\n",
			want: "[a b c d] [10.25 20 5.5 1]",
		},
	}
	for _, c := range totals {
		listTrials(t, format.Options{TotalRow: "skip"}, []trial{
			{name: c.name, text: c.text, want: c.want, warning: "is skipped"},
		})
		listTrials(t, format.Options{}, []trial{
			{name: c.name, text: c.text, line: strings.Count(c.text, "\n"), want: "--total-row"},
		})
	}
	listTrials(t, format.Options{TotalRow: "skip"}, []trial{
		{name: "on top", text: edit(three, "a,", ",35.75\na,"), want: items, warning: "is skipped"},
		{name: "above another", text: three + ",35.75\nTotal,35.75\n", want: items, warning: "is skipped"},
		{name: "no total to skip", text: "ref,amount\n71,100\n72,200\n73,300\n", want: "[x1 x2 x3] [100 200 300]"},
	})
	listTrials(t, format.Options{TotalRow: "item"}, []trial{
		{name: "item", text: three + ",35.75\n", want: "[a b c line 5] [10.25 20 5.5 35.75]"},
	})
	listTrials(t, format.Options{}, []trial{
		{name: "by chance", text: "1\n2\n3\n", want: "[x1 x2 x3] [1 2 3]"},
		{name: "in doubt", text: three + "d,35.75\n", want: "[a b c d] [10.25 20 5.5 35.75]", warning: "f:5:"},
		{name: "a foreign word as a name", text: three + "Summa,4\n", want: "[a b c Summa] [10.25 20 5.5 4]", warning: "f:5:"},
		{name: "a name like a total", text: three + "All summer,99\n", want: "[a b c All summer] [10.25 20 5.5 99]"},
		{name: "unnamed and large", text: three + ",99\n", want: "[a b c line 5] [10.25 20 5.5 99]", warning: "f:5:"},
		{name: "unnamed and small", text: three + ",9\n", want: "[a b c line 5] [10.25 20 5.5 9]"},
		{name: "subtotal", text: three + ",35.75\nd,1\n", want: "[a b c line 5 d] [10.25 20 5.5 35.75 1]", warning: "subtotal"},
		{name: "empty name", text: "amount,memo\n1,rent\n5,\n3,fuel\n", want: "[rent line 3 fuel] [1 5 3]"},
	})
	runTrials(t, "f", itemOptions, []trial{
		{name: "a problem", text: sampleCSV + ",4600.5,30.25\n", line: 4, want: "--total-row"},
	})
}

func TestQuantitiesOfAList(t *testing.T) {
	listTrials(t, format.Options{}, []trial{
		{name: "repeats", text: "ref,amount,Quantity\na,1.5,2\nb,7,0\nc,2,1\n", want: "[a a c] [1.5 1.5 2]"},
		{name: "no column named", text: "ref,price,quantity\na,1.5,2\n", want: "[a a] [1.5 1.5]"},
		{name: "the amounts themselves", text: "ref,quantity\na,3\n", want: "[a] [3]"},
		{
			name: "totals of lines", text: "ref,quantity,each,amount\na,2,5,10\n",
			want: "[a a] [10 10]", warning: "times the quantity",
		},
		{name: "a fraction", text: "ref,amount,quantity\na,1,2.5\n", line: 2, want: "quantity"},
		{name: "too many", text: "ref,amount,quantity\na,1,1e12\n", line: 2, want: "limit"},
	})
}
