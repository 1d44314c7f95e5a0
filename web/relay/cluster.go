package relay

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const (
	aliveInterval = time.Second
	nodeTimeout   = 5 * aliveInterval

	// inboxSize bounds the notices that wait, and so their memory: 256 MiB at worst.
	inboxSize = 4096
	// partSize keeps a part of a list of members no larger than a frame.
	partSize = 1000 * memberSize
)

// A cluster is the rooms of several nodes. Each node holds the whole roster, so a
// client can connect to any, and a frame goes straight to its receiver's node.
//
// NATS keeps nothing, and can lose notices. A node that finds a gap in another's
// numbers, or hears nothing from it, forgets its members, and greets it when it is
// next heard. Both then start from full lists. Clients see members leave and join,
// which makes them shake hands again, and resend whatever was not acknowledged.
type cluster struct {
	*roster
	id   nodeID
	nats atomic.Pointer[nats.Conn]
	log  *slog.Logger

	inbox   chan *nats.Msg
	lost    chan struct{} // has a value after notices may have been lost
	stop    func()
	running sync.WaitGroup

	// order keeps the notices in step with the roster, and guards the rest.
	order  sync.Mutex
	number uint64
	own    map[*member]struct{}
	nodes  map[nodeID]*node
}

func joinCluster(address string, local *roster) (*cluster, error) {
	c := &cluster{
		roster: local, id: nodeID(rand.Uint64()), log: local.config.Log,
		inbox: make(chan *nats.Msg, inboxSize), lost: make(chan struct{}, 1),
		own: map[*member]struct{}{}, nodes: map[nodeID]*node{},
	}
	// A random start keeps this node's member numbers far from any other node's.
	local.lastID = wire.Member(rand.Uint64() >> 1)
	closed, err := c.connect(address)
	if err != nil {
		return nil, fmt.Errorf("connecting to NATS: %w", err)
	}
	done := make(chan struct{})
	c.stop = sync.OnceFunc(func() { close(done) })
	c.announce(noticeAlive, nil)
	c.running.Go(func() { c.run(done) })
	c.running.Go(func() { c.stayConnected(address, closed, done) })
	return c, nil
}

func (c *cluster) publish(subject string, kind noticeKind, number uint64, body []byte) {
	// If the notice is lost, the other nodes find a gap in the numbers, and recover from that.
	_ = c.nats.Load().Publish(subject, notice{kind, c.id, number, body}.marshal())
}

func (c *cluster) announce(kind noticeKind, body []byte) {
	c.number++
	c.publish(everyone, kind, c.number, body)
}

func (c *cluster) join(m *member) error {
	c.order.Lock()
	defer c.order.Unlock()
	if err := c.roster.join(m); err != nil {
		return err
	}
	c.own[m] = struct{}{}
	c.announce(noticeJoined, appendMember(nil, m))
	return nil
}

func (c *cluster) leave(m *member) {
	c.order.Lock()
	defer c.order.Unlock()
	c.roster.leave(m)
	delete(c.own, m)
	c.announce(noticeLeft, appendMember(nil, m))
}

func (c *cluster) forward(from *member, to wire.Member, message []byte) {
	if m := c.deliver(from.id, to, message); m != nil {
		c.publish(m.node.subject(), noticeData, uint64(to), message)
	}
}

func (c *cluster) close() {
	c.stop()
	c.running.Wait()
	c.nats.Load().Close() // closing also sends the notices that are still buffered
}

// count returns how many other nodes' members are known.
func (c *cluster) count() (known int) {
	c.order.Lock()
	defer c.order.Unlock()
	for _, n := range c.nodes {
		if n.members != nil {
			known++
		}
	}
	return known
}

func (c *cluster) run(done <-chan struct{}) {
	ticker := time.NewTicker(aliveInterval)
	defer ticker.Stop()
	for {
		select {
		case message := <-c.inbox:
			if n, ok := parseNotice(message.Data); !ok {
				continue
			} else if n.kind != noticeData {
				c.onNotice(n)
			} else if f, ok := wire.Parse(n.body); ok {
				c.deliver(f.Member, wire.Member(n.number), n.body)
			}
		case <-ticker.C:
			c.expire(nodeTimeout, noticeAlive)
		case <-c.lost:
			c.expire(-1, noticeAlive)
		case <-done:
			c.expire(-1, noticeGone)
			return
		}
	}
}
