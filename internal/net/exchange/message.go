package exchange

import "encoding/binary"

// The first byte of a message inside the channel.
const (
	msgHello = iota + 1
	msgBusy
	msgReplaced
	msgBye
	msgPing
	msgReceipt
	msgText
	msgFile
	msgOffers
	msgAgain
	msgDeclined
	msgFeatures
	msgAskKept
	msgKept
	msgFolder
)

var le = binary.LittleEndian

// A receipt says all that an end has, and all that it still offers. Each one
// replaces the last, so none needs to be resent.
type receipt struct {
	valid bool // false until one has been sent or received

	nextText, nextFile uint64 // the least numbers still wanted
	offset             uint64 // how much of file nextFile's parcel has been taken in
	lastFailed         bool   // whether file nextFile−1 failed

	baseText, baseFile uint64 // the least numbers still offered
}

func (r receipt) append(b []byte) []byte {
	for _, n := range []uint64{r.nextText, r.nextFile, r.offset, r.baseText, r.baseFile} {
		b = le.AppendUint64(b, n)
	}
	return appendFlag(b, r.lastFailed)
}

func appendFlag(b []byte, flag bool) []byte {
	if flag {
		return append(b, 1)
	}
	return append(b, 0)
}

func parseReceipt(b []byte) (r receipt) {
	if len(b) != 41 {
		return r
	}
	return receipt{
		valid:      true,
		nextText:   le.Uint64(b),
		nextFile:   le.Uint64(b[8:]),
		offset:     le.Uint64(b[16:]),
		baseText:   le.Uint64(b[24:]),
		baseFile:   le.Uint64(b[32:]),
		lastFailed: b[40] != 0,
	}
}

func (e *Exchange) receipt() receipt {
	peer := e.peer()
	r := receipt{true, peer.NextText, peer.NextFile, 0, peer.LastFailed, e.ledger.NextText, e.ledger.NextFile}
	if e.incoming != nil {
		r.offset = e.incoming.consumed
	}
	if len(e.unacked) > 0 {
		r.baseText = e.unacked[0].Number
	}
	if len(e.files) > 0 {
		r.baseFile = e.files[0].Number
	}
	return r
}

func (e *Exchange) settled(theirs receipt) bool {
	return theirs.valid && e.incoming == nil &&
		theirs.baseText >= e.peer().NextText && theirs.baseFile >= e.peer().NextFile
}

// numbersMessage returns a message that is a list of file numbers.
func numbersMessage(kind byte, numbers ...uint64) []byte {
	b := []byte{kind}
	for _, n := range numbers {
		b = le.AppendUint64(b, n)
	}
	return b
}

func parseNumbers(b []byte) (numbers []uint64) {
	for ; len(b) >= 8; b = b[8:] {
		numbers = append(numbers, le.Uint64(b))
	}
	return numbers
}

// A piece shows no sign of life until all of it has arrived, so a slow link needs small ones.
const (
	minPieceSize  = 1 << 10
	textPieceSize = 4 << 10
	pieceSize     = 60 << 10 // the most, which keeps a message within Noise's limit of 65,535 bytes
)

// A piece is part of an item's parcel.
type piece struct {
	number, offset uint64
	size           int64 // of a file's plaintext, or −1
	last           bool
	data           []byte

	memory []byte // what to recycle once data is not needed any more, or nil
}

const pieceHeader = 25

func (p piece) end() uint64 { return p.offset + uint64(len(p.data)) }

// head returns the part of the piece's message that comes before its data.
func (p piece) head(kind byte) []byte {
	b := append(make([]byte, 0, 1+pieceHeader), kind)
	b = le.AppendUint64(le.AppendUint64(le.AppendUint64(b, p.number), p.offset), uint64(p.size))
	return appendFlag(b, p.last)
}

func parsePiece(b []byte) (p piece, ok bool) {
	if len(b) < pieceHeader {
		return p, false
	}
	return piece{
		number: le.Uint64(b), offset: le.Uint64(b[8:]), size: int64(le.Uint64(b[16:])),
		last: b[24] != 0, data: b[pieceHeader:],
	}, true
}

// onMessage reports false for a message that breaks the protocol. It skips a kind
// that it does not know, so that a later release can add one.
func (e *Exchange) onMessage(c *channel, message, memory []byte) bool {
	if len(message) == 0 {
		return false
	}
	switch body := message[1:]; message[0] {
	case msgPing:
		c.sentReceipt = receipt{} // so that flush sends one
	case msgReceipt:
		return e.onReceipt(c, parseReceipt(body))
	case msgText:
		p, ok := parsePiece(body)
		return ok && e.onTextPiece(c, p)
	case msgFile, msgFolder:
		p, ok := parsePiece(body)
		p.memory = memory
		return ok && e.onFilePiece(p, message[0] == msgFolder)
	case msgFeatures:
		c.features = parseFeatures(body)
	case msgAskKept:
		return e.onAskKept(c, body)
	case msgKept:
		return e.onKept(c, body)
	case msgOffers:
		c.theirOffers = parseNumbers(body)
	case msgAgain:
		e.onAgain(parseNumbers(body))
	case msgDeclined:
		e.onDeclined(parseNumbers(body))
	case msgBye:
		e.failIncoming("the sender left")
		e.link.active = nil
		e.status = Status{Phase: PeerLeft}
	case msgReplaced:
		e.stop(ErrReplaced)
	}
	return true
}

func (e *Exchange) onReceipt(c *channel, r receipt) bool {
	if r.nextText > e.ledger.NextText || r.nextFile > e.ledger.NextFile {
		e.stop(ErrReplaced) // a copy of this end has used numbers that this one would use again
	} else if r.valid {
		c.theirs = r
		e.status.Phase = Connected
		e.acknowledgeTexts(c)
		e.acknowledgeFile(c)
		if e.incoming != nil && !e.incoming.complete && e.incoming.Number < r.baseFile {
			e.failIncoming("the sender cancelled it, or reloaded the page")
		}
	}
	return r.valid
}
