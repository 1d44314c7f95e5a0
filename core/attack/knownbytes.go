package attack

import (
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/container"
)

// A container's stream of plaintext has the key check, two bytes for the length of a file's
// name, that name, and then the contents.
const (
	streamHead = container.CheckSize + 2

	// longestName is the longest name that a container can have, and usualName the longest
	// that file systems allow.
	longestName = 1024
	usualName   = 255
)

// spare is how many bytes the stream has besides its head and the contents up to the end of
// what is known. If the contents end there, it is the length of the name.
func (a *containerAttack) spare() int { return a.size - streamHead - a.at - len(a.known) }

// solveKnown solves from the known bytes, if they end the contents or no name is stored.
func (a *containerAttack) solveKnown() bool {
	solve := func(name int) bool {
		s := a.knownStretch(streamHead+name+a.at, a.known)
		found, ok := a.solveUnder(s, s.solve)
		if ok {
			a.sayKnown(name, s, found)
		}
		return ok
	}
	return len(a.known) > 0 && (a.spare() <= longestName && solve(a.spare()) || a.spare() > 0 && solve(0))
}

// solveKnownAfterName tries each length of name, under every P up to [maxEveryPoly], and
// otherwise under the Conway polynomial.
func (a *containerAttack) solveKnownAfterName() bool {
	var stretches []stretch // for a name of one byte, of two, and so on
	for name := 1; len(a.known) > 0 && name <= min(usualName, a.spare()); name++ {
		s := a.knownStretch(streamHead+name+a.at, a.known)
		s.plain = slices.Clone(s.plain[:min(len(s.plain), longestRun)])
		stretches = append(stretches, s)
	}
	try := func(f *field.Field) bool {
		for i, s := range stretches {
			if found, ok := a.confirmAny(f, s.solve(f)); ok {
				a.sayKnown(i+1, s, found)
				return true
			}
		}
		return false
	}
	return len(stretches) > 0 && (try(a.f) || eachField(otherPolys(a.f, stretch{}), a.progress, try))
}

func (a *containerAttack) sayKnown(name int, s stretch, found solution) {
	a.Method = "Known plaintext"
	a.say("The container's contents follow %d bytes of its own. Written as symbols of %v, "+
		"the known bytes and any padding after them give %d in a row of one block.", streamHead+name, a.f, len(s.plain))
	a.sayRun(found)
}

// knownStretch returns the most symbols in a row of one block that follow from known bytes at
// a place in the stream. If those end the stream, the zeros that pad it are known too.
// Blocks that add up to 0 are passed over, since they hide t.
func (a *containerAttack) knownStretch(start int, known []byte) (best stretch) {
	q := a.f.Order()
	for _, f := range a.frames {
		plain, from, to := a.knownSymbols(f, start-f.start, known)
		for b := from - from%q; b < to; b += q {
			first, end := max(from, b), min(to, b+q)
			if end-first > len(best.plain) && sum(a.f, f.symbols[b:][:q]) != 0 {
				best = stretch{f.symbols[b:][:q], first - b, plain[first:end]}
			}
		}
	}
	return best
}

// knownSymbols returns a frame's plaintext, of which the symbols from one place to another are
// right. The known bytes start at offset, which may be outside the frame.
func (a *containerAttack) knownSymbols(f frame, offset int, known []byte) (plain []field.Elem, from, to int) {
	code := a.layout.Plain
	first, end := max(0, offset), min(f.length, offset+len(known))
	if first > end {
		return nil, 0, 0
	}
	stream := make([]byte, f.length)
	copy(stream[first:end], known[first-offset:])
	plain = make([]field.Elem, len(f.symbols))
	code.Split(plain, stream)
	// A symbol is known only if all the bits of its group are.
	group := code.GroupSize()
	width := code.Bits(group)
	from = (8*first + width - 1) / width * group
	to = 8 * end / width * group
	if end == f.length {
		to = len(plain)
	}
	return plain, min(from, to), to
}
