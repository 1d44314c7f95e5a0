package exchange

import (
	"context"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// settleTime is how long a host that has changed rooms leaves the other unwatched. With a
// guest in each, it would otherwise go back and forth before either had connected.
const settleTime = 10 * time.Second

// A lookout watches the room of a host's other secret.
type lookout struct {
	spare        [32]byte
	stopWatching context.CancelFunc
}

// Admit lets the host's guest come with a second secret, such as that of words which were
// drawn after the link had gone out. The exchange runs in one room at a time. While it has
// no guest, it moves to the other as soon as someone there shows that room's secret.
func (e *Exchange) Admit(secret [32]byte) {
	e.do(func() {
		e.spare = secret
		e.watchAfter(0)
	})
}

func (e *Exchange) watchAfter(delay time.Duration) {
	if e.stopWatching != nil {
		e.stopWatching()
	}
	var ctx context.Context
	ctx, e.stopWatching = context.WithCancel(e.ctx)
	other := Invite{Secret: e.spare}
	knocked := func() {
		if ctx.Err() == nil && e.channel() == nil {
			e.config.Invite.Secret, e.spare = e.spare, e.config.Invite.Secret
			e.enterRoom()
			e.watchAfter(settleTime)
		}
	}
	e.workers.Go(func() {
		select {
		case <-time.After(delay):
			watch(ctx, other, e.config.Dial, func() { e.do(knocked) })
		case <-ctx.Done():
		}
	})
}

// watch sits in an invite's room, and reports each guest that starts a handshake with the
// right secret. It answers nobody.
func watch(ctx context.Context, invite Invite, dial uplink.Dialer, knocked func()) {
	// A refusal that ends this also ends the exchange itself, which reports it.
	_ = uplink.Keep(ctx, uplink.Config{
		Dial: dial, Join: wire.Join{Room: invite.Room()},
		OnUp: func(*uplink.Link) {}, OnDown: func(error) {},
		OnMessage: func(_ *uplink.Link, message []byte) {
			f, _ := wire.Parse(message)
			if len(f.Payload) == 0 || f.Payload[0] != firstHandshake {
				return
			}
			if _, _, _, err := newHandshake(invite, true).ReadMessage(nil, f.Payload[1:]); err == nil {
				knocked()
			}
		},
	})
}
