package exchange

import "slices"

// maxOffers is how many failed files the peer is told of: the latest.
const maxOffers = 256

// hold fails a queued file, and keeps it for [Exchange.Retry].
func (e *Exchange) hold(at int, reason string) {
	f := e.files[at]
	f.Held = true
	e.held = append(e.held, f)
	e.endFile(at, Failed, reason)
}

// holdOnOffer fails the file that is under way because of its receiver, who may ask again.
func (e *Exchange) holdOnOffer(reason string) {
	e.files[0].Offered = true
	e.hold(0, reason)
}

// Retry sends a Held file again, from its start.
func (e *Exchange) Retry(index int) {
	e.do(func() { e.retry(func(f *outgoingFile) bool { return f.Index == index }) })
}

// retry queues each held file that is wanted, under a new number.
func (e *Exchange) retry(wanted func(*outgoingFile) bool) {
	for at := slices.IndexFunc(e.held, wanted); at >= 0; at = slices.IndexFunc(e.held, wanted) {
		f := e.held[at]
		e.held = slices.Delete(e.held, at, at+1)
		if e.abandoned == &f.Item {
			e.abandoned = nil
		}
		f.attempt = attempt{}
		f.Held, f.Offered = false, false
		f.Done = 0
		f.Folder.Kept = 0
		e.queue(f)
		e.setState(&f.Item, Waiting, "")
	}
}

// offerAgain sends what is on offer to a run of the peer that has not had it, such as
// a reloaded page or a second receive command. No run is sent a file twice unasked, so
// a receiver that always fails causes no loop.
func (e *Exchange) offerAgain() {
	c := e.channel()
	if c == nil || !c.theirs.valid {
		return
	}
	e.retry(func(f *outgoingFile) bool { return f.Offered && f.sentTo != c.instance && f.declinedBy != e.peer().ID })
}

func (e *Exchange) sendOffers(c *channel) {
	var offers []uint64
	for _, f := range e.held {
		if f.Offered {
			offers = append(offers, f.Number)
		}
	}
	offers = offers[max(0, len(offers)-maxOffers):]
	if !slices.Equal(offers, c.sentOffers) {
		c.sentOffers = offers
		c.send(numbersMessage(msgOffers, offers...))
	}
}

// AskAgain asks for one of the files in [Status.Offers].
func (e *Exchange) AskAgain(number uint64) {
	e.do(func() {
		if c := e.channel(); c != nil {
			c.send(numbersMessage(msgAgain, number))
		}
	})
}

func (e *Exchange) onAgain(numbers []uint64) {
	e.retry(func(f *outgoingFile) bool { return f.Offered && slices.Contains(numbers, f.Number) })
}

// decline cancels the incoming file, and says that this was the user's choice.
func (e *Exchange) decline() {
	if c := e.channel(); c != nil {
		c.send(numbersMessage(msgDeclined, e.incoming.Number))
	}
	e.failIncoming("you cancelled it")
}

func (e *Exchange) onDeclined(numbers []uint64) {
	if len(e.files) > 0 && slices.Contains(numbers, e.files[0].Number) {
		e.files[0].declinedBy = e.peer().ID
	}
}
