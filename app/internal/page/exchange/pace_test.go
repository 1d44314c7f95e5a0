package exchange

import (
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func TestTheTimeLeftFollowsTheRate(t *testing.T) {
	var p pace
	var now time.Time
	item := exchange.Item{Size: 1000e6}
	move := func(seconds int, rate int64, want string) {
		t.Helper()
		for range seconds {
			now = now.Add(time.Second)
			item.Done += rate
			p.record(item, now)
		}
		if got := p.left(item); got != want {
			t.Errorf("at %d bytes it says %q, want %q", item.Done, got, want)
		}
	}
	move(1, 0, "")
	move(1, 400e6, "") // what an earlier try left is no sign of speed
	move(10, 10e6, "about 50 s left")
	move(50, 1e6, "about 7 min left")
	move(100, 20e3, "about 6 h left")
	item.Number++
	move(1, 1e6, "")
}
