package exchange

import (
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func markup(t *testing.T, node g.Node) string {
	t.Helper()
	var b strings.Builder
	if err := (g.Group{node}).Render(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestWhatIsLeftUndeliveredIsExplained(t *testing.T) {
	for _, test := range []struct {
		host  bool
		phase exchange.Phase
		state exchange.State
		want  string
	}{
		{true, exchange.PeerLeft, exchange.Sent, "run it again"},
		{false, exchange.PeerLeft, exchange.Waiting, "takes no replies"},
		{false, exchange.Connecting, exchange.Waiting, "takes no replies"},
		{true, exchange.PeerLeft, exchange.Delivered, ""},
		{true, exchange.Connected, exchange.Waiting, ""},
	} {
		c := &conversation{status: exchange.Status{Phase: test.phase}}
		c.host = test.host
		c.items = []exchange.Item{{Outgoing: true, State: test.state}}
		if c.renderUndelivered() != nil {
			t.Errorf("%+v: there is a note before anyone has joined", test)
		}
		c.ledger.Peers = make([]exchange.Peer, 1)
		if got := markup(t, c.renderUndelivered()); !strings.Contains(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%+v: %s", test, got)
		}
	}
}

func TestTheWordsGiveWayWhenTheOldOnesAreAnswered(t *testing.T) {
	p := &Page{current: &conversation{}, typing: &wordBox{}}
	if !p.isTyping() {
		t.Error("the box is hidden while nobody has answered")
	}
	p.current.ledger.Peers = make([]exchange.Peer, 1)
	if p.isTyping() {
		t.Error("the box hides a conversation that has begun")
	}
}
