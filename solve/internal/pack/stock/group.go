package stock

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// Groups say which items each item of a coarser problem stands for.
type Groups [][]Take

// Deal turns a packing of the coarser problem into one of the members. Each group gives out its own in order.
func (g Groups) Deal(k Packing) (dealt Packing) {
	d := dealer{groups: g, next: make([]int, len(g)), given: make([]int64, len(g))}
	for _, load := range k {
		for left := load.Times; left > 0; {
			times := d.alike(load.Takes, left)
			var takes []Take
			for _, t := range load.Takes {
				takes = d.give(takes, t, times)
			}
			dealt = append(dealt, Load{load.Bin, times, Tidy(takes)})
			left -= times
		}
	}
	return dealt
}

// A dealer knows the member that each group has come to, and how many of that it has given.
type dealer struct {
	groups Groups
	next   []int
	given  []int64
}

func (d *dealer) front(group int) Take {
	member := d.groups[group][d.next[group]]
	member.Count -= d.given[group]
	return member
}

// alike returns how many of the next bins, from 1 up to most, get the same members.
func (d *dealer) alike(takes []Take, most int64) int64 {
	for _, t := range takes {
		most = min(most, d.front(t.Item).Count/t.Count)
	}
	return max(most, 1)
}

// give appends the members that each of so many alike bins gets for a take.
func (d *dealer) give(takes []Take, t Take, times int64) []Take {
	for wanted := t.Count; wanted > 0; {
		member := d.front(t.Item)
		each := min(wanted, member.Count)
		takes = append(takes, Take{member.Item, each})
		wanted -= each
		d.given[t.Item] += each * times
		if each*times == member.Count {
			d.next[t.Item]++
			d.given[t.Item] = 0
		}
	}
	return takes
}

// Rounded gathers neighbouring items into about so many groups, as Fernandez de la Vega and Lueker (1981) do.
// In one problem, each group weighs what its heaviest member does, so a packing of it can be dealt; it is nil if that passes
// exact.Limit in all. In the other each weighs what its lightest does, so a bound on that holds.
func (p *Problem) Rounded(about int) (up, down *Problem, groups Groups) {
	up, down = &Problem{Bins: p.Bins}, &Problem{Bins: p.Bins}
	all := p.Total()
	// No group has much more than its share of the items, or rounded up of their weight. So little is lost in any.
	const measures = 2
	fullShare := measures / float64(about)
	var upWeight exact.Wide
	for members := p.All(); len(members) > 0; {
		heaviest := p.Items[members[0].Item].Weight
		shareOfOne := 1/float64(all.Count) + float64(heaviest)/float64(all.Weight)
		size, count := gather(members, fullShare/shareOfOne)
		groups = append(groups, slices.Clip(members[:size]))
		up.Items = append(up.Items, Item{Weight: heaviest, Count: count})
		down.Items = append(down.Items, Item{Weight: p.Items[members[size-1].Item].Weight, Count: count})
		upWeight = upWeight.Add(exact.Mul(heaviest, count))
		members = members[size:]
	}
	if upWeight.Floor(1) > exact.Limit {
		up = nil
	}
	return up, down, groups
}

// gather returns how many of some takes have enough items, and how many items that is. It ends before one that has enough by itself.
func gather(takes []Take, enough float64) (size int, count int64) {
	size, count = 1, takes[0].Count
	for size < len(takes) && float64(count) < enough && float64(takes[size].Count) <= enough {
		count += takes[size].Count
		size++
	}
	return size, count
}
