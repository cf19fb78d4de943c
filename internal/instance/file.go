package instance

// Each family's writer draws an instance, and spells it in the family's format.

import (
	"fmt"
	"strconv"
)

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

func writeKnapsack(f *File, p Linear) {
	f.Format = "knapsack"
	f.numbers(int64(len(p.Profits)), p.Bounds[0])
	for j, profit := range p.Profits {
		f.numbers(profit, p.Rows[0][j])
	}
}

func writeChuBeasley(f *File, src Source, s Spec) {
	p := src.ChuBeasley(s.Variables, s.Rows, s.Percent)
	f.Format = "orlib"
	f.numbers(1)                                    // the file holds one problem
	f.numbers(int64(s.Variables), int64(s.Rows), 0) // its optimum is not known
	f.numbers(p.Profits...)
	for _, row := range p.Rows {
		f.numbers(row...)
	}
	f.numbers(p.Bounds...)
}

func writeMarketSplit(f *File, src Source, s Spec) {
	p := src.MarketSplit(s.Variables, s.Rows, s.Range)
	f.Format = "marketsplit"
	f.Text = []byte("# market split\n")
	f.numbers(int64(s.Rows), int64(s.Variables))
	for i, row := range p.Rows {
		f.numbers(append(row, p.Bounds[i])...)
	}
}

func writeNetwork(f *File, src Source, s Spec) {
	f.Format = "csv"
	f.Text = []byte("arc,flow,capacity,cost\n")
	for i, arc := range src.Network(s.Variables, s.Rows) {
		for k, capacity := range arc.Capacities {
			f.Text = fmt.Appendf(f.Text, "a%d,%d,%d,%d\n", i+1, arc.Flow, capacity, arc.Costs[k])
		}
	}
	// An arc's last option has a delay of about 4/options. Over this total flow, all
	// of them come to about 0.04/options, and the limit is about 0.1/options.
	totalFlow := 100 * s.Variables
	maxDelay := float64(1+1000/s.Rows) / 1e4
	f.Flags = fmt.Sprintf("zeroone capacity --total-flow %d --max-delay %g", totalFlow, maxDelay)
}

func writeNumbers(f *File, src Source, s Spec) {
	f.Format = "list"
	f.Flags = "zeroone partition"
	for _, v := range src.Numbers(s.Variables, 1, s.Range) {
		f.numbers(v)
	}
}

func writeCuts(f *File, src Source, s Spec) {
	p := src.Knapsack(Classes["weakly-correlated"], s.Variables, s.Range, s.Percent)
	f.Format = "csv"
	f.Text = []byte("profit,weight,max_cut\n")
	for j, w := range p.Rows[0] {
		maxCut := src.Int64N(w)
		f.Text = fmt.Appendf(f.Text, "%d,%d,%d\n", p.Profits[j], w, maxCut)
	}
	f.Flags = fmt.Sprintf("zeroone guarantee --capacity %d --gain 20", p.Bounds[0])
}
