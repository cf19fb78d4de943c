package format_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
)

// An endless reader repeats a line, and counts what it gives.
type endless struct {
	line string
	read int
}

func (e *endless) Read(buffer []byte) (int, error) {
	for k := range buffer {
		buffer[k] = e.line[(e.read+k)%len(e.line)]
	}
	e.read += len(buffer)
	return len(buffer), nil
}

func wantMemoryLimit(t *testing.T, what string, err error) {
	t.Helper()
	_, placed := errors.AsType[*format.Error](err)
	if !placed || !errors.Is(err, format.ErrMemoryLimit) || !strings.Contains(err.Error(), "memory limit of 40 MiB") {
		t.Errorf("%s: got %v", what, err)
	}
}

func TestReadingStopsAtTheMemoryLimit(t *testing.T) {
	const limit = 40 << 20
	stream := &endless{line: "a,1,2\n"}
	table := io.MultiReader(strings.NewReader("name,value,weight\n"), stream)
	_, err := format.Read(table, "f", &format.Options{Maximize: "value", MemoryLimit: limit})
	wantMemoryLimit(t, "a stream", err)
	if stream.read > limit {
		t.Errorf("%d bytes were read", stream.read)
	}
	if testing.Short() {
		return
	}
	// Each of these texts is within the limit, but its model is not.
	const n = 600_000
	for kind, text := range map[format.Format]string{
		format.CSV:         "value\n" + strings.Repeat("1\n", n),
		format.LP:          "max\n x\nst\n" + strings.Repeat("x<=1\n", n),
		format.MPS:         "ROWS\n N c\nCOLUMNS\n" + strings.Repeat(" x c 1 c 1\n", 2*n),
		format.OPB:         strings.Repeat("1 x1 x2>=1;\n", n),
		format.Knapsack:    "600000 5\n" + strings.Repeat("1 1\n", n),
		format.ORLibrary:   "1 600000 0\n" + strings.Repeat("1\n", n),
		format.MarketSplit: "600000 1\n" + strings.Repeat("1 1\n", n),
		"":                 packed(strings.Repeat("1\n", limit)),
	} {
		options := format.Options{Format: kind, MemoryLimit: limit}
		if kind == format.CSV {
			options.Maximize = "value"
		}
		_, err := format.Read(strings.NewReader(text), "f", &options)
		wantMemoryLimit(t, string(kind), err)
	}
	_, err = format.ReadTable(strings.NewReader(strings.Repeat("a,", n)), "f", &format.Options{MemoryLimit: limit})
	wantMemoryLimit(t, "one long row", err)
	_, err = format.ReadAmounts(strings.NewReader(strings.Repeat("1\n", n)), "f", "", &format.Options{MemoryLimit: limit})
	wantMemoryLimit(t, "a list", err)
}

func TestASmallFileIsReadUnderAnyLimit(t *testing.T) {
	runTrials(t, "f", format.Options{MemoryLimit: 1}, []trial{{name: "LP", text: sampleLP, want: wantSample}})
}

// A stream is read in chunks, whose ends must not show.
func TestStreamsOfEveryLength(t *testing.T) {
	const mostPadding = 2200 // past the ends of the first three chunks
	for padding := range mostPadding {
		stream := io.MultiReader(strings.NewReader(strings.Repeat(" ", padding) + "\n" + sampleKnapsack))
		if instances, err := format.Read(stream, "f", nil); err != nil || instances[0].Model.Len() != 3 {
			t.Fatalf("after %d spaces: %v", padding, err)
		}
	}
}
