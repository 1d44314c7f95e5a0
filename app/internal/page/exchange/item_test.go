package exchange

import (
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func TestWhatAFileCardSays(t *testing.T) {
	file := func(index int, name string, state exchange.State) exchange.Item {
		return exchange.Item{Index: index, Kind: exchange.File, Text: name, Size: 9, State: state, Reason: "why"}
	}
	c := &conversation{status: exchange.Status{Phase: exchange.Connected}}
	c.savedFiles = map[int]bool{2: true}
	c.items = []exchange.Item{
		file(0, "a", exchange.Failed), file(1, "b", exchange.Failed), file(2, "a", exchange.Delivered),
		file(3, "c", exchange.Delivered), file(4, "d", exchange.Sent),
	}
	for i, want := range []string{"Sent again, below", "Failed: why", "Saved", "Not saved yet", "Receiving"} {
		if got := c.stateText(c.items[i]); got != want {
			t.Errorf("card %d says %q, not %q", i, got, want)
		}
	}
	c.status.Phase = exchange.Alone
	if got := c.stateText(c.items[4]); got != "Paused until both ends are connected" {
		t.Errorf("with the sender gone, the card says %q", got)
	}
}
