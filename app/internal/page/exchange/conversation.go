package exchange

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// pageOfItems is how many more items "Show earlier messages" shows.
const pageOfItems = 100

// A conversation is the tab's end of an exchange. It keeps running while other
// pages are on show.
type conversation struct {
	saved
	platform Platform
	store    *store
	left     bool // whether the page has dropped this conversation
	unread   int  // items that arrived while another page was on show

	end    *exchange.Exchange
	stop   context.CancelFunc
	status exchange.Status

	key    *cipher.Key // draft.key, if that is valid
	keyErr error
	err    error // of the last thing that the user tried

	shown     int
	unfolded  map[int]string // the ciphertext of each unfolded item
	relayText string
	invites   inviteCard
	cards     map[int]*card // by index
	paces     [2]pace       // by lane
	copier    widget.Copier
}

func newConversation(ctx ui.Context, p Platform, x saved) *conversation {
	c := &conversation{saved: x, platform: p, store: newStore(p.Tab()), shown: pageOfItems}
	c.unfolded = map[int]string{}
	c.cards = map[int]*card{}
	if c.draft.key == "" {
		c.draft.key = modes.RandomKey().String()
	}
	c.key, c.keyErr = cipher.ParseKey(c.draft.key)
	p.HoldFiles(c.folder)
	c.connect(ctx)
	return c
}

func (c *conversation) connect(ctx ui.Context) {
	c.store.putInvite(&c.saved)
	c.invites.show(c.invite)
	var running context.Context
	running, c.stop = context.WithCancel(context.Background())
	show := func(item exchange.Item) { ctx.Dispatch(func(ui.Context) { c.update(item) }) }
	moving := [2]progress{{ctx: running, show: show}, {ctx: running, show: show}} // by lane
	c.end = exchange.Start(running, exchange.Config{
		Invite: c.invite,
		Host:   c.host,
		Dial:   c.platform.Dialer(c.invite.Relay),
		Ledger: c.ledger,
		Items:  slices.Clone(c.items),
		Accept: func(item exchange.Item) (exchange.Sink, error) { return c.accept(ctx, item) },
		Kept:   c.kept,
		Keep:   c.store.keep,
		OnItem: func(item exchange.Item) {
			if item.Kind == exchange.File && !moving[lane(item)].due(item) {
				return
			}
			c.store.putItem(item)
			show(item)
		},
		OnLedger: func(l exchange.Ledger) {
			c.store.putLedger(l)
			ctx.Dispatch(func(ui.Context) { c.ledger = l })
		},
		OnStatus: func(s exchange.Status) {
			if errors.Is(s.Err, exchange.ErrReplaced) { // a reload must not bring this copy back
				c.store.erase()
				c.platform.HoldFiles("")
			}
			if !errors.Is(s.Err, context.Canceled) {
				ctx.Dispatch(func(ui.Context) { c.status = s })
			}
		},
	})
	if c.host && c.words != "" {
		c.end.Admit(c.wordsSecret)
	}
}

// lane is 0 for what comes in, and 1 for what goes out. One file at a time moves in each.
func lane(item exchange.Item) int {
	if item.Outgoing {
		return 1
	}
	return 0
}

func byIndex(a, b exchange.Item) int { return a.Index - b.Index }

func (c *conversation) update(item exchange.Item) {
	if item.Kind == exchange.File && item.State == exchange.Sent {
		c.paces[lane(item)].record(item, time.Now())
	}
	at, found := slices.BinarySearchFunc(c.items, item, byIndex)
	if found {
		c.items[at] = item
		return
	}
	c.items = slices.Insert(c.items, at, item)
	if !item.Outgoing && item.Kind != exchange.NewPeer {
		c.unread++
	}
}

// changeRelay starts again on another relay, once the old run has reported all.
func (c *conversation) changeRelay(ctx ui.Context) {
	address, err := wire.ParseAddress(c.relayText)
	c.err = err
	if err != nil {
		return
	}
	old := c.end
	c.stop()
	c.status = exchange.Status{}
	go func() {
		old.Wait()
		ctx.Dispatch(func(ctx ui.Context) {
			if c.end == old && !c.left {
				c.invite.Relay = address
				c.connect(ctx)
			}
		})
	}()
}

// replaced reports whether a copy of the tab has taken over, and with it the files.
func (c *conversation) replaced() bool { return errors.Is(c.status.Err, exchange.ErrReplaced) }

// leave says goodbye, and erases the conversation.
func (c *conversation) leave() {
	c.left = true
	c.store.erase()
	if !c.replaced() {
		c.platform.EraseFolder(c.folder)
	}
	go c.end.Leave()
}

// suspend disconnects without a goodbye, so that the other end waits for this one to
// come back.
func (c *conversation) suspend() {
	c.left = true
	c.store.close()
	c.stop()
	c.platform.LeaveFiles()
}

// isFinished reports whether erasing an item would take nothing but history.
func (c *conversation) isFinished(item exchange.Item) bool {
	return item.State >= exchange.Delivered && !item.Offered && !c.isUnsaved(item)
}

// makeRoom erases the items that are finished.
func (c *conversation) makeRoom(ui.Context) {
	for _, item := range c.items {
		switch {
		case !c.isFinished(item):
			continue
		case isReceivedFile(item):
			c.platform.EraseFile(c.fileName(item.Index))
		case item.IsFolder() && !item.Outgoing:
			c.eraseUnfinished(item.Folder.ID)
		}
		c.store.forgetItem(item.Index)
		delete(c.cards, item.Index)
	}
	c.items = slices.DeleteFunc(c.items, c.isFinished)
	c.store.catchUp()
}

// hasMet reports whether another end has ever been connected.
func (c *conversation) hasMet() bool { return len(c.ledger.Peers) > 0 }

// hasContent reports whether leaving would erase anything.
func (c *conversation) hasContent() bool { return len(c.items) > 0 || c.draft.text != "" }

func (c *conversation) editDraft(edit func(*draft)) {
	before := c.draft.key
	edit(&c.draft)
	if c.draft.key != before {
		c.key, c.keyErr = cipher.ParseKey(c.draft.key)
	}
	c.err = nil
	c.store.putDraft(c.draft)
}

// nextKey returns the key for an item, or nil after setting c.err.
func (c *conversation) nextKey() *cipher.Key {
	switch {
	case c.status.Phase == exchange.Stopped:
		c.err = errors.New("this exchange has stopped, so nothing can be sent")
	case !c.draft.ownKey:
		return modes.RandomKey()
	case c.key == nil:
		c.err = errors.New("mend the key first")
	default:
		return c.key
	}
	return nil
}

func (c *conversation) send(ui.Context) {
	if strings.TrimSpace(c.draft.text) == "" {
		return
	}
	if key := c.nextKey(); key != nil {
		c.err = c.end.SendText(key, c.draft.text)
		if c.err == nil {
			c.editDraft(func(d *draft) { d.text = "" })
		}
	}
}
