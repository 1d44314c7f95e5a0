// Package dial connects a native program to a relay.
package dial

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// Relay returns a function that connects to the relay at a websocket address.
func Relay(dialer websocket.Dialer, address string) uplink.Dialer {
	dialer.Subprotocols = []string{wire.Protocol}
	dialer.WriteBufferSize = wire.MaxMessage
	return func(ctx context.Context) (uplink.Conn, error) {
		ws, response, err := open(ctx, dialer, address)
		switch {
		case err != nil && response != nil:
			return nil, wire.DialError(response.StatusCode)
		case err != nil:
			return nil, fmt.Errorf("%w: %w", wire.DialError(0), err)
		}
		ws.SetReadLimit(wire.MaxMessage)
		return newConn(ws), nil
	}
}

type conn struct{ ws *websocket.Conn }

// newConn answers pings with no deadline, and without holding up the reader. The default
// allows a second, and if a slow link takes longer, every later write fails.
func newConn(ws *websocket.Conn) conn {
	var answering atomic.Bool
	ws.SetPingHandler(func(data string) error {
		if answering.CompareAndSwap(false, true) {
			go func() {
				defer answering.Store(false)
				// If this write fails, the connection is broken, and Read will report that.
				_ = ws.WriteControl(websocket.PongMessage, []byte(data), time.Time{})
			}()
		}
		return nil
	})
	return conn{ws}
}

func (c conn) Read() ([]byte, error) {
	var message []byte
	_, r, err := c.ws.NextReader()
	if err == nil {
		message, err = wire.ReadMessage(r)
	}
	if closed, ok := errors.AsType[*websocket.CloseError](err); ok && wire.CloseFor(closed.Code) != nil {
		err = wire.CloseFor(closed.Code)
	}
	return message, err
}

func (c conn) Write(message []byte) error { return c.ws.WriteMessage(websocket.BinaryMessage, message) }

func (c conn) Close() { _ = c.ws.Close() }
