package exchange_test

import (
	"errors"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// midFile starts a long file, and returns when some of it has arrived.
func midFile(t *testing.T, w *world) (sender, receiver *end, file []byte) {
	sender, receiver = w.join(true), w.join(false)
	file = randomBytes(10_000_000, 1)
	sender.sendBytes(file)
	eventually(t, "the file starts", func() bool { return sender.file().Done > 0 })
	return sender, receiver, file
}

func (e *end) hasDelivered() bool { return e.file().State == exchange.Delivered }

func TestAFileIsSentAgainToANewRunOfTheReceiver(t *testing.T) {
	for name, again := range map[string]func(w *world, receiver *end) *end{
		"reloaded": (*world).reload,
		"killed":   func(w *world, receiver *end) *end { receiver.stop(); return w.join(false) },
		"left":     func(w *world, receiver *end) *end { receiver.Leave(); return w.join(false) },
	} {
		t.Run(name, func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				sender, receiver, file := midFile(t, w)
				receiver = again(w, receiver)
				eventually(t, "it is delivered", sender.hasDelivered)
				receiver.wantFile(t, file)
			})
		})
	}
}

func TestAReceiverThatFailsIsSentAFileOnlyWhenItAsks(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		var tries atomic.Int32
		sender := w.join(true)
		receiver := w.join(false, func(c *exchange.Config) {
			accept := c.Accept
			c.Accept = func(item exchange.Item) (exchange.Sink, error) {
				if tries.Add(1) <= 2 {
					return nil, errors.New("no room")
				}
				return accept(item)
			}
		})
		sender.sendBytes([]byte("ok"))
		time.Sleep(time.Minute)
		w.cut(0)
		time.Sleep(time.Minute)
		if f := sender.file(); tries.Load() != 1 || f.State != exchange.Failed || !f.Offered {
			t.Fatalf("after %d tries: %+v", tries.Load(), f)
		}

		sender.Retry(sender.file().Index)
		time.Sleep(time.Minute)
		offers := receiver.state().Offers
		if tries.Load() != 2 || !slices.Equal(offers, []uint64{receiver.file().Number}) {
			t.Fatalf("after %d tries, the offers are %v", tries.Load(), offers)
		}
		receiver.AskAgain(offers[0])
		receiver.AskAgain(offers[0])
		time.Sleep(time.Minute)
		receiver.wantFile(t, []byte("ok"))
		if !sender.allDelivered() || len(sender.snapshot()) != 1 || len(receiver.state().Offers) > 0 {
			t.Errorf("%+v, with offers %v", sender.snapshot(), receiver.state().Offers)
		}
	})
}

func TestACancelledFileStaysCancelled(t *testing.T) {
	t.Run("by its receiver", func(t *testing.T) {
		inWorld(t, func(t *testing.T, w *world) {
			sender, receiver, _ := midFile(t, w)
			receiver.Cancel(receiver.file().Index)
			time.Sleep(time.Second)
			receiver = w.reload(receiver)
			time.Sleep(time.Minute)
			if f := sender.file(); f.Reason != "the receiver cancelled it" || len(receiver.state().Offers) != 1 {
				t.Fatalf("%+v", f)
			}
			sender.Cancel(sender.file().Index)
			time.Sleep(time.Second)
			receiver.AskAgain(0)
			time.Sleep(time.Minute)
			if len(receiver.state().Offers) > 0 || len(receiver.snapshot()) != 1 {
				t.Errorf("it is still on offer: %+v", sender.file())
			}
		})
	})
	t.Run("by its sender", func(t *testing.T) {
		inWorld(t, func(t *testing.T, w *world) {
			sender, receiver, file := midFile(t, w)
			sender.Cancel(sender.file().Index)
			receiver.Leave()
			receiver = w.join(false)
			time.Sleep(time.Minute)
			if len(receiver.snapshot()) > 0 {
				t.Fatal("the next guest was sent it")
			}
			sender.Retry(sender.file().Index)
			eventually(t, "it is delivered", sender.hasDelivered)
			receiver.wantFile(t, file)
		})
	})
}

func TestAFileOfTheWrongSizeIsNotOffered(t *testing.T) {
	for _, size := range []int64{1, 3} {
		inWorld(t, func(t *testing.T, w *world) {
			sender := w.join(true)
			w.join(false)
			sender.SendFile(byteKey, "a", size, bytesOf([]byte("ok")))
			time.Sleep(time.Minute)
			if f := sender.file(); f.State != exchange.Failed || f.Offered {
				t.Errorf("%+v", f)
			}
		})
	}
}

func TestDeliveredMeansKept(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		var room atomic.Int32
		room.Store(3)
		errFull := errors.New("full")
		sender := w.join(true)
		receiver := w.join(false, func(c *exchange.Config) {
			c.Keep = func(item exchange.Item) error {
				if item.Index >= int(room.Load()) {
					return errFull
				}
				return nil
			}
		})
		var texts []string
		for n := range 200 {
			texts = append(texts, strconv.Itoa(n))
		}
		sender.say(t, texts...)
		wantTexts(t, receiver, texts[:3]...)
		w.cut(0)
		time.Sleep(time.Minute)
		items := sender.snapshot()
		if items[2].State != exchange.Delivered || items[3].State != exchange.Sent ||
			!errors.Is(receiver.state().Refusing, errFull) {
			t.Fatalf("%+v, with the receiver %+v", items[2:4], receiver.state())
		}
		room.Store(200)
		wantTexts(t, receiver, texts...)
		if !sender.allDelivered() || receiver.state().Refusing != nil {
			t.Errorf("the receiver is %+v", receiver.state())
		}
	})
}

func TestAGuestSaysWhenNobodyIsThere(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		guest := w.join(false)
		unanswered := func() bool { return guest.state().Unanswered }
		time.Sleep(5 * time.Second)
		if unanswered() {
			t.Fatal("too soon")
		}
		within(t, 9*time.Second, "nobody is there", unanswered)
		host := w.join(true)
		within(t, 5*time.Second, "the host is found", func() bool {
			return guest.phase() == exchange.Connected && !unanswered()
		})
		host.stop()
		within(t, 15*time.Second, "nobody is there any more", unanswered)
	})
}
