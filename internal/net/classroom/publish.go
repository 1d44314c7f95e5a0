package classroom

import "time"

// A lane is a line of feeds that take turns at the teacher's link. A lane is served
// only while those before it are empty.
type lane int

const (
	newsLane    lane = iota // what a student needs to take part
	historyLane             // the parcels from before a student was seated
	lanes
)

// minTurn is the fewest bytes that a feed may send in its turn, if it has them.
const minTurn = 1000

// publishRules sends the rules at once, ahead of the feeds that are in line for the link.
// They are small, and may be the last thing that a teacher sends before closing the room.
func (t *Teacher) publishRules() {
	for c, d := range t.seated {
		if d.feed.welcome == nil { // otherwise the rules will go with the welcome
			c.send(t.view.rulesRecord())
		}
	}
}

func (t *Teacher) publishSeat(s Seat) {
	if t.ledger.putSeat(s) {
		for _, d := range t.seated {
			include(&d.feed.seats, s.Number)
		}
	}
}

// flushInterval is the least time between two messages to the whole class, so that
// a busy moment costs one encryption for each student, and not one for each change too.
// It keeps a large class to 2,000 frames a second, which a crowded relay still allows.
func (t *Teacher) flushInterval() time.Duration {
	return max(30*time.Millisecond, time.Duration(len(t.seated))*time.Second/2000)
}

// flushSoon sends a first change at once, since a background tab's timers are slow.
func (t *Teacher) flushSoon() {
	if time.Since(t.flushed) > t.flushInterval() {
		t.flush()
	} else if !t.flushDue {
		t.flushDue = true
		time.AfterFunc(t.flushInterval(), func() { t.do(t.flush) })
	}
}

func (t *Teacher) flush() {
	t.flushDue = false
	t.flushed = time.Now()
	for _, d := range t.seated {
		t.lineUp(d.feed)
	}
	t.pump()
}

// lineUp gives a feed a place in each lane in which it has something to send.
func (t *Teacher) lineUp(f *feed) {
	for in := range lanes {
		if !f.inLine[in] && f.has(in) {
			f.inLine[in] = true
			t.lines[in] = append(t.lines[in], f)
		}
	}
}

// pump gives feeds their turns for as long as the teacher's link has room. A feed whose
// student's link has none leaves the line, and comes back with the next pong.
func (t *Teacher) pump() {
	for t.link != nil && t.link.Open() {
		in := newsLane
		if len(t.lines[in]) == 0 {
			in = historyLane
		}
		if len(t.lines[in]) == 0 {
			return
		}
		share := max(t.link.Size()/len(t.lines[in]), minTurn)
		f := t.lines[in][0]
		t.lines[in] = t.lines[in][1:]
		f.inLine[in] = false
		if !f.closed && f.channel.Open() {
			// History is held back while there is news that waits for a flush, so that it does
			// not fill the student's link first.
			if in == newsLane || !f.has(newsLane) {
				f.send(in, min(share, t.link.step(), f.channel.step()), t.view.Rules)
			}
			t.lineUp(f)
		}
	}
}
