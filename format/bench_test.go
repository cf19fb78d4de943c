package format_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/zeroone/zeroone/format"
)

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		name             string
		head, item, tail string // head takes the count; item its number, profit and weight
		options          format.Options
	}{
		{name: "knapsack", head: "%d 1000000\n", item: "%[2]d %[3]d\n"},
		{name: "numbered", head: "%d\n", item: "%d %d %d\n", tail: "1000000\n"},
		{name: "blocks", head: "name\nn %d\nc 1000000\nz 0\ntime 0\n", item: "%d,%d,%d,0\n", tail: "-----\n"},
		{name: "csv", head: "%d items\nname,value,weight\n", item: "item%d,%d,%d\n", options: itemOptions},
	} {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				random := rand.New(rand.NewPCG(1, 2))
				text := fmt.Appendf(nil, c.head, n)
				for j := range n {
					text = fmt.Appendf(text, c.item, j+1, 1+random.IntN(10_000), 1+random.IntN(10_000))
				}
				text = append(text, c.tail...)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := format.Read(bytes.NewReader(text), "f", &c.options); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
