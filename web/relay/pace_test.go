package relay

import (
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

func TestAFloodGetsItsShare(t *testing.T) {
	const size = 50_000 - frameCost
	const lone, most = loneByteRate, sharedByteRate
	for others, want := range map[int]float64{0: lone, 1: lone, 2: most / 2, 4: most / 4, 1000: leastShare} {
		var r Relay
		began := time.Unix(1000, 0)
		flooder := r.newPace(wire.Peer)
		now := began
		sent := 0.0
		for ; now.Sub(began) < 10*time.Second; sent += size + frameCost {
			if now.Unix() != flooder.second {
				for range others {
					r.crowd.enter(now.Unix())
				}
			}
			now = now.Add(flooder.delay(now, size))
		}
		if got := sent / 10; got < want || got > want*1.02 {
			t.Errorf("beside %d others it sent %.0f bytes a second, want %.0f", others, got, want)
		}
	}
}
