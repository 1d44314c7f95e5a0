// Package wire is what a client and the relay say to each other. It imports no
// network code, so that the browser app can use it.
//
// A client's first message is the name of a room. Each later one, in either
// direction, is a [Frame].
package wire

import (
	"encoding/binary"
	"fmt"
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

const headerSize = 9

// MaxMessage is the size of the largest frame: a header, and 64 KiB of payload.
const MaxMessage = headerSize + 1<<16

// A Frame is a kind, a member as a little-endian number, and a payload.
type Frame struct {
	Kind    Kind
	Member  Member
	Payload []byte
}

// Marshal returns the frame as a message.
func (f Frame) Marshal() []byte {
	b := append(make([]byte, 0, headerSize+len(f.Payload)), byte(f.Kind))
	return append(binary.LittleEndian.AppendUint64(b, uint64(f.Member)), f.Payload...)
}

// Parse reads a message. The payload shares its memory.
func Parse(message []byte) (f Frame, ok bool) {
	if len(message) < headerSize || len(message) > MaxMessage {
		return f, false
	}
	return Frame{Kind(message[0]), Member(binary.LittleEndian.Uint64(message[1:])), message[headerSize:]}, true
}

// A Close is a websocket close code with which the relay refuses or ends a
// connection. It is an error that explains itself to a user.
type Close int

// The close codes.
const (
	CloseVersion Close = 4000 + iota
	CloseOrigin
	CloseMalformed
	CloseConnections
	CloseAddress
	CloseRate
	CloseRooms
	CloseRoomFull
	CloseSlow
	CloseShutdown
)

var closeTexts = map[Close]string{
	CloseVersion:     "the relay speaks another version of the protocol; reload the page, or update Orthocipher",
	CloseOrigin:      "the relay does not accept pages from this address; its host can allow it with --allow-origin",
	CloseMalformed:   "the relay could not read what it was sent",
	CloseConnections: "the relay has as many connections as it allows (--max-connections)",
	CloseAddress:     "the relay has as many connections from this network as it allows (--max-per-address)",
	CloseRate:        "this network is connecting faster than the relay allows (--max-join-rate)",
	CloseRooms:       "the relay has as many rooms as it allows (--max-rooms)",
	CloseRoomFull:    "the room was full, and a newer connection took this one's place (--max-members)",
	CloseSlow:        "this connection fell too far behind what it was sent",
	CloseShutdown:    "the relay is shutting down",
}

func (c Close) Error() string {
	if text, ok := closeTexts[c]; ok {
		return text
	}
	return fmt.Sprintf("the relay ended the connection with code %d", int(c))
}

// Final reports whether trying again cannot help.
func (c Close) Final() bool { return c == CloseVersion || c == CloseOrigin }

// CloseFor returns the error for a websocket close code, or nil if the code is
// not one of the relay's own.
func CloseFor(code int) error {
	if code < int(CloseVersion) {
		return nil
	}
	return Close(code)
}
