package nogood

import "slices"

// An order is a heap of variables, with the one that has been in most recent conflicts on top.
type order struct {
	activity []float64 // by variable
	bump     float64   // what the next conflict adds
	heap     []int32
	placeOf  []int32 // in the heap, or absent
}

const absent = -1

func newOrder(activity []float32) *order {
	o := &order{activity: make([]float64, len(activity)), bump: 1, placeOf: slices.Repeat([]int32{absent}, len(activity))}
	for j, a := range activity {
		o.activity[j] = float64(a)
		o.insert(j)
	}
	return o
}

func (o *order) insert(j int) {
	if o.placeOf[j] == absent {
		o.heap = append(o.heap, int32(j))
		o.rise(int32(j), len(o.heap)-1)
	}
}

func (o *order) put(j int32, place int) {
	o.heap[place] = j
	o.placeOf[j] = int32(place)
}

func (o *order) rise(j int32, place int) {
	for place > 0 && o.activity[o.heap[(place-1)/2]] < o.activity[j] {
		o.put(o.heap[(place-1)/2], place)
		place = (place - 1) / 2
	}
	o.put(j, place)
}

// pop removes the top.
func (o *order) pop() {
	o.placeOf[o.heap[0]] = absent
	last := o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	if len(o.heap) == 0 {
		return
	}
	place := 0
	for child := 1; child < len(o.heap); child = 2*place + 1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], place)
		place = child
	}
	o.put(last, place)
}

// raise notes that a variable is in the present conflict.
func (o *order) raise(j int) {
	o.activity[j] += o.bump
	if place := o.placeOf[j]; place != absent {
		o.rise(int32(j), int(place))
	}
}

// Each conflict counts for this share of the next.
const decay = 0.95

// age ends a conflict.
func (o *order) age() {
	o.bump /= decay
	const huge = 1e100
	if o.bump > huge {
		for j := range o.activity {
			o.activity[j] /= huge
		}
		o.bump /= huge
	}
}

// activities returns them for newOrder.
func (o *order) activities() []float32 {
	relative := make([]float32, len(o.activity))
	for j, a := range o.activity {
		relative[j] = float32(a / o.bump)
	}
	return relative
}
