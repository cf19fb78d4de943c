package loop

import "testing"

func TestResultIsTheLightestOfTheBestLanes(t *testing.T) {
	type lane struct{ profit, weight int64 }
	s := Scan{Capacity: 100}
	for _, c := range []struct {
		lanes []lane
		want  lane
	}{
		{[]lane{{7, 10}, {9, 60}, {8, 5}}, lane{9, 60}},
		{[]lane{{9, 60}, {9, 20}, {9, 40}}, lane{9, 20}},
		{[]lane{{0, 30}, {0, -2}}, lane{0, -2}},
		{nil, lane{-1, 0}},
	} {
		for first := range LineWords {
			s.Reset()
			for k, l := range c.lanes {
				at := (first + k) % LineWords
				s.Best[at], s.Room[at] = l.profit, s.Capacity-l.weight
			}
			if profit, weight := s.Result(); (lane{profit, weight}) != c.want {
				t.Errorf("%v from lane %d: got %d at weight %d, want %v", c.lanes, first, profit, weight, c.want)
			}
		}
	}
}
