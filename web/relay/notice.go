package relay

import (
	"encoding/binary"
	"fmt"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A nodeID names one run of one node.
type nodeID uint64

// Every node hears everyone, and its own subject.
const (
	subjectPrefix = "orthocipher.relay.v1."
	everyone      = subjectPrefix + "all"
)

func (n nodeID) subject() string { return fmt.Sprintf("%snode.%016x", subjectPrefix, uint64(n)) }

type noticeKind byte

const (
	// To everyone. Each has the next of its node's numbers.
	noticeAlive  noticeKind = iota
	noticeJoined            // the body is the member who joined
	noticeLeft              // the body is the member who left
	noticeGone

	// To one node. A list of all the sender's members is some parts and then a
	// greeting or an answer, which has the sender's last number.
	noticePart
	noticeGreeting // "I know nothing of you"
	noticeAnswer
	noticeData // a frame, for the member whose id is the number
)

// A notice is a message between nodes.
type notice struct {
	kind   noticeKind
	from   nodeID
	number uint64
	body   []byte
}

const noticeHeader = 1 + 8 + 8

func (n notice) marshal() []byte {
	b := append(make([]byte, 0, noticeHeader+len(n.body)), byte(n.kind))
	b = binary.LittleEndian.AppendUint64(b, uint64(n.from))
	b = binary.LittleEndian.AppendUint64(b, n.number)
	return append(b, n.body...)
}

func parseNotice(b []byte) (n notice, ok bool) {
	if len(b) < noticeHeader {
		return n, false
	}
	return notice{
		kind:   noticeKind(b[0]),
		from:   nodeID(binary.LittleEndian.Uint64(b[1:])),
		number: binary.LittleEndian.Uint64(b[9:]),
		body:   b[noticeHeader:],
	}, true
}

const memberSize = 8 + 8 + 1 + len(wire.Room{})

func appendMember(b []byte, m *member) []byte {
	b = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(b, uint64(m.id)), m.network)
	return append(append(b, byte(m.Role)), m.Room[:]...)
}

func (n notice) members() (list []*member) {
	for b := n.body; len(b) >= memberSize; b = b[memberSize:] {
		list = append(list, &member{
			id: wire.Member(binary.LittleEndian.Uint64(b)), network: binary.LittleEndian.Uint64(b[8:]),
			Join: wire.Join{Role: wire.Role(b[16]), Room: wire.Room(b[17:])}, node: n.from,
		})
	}
	return list
}
