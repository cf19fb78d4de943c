package jump

// A set of small numbers can list its members.
type set struct {
	members []int32
	placeOf []int32 // from 1; 0 for a number that is no member
}

func newSet(n int) set { return set{placeOf: make([]int32, n)} }

// put makes a number a member, or not.
func (s *set) put(k int32, member bool) {
	place := s.placeOf[k]
	switch {
	case member && place == 0:
		s.members = append(s.members, k)
		s.placeOf[k] = int32(len(s.members))
	case !member && place != 0:
		last := s.members[len(s.members)-1]
		s.members[place-1] = last
		s.placeOf[last] = place
		s.members = s.members[:len(s.members)-1]
		s.placeOf[k] = 0
	}
}
