package exchange

import (
	"context"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// Watch sits in the room of an invite until ctx ends, and calls knocked whenever a guest there
// starts a handshake with the right secret. It answers nobody. It is for a host that has given
// out two invites, and runs its exchange under one of them at a time.
func Watch(ctx context.Context, invite Invite, dial uplink.Dialer, knocked func()) {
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
