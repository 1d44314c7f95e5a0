package exchange_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/web/relay"
)

func inWorld(t *testing.T, test func(*testing.T, *world)) {
	synctest.Test(t, func(t *testing.T) { test(t, newWorld(t, relay.Config{})) })
}

func TestNothingIsLostThroughFaults(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		random := rand.New(rand.NewPCG(1, 2))
		ends := [2]*end{w.join(true), w.join(false)}
		file := randomBytes(60_000_000, 1)
		ends[0].SendFile(byteKey, "file", int64(len(file)), bytesOf(file))
		var sent [2][]string
		var faults, faultsInFile int
		for round := range 200 {
			for range 50 {
				from := random.IntN(2)
				sent[from] = append(sent[from], fmt.Sprint("message ", len(sent[from])))
				ends[from].say(t, sent[from][len(sent[from])-1])
			}
			for ends[0].phase() != exchange.Connected {
				time.Sleep(time.Millisecond)
			}
			time.Sleep(time.Duration(random.IntN(60)) * time.Millisecond)
			switch fault := random.IntN(10); {
			case round%50 == 5:
				frozen := ends[round/50%2]
				frozen.record(func() { frozen.thawTime = time.Now().Add(time.Minute) })
			case fault < 5:
				w.cut(random.IntN(2))
			case fault < 7:
				w.kill()
				time.Sleep(time.Duration(random.IntN(5000)) * time.Millisecond)
				w.restart()
			default:
				continue
			}
			faults++
			if ends[0].file().State == exchange.Sent {
				faultsInFile++
			}
		}
		wantTexts(t, ends[0], sent[1]...)
		wantTexts(t, ends[1], sent[0]...)
		eventually(t, "all is delivered", func() bool { return ends[0].allDelivered() && ends[1].allDelivered() })
		if len(ends[1].files) != 1 || !bytes.Equal(ends[1].files[0], file) {
			t.Error("the file did not arrive once and whole")
		}
		t.Logf("%d faults, %d of them during the file", faults, faultsInFile)
		if faultsInFile < 10 {
			t.Error("too few faults met the file")
		}
	})
}

func TestStatesAndLargestText(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		host := w.join(true)
		text := strings.Repeat("é", exchange.MaxText/2)
		if host.SendText(smallKey, text+"x") == nil || host.SendText(key("p=65537 t=2 r=5"), text) != nil {
			t.Fatal("the limit is not MaxText")
		}
		time.Sleep(time.Hour)
		if host.phase() != exchange.Alone || host.snapshot()[0].State != exchange.Waiting || len(host.errs) != 2 {
			t.Fatalf("alone for an hour: %v, %v", host.state(), host.errs)
		}
		guest := w.join(false)
		wantTexts(t, guest, text)
		if !host.allDelivered() || guest.snapshot()[0].Key != "p=65537 t=2 r=5" || !guest.state().Settled {
			t.Error("not delivered with its key")
		}

		guest.record(func() { guest.thawTime = time.Now().Add(time.Minute) })
		host.say(t, "unheard")
		time.Sleep(40 * time.Second)
		if host.phase() == exchange.Connected || host.snapshot()[1].State != exchange.Sent {
			t.Errorf("with a frozen peer: %v, %v", host.state(), host.snapshot()[1])
		}
		wantTexts(t, guest, text, "unheard")
		guest.Leave()
		eventually(t, "the host hears the goodbye", func() bool { return host.phase() == exchange.PeerLeft })
	})
}

type counted struct {
	io.Reader
	n atomic.Int64
}

func (c *counted) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.n.Add(int64(n))
	return n, err
}

func TestAFileIsReadOnlyAsItIsTaken(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		host := w.join(true)
		src := &counted{Reader: bytes.NewReader(make([]byte, 20_000_000))}
		host.SendFile(smallKey, "../a", -1, func() io.Reader { return src })
		host.SendFile(smallKey, "empty", 0, bytesOf([]byte("")))
		time.Sleep(time.Minute)
		if src.n.Load() > 1_500_000 {
			t.Errorf("read %d bytes with nobody there", src.n.Load())
		}
		guest := w.join(false)
		eventually(t, "both arrive", host.allDelivered)
		if first := guest.snapshot()[0]; first.Text != "a" || first.Size != 20_000_000 || len(guest.files) != 2 {
			t.Errorf("%q, %d bytes, %d files", first.Text, first.Size, len(guest.files))
		}
	})
}

