package classroom

import (
	"cmp"
	"slices"
)

// A part is a seat or an entry, ready to be sent.
type part struct {
	number int
	line   string
	digest string
}

// A ledger is the teacher's room in the form in which it travels, so that a part is
// encoded once however many students it goes to. Its lists match those of the [Room].
// Challenges are not in it, since each seat has its own.
type ledger struct{ seats, wire []part }

func newLedger(room *Room) (l ledger) {
	for _, s := range room.Seats {
		l.putSeat(s)
	}
	for _, e := range room.Wire {
		l.addEntry(e)
	}
	return l
}

// putSeat reports whether the seat differs from what the ledger had.
func (l *ledger) putSeat(s Seat) (changed bool) {
	p := part{s.Number, s.record().line(), s.digest()}
	changed = s.Number > len(l.seats) || l.seats[s.Number-1] != p
	put(&l.seats, s.Number, p)
	return changed
}

func (l *ledger) addEntry(e Entry) {
	l.wire = append(l.wire[max(0, len(l.wire)+1-MaxWire):], part{e.Number, e.record().line(), e.digest()})
}

// findEntry returns the place on the wire of the first entry with at least a number,
// and whether it has exactly that number.
func (l *ledger) findEntry(number int) (int, bool) {
	return slices.BinarySearchFunc(l.wire, number, func(p part, n int) int { return cmp.Compare(p.number, n) })
}

// lastEntry returns the number of the newest entry, or 0 if there is none.
func (l *ledger) lastEntry() int {
	if len(l.wire) == 0 {
		return 0
	}
	return l.wire[len(l.wire)-1].number
}
