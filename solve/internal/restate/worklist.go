package restate

// A worklist is a queue that holds each of some numbers once at most.
type worklist struct {
	queue  []int
	queued []bool
}

// newWorklist returns a list of all numbers below n.
func newWorklist(n int) *worklist {
	w := &worklist{queued: make([]bool, n)}
	for i := range n {
		w.push(i)
	}
	return w
}

func (w *worklist) push(numbers ...int) {
	for _, i := range numbers {
		if !w.queued[i] {
			w.queued[i] = true
			w.queue = append(w.queue, i)
		}
	}
}

// drain yields the numbers until there are none. More may be pushed meanwhile.
func (w *worklist) drain(yield func(int) bool) {
	for len(w.queue) > 0 {
		i := w.queue[0]
		w.queue = w.queue[1:]
		w.queued[i] = false
		if !yield(i) {
			return
		}
	}
}
