package classroom

import (
	"strings"
	"time"

	"github.com/flynn/noise"

	"github.com/orthocipher/orthocipher/internal/uplink"
	"github.com/orthocipher/orthocipher/internal/wire"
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
	link      *uplink.Link
	member    wire.Member
	initiator bool

	handshake *noise.HandshakeState // nil once it is done
	out, in   *noise.CipherState
	peer      string // the other end's public key

	uplink.Pulse
}

func (e *end) newChannel(member wire.Member, initiator bool) *channel {
	handshake, err := noise.NewHandshakeState(noise.Config{
		CipherSuite: suite, Pattern: noise.HandshakeXX, Initiator: initiator, Prologue: []byte(prologue), StaticKeypair: e.identity,
	})
	if err != nil {
		panic(err) // only a pre-shared key can be wrong, and there is none
	}
	return &channel{link: e.link, member: member, initiator: initiator, handshake: handshake, Pulse: uplink.Pulse{Heard: time.Now()}}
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
		if message, first, second, err = c.handshake.WriteMessage([]byte{byte(c.handshake.MessageIndex() + 1)}, nil); err == nil {
			c.link.Send(c.member, message)
		}
	}
	if err != nil || first == nil {
		return false
	}
	if c.out, c.in = first, second; !c.initiator {
		c.out, c.in = second, first
	}
	c.peer, c.handshake, c.Heard = string(c.handshake.PeerStatic()), nil, time.Now()
	return true
}

// maxBatch leaves room in a Noise message for one more record.
const maxBatch = 48_000

// batches joins records into as few messages as hold them, one record to a line.
func batches(records []record) (messages []string) {
	var b strings.Builder
	for i, r := range records {
		if b.WriteString(r.String() + "\n"); b.Len() > maxBatch || i == len(records)-1 {
			messages = append(messages, b.String())
			b.Reset()
		}
	}
	return messages
}

func (c *channel) send(records ...record) { c.sendBatches(batches(records)) }

func (c *channel) sendBatches(messages []string) {
	kind := byte(fromResponder)
	if c.initiator {
		kind = fromInitiator
	}
	for _, message := range messages {
		sealed, err := c.out.Encrypt([]byte{kind}, nil, []byte(message))
		if err != nil {
			c.link.Drop(err)
			return
		}
		c.link.Send(c.member, sealed)
	}
}
