package loop

// Runs is the argument of the loop that lists a window of the sums of two lists. For each
// entry of Short from K on, it appends that entry plus each entry of Long from its cursor on,
// while the sum is below Stop. It may end early, in mid-run too, once N is above Limit.
type Runs struct {
	Short   []int64
	Long    []int64 // rising, and then LineWords of math.MaxInt64
	Cursors []int64 // into Long, for each entry of Short
	Stop    int64   // less any entry of Short, it fits an int64
	K       int     // the first entry of Short whose run may go on
	Out     []int64 // Limit+LineWords entries
	N       int     // sums in Out
	Limit   int
}

// Filter is the argument of the two loops over a set of cells, which may answer yes for a few
// others too. A value lies in the cell uint64(value)>>Shift, and a cell sets two bits of one word.
//
// FilterAdd enters the cells of the range from each value to Gap above it. FilterFind lists the
// places of the values whose cell the set has.
type Filter struct {
	Words  []uint64 // 2^(HashBits-WordAt) of them
	WordAt int64
	Mix    [2]int64 // odd numbers of HashBits whose multiples scatter well
	Shift  int64    // below 64
	Gap    int64    // less than the width of a cell
	Values []int64
	Hits   []int64 // as many entries as Values
	N      int     // places in Hits

	Lanes [3 * LineWords]int64 // scratch, for two vectors from the start of a line
}

// A hash has HashBits, which every unit can multiply. The highest are its best, and choose the
// word. From the other two places, the lowest twelve choose the two bits.
const HashBits, FirstBitAt, SecondBitAt = 32, 6, 0
