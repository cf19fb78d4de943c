package instance

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Spec sizes an instance. A field that is 0 takes the family's default.
type Spec struct {
	Seed            uint64
	Variables, Rows int
	Range, Percent  int64
}

// A File is an instance in the format that its family is usually kept in.
type File struct {
	Text   []byte
	Format string
	Flags  string // the command and flags that it needs, if solve alone will not do
}

// numbers adds a line.
func (f *File) numbers(values ...int64) {
	for k, v := range values {
		if k > 0 {
			f.Text = append(f.Text, ' ')
		}
		f.Text = strconv.AppendInt(f.Text, v, 10)
	}
	f.Text = append(f.Text, '\n')
}

type family struct {
	defaults Spec
	write    func(f *File, src Source, s Spec)
}

func knapsacks(variables int, r int64, draw func(Source, Spec) Linear) family {
	return family{Spec{Variables: variables, Rows: 10, Range: r}, func(f *File, src Source, s Spec) {
		p := draw(src, s)
		f.Format = "knapsack"
		f.numbers(int64(s.Variables), p.Bounds[0])
		for j, profit := range p.Profits {
			f.numbers(profit, p.Rows[0][j])
		}
	}}
}

func families() map[string]family {
	all := map[string]family{
		"trofymchuk":   knapsacks(30, 20, func(src Source, s Spec) Linear { return src.Trofymchuk(s.Variables, s.Percent) }),
		"groppen":      knapsacks(20, 10, func(src Source, s Spec) Linear { return src.Groppen(s.Variables, s.Percent) }),
		"jooken":       knapsacks(400, 1e8, func(src Source, s Spec) Linear { return src.Jooken(s.Variables, min(s.Rows, 60), s.Range) }),
		"chu-beasley":  {Spec{Variables: 100, Rows: 5}, writeChuBeasley},
		"market-split": {Spec{Rows: 4, Range: 100}, writeMarketSplit},
		"qubo":         {Spec{Variables: 30, Range: 100, Percent: 100}, writeQUBO},
		"network":      {Spec{Variables: 100, Rows: 10}, writeNetwork},
		"lazarev":      {Spec{Variables: 10, Range: 200}, writeNumbers},
		"mammadov":     {Spec{Variables: 20, Range: 100}, writeCuts},
	}
	for name, class := range Classes {
		all[name] = knapsacks(100, 1000, func(src Source, s Spec) Linear { return src.Knapsack(class, s.Variables, s.Range, s.Percent) })
	}
	for _, name := range []string{"uncorrelated", "weakly-correlated", "strongly-correlated"} {
		all["spanner-"+name] = knapsacks(100, 1000, func(src Source, s Spec) Linear {
			return src.Knapsack(src.Spanner(Classes[name]), s.Variables, s.Range, s.Percent)
		})
	}
	return all
}

// Families returns the names that Generate takes.
func Families() []string { return slices.Sorted(maps.Keys(families())) }

// Generate returns an instance of a family.
func Generate(name string, s Spec) (*File, error) {
	family, known := families()[name]
	if !known {
		return nil, fmt.Errorf("there is no family %q; the families are %s", name, strings.Join(Families(), ", "))
	}
	d := family.defaults
	s.Rows, s.Range, s.Percent = cmp.Or(s.Rows, d.Rows, 1), cmp.Or(s.Range, d.Range, 1000), cmp.Or(s.Percent, d.Percent, 50)
	s.Variables = cmp.Or(s.Variables, d.Variables, 10*max(s.Rows-1, 1))
	cells, size := float64(s.Variables)*float64(s.Rows), s.Range
	if name == "qubo" {
		cells = float64(s.Variables) * float64(s.Variables)
	} else if name == "similar-weights" {
		size = min(size, exact.Limit/128) * 101
	}
	if s.Variables < 1 || s.Rows < 1 || s.Range < 1 || s.Percent < 1 || s.Percent > 100 || cells > 2e8 || !exact.Fits(size, int64(s.Variables)) {
		return nil, fmt.Errorf("the sizes must be above 0, with a percentage up to 100, up to 200 million numbers, and sums within 2^62")
	}
	f := new(File)
	family.write(f, New(s.Seed), s)
	return f, nil
}

func writeChuBeasley(f *File, src Source, s Spec) {
	p := src.ChuBeasley(s.Variables, s.Rows, s.Percent)
	f.Format = "orlib"
	for _, line := range slices.Concat([][]int64{{1}, {int64(s.Variables), int64(s.Rows), 0}, p.Profits}, p.Rows, [][]int64{p.Bounds}) {
		f.numbers(line...)
	}
}

func writeMarketSplit(f *File, src Source, s Spec) {
	p := src.MarketSplit(s.Variables, s.Rows, s.Range)
	f.Format, f.Text = "marketsplit", []byte("# market split\n")
	f.numbers(int64(s.Rows), int64(s.Variables))
	for i, row := range p.Rows {
		f.numbers(append(row, p.Bounds[i])...)
	}
}

func writeQUBO(f *File, src Source, s Spec) {
	f.Format, f.Text = "opb", fmt.Appendf(nil, "* #variable= %d #constraint= 0\nmin:", s.Variables)
	q := src.QUBO(s.Variables, s.Range, s.Percent)
	for i := range q {
		f.Text = fmt.Appendf(f.Text, " %+d x%d", q[i][i], i+1)
	}
	for i := range q {
		for j := i + 1; j < len(q); j++ {
			if q[i][j] != 0 {
				f.Text = fmt.Appendf(f.Text, " %+d x%d x%d", q[i][j], i+1, j+1)
			}
		}
	}
	f.Text = append(f.Text, " ;\n"...)
}

func writeNetwork(f *File, src Source, s Spec) {
	f.Format, f.Text = "csv", []byte("arc,flow,capacity,cost\n")
	for i, arc := range src.Network(s.Variables, s.Rows) {
		for k, capacity := range arc.Capacities {
			f.Text = fmt.Appendf(f.Text, "a%d,%d,%d,%d\n", i+1, arc.Flow, capacity, arc.Costs[k])
		}
	}
	// An arc's last option has a delay of about 4/options.
	f.Flags = fmt.Sprintf("zeroone capacity --total-flow %d --max-delay %g", 100*s.Variables, float64(1+1000/s.Rows)/1e4)
}

func writeNumbers(f *File, src Source, s Spec) {
	f.Format, f.Flags = "list", "zeroone partition"
	for _, v := range src.Numbers(s.Variables, 1, s.Range) {
		f.numbers(v)
	}
}

func writeCuts(f *File, src Source, s Spec) {
	p := src.Knapsack(Classes["weakly-correlated"], s.Variables, s.Range, s.Percent)
	f.Format, f.Text = "csv", []byte("profit,weight,max_cut\n")
	for j, w := range p.Rows[0] {
		f.Text = fmt.Appendf(f.Text, "%d,%d,%d\n", p.Profits[j], w, src.Int64N(w))
	}
	f.Flags = fmt.Sprintf("zeroone guarantee --capacity %d --gain 20", p.Bounds[0])
}
