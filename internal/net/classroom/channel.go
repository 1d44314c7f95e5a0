package classroom

import (
	"time"

	"github.com/flynn/noise"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const prologue = "orthocipher class v1"

var suite = noise.NewCipherSuite(noise.DH25519, noise.CipherChaChaPoly, noise.HashSHA256)

// The first byte of a payload says which Noise message follows.
const (
	firstHandshake = iota + 1
	secondHandshake
	thirdHandshake
	fromInitiator
	fromResponder
)

// A channel is one Noise XX session with one member of the room.
type channel struct {
	link      *outlet
	member    wire.Member
	initiator bool

	handshake *noise.HandshakeState // nil once it is done
	out, in   *noise.CipherState
	peer      string // the other end's public key

	uplink.Pulse
	// gauge measures the way to a student, with pings as its probes.
	gauge

	// question is the number of the outlet's probe that follows the last thing that the
	// student must answer: a handshake message, or a ping after a silence.
	question uint64
}

func (e *end) newChannel(member wire.Member, initiator bool) *channel {
	handshake, err := noise.NewHandshakeState(noise.Config{
		CipherSuite: suite, Pattern: noise.HandshakeXX, Initiator: initiator,
		Prologue: []byte(prologue), StaticKeypair: e.identity,
	})
	if err != nil {
		panic(err) // only a pre-shared key can be wrong, and there is none
	}
	c := &channel{link: e.link, member: member, initiator: initiator, handshake: handshake}
	c.Heard = time.Now()
	return c
}

// shake reads a handshake message, unless that is nil, and writes the next if there
// is one. It reports whether the channel is now open. A message that fails is ignored,
// and the teacher begins again if that has spoiled the handshake.
func (c *channel) shake(message []byte) (opened bool) {
	if c == nil || c.handshake == nil {
		return false
	}
	var first, second *noise.CipherState
	var err error
	if message != nil {
		_, first, second, err = c.handshake.ReadMessage(nil, message)
	}
	if err == nil && first == nil {
		message, first, second, err = c.handshake.WriteMessage([]byte{byte(c.handshake.MessageIndex() + 1)}, nil)
		if err == nil {
			c.question = c.link.send(c.member, message)
		}
	}
	if err != nil || first == nil {
		return false
	}
	c.out, c.in = first, second
	if !c.initiator {
		c.out, c.in = second, first
	}
	c.peer = string(c.handshake.PeerStatic())
	c.handshake = nil
	c.Heard = time.Now()
	return true
}

func (c *channel) send(r record) { c.sendLines(r.line()) }

// sendMeasured sends some records to a student, with a ping if one is wanted or due.
func (c *channel) sendMeasured(lines string, ping bool) {
	due := c.count(len(lines) + frameOverhead)
	if due || ping {
		c.probe()
		lines += newRecord("ping").line()
	}
	c.sendLines(lines)
}

// ping asks a student who has been silent for a sign of life.
func (c *channel) ping() {
	c.Pinged = time.Now()
	c.probe()
	c.question = c.sendLines(newRecord("ping").line())
}

// excuse keeps the student's time to answer from running while the question is still
// on the teacher's own link.
func (c *channel) excuse() {
	switch {
	case c.link.answered >= c.question:
	case c.handshake != nil:
		c.Heard = time.Now()
	case c.Pinged.After(c.Heard):
		c.Pinged = time.Now()
	}
}

// sendLines sends one message, and returns the number of the outlet's probe that follows it.
func (c *channel) sendLines(lines string) (probe uint64) {
	kind := byte(fromResponder)
	if c.initiator {
		kind = fromInitiator
	}
	sealed, err := c.out.Encrypt([]byte{kind}, nil, []byte(lines))
	if err != nil {
		c.link.Drop(err)
		return 0
	}
	return c.link.send(c.member, sealed)
}
