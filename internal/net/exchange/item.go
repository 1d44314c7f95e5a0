package exchange

import "slices"

// A State is how far an item has come.
type State int

// The states. An incoming file is Sent while it arrives.
const (
	Waiting State = iota
	Sent
	Delivered
	Failed
)

// A Kind is what an item is.
type Kind int

// The kinds of item.
const (
	Text Kind = iota
	File
	NewPeer // marks where another holder of the link took the other end
)

// An Item is one entry of the conversation.
type Item struct {
	Index    int // in this end's conversation, from 0
	Kind     Kind
	Outgoing bool
	Number   uint64 // in its sender's lane, from 0
	State    State
	Reason   string // why it failed

	Key  string
	Text string // of a text, or a file's name, or a folder's title

	// A file has Done of its Size bytes across. Size is −1 until it is known.
	Size, Done int64
	// Head is the start of a file's parcel.
	Head string

	Folder Folder

	// A failed outgoing file is Held while [Exchange.Retry] can send it again, and
	// Offered while the other end can have it without that. Neither outlasts a reload.
	Held, Offered bool
}

// headSize is how much of a file's parcel is kept to be shown.
const headSize = 240

type identity [16]byte

// A Ledger is the numbering that an end must store to resume.
type Ledger struct {
	ID                 identity
	NextText, NextFile uint64

	// Peers are the ends that have been met, the latest first.
	Peers []Peer
}

// A Peer is what has come from one other end.
type Peer struct {
	ID                 identity
	NextText, NextFile uint64 // the least numbers that are still wanted
	LastFailed         bool   // whether file NextFile−1 failed
}

const maxPeers = 16

func (l Ledger) clone() Ledger {
	l.Peers = slices.Clone(l.Peers)
	return l
}

// peer returns the latest peer. There is one whenever a channel is.
func (e *Exchange) peer() *Peer { return &e.ledger.Peers[0] }

func (e *Exchange) saveLedger() {
	now, saved := e.ledger, e.savedLedger
	if now.ID != saved.ID || now.NextText != saved.NextText || now.NextFile != saved.NextFile ||
		!slices.Equal(now.Peers, saved.Peers) {
		e.savedLedger = now.clone()
		e.config.OnLedger(now.clone())
	}
}

// meet makes id the latest peer.
func (e *Exchange) meet(id identity) {
	peers := e.ledger.Peers
	at := slices.IndexFunc(peers, func(p Peer) bool { return p.ID == id })
	if at == 0 {
		return
	}
	if len(peers) > 0 {
		e.failIncoming("the sender has gone")
		e.add(&Item{Kind: NewPeer, State: Delivered})
	}
	met := Peer{ID: id}
	if at > 0 {
		met = peers[at]
		peers = slices.Delete(peers, at, at+1)
	}
	e.ledger.Peers = append([]Peer{met}, peers[:min(len(peers), maxPeers-1)]...)
}

// add puts an item at the end of the conversation.
func (e *Exchange) add(item *Item) {
	item.Index = e.itemCount
	e.itemCount++
	e.publish(item)
}

// publish reports an item, together with the numbering that counts it.
func (e *Exchange) publish(item *Item) {
	e.config.OnItem(*item)
	e.saveLedger()
}

func (e *Exchange) setState(item *Item, state State, reason string) {
	if item.State != state {
		item.State, item.Reason = state, reason
		e.publish(item)
	}
}

// restore takes up the stored items. A text can be sent again; a file that was on
// its way cannot, because its reader or sink is gone.
func (e *Exchange) restore() {
	for _, item := range e.config.Items {
		e.itemCount = max(e.itemCount, item.Index+1)
		item.Held, item.Offered = false, false
		switch {
		case item.State == Delivered || item.State == Failed:
		case item.Kind == Text:
			e.unacked = append(e.unacked, &outgoingText{Item: item})
		case item.Outgoing:
			if item.State == Sent {
				e.abandoned = &item
			}
			e.setState(&item, Failed, "this page was reloaded before it was sent; choose it again")
		default:
			if len(e.ledger.Peers) > 0 {
				e.peer().NextFile, e.peer().LastFailed = item.Number+1, true
			}
			e.setState(&item, Failed, "this page was reloaded before it arrived")
		}
	}
	e.config.Items = nil
}
