package exchange

import (
	"time"

	"github.com/flynn/noise"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// The first byte of a payload says which Noise message follows.
const (
	firstHandshake = iota + 1
	secondHandshake
	transport
)

var suite = noise.NewCipherSuite(noise.DH25519, noise.CipherChaChaPoly, noise.HashSHA256)

// A channel is one Noise session with one member of the room.
type channel struct {
	link   *link
	member wire.Member

	handshake *noise.HandshakeState // nil once it is done
	out, in   *noise.CipherState

	uplink.Pulse
	instance identity // the peer's
	features features // the peer's

	// What each end last said that it has.
	sentReceipt, theirs     receipt
	sentOffers, theirOffers []uint64

	refused  []Item // texts that have arrived, and that Keep has not taken
	refusing error  // why Keep has not taken them

	// These start again with each channel.
	textsSent, textBytes int           // of the unacknowledged texts
	window               uplink.Window // has a flight for each unacknowledged piece of the file
	partial              []byte        // the pieces so far of a text
	askedBelow           uint64        // one more than the number of the last folder that was asked about
}

func newHandshake(invite Invite, host bool) *noise.HandshakeState {
	handshake, err := noise.NewHandshakeState(noise.Config{
		CipherSuite: suite, Pattern: noise.HandshakeNN, Initiator: !host,
		Prologue: []byte("orthocipher exchange v1"), PresharedKey: invite.Secret[:], PresharedKeyPlacement: 0,
	})
	if err != nil {
		panic(err) // only a key of the wrong length fails
	}
	return handshake
}

func (e *Exchange) newChannel(member wire.Member) *channel {
	return &channel{
		link: e.link, member: member, handshake: newHandshake(e.config.Invite, e.config.Host),
		Pulse:    uplink.Pulse{Heard: time.Now()},
		features: features{pieces: releasedPieces},
		window:   uplink.Window{Most: maxInFlight},
	}
}

const tagSize = 16

// send seals a message, which may be in parts, in the memory of the frame that carries it.
func (c *channel) send(parts ...[]byte) {
	const start = wire.HeaderSize + 1
	size := start + tagSize
	for _, part := range parts {
		size += len(part)
	}
	frame := append(wire.Frame{Member: c.member}.Append(wire.Buffer(size)), transport)
	for _, part := range parts {
		frame = append(frame, part...)
	}
	frame, err := c.out.Encrypt(frame[:start], nil, frame[start:])
	if err != nil {
		c.link.Drop(err)
		return
	}
	c.link.SendFrame(frame)
}

// initiate starts a handshake, if this end is the guest.
func (e *Exchange) initiate(member wire.Member) {
	if e.config.Host {
		return
	}
	c := e.newChannel(member)
	if first, _, _, err := c.handshake.WriteMessage([]byte{firstHandshake}, nil); err == nil {
		e.link.members[member] = c
		e.link.Send(member, first)
	}
}

// onPayload ignores whatever fails from a member that has proved nothing. From the
// peer, a failure means that the relay has meddled, and ends the connection.
// memory holds the payload, and is not used again by the caller.
func (e *Exchange) onPayload(member wire.Member, payload, memory []byte) {
	l := e.link
	pending := l.members[member]
	body := payload[1:]
	switch kind := payload[0]; {
	case kind == firstHandshake && e.config.Host:
		e.respond(member, body)
		return
	case kind == secondHandshake && pending != nil && pending.handshake != nil:
		var err error
		_, pending.out, pending.in, err = pending.handshake.ReadMessage(nil, body)
		if err != nil {
			return // it may answer an earlier attempt, with the answer to this one still to come
		}
		pending.handshake = nil
		pending.Heard = time.Now()
		pending.send(e.hello())
		return
	case kind == transport && pending != nil && pending.handshake == nil:
		if message, err := pending.in.Decrypt(nil, nil, body); err == nil {
			e.onGreeting(pending, message)
			return
		}
	}
	if c := l.active; c != nil && c.member == member {
		message, err := c.in.Decrypt(body[:0], nil, body)
		if err != nil || payload[0] != transport || !e.onMessage(c, message, memory) {
			l.Drop(errTampered)
		}
		c.Heard = time.Now()
	}
}

// respond answers a first message. That may be a replay, so the channel replaces
// nothing until a hello comes through it.
func (e *Exchange) respond(member wire.Member, first []byte) {
	c := e.newChannel(member)
	if _, _, _, err := c.handshake.ReadMessage(nil, first); err != nil {
		return
	}
	second, in, out, err := c.handshake.WriteMessage([]byte{secondHandshake}, nil)
	if err != nil {
		return
	}
	c.handshake = nil
	c.in, c.out = in, out
	e.link.members[member] = c
	e.link.Send(member, second)
}

func (e *Exchange) hello() []byte {
	return append(append([]byte{msgHello}, e.ledger.ID[:]...), e.instance[:]...)
}

// onGreeting takes the first message through a new channel.
func (e *Exchange) onGreeting(c *channel, message []byte) {
	l := e.link
	l.members[c.member] = nil
	if len(message) == 1 && message[0] == msgBusy && l.active == nil {
		e.status = Status{Phase: Busy}
	}
	if len(message) != 1+2*len(identity{}) || message[0] != msgHello {
		return
	}
	id := identity(message[1:])
	c.instance = identity(message[1+len(id):])
	c.Heard = time.Now()
	if old := l.active; old != nil && e.config.Host && id != e.peer().ID {
		c.send([]byte{msgBusy})
		return
	} else if old != nil && old.instance != c.instance {
		old.send([]byte{msgReplaced})
	}
	e.meet(id)
	l.active = c
	e.status = Status{Phase: Connected}
	if e.config.Host {
		// The guest may give up before this reaches it. Its first receipt shows that it has not.
		c.send(e.hello())
		e.status.Phase = Alone
	}
	c.send(featuresMessage())
}
