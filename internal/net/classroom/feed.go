package classroom

import (
	"slices"
	"strings"
	"time"
)

// A feed is what one seated student has yet to be sent. It names parts and does not
// copy them, so a student who falls behind gets only the latest state of each.
type feed struct {
	channel *channel
	ledger  *ledger
	variant func(n int) Challenge // a challenge as this student sees it
	closed  bool
	inLine  [lanes]bool

	welcome           record   // nil once it has been sent
	held              []string // the digests of the seats that the student has
	seats, challenges []int    // to be sent, in rising order
	absent            []int    // seats to be sent after the first pong
	nextEntry         int      // entries from this number on are to be sent
	history           []int    // older entries to be sent, from the end of the list

	receipt      record
	receiptAfter int // the number of the entry that must go first
}

// newFeed compares a hello with the room.
func newFeed(c *channel, l *ledger, room *Room, variant func(int) Challenge, hello, welcome record) *feed {
	f := &feed{channel: c, ledger: l, variant: variant, welcome: welcome, held: hello.digests("seats", len(l.seats))}
	for i, p := range l.seats {
		switch {
		case i < len(f.held) && f.held[i] == p.digest:
		case i < len(f.held) && !room.Seats[i].Online:
			// When the teacher returns, most absent students are in mid-handshake. A round
			// trip later they are back, and their seats are again as this student has them.
			f.absent = append(f.absent, p.number)
		default:
			f.seats = append(f.seats, p.number)
		}
	}
	challenges := hello.digests("challenges", len(room.Challenges))
	for i := range room.Challenges {
		if i >= len(challenges) || challenges[i] != variant(i+1).digest() {
			f.challenges = append(f.challenges, i+1)
		}
	}
	var good bool
	f.history, good = l.missingEntries(hello)
	f.nextEntry = l.lastEntry() + 1
	welcome.with("seats", len(f.held), "challenges", len(challenges), "wire", good)
	return f
}

// include adds a number to a list that is in rising order, unless it is there.
func include(list *[]int, n int) {
	if i, found := slices.BinarySearch(*list, n); !found {
		*list = slices.Insert(*list, i, n)
	}
}

func (f *feed) onPong() {
	for _, n := range f.absent {
		include(&f.seats, n)
	}
	f.absent = nil
}

// has reports whether there may be something to send in a lane.
func (f *feed) has(in lane) bool {
	if in == historyLane {
		return f.welcome == nil && len(f.history) > 0
	}
	return f.welcome != nil || len(f.seats)+len(f.challenges) > 0 || f.receipt != nil ||
		max(f.nextEntry, 1) <= f.ledger.lastEntry()
}

// send sends a message of about a size, if there is anything to put in it.
func (f *feed) send(in lane, size int, rules Rules) {
	var b strings.Builder
	next := f.nextHistory
	ping := false
	if in == newsLane {
		next = f.nextNews
	}
	if f.welcome != nil {
		// The seats come with the welcome, so that a page does not show half a class.
		b.WriteString(f.welcome.with("now", time.Now()).line() + rules.rulesRecord().line())
		for len(f.seats) > 0 && b.Len() < maxStep {
			b.WriteString(f.nextSeat())
		}
		f.welcome = nil
		ping = len(f.absent) > 0
	}
	for b.Len() < size && f.has(in) {
		b.WriteString(next())
	}
	if b.Len() > 0 {
		f.channel.sendMeasured(b.String(), ping)
	}
}

// nextNews takes what the student needs most. Like the other next methods, it returns
// the part's line, or "" if it turns out that the part need not be sent.
func (f *feed) nextNews() (line string) {
	entry, _ := f.ledger.findEntry(f.nextEntry)
	switch wire := f.ledger.wire; {
	case len(f.seats) > 0:
		line = f.nextSeat()
	case len(f.challenges) > 0:
		line = f.variant(f.challenges[0]).record().line()
		f.challenges = f.challenges[1:]
	case f.receipt != nil && (entry == len(wire) || wire[entry].number > f.receiptAfter):
		line = f.receipt.line()
		f.receipt = nil
	default:
		line = wire[entry].line
		f.nextEntry = wire[entry].number + 1
	}
	return line
}

func (f *feed) nextSeat() string {
	p := f.ledger.seats[f.seats[0]-1]
	f.seats = f.seats[1:]
	if p.number <= len(f.held) && f.held[p.number-1] == p.digest {
		return ""
	}
	put(&f.held, p.number, p.digest)
	return p.line
}

func (f *feed) nextHistory() string {
	last := len(f.history) - 1
	i, found := f.ledger.findEntry(f.history[last])
	f.history = f.history[:last]
	if !found {
		return ""
	}
	return f.ledger.wire[i].line
}
