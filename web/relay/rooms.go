package relay

import (
	"slices"
	"sync"

	"github.com/orthocipher/orthocipher/internal/wire"
)

// rooms knows who is in each room, oldest first.
type rooms struct {
	config *Config

	mu      sync.RWMutex
	members map[wire.Room][]*client
	lastID  wire.Member
}

// join adds c to a room. A full room drops its oldest member instead of refusing,
// since the relay cannot tell who belongs: that way nobody can keep the rightful
// ends out by sitting in it, as they come back by themselves.
func (r *rooms) join(room wire.Room, c *client) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch members := r.members[room]; {
	case len(members) == 0 && len(r.members) >= r.config.MaxRooms:
		return wire.CloseRooms
	case len(members) >= r.config.MaxMembers:
		members[0].stop(wire.CloseRoomFull)
		r.remove(room, members[0])
	}
	r.lastID++
	c.id = r.lastID
	c.send(wire.Frame{Kind: wire.Welcome, Member: c.id})
	for _, other := range r.members[room] {
		c.send(wire.Frame{Kind: wire.Joined, Member: other.id})
		other.send(wire.Frame{Kind: wire.Joined, Member: c.id})
	}
	r.members[room] = append(r.members[room], c)
	return nil
}

func (r *rooms) leave(room wire.Room, c *client) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remove(room, c)
}

func (r *rooms) remove(room wire.Room, c *client) {
	at := slices.Index(r.members[room], c)
	if at < 0 {
		return
	}
	rest := slices.Delete(r.members[room], at, at+1)
	if r.members[room] = rest; len(rest) == 0 {
		delete(r.members, room)
	}
	for _, other := range rest {
		other.send(wire.Frame{Kind: wire.Left, Member: c.id})
	}
}

// forward delivers a frame to the member it names, if both are in the room.
func (r *rooms) forward(room wire.Room, from *client, f wire.Frame) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	members := r.members[room]
	if to := slices.IndexFunc(members, func(c *client) bool { return c.id == f.Member }); to >= 0 && slices.Contains(members, from) {
		members[to].send(wire.Frame{Kind: wire.Data, Member: from.id, Payload: f.Payload})
	}
}
