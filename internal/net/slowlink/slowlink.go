// Package slowlink is a throttled network link for tests. It works on the fake clock
// of testing/synctest, and on the real one.
package slowlink

import (
	"context"
	"net"
	"net/http"
	"sync"
	"time"
)

// A Shape is how a link behaves. The zero Shape is a perfect link.
type Shape struct {
	Up, Down  int           // bytes a second from and to the client, or 0 for no limit
	RoundTrip time.Duration // while nothing is queued
	Dead      bool          // whether everything is lost without a sign
}

const (
	packetSize = 1400

	// bufferSize is how much waits in each direction before a writer has to. It stands
	// for a socket's buffer and a router's, which hide a slow link from the writer.
	bufferSize = 128 << 10

	// maxPackets bounds what one connection has on its way in one direction.
	maxPackets = 2048

	// giveUpTime is how long a connection stays open after its other end has closed unheard.
	giveUpTime = 15 * time.Minute
)

// A Link is one client's way to a server. All its connections share its rates, so
// what a closed connection has left in the buffer delays the next one.
type Link struct {
	mu       sync.Mutex
	shape    Shape
	free     [2]time.Time // when each direction will have sent all that it has taken
	counters Counters
}

// Counters say what a link has been given to carry.
type Counters struct{ Up, Down, Connections int }

// New returns a link of a shape.
func New(shape Shape) *Link { return &Link{shape: shape} }

// Set changes the shape for what is written from now on.
func (l *Link) Set(shape Shape) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.shape = shape
}

// Counters returns the totals so far.
func (l *Link) Counters() Counters {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.counters
}

// Dial connects to a handler in memory, after the two round trips of TCP and TLS.
func (l *Link) Dial(ctx context.Context, handler http.Handler) (net.Conn, error) {
	l.mu.Lock()
	wait := 2 * l.shape.RoundTrip
	l.mu.Unlock()
	select {
	case <-time.After(wait):
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	client, near := net.Pipe()
	far, server := net.Pipe()
	l.Join(near, far)
	Serve(server, handler)
	return client, nil
}

// Join carries bytes between a client's connection and a server's until either closes.
func (l *Link) Join(client, server net.Conn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.counters.Connections++
	go l.carry(up, client, server)
	go l.carry(down, server, client)
}

type direction int

const (
	up direction = iota
	down
)

type packet struct {
	data    []byte
	arrives time.Time
}

func (l *Link) carry(way direction, from, to net.Conn) {
	packets := make(chan packet, maxPackets)
	defer close(packets)
	go func() {
		for p := range packets {
			time.Sleep(time.Until(p.arrives))
			_, _ = to.Write(p.data) // the other direction finds that it is closed
		}
		if l.dead() {
			time.Sleep(giveUpTime)
		}
		_ = to.Close()
	}()
	for {
		data := make([]byte, packetSize)
		n, err := from.Read(data)
		if err != nil {
			return
		}
		if l.dead() {
			continue
		}
		fits, arrives := l.schedule(way, n)
		packets <- packet{data[:n], arrives}
		time.Sleep(time.Until(fits))
	}
}

func (l *Link) dead() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.shape.Dead
}

// schedule queues n bytes. It returns when the buffer has room for more, and when they arrive.
func (l *Link) schedule(way direction, n int) (fits, arrives time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	rate, count := l.shape.Up, &l.counters.Up
	if way == down {
		rate, count = l.shape.Down, &l.counters.Down
	}
	*count += n
	timeFor := func(bytes int) time.Duration {
		if rate == 0 {
			return 0
		}
		return time.Duration(bytes) * time.Second / time.Duration(rate)
	}
	sent := time.Now().Add(max(0, time.Until(l.free[way])) + timeFor(n))
	l.free[way] = sent
	return sent.Add(-timeFor(bufferSize)), sent.Add(l.shape.RoundTrip / 2)
}
