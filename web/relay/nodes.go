package relay

import (
	"fmt"
	"slices"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A node is what is known of another.
type node struct {
	members        map[wire.Member]*member // nil until its list has come
	parts          []*member
	number         uint64
	heard, greeted time.Time
}

// expire forgets the nodes that have been silent for a time, and then announces.
func (c *cluster) expire(silence time.Duration, kind noticeKind) {
	c.order.Lock()
	defer c.order.Unlock()
	for id, n := range c.nodes {
		if time.Since(n.heard) > silence {
			c.forget(n)
			delete(c.nodes, id)
		}
	}
	c.announce(kind, nil)
}

func (c *cluster) forget(n *node) {
	for _, m := range n.members {
		c.roster.leave(m)
	}
	n.members = nil
}

func (c *cluster) learn(n *node, members []*member) {
	for _, m := range members {
		if n.members[m.id] == nil {
			n.members[m.id] = m
			c.introduce(m)
		}
	}
}

// sendList sends a node all of this one's members.
func (c *cluster) sendList(to nodeID, kind noticeKind) {
	var list []byte
	for m := range c.own {
		list = appendMember(list, m)
	}
	for part := range slices.Chunk(list, partSize) {
		c.publish(to.subject(), noticePart, 0, part)
	}
	c.publish(to.subject(), kind, c.number, fmt.Append(nil, len(c.own)))
}

func (c *cluster) onNotice(notice notice) {
	c.order.Lock()
	defer c.order.Unlock()
	n := c.nodes[notice.from]
	if n == nil {
		n = &node{}
		c.nodes[notice.from] = n
	}
	n.heard = time.Now()
	switch notice.kind {
	case noticePart:
		n.parts = append(n.parts, notice.members()...)
	case noticeGreeting, noticeAnswer:
		c.onList(n, notice)
	case noticeGone:
		c.forget(n)
		delete(c.nodes, notice.from)
	case noticeAlive, noticeJoined, noticeLeft:
		c.onChange(n, notice)
	}
}

func (c *cluster) onList(n *node, end notice) {
	list := n.parts
	n.parts = nil
	if string(end.body) != fmt.Sprint(len(list)) { // a part was lost
		c.forget(n)
		return
	}
	if end.kind == noticeGreeting {
		c.forget(n)
		c.sendList(end.from, noticeAnswer) // first, so that no frame overtakes it
	}
	if n.members == nil {
		n.members = map[wire.Member]*member{}
		n.number = end.number
		c.learn(n, list)
	}
}

func (c *cluster) onChange(n *node, change notice) {
	n.number++
	if n.members == nil || change.number != n.number {
		c.forget(n)
		if time.Since(n.greeted) > aliveInterval/2 {
			n.greeted = time.Now()
			c.sendList(change.from, noticeGreeting)
		}
		return
	}
	if change.kind == noticeJoined {
		c.learn(n, change.members())
		return
	}
	for _, gone := range change.members() {
		if m := n.members[gone.id]; m != nil {
			delete(n.members, m.id)
			c.roster.leave(m)
		}
	}
}
