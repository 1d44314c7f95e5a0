package relay

import (
	"slices"
	"sync"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// rooms is where members meet: in this process alone, or across a cluster.
type rooms interface {
	join(m *member) error
	leave(m *member)

	// forward delivers a data frame to the member it names, if the sender meets that
	// one. It takes over the message's memory.
	forward(from *member, to wire.Member, message []byte)

	// hosts reports whether someone from m's network is in m's room.
	hosts(m *member) bool

	close()
}

// A place is a room. Class rooms have names of their own, so that a code cannot be
// tried without being counted.
type place struct {
	name  wire.Room
	class bool
}

// A member is a connection in a room, on this node or on another.
type member struct {
	wire.Join
	id      wire.Member
	network uint64 // a digest of where it connects from

	client *client // nil on another node
	node   nodeID  // if it is on another
}

func (m *member) place() place { return place{m.Room, m.Role != wire.Peer} }

func (m *member) meets(other *member) bool {
	return m.place() == other.place() && (m.Role != wire.Student || other.Role != wire.Student)
}

func (m *member) tell(kind wire.Kind, about *member) {
	if m.client != nil {
		m.client.send(wire.Frame{Kind: kind, Member: about.id}.Marshal())
	}
}

// A roster knows who is in each room, oldest first. Alone, it is the rooms of one
// process. Its limits count only this node's members.
type roster struct {
	config *Config

	mu      sync.RWMutex
	members map[place][]*member
	byID    map[wire.Member]*member
	here    map[place]int // how many of a room's members are on this node
	lastID  wire.Member
}

func newRoster(config *Config) *roster {
	return &roster{
		config:  config,
		members: map[place][]*member{},
		byID:    map[wire.Member]*member{},
		here:    map[place]int{},
	}
}

// join admits a member of this node. A full room drops its oldest peer or teacher
// instead of refusing, since the relay cannot tell who belongs: that way nobody can
// keep the rightful ones out by sitting in it, as they come back by themselves. A
// full class refuses a student, who would otherwise push out another for ever.
func (r *roster) join(m *member) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	alike := slices.DeleteFunc(slices.Clone(r.members[m.place()]), func(o *member) bool {
		return o.client == nil || o.Role != m.Role
	})
	switch {
	case r.here[m.place()] == 0 && len(r.here) >= r.config.MaxRooms:
		return wire.CloseRooms
	case m.Role == wire.Student && len(alike) >= r.config.MaxStudents:
		return wire.CloseClassFull
	case m.Role != wire.Student && len(alike) >= r.config.MaxMembers:
		alike[0].client.stop(wire.CloseRoomFull)
		r.remove(alike[0])
	}
	r.lastID++
	m.id = r.lastID
	m.tell(wire.Welcome, m)
	r.here[m.place()]++
	r.add(m)
	return nil
}

// introduce admits a member of another node.
func (r *roster) introduce(m *member) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byID[m.id] == nil {
		r.add(m)
	}
}

func (r *roster) add(m *member) {
	for _, other := range r.members[m.place()] {
		if m.meets(other) {
			m.tell(wire.Joined, other)
			other.tell(wire.Joined, m)
		}
	}
	r.members[m.place()] = append(r.members[m.place()], m)
	r.byID[m.id] = m
}

func (r *roster) leave(m *member) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remove(m)
}

func (r *roster) remove(m *member) {
	if r.byID[m.id] != m {
		return
	}
	delete(r.byID, m.id)
	room := m.place()
	rest := slices.DeleteFunc(r.members[room], func(other *member) bool { return other == m })
	r.members[room] = rest
	if len(rest) == 0 {
		delete(r.members, room)
	}
	if m.client != nil {
		r.here[room]--
		if r.here[room] == 0 {
			delete(r.here, room)
		}
	}
	for _, other := range rest {
		if m.meets(other) {
			other.tell(wire.Left, m)
		}
	}
}

func (r *roster) forward(from *member, to wire.Member, message []byte) {
	r.deliver(from.id, to, message)
}

// deliver makes a message one from its sender, and queues it for a receiver on this
// node. It returns a receiver that is on another.
func (r *roster) deliver(from, to wire.Member, message []byte) (elsewhere *member) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	sender, receiver := r.byID[from], r.byID[to]
	if sender == nil || receiver == nil || !sender.meets(receiver) {
		return nil
	}
	wire.Readdress(message, from)
	if receiver.client == nil {
		return receiver
	}
	receiver.client.send(message)
	return nil
}

func (r *roster) hosts(m *member) bool {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return slices.ContainsFunc(r.members[m.place()], func(other *member) bool { return other.network == m.network })
}

func (r *roster) close() {}

// count returns how many rooms have a member on this node.
func (r *roster) count() int {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return len(r.here)
}
