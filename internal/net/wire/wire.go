// Package wire is what a client and the relay say to each other. It imports no
// network code, so that the browser app can use it.
//
// A client's first message is a [Join]. Each later one, in either direction, is a
// [Frame].
package wire

import (
	"encoding/binary"
	"time"
)

// The websocket subprotocol is ProtocolFamily and a version.
const (
	ProtocolFamily = "orthocipher.relay."
	Protocol       = ProtocolFamily + "v1"
)

// Path is the relay's address, relative to the site's root.
const Path = "relay"

// A Room is a room's name.
type Room [32]byte

// A Role is what a client claims to be. The relay cannot check it.
type Role byte

// The roles. Class rooms have names of their own, so a Peer never meets the others.
const (
	Peer    Role = iota // meets every other peer
	Teacher             // meets everyone in a class room
	Student             // meets only teachers
)

// A Join asks for a place in a room.
type Join struct {
	Room Room
	Role Role
}

// Marshal returns the room's name, and then the role unless that is Peer.
func (j Join) Marshal() []byte {
	if j.Role == Peer {
		return j.Room[:]
	}
	return append(j.Room[:], byte(j.Role))
}

// ParseJoin reads a client's first message.
func ParseJoin(message []byte) (j Join, ok bool) {
	rest := message[copy(j.Room[:], message):]
	if len(rest) == 1 {
		j.Role = Role(rest[0])
		return j, j.Role == Teacher || j.Role == Student
	}
	return j, len(message) == len(j.Room)
}

// A Member names one connection to a room. The relay never uses a number twice.
type Member uint64

// A Kind says what a frame is. A client sends only Data.
type Kind byte

// The kinds of frame.
const (
	Data    Kind = iota // a payload, to or from the member
	Welcome             // the client is in the room, as the member
	Joined              // the member is in the room too
	Left                // the member has gone
	Beat                // the relay is still there
)

// BeatInterval is how often the relay sends a Beat. Pages cannot see its pings.
const BeatInterval = 20 * time.Second

// HeaderSize is how many bytes of a frame come before its payload.
const HeaderSize = 9

// MaxMessage is the size of the largest frame: a header, and 64 KiB of payload.
const MaxMessage = HeaderSize + 1<<16

// A Frame is a kind, a member as a little-endian number, and a payload.
type Frame struct {
	Kind    Kind
	Member  Member
	Payload []byte
}

// Marshal returns the frame as a message.
func (f Frame) Marshal() []byte { return f.Append(Buffer(HeaderSize + len(f.Payload))) }

// Append adds the frame to b. What is added after that is part of its payload.
func (f Frame) Append(b []byte) []byte {
	b = append(b, byte(f.Kind))
	return append(binary.LittleEndian.AppendUint64(b, uint64(f.Member)), f.Payload...)
}

// Parse reads a message. The payload shares its memory.
func Parse(message []byte) (f Frame, ok bool) {
	if len(message) < HeaderSize || len(message) > MaxMessage {
		return f, false
	}
	return Frame{Kind(message[0]), Member(binary.LittleEndian.Uint64(message[1:])), message[HeaderSize:]}, true
}

// Readdress changes the member in a message that [Parse] accepts.
func Readdress(message []byte, m Member) { binary.LittleEndian.PutUint64(message[1:], uint64(m)) }
