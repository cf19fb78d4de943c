package sphere

// The walk lists the spins whose loss is within some room. It chooses them from R's last place to its first, and each
// choice completes the square of one row (Fincke and Pohst, 1985). The nodes of a level go down together, one to
// a lane; a level that outgrows a batch is cut in two, and the halves are walked in turn.
//
// A node is just its loss and its choices. Its row's sum is looked up from those, in whole numbers, so it is exact.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// batchLines is the most lines of nodes that go down a level together.
var batchLines = tuning.Knob{Name: "sphere batch lines", Usual: 128, Least: 1}

// mostWalkBytes is the memory of a walk that holds a list at every level. A long walk takes smaller batches.
const mostWalkBytes = 32 << 20

// A walker walks one factor at a time.
type walker struct {
	loops  *loop.Set
	meter  *effort.Meter
	factor *factor
	steps  uint64 // the nodes so far

	scale  float64 // of R in whole numbers
	room   float32 // in that scale
	levels []level // as far as any node has got
	coefs  []int32 // the memory of theirs

	batch    int
	listSize int        // in words
	spare    [][]uint32 // lists that are not in use
	argument loop.Descend

	until   int64 // the work at which a walk gives up
	leaf    func(choices []uint32)
	choices []uint32
	scores  []float32 // see thin
}

// A level is a row of R in whole numbers. A choice is set for a spin that is -1.
type level struct {
	coefs  []int32  // zeros for a plane of tags, and then what each earlier choice adds to the row's sum
	offset [2]int32 // the sum without any, if the level's own choice is clear and if it is set
}

// A list is some nodes of one level, as loop.Descend has them.
type list struct {
	planes []uint32
	count  int
	tags   int // the planes between the losses and the choices, which children just inherit: 0 or 1
}

// wordsAt returns the words of choices that the children of a level have.
func wordsAt(depth int) int { return depth/loop.ChoiceBits + 1 }

// strideOf returns the distance of the planes of lists with some batch. It is an odd number of lines, so
// that the planes do not compete for the cache.
func strideOf(batch int) int { return 2*batch + 3*loop.LineFloats }

// walkShape returns the batch of a walk of some spins, and the words of a list.
func walkShape(spins int, t tuning.Setting) (batch, listSize int) {
	const bytesPerLine = 2 * loop.Line // in each plane, since each node may have two children
	planes := 2 + wordsAt(spins)
	lines := min(batchLines.At(t), mostWalkBytes/(spins*planes*bytesPerLine))
	batch = max(lines, 1) * loop.LineFloats
	return batch, planes * strideOf(batch)
}

// prepare readies the walker for factors of up to some spins.
func (w *walker) prepare(spins int) {
	w.batch, w.listSize = walkShape(spins, w.meter.Tuning)
	w.argument.Sums = loop.Resize(w.argument.Sums, w.batch)
}

// begin turns to a new factor.
func (w *walker) begin(f *factor, room float64) {
	const widestSum = 1 << 29 // twice that fits an int32
	w.factor, w.scale = f, widestSum/f.widest
	w.levels, w.coefs = w.levels[:0], w.coefs[:0]
	w.allow(room)
}

// allow sets the room, with a margin. In whole numbers each entry of R is off by less than 1, so each of the n sums by less
// than n, and the root of the loss by less than n times the root of n. The loop then rounds a loss fewer than n + 4 times.
func (w *walker) allow(room float64) {
	const ample = 0x1p100 // more than any loss
	n := float64(w.factor.cells.size)
	radius := float64(math.Sqrt(room)*w.scale) + float64(n*math.Sqrt(n))
	w.room = float32(min(radius*radius*(1+w.factor.slip()), ample))
}

// level returns the row at some depth, which is at most one more than any so far.
func (w *walker) level(depth int) *level {
	if depth < len(w.levels) {
		return &w.levels[depth]
	}
	place := w.factor.rows() - 1 - depth
	row := w.factor.cells.row(place)[place:w.factor.cells.size] // the pivot, the choices from the last to the first, spin 0
	whole := func(x float32) int32 { return int32(float64(x) * w.scale) }
	coefs := w.newCoefs((1 + wordsAt(depth)) * loop.ChoiceBits)
	sum := whole(row[depth+1])
	for choice := range depth {
		entry := whole(row[depth-choice])
		sum += entry
		coefs[loop.ChoiceBits+choice] = -2 * entry
	}
	pivot := whole(row[0])
	w.levels = append(w.levels, level{coefs, [2]int32{sum + pivot, sum - pivot}})
	w.meter.Add(depth)
	return &w.levels[depth]
}

