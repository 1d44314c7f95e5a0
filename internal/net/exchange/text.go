package exchange

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// MaxText is the most bytes in a text. Anything longer goes as a file.
const MaxText = 64 << 10

const (
	// maxTextParcel holds MaxText in any field.
	maxTextParcel = 256 << 10

	// No more texts are sent while either limit is reached by those unacknowledged.
	textWindow      = 64
	textWindowBytes = 256 << 10
)

type texts struct{ unacked []*outgoingText }

type outgoingText struct {
	Item
	parcel []byte // made when first sent
}

// Parcel returns a text as it travels, binary or armored.
func Parcel(key *cipher.Key, text string, armor bool) []byte {
	var parcel bytes.Buffer
	w, _ := cipher.NewWriter(&parcel, key, cipher.Options{Parcel: true, Armor: armor}) // writing to memory cannot fail
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return parcel.Bytes()
}

// SendText queues a text.
func (e *Exchange) SendText(key *cipher.Key, text string) error {
	if len(text) > MaxText {
		return fmt.Errorf("a message can be at most %d KiB; send this as a file", MaxText>>10)
	}
	e.do(func() {
		item := Item{Kind: Text, Outgoing: true, Number: e.ledger.NextText, Key: key.String(), Text: text}
		t := &outgoingText{Item: item}
		e.ledger.NextText++
		e.unacked = append(e.unacked, t)
		e.add(&t.Item)
	})
	return nil
}

// Withdrawn is the Reason of a text that was cancelled before it left.
const Withdrawn = "you withdrew it"

// withdrawText leaves a gap in the texts' numbers, which a receiver passes over.
func (e *Exchange) withdrawText(index int) {
	at := slices.IndexFunc(e.unacked, func(t *outgoingText) bool { return t.Index == index && t.State == Waiting })
	if at < 0 {
		return
	}
	t := e.unacked[at]
	e.unacked = slices.Delete(e.unacked, at, at+1)
	e.setState(&t.Item, Failed, Withdrawn)
}

func (e *Exchange) sendTexts(c *channel) {
	for c.theirs.valid && c.textsSent < min(len(e.unacked), textWindow) && c.textBytes < textWindowBytes {
		t := e.unacked[c.textsSent]
		if t.parcel == nil {
			key, err := cipher.ParseKey(t.Key)
			if err != nil {
				e.unacked = append(e.unacked[:c.textsSent], e.unacked[c.textsSent+1:]...)
				e.setState(&t.Item, Failed, "its stored key is damaged")
				continue
			}
			t.parcel = Parcel(key, t.Text, false)
		}
		c.sendText(t)
		c.textsSent++
		c.textBytes += len(t.parcel)
		e.setState(&t.Item, Sent, "")
	}
}

// sendText puts pings between the pieces. A receipt changes only with a whole text, so
// without them a sender on a slow link would hear nothing for as long as that takes.
func (c *channel) sendText(t *outgoingText) {
	for at := 0; at < len(t.parcel); at += textPieceSize {
		if at > 0 {
			c.send([]byte{msgPing})
		}
		end := min(at+textPieceSize, len(t.parcel))
		p := piece{number: t.Number, offset: uint64(at), size: -1, last: end == len(t.parcel)}
		c.send(p.head(msgText), t.parcel[at:end])
	}
}

func (e *Exchange) acknowledgeTexts(c *channel) {
	for len(e.unacked) > 0 && e.unacked[0].Number < c.theirs.nextText {
		t := e.unacked[0]
		e.unacked[0] = nil
		e.unacked = e.unacked[1:]
		if c.textsSent > 0 {
			c.textsSent--
			c.textBytes -= len(t.parcel)
		}
		e.setState(&t.Item, Delivered, "")
	}
}

// takes reports whether a new item is wanted.
func (e *Exchange) takes() bool { return e.config.Accept != nil && (!e.config.OnlyOne || !e.taken) }

func (e *Exchange) onTextPiece(c *channel, p piece) bool {
	if p.offset != uint64(len(c.partial)) || p.end() > maxTextParcel {
		return false
	}
	c.partial = append(c.partial, p.data...)
	if !p.last {
		return true
	}
	parcel := c.partial
	c.partial = nil
	if p.number < e.peer().NextText || !e.takes() {
		return true
	}
	r, err := cipher.NewReader(bytes.NewReader(parcel), nil)
	if err != nil {
		return false
	}
	text, err := io.ReadAll(r)
	if err != nil || len(text) > MaxText || len(c.refused) == textWindow {
		return false
	}
	item := Item{Kind: Text, Number: p.number, State: Delivered, Key: r.Key().String(), Text: string(text)}
	c.refused = append(c.refused, item)
	e.keepTexts(c)
	return true
}

// keepTexts takes in the texts that have arrived, in order, until one cannot be stored.
func (e *Exchange) keepTexts(c *channel) {
	c.refusing = nil
	for len(c.refused) > 0 && e.takes() {
		item := c.refused[0]
		item.Index = e.itemCount
		if e.config.Keep != nil {
			c.refusing = e.config.Keep(item)
		}
		if c.refusing != nil {
			return
		}
		c.refused = c.refused[1:]
		e.peer().NextText = max(e.peer().NextText, item.Number+1)
		e.taken = true
		e.add(&item)
	}
}
