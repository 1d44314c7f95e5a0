package exchange_test

import (
	"bytes"
	"context"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/slowlink"
)

// A slowEnd is an end behind a throttled link of its own.
type slowEnd struct {
	*end
	link *slowlink.Link
}

func (w *world) joinOver(shape slowlink.Shape, host bool) slowEnd {
	link := slowlink.New(shape)
	connect := func(ctx context.Context, _, _ string) (net.Conn, error) { return link.Dial(ctx, w.relay) }
	e := w.join(host, func(c *exchange.Config) {
		c.Dial = dial.Relay(websocket.Dialer{NetDialContext: connect}, w.invite.Relay)
	})
	return slowEnd{e, link}
}

// within fails unless something comes to hold in a time of the fake clock.
func within(t *testing.T, limit time.Duration, what string, holds func() bool) {
	t.Helper()
	start := time.Now()
	for !holds() {
		if time.Since(start) > limit {
			t.Fatalf("not within %v: %s", limit, what)
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Logf("after %v: %s", time.Since(start), what)
}

// wantSteady checks, when the test ends, that neither end has had to connect again.
func wantSteady(t *testing.T, ends ...slowEnd) {
	t.Cleanup(func() {
		for _, e := range ends {
			counters := e.link.Counters()
			t.Logf("%+v", counters)
			if counters.Connections != 1 {
				t.Errorf("an end connected %d times", counters.Connections)
			}
		}
	})
}

func (e *end) sendBytes(file []byte) {
	e.SendFile(byteKey, "file", int64(len(file)), bytesOf(file))
}

func (e *end) wantFile(t *testing.T, file []byte) {
	t.Helper()
	e.record(func() {
		if len(e.files) != 1 || !bytes.Equal(e.files[0], file) {
			t.Error("the file did not arrive once and whole")
		}
	})
}

var (
	fast  = slowlink.Shape{RoundTrip: 20 * time.Millisecond}
	crawl = slowlink.Shape{Up: 2000, Down: 2000, RoundTrip: 300 * time.Millisecond}
)

// atACrawl runs a test with each way of having 2 kB/s between two ends.
func atACrawl(t *testing.T, test func(t *testing.T, sender, receiver slowEnd)) {
	far := crawl
	far.RoundTrip = 2100 * time.Millisecond
	for name, shapes := range map[string][2]slowlink.Shape{
		"sender": {crawl, fast}, "receiver": {fast, crawl}, "both": {crawl, crawl}, "both, and far": {far, far},
	} {
		t.Run(name, func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				sender, receiver := w.joinOver(shapes[0], true), w.joinOver(shapes[1], false)
				wantSteady(t, sender, receiver)
				test(t, sender, receiver)
			})
		})
	}
}

func TestAFileCrawlsAndATextOvertakesIt(t *testing.T) {
	atACrawl(t, func(t *testing.T, sender, receiver slowEnd) {
		file := randomBytes(200_000, 1)
		sender.sendBytes(file)
		time.Sleep(time.Minute)
		sender.say(t, "meanwhile")
		within(t, 12*time.Second, "the text arrives", func() bool { return len(receiver.received()) == 1 })
		if done := sender.file().Done; done == 0 || done == int64(len(file)) {
			t.Errorf("halfway, the sender shows %d bytes", done)
		}
		within(t, 80*time.Second, "the file is delivered", sender.allDelivered)
		receiver.wantFile(t, file)
		if sent := sender.link.Counters().Up; sent > 220_000 {
			t.Errorf("sent %d bytes", sent)
		}
	})
}

func TestLongTextsCrawl(t *testing.T) {
	atACrawl(t, func(t *testing.T, sender, receiver slowEnd) {
		texts := slices.Repeat([]string{strings.Repeat("é", exchange.MaxText/2)}, 5)
		sender.say(t, texts...)
		within(t, 70*time.Second, "the first arrives", func() bool { return len(receiver.received()) > 0 })
		within(t, 200*time.Second, "all are delivered", sender.allDelivered)
		wantTexts(t, receiver.end, texts...)
	})
}

func TestFilesCrawlBothWays(t *testing.T) {
	atACrawl(t, func(t *testing.T, a, b slowEnd) {
		file := randomBytes(200_000, 1)
		a.sendBytes(file)
		b.sendBytes(file)
		within(t, 4*time.Minute, "both are delivered", func() bool { return a.allDelivered() && b.allDelivered() })
		a.wantFile(t, file)
		b.wantFile(t, file)
	})
}