// newCoefs returns n zeros, which last until the next factor.
func (w *walker) newCoefs(n int) []int32 {
	const firstLevels = 32
	if cap(w.coefs)-len(w.coefs) < n {
		w.coefs = make([]int32, 0, max(2*cap(w.coefs), firstLevels*n))
	}
	from := len(w.coefs)
	w.coefs = w.coefs[:from+n]
	clear(w.coefs[from:])
	return w.coefs[from:]
}

func (w *walker) newList(tags int) list {
	var planes []uint32
	if last := len(w.spare) - 1; last >= 0 {
		planes, w.spare = w.spare[last], w.spare[:last]
	}
	return list{planes: loop.Resize(planes, w.listSize), tags: tags}
}

func (w *walker) free(l list) { w.spare = append(w.spare, l.planes) }

// root returns the list of the node that has chosen nothing.
func (w *walker) root(tags int) list {
	l := w.newList(tags)
	l.planes[0], l.count = 0, 1
	return l
}

// levelWork returns the work of taking some nodes down from a depth.
func levelWork(depth int, nodes float64) float64 {
	const callWork, nodeWork, wordWork = 60, 0.5, 0.4
	return callWork + float64(nodes*(nodeWork+float64(wordWork*float64(wordsAt(depth)))))
}

// descend returns the children of the nodes from one up to another. Unless those reach the list's end,
// they are whole lines.
func (w *walker) descend(depth int, l list, from, to int) list {
	stride, count := strideOf(w.batch), loop.RoundUp(to-from, loop.LineFloats)
	for k := to; k < from+count; k++ {
		l.planes[k] = loop.Lost
	}
	if depth%loop.ChoiceBits == 0 {
		newPlane := l.tags + wordsAt(depth)
		clear(l.planes[newPlane*stride+from:][:count])
	}
	children, level, a := w.newList(l.tags), w.level(depth), &w.argument
	a.In, a.Count, a.Out, a.Stride = l.planes[from:], count, children.planes, stride
	a.Coefs, a.Offset = level.coefs[(1-l.tags)*loop.ChoiceBits:], level.offset
	a.Bit, a.Room = 1<<(depth%loop.ChoiceBits), w.room
	w.loops.Descend(a)
	children.count = a.Kept
	w.steps += uint64(a.Kept)
	w.meter.Add(int(levelWork(depth, float64(count))))
	return children
}

// walk passes leaf the choices of every leaf, which last until it returns. It reports whether it got
// through them all within some work.
func (w *walker) walk(work int64, leaf func(choices []uint32)) (whole bool) {
	w.until, w.leaf = w.meter.Work()+work, leaf
	return w.finish(0, w.root(0))
}

// finish walks all that lies below a list, and frees it.
func (w *walker) finish(depth int, l list) (whole bool) {
	defer func() { w.free(l) }()
	for ; depth < w.factor.rows() && l.count > 0; depth++ {
		if w.meter.Past(w.until) {
			return false
		}
		from := 0
		if l.count > w.batch {
			from = loop.RoundUp((l.count+1)/2, loop.LineFloats)
			if !w.finish(depth+1, w.descend(depth, l, 0, from)) {
				return false
			}
		}
		children := w.descend(depth, l, from, l.count)
		w.free(l)
		l = children
	}
	return w.visit(l)
}

// visit passes on the leaves of a list that are still within the room, which an earlier one may have lowered.
func (w *walker) visit(leaves list) (whole bool) {
	for k, loss := range leaves.planes[:leaves.count] {
		if w.meter.Past(w.until) {
			return false
		}
		if math.Float32frombits(loss) > w.room {
			continue
		}
		w.choices = w.choices[:0]
		for word := range wordsAt(w.factor.rows() - 1) {
			w.choices = append(w.choices, leaves.planes[(1+word)*strideOf(w.batch)+k])
		}
		w.leaf(w.choices)
	}
	return true
}

// signs sets the spins from the choices of a leaf.
func (w *walker) signs(signs []int64, choices []uint32) {
	rows := w.factor.rows()
	signs[0] = 1
	for depth := range rows {
		choice := choices[depth/loop.ChoiceBits] >> (depth % loop.ChoiceBits) & 1
		signs[w.factor.order[rows-1-depth]] = 1 - 2*int64(choice)
	}
}
