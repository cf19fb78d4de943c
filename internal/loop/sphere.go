package loop

import "math"

// The loops of the method sphere work in float32. Each rounds every product before it adds
// it, and adds in the order that is stated here, so every back end gives the same bits.

// LineFloats is the number of 32-bit lanes in a Line.
const LineFloats = Line / 4

// Sweep is the argument of the loops that turn unit vectors, one after another: vector i becomes
// the sum of Matrix[i][j] times vector j, divided by its length. SweepNarrow takes vectors of
// one line, and SweepWide of two.
//
// The terms go in turn to SweepLines lines of partial sums. Those are added by halves, each upper
// half to its lower, and so are the squares of the result. SweepGuard is added before the root.
type Sweep struct {
	Matrix   []float32 // rows, Stride apart
	Stride   int
	Vectors  []float32 // one for each column; a positive multiple of SweepLines lines
	Lengths  []float32 // one for each row: what its vector was divided by
	From, To int       // the rows to do; at least one
}

const (
	// SweepLines is the number of lines that a sweep sums side by side.
	SweepLines = 4
	// SweepGuard keeps a length from being 0.
	SweepGuard float32 = 0x1p-100
)

// Deduct is the argument of the loop that factors a matrix. It sets Result to Start, less
// Factor[i]*(row i) for rising i.
type Deduct struct {
	Cells  []float32 // len(Factor) rows, Stride apart
	Stride int
	Factor []float32
	Start  []float32 // as long as Result, and may be that
	Result []float32 // a multiple of LineFloats
}

// Detour is the argument of the loop that looks for broken triangle inequalities. For each
// column j it finds the greatest Mark(Cells[k][j] + Via[k], k) over the rows k, and the same
// with the difference.
type Detour struct {
	Cells           []float32 // len(Via) rows, Stride apart
	Stride          int
	Via             []float32 // at least one, and at most DetourRows
	Sum, Difference []uint32  // of one length, a positive multiple of LineFloats
}

// DetourRows is the number of rows that a mark can name.
const DetourRows = 1 << 12

// MarkSize selects the bits of a mark that are those of a size.
const MarkSize = math.MaxInt32 &^ (DetourRows - 1)

// Mark returns the size of x, with a row in place of its last bits. Marks are ordered by size.
func Mark(x float32, row int) uint32 { return math.Float32bits(x)&MarkSize | uint32(row) }

// Unmark returns the size, rounded down, and the row of a mark.
func Unmark(mark uint32) (size float32, row int) {
	return math.Float32frombits(mark & MarkSize), int(mark % DetourRows)
}

// Descend is the argument of the loop that takes many nodes of a walk down one level, a node to a lane.
//
// A list of nodes is planes, Stride apart. The first has the bits of each node's loss, a float32 that is
// not negative. The others have the choices that led to the node, ChoiceBits to a word.
//
// A node's sum is that of the Coefs whose choices are set. Child c adds to the loss the square of
// float32(sum + Offset[c]), and is kept if its loss is then at most Room. Child 1 has Bit set in its
// last plane. Out gets every kept child 0, in order, and then every kept child 1.
type Descend struct {
	In     []uint32
	Count  int      // of its nodes, a positive multiple of LineFloats; those that only pad it have the loss Lost
	Out    []uint32 // in each plane, room for twice as many and one more line
	Stride int
	Coefs  []int32 // ChoiceBits for each plane of choices, of which there is at least one
	Sums   []int32 // Count of them, to work in
	Offset [2]int32
	Bit    uint32
	Room   float32 // finite, and not negative
	Kept   int     // the result: the nodes in Out
}

const (
	// ChoiceBits is the number of choices in a word.
	ChoiceBits = 32
	// Lost is the loss of a node that has no children: the bits of infinity.
	Lost = 0x7f800000
)
