package relay

import (
	"sync"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const (
	// joinTimeout has to hold a round trip to the client.
	joinTimeout = 30 * time.Second
	// readTimeout is what finds a dead client.
	readTimeout = 3 * wire.BeatInterval
	// writeTimeout finds a client that talks and does not listen. It is long because the
	// system resumes a write only when much of its buffer has crossed the link.
	writeTimeout = 2 * time.Minute
	closeTimeout = time.Second

	// frameCost is what a frame counts for beyond its bytes, against the rate and
	// the queue, so that tiny frames are not free.
	frameCost = 2048
	// maxQueue is over twice what a well-behaved peer lets wait on its way.
	maxQueue = 5 << 20
)

// A client is one connection. One goroutine reads it. Another writes, and exists
// only while there is something to write, so that an idle client costs one stack.
type client struct {
	conn    *websocket.Conn
	writer  sync.WaitGroup
	stopped chan struct{}

	mu       sync.Mutex
	queue    [][]byte // nil stands for a ping
	queued   int
	writing  bool
	stopping bool
	code     wire.Close // why it was stopped, or 0
	timer    *time.Timer
}

func newClient(conn *websocket.Conn) *client {
	conn.SetReadLimit(wire.MaxMessage)
	c := &client{conn: conn, stopped: make(chan struct{})}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timer = time.AfterFunc(wire.BeatInterval, c.beat)
	return c
}

func (c *client) beat() {
	c.send(wire.Frame{Kind: wire.Beat}.Marshal())
	c.send(nil)
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.stopping {
		c.timer.Reset(wire.BeatInterval)
	}
}

// stop ends the connection once what is queued has gone, with a close code unless
// that is 0. It never blocks.
func (c *client) stop(code wire.Close) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stopLocked(code)
}

func (c *client) stopLocked(code wire.Close) {
	if c.stopping {
		return
	}
	c.stopping, c.code = true, code
	close(c.stopped)
	c.timer.Stop()
	// This frees a writer that is stuck, and a reader whose peer never closes.
	c.timer = time.AfterFunc(closeTimeout, func() { _ = c.conn.Close() })
	c.startWriter()
}

// send queues a message, and takes over its memory. It never blocks: a client that is too far behind is closed.
func (c *client) send(message []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopping {
		return
	}
	c.queued += len(message) + frameCost
	if c.queued > maxQueue {
		c.queue = nil
		c.stopLocked(wire.CloseSlow)
		return
	}
	c.queue = append(c.queue, message)
	c.startWriter()
}

func (c *client) startWriter() {
	if !c.writing {
		c.writing = true
		c.writer.Go(c.write)
	}
}

func (c *client) write() {
	for written := 0; ; {
		c.mu.Lock()
		batch := c.queue
		stopping := c.stopping
		code := c.code
		c.queue = nil
		c.queued -= written
		c.writing = len(batch) > 0 || stopping
		c.mu.Unlock()
		if len(batch) == 0 {
			if stopping && code != 0 {
				message := websocket.FormatCloseMessage(int(code), "")
				// The connection ends whether or not this is written.
				_ = c.conn.WriteControl(websocket.CloseMessage, message, time.Now().Add(closeTimeout))
			}
			return
		}
		var err error
		written, err = c.put(batch)
		if err != nil {
			c.stop(0)
			return
		}
	}
}

func (c *client) put(batch [][]byte) (cost int, err error) {
	for _, message := range batch {
		kind := websocket.BinaryMessage
		if message == nil {
			kind = websocket.PingMessage
		}
		if err := c.conn.SetWriteDeadline(time.Now().Add(writeTimeout)); err != nil {
			return 0, err
		}
		if err := c.conn.WriteMessage(kind, message); err != nil {
			return 0, err
		}
		cost += len(message) + frameCost
		wire.Recycle(message)
	}
	return cost, nil
}

func (c *client) read(timeout time.Duration) ([]byte, error) {
	if err := c.conn.SetReadDeadline(time.Now().Add(timeout)); err != nil {
		return nil, err
	}
	kind, r, err := c.conn.NextReader()
	switch {
	case err != nil:
		return nil, err
	case kind != websocket.BinaryMessage:
		return nil, wire.CloseMalformed
	}
	return wire.ReadMessage(r)
}

func (c *client) readJoin() (wire.Join, error) {
	message, err := c.read(joinTimeout)
	join, ok := wire.ParseJoin(message)
	if err == nil && !ok {
		err = wire.CloseMalformed
	}
	return join, err
}

// readFrames passes on the client's frames until it fails or is stopped.
func (c *client) readFrames(pace *pace, forward func(to wire.Member, message []byte)) error {
	c.conn.SetPongHandler(func(string) error { return c.conn.SetReadDeadline(time.Now().Add(readTimeout)) })
	for {
		message, err := c.read(readTimeout)
		if err != nil {
			return err
		}
		f, ok := wire.Parse(message)
		if !ok || f.Kind != wire.Data {
			return wire.CloseMalformed
		}
		if delay := pace.delay(time.Now(), len(message)); delay > 0 {
			select {
			case <-time.After(delay):
			case <-c.stopped:
				return nil
			}
		}
		forward(f.Member, message)
	}
}

// finish stops the client, and returns the code that it was first stopped with. It
// reads until the peer closes, or stop's timer does: closing with input unread would
// reset the connection, and could lose the close code.
func (c *client) finish(code wire.Close) wire.Close {
	c.stop(code)
	c.writer.Wait()
	for {
		if _, _, err := c.conn.NextReader(); err != nil {
			c.timer.Stop()
			_ = c.conn.Close() // nothing is left to lose
			return c.code
		}
	}
}
