package classroom

import (
	"crypto/sha256"
	"encoding/base64"
	"slices"
	"strconv"
	"strings"
)

// A student's hello lists what it has of the room, so that the teacher sends only the
// rest. Parts are compared by their content. The teacher therefore needs no memory of
// what it sent, and one that resumes from an older state still puts its students right.

// digestLength is in characters, each of six bits.
const digestLength = 8

func (r record) digest() string {
	sum := sha256.Sum256([]byte(r.String()))
	return base64.RawURLEncoding.EncodeToString(sum[:])[:digestLength]
}

// A seat's digest leaves out the challenges at the end that it has not tried, since an
// empty list of results reads back as one such.
func (s Seat) digest() string {
	for len(s.Results) > 0 && s.Results[len(s.Results)-1] == (Result{}) {
		s.Results = s.Results[:len(s.Results)-1]
	}
	return s.record().digest()
}

func (e Entry) digest() string { return e.record().digest() }

func joinDigests[P interface{ digest() string }](parts []P) string {
	var b strings.Builder
	for _, p := range parts {
		b.WriteString(p.digest())
	}
	return b.String()
}

// digests reads a list of digests, up to a number of them.
func (r record) digests(name string, most int) (list []string) {
	for text := r.text(name); len(text) >= digestLength && len(list) < most; text = text[digestLength:] {
		list = append(list, text[:digestLength])
	}
	return list
}

// withInventory adds to a hello what a student has of the room. The wire is given as
// the first and last number of each run of entries, and the digest of the newest.
func (r record) withInventory(room *Room) record {
	var runs []string
	for i, e := range room.Wire {
		if i == 0 || room.Wire[i-1].Number != e.Number-1 {
			runs = append(runs, strconv.Itoa(e.Number), "")
		}
		runs[len(runs)-1] = strconv.Itoa(e.Number)
	}
	return r.with("seats", joinDigests(room.Seats), "challenges", joinDigests(room.Challenges),
		"wire", strings.Join(runs, "."), "newest", joinDigests(room.Wire[max(0, len(room.Wire)-1):]))
}

// missingEntries returns the numbers of the entries that a hello lacks, oldest first.
// Unless its newest entry is on the wire, none of its entries is any good.
func (l *ledger) missingEntries(hello record) (missing []int, good bool) {
	runs := hello.numbers("wire", 2)
	newest, good := l.findEntry(runs[len(runs)-1])
	good = good && len(runs)%2 == 0 && len(runs) <= 2*MaxWire && l.wire[newest].digest == hello.text("newest")
	for _, p := range l.wire {
		// A number is in a run if it is one of the ends, or has an odd count of them below it.
		if below, isEnd := slices.BinarySearch(runs, p.number); !good || !isEnd && below%2 == 0 {
			missing = append(missing, p.number)
		}
	}
	return missing, good
}

// keep drops what a welcome does not tell the student to keep. A teacher that knows
// nothing of inventories names nothing, and sends the whole room.
func (room *Room) keep(welcome record) {
	room.Seats = room.Seats[:min(len(room.Seats), welcome.number("seats"))]
	room.Challenges = room.Challenges[:min(len(room.Challenges), welcome.number("challenges"))]
	if !welcome.flag("wire") {
		room.Wire = nil
	}
}
