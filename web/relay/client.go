package relay

import (
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/orthocipher/orthocipher/internal/wire"
)

const (
	joinTimeout  = 10 * time.Second
	readTimeout  = 3 * wire.BeatInterval
	writeTimeout = 20 * time.Second
	closeTimeout = time.Second

	// frameCost is what a frame counts for beyond its bytes, against the rate and
	// the queue, so that tiny frames are not free.
	frameCost = 2048
	// maxQueue is over twice what a well-behaved peer can have in flight.
	maxQueue = 5 << 20
)

// A client is one connection. Its handler's goroutine reads, and one other writes.
type client struct {
	conn *websocket.Conn
	id   wire.Member

	mu     sync.Mutex
	queue  [][]byte
	queued int
	wake   chan struct{}

	stopOnce sync.Once
	stopped  chan struct{}
	code     wire.Close // set before stopped closes
}

func newClient(conn *websocket.Conn) *client {
	conn.SetReadLimit(wire.MaxMessage)
	return &client{conn: conn, wake: make(chan struct{}, 1), stopped: make(chan struct{})}
}

// stop ends the connection, with a close code unless that is 0. It never blocks.
func (c *client) stop(code wire.Close) {
	c.stopOnce.Do(func() {
		c.code = code
		close(c.stopped)
		// This frees a writer that is stuck, and a reader whose peer never closes.
		time.AfterFunc(closeTimeout, func() { _ = c.conn.Close() })
	})
}

// send queues a frame. It never blocks: a client that is too far behind is closed.
func (c *client) send(f wire.Frame) {
	message := f.Marshal()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.queued += len(message) + frameCost; c.queued > maxQueue {
		c.queue = nil
		c.stop(wire.CloseSlow)
		return
	}
	c.queue = append(c.queue, message)
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

func (c *client) next() (message []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.queue) > 0 {
		message, c.queue[0], c.queue = c.queue[0], nil, c.queue[1:]
		c.queued -= len(message) + frameCost
	}
	return message
}

func (c *client) write() {
	beat := time.NewTicker(wire.BeatInterval)
	defer beat.Stop()
	var err error
	for err == nil {
		select {
		case <-c.stopped:
			if c.code != 0 {
				_ = c.put(websocket.CloseMessage, websocket.FormatCloseMessage(int(c.code), "")) // it is ending either way
			}
			return
		case <-beat.C:
			c.send(wire.Frame{Kind: wire.Beat})
			err = c.put(websocket.PingMessage, nil)
		case <-c.wake:
			for message := c.next(); message != nil && err == nil; message = c.next() {
				err = c.put(websocket.BinaryMessage, message)
			}
		}
	}
	c.stop(0)
}

func (c *client) put(kind int, message []byte) error {
	if err := c.conn.SetWriteDeadline(time.Now().Add(writeTimeout)); err != nil {
		return err
	}
	return c.conn.WriteMessage(kind, message)
}

func (c *client) read(timeout time.Duration) ([]byte, error) {
	if err := c.conn.SetReadDeadline(time.Now().Add(timeout)); err != nil {
		return nil, err
	}
	kind, message, err := c.conn.ReadMessage()
	if err == nil && kind != websocket.BinaryMessage {
		err = wire.CloseMalformed
	}
	return message, err
}

func (c *client) readRoom() (room wire.Room, err error) {
	message, err := c.read(joinTimeout)
	if err == nil && (copy(room[:], message) != len(room) || len(message) != len(room)) {
		err = wire.CloseMalformed
	}
	return room, err
}

// readFrames passes on the client's frames until it fails or is stopped.
func (c *client) readFrames(byteRate int, forward func(wire.Frame)) error {
	c.conn.SetPongHandler(func(string) error { return c.conn.SetReadDeadline(time.Now().Add(readTimeout)) })
	limiter := rate.NewLimiter(rate.Limit(byteRate), max(byteRate/10, wire.MaxMessage+frameCost))
	for {
		message, err := c.read(readTimeout)
		if err != nil {
			return err
		}
		f, ok := wire.Parse(message)
		if !ok || f.Kind != wire.Data {
			return wire.CloseMalformed
		}
		if delay := limiter.ReserveN(time.Now(), len(message)+frameCost).Delay(); delay > 0 {
			select {
			case <-time.After(delay):
			case <-c.stopped:
				return nil
			}
		}
		forward(f)
	}
}

// drain reads until the peer closes, or stop's timer does. Closing with input
// unread would reset the connection, and could lose the close code.
func (c *client) drain() {
	for {
		if _, _, err := c.conn.NextReader(); err != nil {
			_ = c.conn.Close() // nothing is left to lose
			return
		}
	}
}
