package match

// A filter is a set of cells that may answer yes for a few others too. A cell
// sets two bits of one word.
type filter []uint64

// Two odd numbers whose multiples scatter well, for two independent filters.
const firstMix, secondMix = 0x9e3779b97f4a7c15, 0xd1342543de82ef95

// The high bits of a hash are its best. From these places they choose the word and the two bits.
const wordAt, firstBitAt, secondBitAt = 40, 34, 28

func (f filter) place(cell int64, mix uint64) (word *uint64, set uint64) {
	hash := uint64(cell) * mix
	return &f[hash>>wordAt&uint64(len(f)-1)], 1<<(hash>>firstBitAt&63) | 1<<(hash>>secondBitAt&63)
}

func (f filter) add(cell int64, mix uint64) {
	word, set := f.place(cell, mix)
	*word |= set
}

func (f filter) has(cell int64, mix uint64) bool {
	word, set := f.place(cell, mix)
	return *word&set == set
}