func TestALongRoundTripConnectsOnce(t *testing.T) {
	for _, roundTrip := range []time.Duration{4200 * time.Millisecond, 10 * time.Second, 14 * time.Second} {
		t.Run(roundTrip.String(), func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				host, guest := w.joinOver(fast, true), w.joinOver(slowlink.Shape{RoundTrip: roundTrip}, false)
				within(t, 3*time.Minute, "both are connected", func() bool {
					connected := host.phase() == exchange.Connected
					if connected && guest.phase() != exchange.Connected {
						t.Fatal("only the host is connected")
					}
					return connected
				})
				file := randomBytes(200_000, 1)
				guest.sendBytes(file)
				within(t, 8*roundTrip, "a file is delivered", guest.allDelivered)
				for range 300 {
					time.Sleep(time.Second)
					if host.phase() != exchange.Connected || guest.phase() != exchange.Connected {
						t.Fatalf("the host is %v, and the guest %v", host.state(), guest.state())
					}
				}
			})
		})
	}
}

func TestTheWindowFollowsTheLink(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		sender, receiver := w.joinOver(slowlink.Shape{Up: 100_000}, true), w.joinOver(fast, false)
		wantSteady(t, sender, receiver)
		file := randomBytes(12_000_000, 1)
		sender.sendBytes(file)
		time.Sleep(10 * time.Second)
		sender.link.Set(crawl)
		time.Sleep(2 * time.Minute)
		sender.say(t, "meanwhile")
		within(t, 10*time.Second, "a text overtakes", func() bool { return len(receiver.received()) == 1 })

		// The delay is now the link's own, and no reason to hold back.
		sender.link.Set(slowlink.Shape{RoundTrip: 3 * time.Second})
		within(t, 90*time.Second, "the file is delivered", sender.allDelivered)
		receiver.wantFile(t, file)
	})
}

// The receiver skips what it has by offset, so a piece that is sent again in smaller
// parts must still end where it ended before.
func TestLargePiecesResumeOnASlowLink(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		file := randomBytes(3_000_000, 1)
		opened := make(chan struct{})
		sender := w.join(true)
		receiver := w.join(false, func(c *exchange.Config) {
			accept := c.Accept
			c.Accept = func(item exchange.Item) (exchange.Sink, error) {
				sink, err := accept(item)
				return &stallingSink{sink, 1_500_000, opened}, err
			}
		})
		sender.sendBytes(file)
		for range 3 {
			time.Sleep(5 * time.Second)
			w.cut(0)
		}
		time.Sleep(5 * time.Second)
		close(opened)
		within(t, 5*time.Second, "the file is delivered", sender.allDelivered)
		receiver.wantFile(t, file)
		receiver.record(func() {
			for _, err := range receiver.errs {
				if err != nil && strings.Contains(err.Error(), "altered") {
					t.Error(err)
				}
			}
		})
	})
}

// A stallingSink takes some bytes, and the rest only once it is opened.
type stallingSink struct {
	exchange.Sink
	room   int
	opened chan struct{}
}

func (s *stallingSink) Write(p []byte) (int, error) {
	s.room -= len(p)
	if s.room < 0 {
		<-s.opened
	}
	return s.Sink.Write(p)
}

func TestDeathOnASlowLinkIsNoticed(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		sender, receiver := w.joinOver(crawl, true), w.joinOver(crawl, false)
		sender.sendBytes(randomBytes(200_000, 1))
		time.Sleep(30 * time.Second)
		receiver.link.Set(slowlink.Shape{Dead: true})
		time.Sleep(5 * time.Second) // for what was on its way
		within(t, 40*time.Second, "both notice", func() bool {
			return sender.phase() != exchange.Connected && receiver.phase() != exchange.Connected
		})
		receiver.link.Set(crawl)
		within(t, 3*time.Minute, "the file is delivered", sender.allDelivered)

		receiver.Leave()
		within(t, 5*time.Second, "the sender is alone", func() bool { return sender.phase() == exchange.PeerLeft })
		sender.link.Set(slowlink.Shape{Dead: true})
		within(t, 55*time.Second, "it misses the relay", func() bool { return sender.phase() == exchange.Connecting })
	})
}

// Sixteen pieces in flight would carry under 10 MB a second here.
func TestALongFastLinkIsFilledAndATextStillOvertakes(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		long := slowlink.Shape{Up: 30_000_000, Down: 30_000_000, RoundTrip: 100 * time.Millisecond}
		sender, receiver := w.joinOver(long, true), w.joinOver(long, false)
		wantSteady(t, sender, receiver)
		file := randomBytes(60_000_000, 1)
		sender.sendBytes(file)
		within(t, 4*time.Second, "it is under way", func() bool { return sender.file().Done > 10_000_000 })
		sender.say(t, "meanwhile")
		within(t, 300*time.Millisecond, "a text overtakes", func() bool { return len(receiver.received()) == 1 })
		within(t, 2*time.Second, "the rest is delivered", sender.allDelivered)
		receiver.wantFile(t, file)
	})
}