func TestAFileFailsOnBothSides(t *testing.T) {
	const size = 30_000_000
	for name, mishap := range map[string]func(w *world, sender, receiver **end){
		"sender reloads":   func(w *world, s, _ **end) { *s = w.reload(*s) },
		"both reload":      func(w *world, s, r **end) { *s, *r = w.reload(*s), w.reload(*r) },
		"sender cancels":   func(_ *world, s, _ **end) { (*s).Cancel((*s).file().Index) },
		"receiver cancels": func(_ *world, _, r **end) { (*r).Cancel((*r).file().Index) },
		"read fails":       func(*world, **end, **end) {},
	} {
		t.Run(name, func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				sender, receiver := w.join(true), w.join(false)
				var src io.Reader = bytes.NewReader(make([]byte, size))
				if name == "read fails" {
					src = io.MultiReader(io.LimitReader(src, size/2), iotest.ErrReader(errors.New("unplugged")))
				}
				sender.say(t, "before")
				sender.SendFile(byteKey, "a", size, func() io.Reader { return src })
				eventually(t, "the file starts", func() bool { return receiver.file().Done > 0 })
				sender.say(t, "during")
				time.Sleep(time.Microsecond)
				mishap(w, &sender, &receiver)
				eventually(t, "both say failed", func() bool {
					return sender.file().State == exchange.Failed && receiver.file().State == exchange.Failed
				})

				sender.say(t, "after")
				sender.SendFile(byteKey, "b", 2, bytesOf([]byte("ok")))
				wantTexts(t, receiver, "before", "during", "after")
				if sender.file().State != exchange.Delivered ||
					len(receiver.files) != 1 || string(receiver.files[0]) != "ok" {
					t.Errorf("the next file: %+v", sender.file())
				}
			})
		})
	}
}

func TestReloadsAtEveryMoment(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		ends := [2]*end{w.join(true), w.join(false)}
		var want []string
		for n := range 60 {
			want = append(want, fmt.Sprint(n))
			ends[0].say(t, want[n])
			time.Sleep(time.Duration(1+n/2) * 500 * time.Microsecond)
			ends[n%2] = w.reload(ends[n%2])
		}
		wantTexts(t, ends[1], want...)
	})
}

func TestASecondGuestWaitsItsTurn(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		host, first := w.join(true), w.join(false, func(c *exchange.Config) { c.OnlyOne = true })
		host.say(t, "one", "two")
		wantTexts(t, first, "one")
		second := w.join(false)
		second.say(t, "hello")
		time.Sleep(time.Minute)
		if second.phase() != exchange.Busy || len(second.received())+len(host.received()) > 0 {
			t.Fatalf("the second guest is %v", second.state())
		}
		first.Leave()
		wantTexts(t, second, "two")
		wantTexts(t, host, "hello")
		if !slices.ContainsFunc(host.snapshot(), func(i exchange.Item) bool { return i.Kind == exchange.NewPeer }) {
			t.Error("the host was not told of the change")
		}
	})
}

func TestADuplicatedTabTakesOver(t *testing.T) {
	for which := range 2 {
		inWorld(t, func(t *testing.T, w *world) {
			ends := [2]*end{w.join(true), w.join(false)}
			original, other := ends[which], ends[1-which]
			original.say(t, "one")
			wantTexts(t, other, "one")
			twin := w.join(which == 0, from(original))
			twin.say(t, "two")
			wantTexts(t, other, "one", "two")
			if !errors.Is(original.state().Err, exchange.ErrReplaced) {
				t.Errorf("the original is %v", original.state())
			}
		})
	}
}

func TestTheRelaySlowsAFastSender(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWorld(t, relay.Config{MaxByteRate: 100_000})
		host, guest := w.join(true), w.join(false)
		host.SendFile(byteKey, "a", -1, bytesOf(make([]byte, 5_000_000)))
		time.Sleep(20 * time.Second)
		if guest.file().Done > 2_100_000 || guest.file().Done < 1_000_000 {
			t.Errorf("%d bytes after 20 s of the fake clock", guest.file().Done)
		}
		eventually(t, "it arrives", host.allDelivered)
	})
}

func TestATextThatHasNotLeftCanBeWithdrawn(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		host := w.join(true)
		host.say(t, "first", "second", "third", "fourth")
		host.Cancel(0)
		host.Cancel(2)
		eventually(t, "it is withdrawn", func() bool {
			items := host.snapshot()
			return len(items) == 4 && items[2].Reason == exchange.Withdrawn
		})
		host = w.reload(host)
		guest := w.join(false)
		wantTexts(t, guest, "second", "fourth")
		eventually(t, "the gaps are passed over", func() bool { return guest.state().Settled })
	})
}
