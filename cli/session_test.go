package cli

import (
	"os"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func TestAReceiverThatStartsAgainIsNoFailure(t *testing.T) {
	notes := capture(t, &os.Stderr)
	s := &session{host: true, failed: make(chan error, 1)}
	s.onItem(exchange.Item{Kind: exchange.NewPeer, State: exchange.Delivered})
	s.onItem(exchange.Item{
		Kind: exchange.File, State: exchange.Failed, Offered: true,
		Reason: "the receiver no longer has the start of it",
	})
	const want = "note: the receiver has started again, or someone else has opened the link; still offering it\n" +
		"note: this try stopped, as the receiver no longer has the start of it; " +
		"the same link still offers it from the start, and Ctrl+C gives up\n"
	if got := notes(); got != want {
		t.Errorf("the notes are %q", got)
	}
	if len(s.failed) > 0 {
		t.Errorf("the sender gave up: %v", <-s.failed)
	}
}
