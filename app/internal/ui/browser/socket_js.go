package browser

import (
	"context"
	"errors"
	"io"
	"sync"
	"syscall/js"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// maxUnread is far more messages than a peer's windows allow. A page cannot make
// the sender wait, so past it the connection is closed.
const maxUnread = 2048

var errForbidden = errors.New("the browser does not let this page use that relay; an https page needs an https relay")

type socket struct {
	handle   js.Value
	outgoing js.Value // holds each message in turn, as a WebSocket copies what it is sent
	messages chan []byte
	drained  chan struct{}
	ended    chan struct{}
	end      func(error)
	err      error
}

// Relay returns the relay that the page names, or else the site's root.
func (Platform) Relay() string { return glue.Get("relay").String() }

// Dialer connects with the browser's WebSocket.
func (Platform) Dialer(address string) uplink.Dialer {
	return func(ctx context.Context) (uplink.Conn, error) {
		s := &socket{
			outgoing: js.Global().Get("Uint8Array").New(wire.MaxMessage),
			messages: make(chan []byte, maxUnread),
			drained:  make(chan struct{}, 1),
			ended:    make(chan struct{}),
		}
		opened := make(chan struct{})
		listener := callback(func(args []js.Value) {
			detail := args[1]
			switch args[0].String() {
			case "open":
				close(opened)
			case "message":
				select {
				case s.messages <- receive(detail):
				default:
					s.Close()
				}
			case "drained":
				s.drained <- struct{}{} // the event comes once for each Write that waits, so this never blocks
			case "close":
				s.end(wire.CloseFor(detail.Int()))
			case "unreachable":
				s.end(wire.DialError(detail.Int()))
			case "forbidden":
				s.end(errForbidden)
			}
		})
		var once sync.Once
		s.end = func(err error) {
			once.Do(func() {
				s.handle.Call("close")
				listener.Release()
				s.err = err
				if err == nil {
					s.err = io.EOF
				}
				close(s.ended)
			})
		}
		s.handle = glue.Call("connect", address, wire.Protocol, listener)
		select {
		case <-opened:
			return s, nil
		case <-ctx.Done():
			s.end(wire.DialError(0))
		case <-s.ended:
		}
		return nil, s.err
	}
}

func receive(array js.Value) []byte {
	size := array.Length()
	message := wire.Buffer(size)[:size]
	js.CopyBytesToGo(message, array)
	return message
}

func (s *socket) Read() ([]byte, error) {
	select {
	case message := <-s.messages:
		return message, nil
	case <-s.ended:
		if len(s.messages) > 0 {
			return <-s.messages, nil
		}
		return nil, s.err
	}
}

// Write waits while the browser holds much that it has not sent.
func (s *socket) Write(message []byte) error {
	size := js.CopyBytesToJS(s.outgoing, message)
	if s.handle.Call("send", s.outgoing.Call("subarray", 0, size)).Bool() {
		return nil
	}
	select {
	case <-s.drained:
		return nil
	case <-s.ended:
		return s.err
	}
}

func (s *socket) Close() { s.end(nil) }
