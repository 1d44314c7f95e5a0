package uplink

import (
	"testing"
	"testing/synctest"
	"time"
)

// carry keeps a window full over a link for a minute. It returns the bytes that were
// acknowledged, and the longest that any of them took.
func carry(w *Window, rate int, roundTrip time.Duration) (bytes int, longest time.Duration) {
	return carryPieces(w, rate, roundTrip, 1000)
}

func carryPieces(w *Window, rate int, roundTrip time.Duration, piece int) (bytes int, longest time.Duration) {
	type trip struct{ sent, back time.Time }
	var trips []trip
	var free time.Time // when the link will have sent all that it has taken
	for end := time.Now().Add(time.Minute); time.Now().Before(end); trips = trips[1:] {
		for w.Open() {
			free = time.Now().Add(max(0, time.Until(free)) + time.Duration(piece)*time.Second/time.Duration(rate))
			trips = append(trips, trip{time.Now(), free.Add(roundTrip)})
			w.Sent(uint64(bytes+len(trips)*piece), piece)
		}
		time.Sleep(time.Until(trips[0].back))
		bytes += piece
		w.Acknowledge(uint64(bytes))
		longest = max(longest, time.Since(trips[0].sent))
	}
	w.Forget()
	return bytes, longest
}

func TestAWindowFillsALinkAndKeepsItsQueueShort(t *testing.T) {
	for _, link := range []struct {
		rate               int
		roundTrip, longest time.Duration
	}{
		{2000, 300 * time.Millisecond, 5 * time.Second},
		{64_000, 40 * time.Millisecond, 1500 * time.Millisecond},
		{1_000_000, 40 * time.Millisecond, 1500 * time.Millisecond},
		{8000, 4200 * time.Millisecond, 10 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			bytes, longest := carry(&Window{}, link.rate, link.roundTrip)
			if bytes < 45*link.rate || longest > link.longest {
				t.Errorf("%+v carried %d bytes in a minute, some in %v", link, bytes, longest)
			}
		})
	}
}

func TestALargeWindowFillsALongLinkAndSparesTheRelay(t *testing.T) {
	const rate, roundTrip, piece = 80_000_000, 100 * time.Millisecond, 60_000
	synctest.Test(t, func(t *testing.T) {
		w := Window{Most: 16 << 20}
		bytes, longest := carryPieces(&w, rate, roundTrip, piece)
		if queue := (longest - roundTrip).Seconds() * rate; bytes < 57*rate || queue > 4<<20 {
			t.Errorf("carried %d bytes in a minute, with up to %.0f queued", bytes, queue)
		}
		carryPieces(&w, 10*rate, roundTrip, 10*piece)
		if w.Size() != w.Most {
			t.Errorf("on a faster link it is %d bytes", w.Size())
		}
		carryPieces(&w, rate/10, roundTrip, piece)
		if w.Size() > 3<<20 {
			t.Errorf("on a slower link it is %d bytes", w.Size())
		}
	})
}

func TestAWindowShrinksWithItsLink(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var w Window
		carry(&w, 100_000, 40*time.Millisecond)
		before := w.Size()
		carry(&w, 2000, 40*time.Millisecond)
		if before < 90_000 || w.Size() > 3*minWindow { // it cannot tell the smallest window's queue from the round trip
			t.Errorf("from %d to %d bytes", before, w.Size())
		}
	})
}
