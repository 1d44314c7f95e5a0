// Package classroom runs a class: students send each other parcels in the open, and
// answer a teacher's challenges. docs/protocol.md specifies it.
//
// The teacher's end owns the [Room]. Each student has a Noise channel to it, sends
// requests through that, and gets back the records that changed. So students never
// hear each other directly, and none can speak for another.
package classroom

import (
	"cmp"
	"slices"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// PagePath is the class page's address, relative to the site's root.
const PagePath = "class/"

// The limits of a room.
const (
	MaxWire       = 200 // the parcels that are kept
	maxChallenges = 50
	maxSeats      = 1000
)

// A Room is what everyone in a class can see.
type Room struct {
	Rules
	Seats      []Seat      // seat n is at n−1
	Challenges []Challenge // challenge n is at n−1
	Wire       []Entry     // oldest first
}

// Rules are the teacher's switches.
type Rules struct {
	Paused    bool // requests wait, and timers stand still
	NoParcels bool // parcels are refused, and answers are still taken
	Locked    bool // nobody new can join
	HideKeys  bool // parcels travel without their keys
	Ended     bool

	pausedAt time.Time
}

// A Seat is a student.
type Seat struct {
	Number  int
	Name    string
	Online  bool
	Removed bool
	Free    bool // whoever next joins under the name takes it over

	StudentNumber string // only the teacher has it

	// Results are by challenge, and may stop short. A change replaces the slice.
	Results []Result
	latest  int // how often anyone's marks had risen, when this student's last did
}

// An Entry is a parcel on the wire, between two seats. To is 0 for everyone.
type Entry struct {
	Number, From, To int
	Parcel
}

// Seat returns a seat by its number, or a removed one if there is none.
func (r *Room) Seat(n int) Seat {
	if n < 1 || n > len(r.Seats) {
		return Seat{Removed: true}
	}
	return r.Seats[n-1]
}

// Students returns the seats that were not removed, in the order of joining.
func (r *Room) Students() []Seat {
	return slices.DeleteFunc(slices.Clone(r.Seats), func(s Seat) bool { return s.Removed })
}

// addEntry puts an entry in its place, unless it is there, and keeps the newest MaxWire.
func (r *Room) addEntry(e Entry) {
	i, found := slices.BinarySearchFunc(r.Wire, e, func(a, b Entry) int { return cmp.Compare(a.Number, b.Number) })
	if !found {
		r.Wire = slices.Insert(r.Wire, i, e)
		r.Wire = r.Wire[max(0, len(r.Wire)-MaxWire):]
	}
}

// A Phase is how far an end is from the class.
type Phase int

// The phases.
const (
	Connecting Phase = iota // to the relay
	Waiting                 // for the teacher, or for a seat
	Live
	Stopped
)

// A View is the state of one end at one moment.
type View struct {
	Room
	Code    Code
	Phase   Phase
	Err     error // why the phase is not Live, if that is known
	Unsaved bool  // the store refused a record, so a reload would lose something

	Attempts []Attempt // a teacher's, oldest first; the list only grows, and must not be changed

	// The rest is a student's.
	Name    string
	Me      int           // the seat, or 0 until there is one
	Unsent  int           // requests that the teacher has not yet taken
	Refusal string        // why the teacher refused the last one
	Keys    []*cipher.Key // that the student has used, latest first
	skew    time.Duration // how far the teacher's clock is ahead of this one
}
