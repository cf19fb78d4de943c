package sphere

// The work of a walk is estimated by walking a sample of each level, in which a node stands for many (Knuth, 1975;
// Chen, 1992). The few nodes with much room left have most of the descendants, so they are the likeliest to be kept.

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
)

// estimate returns the likely work of a walk whose leaves take some work each, or any amount above a limit.
func (w *walker) estimate(leafWork, limit float64) (work float64) {
	sample := min(loop.RoundUp(w.factor.rows(), loop.LineFloats), w.batch) // more levels need more nodes
	l, nodes := w.root(1), 1.0
	w.weights(l)[0] = math.Float32bits(1)
	for depth := 0; depth < w.factor.rows() && l.count > 0 && work <= limit; depth++ {
		work += levelWork(depth, nodes)
		if l.count > sample {
			w.thin(&l, sample/2, depth)
		}
		children := w.descend(depth, l, 0, l.count)
		w.free(l)
		l, nodes = children, 0
		for _, weight := range w.weights(l) {
			nodes += float64(math.Float32frombits(weight))
		}
	}
	w.free(l)
	return work + float64(nodes*leafWork)
}

// weights returns the tags of a sample: the number of nodes for which each stands, as a float32.
func (w *walker) weights(l list) []uint32 { return l.planes[strideOf(w.batch):][:l.count] }

// promise returns a guess at the descendants of a node that has lost some share of the room: (1 - share/2)^16.
// Flatter guesses gave estimates that were often a hundred times too low.
func promise(share float32) float32 {
	const squarings = 4
	x := 1 - share/2
	for range squarings {
		x *= x
	}
	return x
}

// thin keeps up to so many nodes of a sample, at even steps through their scores. Each then stands for more.
func (w *walker) thin(l *list, keep, depth int) {
	const nodeWork = 5
	w.meter.Add(nodeWork * l.count)
	weights, stride := w.weights(*l), strideOf(w.batch)
	w.scores = loop.Resize(w.scores, l.count)
	var total float32
	for k, weight := range weights {
		w.scores[k] = math.Float32frombits(weight) * promise(math.Float32frombits(l.planes[k])/w.room)
		total += w.scores[k]
	}
	perScore := float32(keep) / total
	kept, credit := 0, float32(0.5)
	for k, score := range w.scores {
		chance := min(float32(score*perScore), 1)
		credit += chance
		if credit < 1 {
			continue
		}
		credit--
		weights[k] = math.Float32bits(math.Float32frombits(weights[k]) / chance)
		for plane := range 1 + l.tags + wordsAt(depth-1) {
			l.planes[plane*stride+kept] = l.planes[plane*stride+k]
		}
		kept++
	}
	l.count = kept
}
