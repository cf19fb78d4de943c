package main

// A word has 64 bits. An index of words, shifted left by wordShift, counts bytes.
const (
	wordShift = 3
	wordBytes = 1 << wordShift
)

// The same for a float32, or any other lane of 32 bits.
const (
	floatShift = 2
	floatBytes = 1 << floatShift
)

// Int, Vec and Mask name a general register, a vector register and the result
// of a vector comparison.
type (
	Int  int
	Vec  int
	Mask int
)

// Mem is an address.
type Mem struct {
	Base Int
	Off  int
}

// Plus returns the address n bytes further on.
func (m Mem) Plus(n int) Mem { return Mem{m.Base, m.Off + n} }

// Imm is a small constant.
type Imm int64

// A Scalar is an Int, an Imm or a Mem; a Vector is a Vec or a Mem.
type (
	Scalar interface{ arm() string }
	Vector interface{ vector() }
)

func (Vec) vector() {}
func (Mem) vector() {}

// Op is an operation on two integers, or on two vectors lane by lane.
type Op int

const (
	Add Op = iota
	Sub
	And
	Or
	Mul      // in vectors, of 64-bit lanes by factors below 2^32; only the low 32 bits are sure. On NEON, of 32-bit lanes too
	Shl      // in vectors, a Shuffler's only
	Sar      // integers only
	Shr      // logical
	AndNot   // vectors only: b without the bits of a
	Min      // vectors only, signed
	Max      // vectors only, signed
	MaxSmall // vectors only: Max of 64-bit lanes that hold -1 or a value below 2^31
	FloatSub // vectors only, float32 or float64
	FloatMul // vectors only, float32 or float64
	FloatAdd // vectors only, float32
	FloatDiv // vectors only, float32
	FloatMin // a Shuffler's only, float64
	FloatMax // a Shuffler's only, float64
)

// Cond is a signed comparison.
type Cond int

const (
	Less Cond = iota
	AtMost
	Equal
	NotEqual
	AtLeast
	Above
)

// Shape describes a vector unit.
type Shape struct {
	Name      string // the suffix of its functions
	Bytes     int    // in a vector
	Registers int    // vector registers
}

// Words returns the number of 64-bit lanes in a vector.
func (s Shape) Words() int { return s.Bytes / wordBytes }

// Floats returns the number of 32-bit lanes in a vector.
func (s Shape) Floats() int { return s.Bytes / floatBytes }

// Core is the scalar side of a processor. Results come first in every list of
// arguments.
type Core interface {
	// Begin starts a function of one pointer, and returns that pointer.
	Begin(name string) Int
	Return()

	Int() Int
	Set(d Int, s Scalar)
	Load32(d Int, m Mem)
	Save(m Mem, s Int)
	Calc(op Op, d, a Int, b Scalar)
	Index(d, base, index Int, shift int) // d = base + index<<shift
	TrailingZeros(d, s Int)
	SetIf(d, s Int, a Int, c Cond, b Scalar) // without a branch

	Label(name string)
	Loop(name string) // a label worth aligning
	Jump(label string)
	JumpIf(a Int, c Cond, b Scalar, label string)
}

// Unit is a processor with a vector unit. The algorithms are written over it.
type Unit interface {
	Core
	FloatUnit
	Shape() Shape
	// Width sets the bits in a lane, for the instructions that follow.
	Width(bits int)
	// Scope returns a function that frees the registers taken since.
	Scope() func()

	Vec() Vec
	Mask() Mask
	Load(d Vec, s Vector)
	Store(m Mem, s Vec)
	Splat(d Vec, s Scalar)
	Do(op Op, d, a Vec, b Vector)
	Greater(d Mask, a Vec, b Vector)
	Blend(d Vec, m Mask, set, clear Vec) // d = set in the lanes that m selects, and clear in the rest
	// LowerIfFits sets least = min(least, cost) in the lanes where weight is at
	// most room. Neither least nor cost is negative.
	LowerIfFits(least Vec, cost, weight Mem, room Vec)
	JumpUnlessAll(m Mask, label string)
	JumpIfAny(v Vec, label string)

	// The rest work on 64-bit lanes.

	NonZero(d Int, v Vec) // one bit a lane
	// SplatIfFits copies one profit to the lanes whose room holds one weight.
	SplatIfFits(d Vec, profit, weight Mem, room Vec)
	// Compress stores the lanes of each vector that m selects, side by side, and
	// may write a whole vector. It adds their size to the pointers.
	Compress(m Mask, pointers []Int, vectors []Vec)
}

// FloatUnit is the part of a Unit that works on 32-bit lanes alone: floats, and the integers that go with them.
type FloatUnit interface {
	Root(d, s Vec)    // the square root
	ToFloat(d, s Vec) // from int32
	// ShiftDown shifts each lane right, and fills it with zeros.
	ShiftDown(d, s Vec, by int)
	// StoreFirst stores the lowest lane.
	StoreFirst(m Mem, s Vec)
	// Swap exchanges the lanes whose numbers differ in just one bit, which has the given value.
	Swap(d, s Vec, distance int)
	// Constants returns the address of n lanes of read-only data, defining it on first use.
	Constants(name string, n int, value func(k int) uint32) Int
	// Lookups returns a function, good until the scope ends, that sets each lane of d to the
	// lane of table which the low bits of index name. Table is not d.
	Lookups() func(d, table, index Vec)
	// Packer returns a packer that is good until the scope ends.
	Packer() packer
}

// A packer moves some lanes of a vector to its front, in order, and leaves anything in the rest.
type packer struct {
	choose func(m Mask) (count Int) // the lanes, for the calls of pack that follow
	pack   func(v Vec)
}

// Shuffler is a Unit with so many 64-bit lanes that it pays to move them about.
type Shuffler interface {
	Unit
	// LoadShuffles readies the methods below, until the scope ends.
	LoadShuffles()
	Count(d Int, m Mask) // of the lanes that m selects
	Same(d Mask, a, b Vec)
	// MarkSame sets the sign of d where a equals b. It may destroy spare.
	MarkSame(d, a, b, spare Vec)
	// RaiseSame sets d to the FloatMax of d and other, where a equals b. It may destroy spare.
	RaiseSame(d, other, a, b, spare Vec)
	Permute(d, s Vec, by permutation)
	Reverse(d Vec, s Mem)
	// SetFirst sets d to the first lane of first, and the other lanes of rest.
	SetFirst(d, first, rest Vec)
	// Deals returns the steps that turn the rows of a square into columns, and back.
	Deals() (toColumns, toRows []deal)
	// CompressUnsigned is Compress for one row of vectors after another. It stores the
	// lanes in which the row's last vector is not negative.
	CompressUnsigned(pointers []Int, rows [][]Vector)
}
