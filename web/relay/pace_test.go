package relay

import (
	"testing"
	"time"
)

func TestAFloodGetsItsShare(t *testing.T) {
	const most, size = 200_000_000, 50_000 - frameCost
	for others, want := range map[int]float64{0: most, 1: most, 4: most / 4, 1000: leastShare} {
		var c crowd
		began := time.Unix(1000, 0)
		flooder := &pace{crowd: &c, most: most}
		now := began
		sent := 0.0
		for ; now.Sub(began) < 10*time.Second; sent += size + frameCost {
			if now.Unix() != flooder.second {
				for range others {
					c.enter(now.Unix())
				}
			}
			now = now.Add(flooder.delay(now, size))
		}
		if got := sent / 10; got < want || got > want*1.02 {
			t.Errorf("beside %d others it sent %.0f bytes a second, want %.0f", others, got, want)
		}
	}
}
