package uplink

import (
	"cmp"
	"time"
)

const (
	minWindow = 4 << 10
	maxWindow = 1 << 20

	// queueTime is how long a window lets data wait in the buffers on its way, unless
	// the round trip itself is longer.
	queueTime = time.Second

	// maxQueue bounds the same in bytes, on a fast link. The data may be waiting in the
	// relay, which closes a connection that has 5 MiB there.
	maxQueue = 2 << 20
)

// A Window fits the amount of unacknowledged data to a link. The buffers on the way
// take far more than a slow link can carry soon, and whatever is sent next, such as a
// ping, would wait behind all of it.
//
// A window starts small, and at most doubles in a round trip. It aims at what the link
// has been seen to carry in one round trip, and a short queue. The zero Window is ready to use.
type Window struct {
	// Most is the largest that it may become. The default is 1 MiB.
	Most int

	size      int
	roundTrip time.Duration // with nothing queued, or 0 until it is known
	flights   []flight      // oldest first
	inFlight  int           // their bytes
}

// A flight is some bytes that will be acknowledged together.
type flight struct {
	end   uint64 // the position in the stream that acknowledges them
	bytes int
	load  int // the bytes in flight once these had been sent
	sent  time.Time
}

// Size returns how many bytes should be in flight.
func (w *Window) Size() int { return max(w.size, minWindow) }

// Open reports whether more may be sent.
func (w *Window) Open() bool { return w.inFlight < w.Size() }

// Flights returns how many calls of Sent are unacknowledged.
func (w *Window) Flights() int { return len(w.flights) }

// Sent records that some bytes have gone, which end at a position in the stream.
func (w *Window) Sent(end uint64, bytes int) {
	w.inFlight += bytes
	w.flights = append(w.flights, flight{end, bytes, w.inFlight, time.Now()})
}

// Acknowledge records that all up to a position has arrived.
func (w *Window) Acknowledge(position uint64) {
	for len(w.flights) > 0 && w.flights[0].end <= position {
		f := w.flights[0]
		w.flights = w.flights[1:]
		w.inFlight -= f.bytes
		w.resize(f)
	}
}

// Forget gives up what is in flight, and keeps what is known of the link.
func (w *Window) Forget() { w.flights, w.inFlight = nil, 0 }

func (w *Window) resize(f flight) {
	took := max(time.Since(f.sent), time.Millisecond)
	// The round trip may also grow: if this flight had next to nothing ahead of it, its
	// delay is the link's own, and not that of a queue that the window caused.
	if took < w.roundTrip || w.roundTrip == 0 || f.load-f.bytes < minWindow {
		w.roundTrip = took
	}
	rate := float64(f.load) / took.Seconds()
	queue := min(rate*max(w.roundTrip, queueTime).Seconds(), maxQueue)
	target := rate*w.roundTrip.Seconds() + queue
	fits := int(min(target, float64(cmp.Or(w.Most, maxWindow))))
	if float64(f.load) > target {
		w.size = min(w.Size(), fits)
	} else {
		w.size = max(w.Size(), min(w.Size()+f.bytes, fits))
	}
}
