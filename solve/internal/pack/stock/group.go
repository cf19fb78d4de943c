package stock

import "slices"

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

// Rounded gathers neighbouring items into at most so many groups, as Fernandez de la Vega and Lueker (1981) do.
// In one problem, each group weighs what its heaviest member does, so a packing of it can be dealt. In the
// other it weighs what its lightest does, so a bound on that holds.
func (p *Problem) Rounded(most int) (up, down *Problem, groups Groups) {
	up, down = &Problem{Bins: p.Bins}, &Problem{Bins: p.Bins}
	all := p.Total()
	// No group has much more than its share of the items, or of their weight. So little is lost in any.
	const measures = 2
	fullShare := measures / float64(most)
	members := p.All()
	for len(members) > 0 {
		var size int
		var count int64
		for share := 0.0; size < len(members) && share < fullShare; size++ {
			it := p.Items[members[size].Item]
			share += float64(it.Count)/float64(all.Count) + float64(it.Count*it.Weight)/float64(all.Weight)
			count += it.Count
			if size > 0 && float64(it.Count) > fullShare*float64(all.Count) {
				count -= it.Count // it is a group by itself
				break
			}
		}
		groups = append(groups, slices.Clip(members[:size]))
		up.Items = append(up.Items, Item{Weight: p.Items[members[0].Item].Weight, Count: count})
		down.Items = append(down.Items, Item{Weight: p.Items[members[size-1].Item].Weight, Count: count})
		members = members[size:]
	}
	return up, down, groups
}
