package exchange_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// A shelf keeps a folder's stream from one run of a receiver to the next.
type shelf struct {
	stream []byte
	room   int // how many more bytes it takes
}

func (s *shelf) use(c *exchange.Config) {
	c.Kept = func(exchange.FolderID) io.ReadCloser { return io.NopCloser(bytes.NewReader(s.stream)) }
	c.Accept = func(item exchange.Item) (exchange.Sink, error) {
		s.stream = s.stream[:item.Folder.Kept]
		return s, nil
	}
}

func (s *shelf) Write(p []byte) (int, error) {
	n := min(len(p), s.room)
	s.room -= n
	s.stream = append(s.stream, p[:n]...)
	if n < len(p) {
		return n, errors.New("the shelf is full")
	}
	return n, nil
}

func (*shelf) Commit() error { return nil }
func (*shelf) Discard()      {}

func TestAFolderSkipsOnlyWhatTheReceiverTrulyHas(t *testing.T) {
	const size, first = 1_000_000, 700_000
	contents := randomBytes(size, 1)
	listing := bundle.Listing{{Path: "a", Size: size / 2}, {Path: "b", Size: size / 2}}
	start, _ := listing.Marshal()
	stream := slices.Concat(start, contents)
	for name, damage := range map[string]byte{"intact": 0, "changed": 1} {
		t.Run(name, func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				disk := &shelf{room: first}
				sender, receiver := w.join(true), w.join(false, disk.use)
				open := func() io.ReadCloser { return io.NopCloser(bytes.NewReader(contents)) }
				if err := sender.SendFolder(byteKey, listing, open); err != nil {
					t.Fatal(err)
				}
				eventually(t, "it fails", func() bool { return sender.file().Offered })
				receiver.Leave()

				disk.stream[1000] ^= damage
				disk.room = len(stream)
				receiver = w.join(false, disk.use)
				eventually(t, "it is delivered", sender.allDelivered)
				receiver.Leave()
				skipped := first * int(1-damage)
				if !bytes.Equal(disk.stream, stream) || disk.room != skipped {
					t.Errorf("it has %d bytes of %d, and skipped %d", len(disk.stream), len(stream), disk.room)
				}
				if done, total := receiver.file().Progress(); done != size || total != size {
					t.Errorf("the receiver shows %d of %d", done, total)
				}
			})
		})
	}
}

func TestAHostAdmitsAGuestWithEitherSecret(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		spoken := [32]byte{1}
		byWords := func(c *exchange.Config) { c.Invite.Secret = spoken }
		host := w.join(true)
		host.Admit(spoken)
		host.say(t, "first")
		first := w.join(false, byWords)
		wantTexts(t, first, "first")

		second := w.join(false)
		time.Sleep(time.Minute)
		host.say(t, "still first")
		wantTexts(t, first, "first", "still first")

		first.Leave()
		time.Sleep(time.Second)
		host.say(t, "second")
		wantTexts(t, second, "second")
	})
}
