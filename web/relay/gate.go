package relay

import (
	"maps"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/orthocipher/orthocipher/internal/wire"
)

// allowsOrigin admits a request with no origin, which is not from a page.
func (c *Config) allowsOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if u, err := url.Parse(origin); origin == "" || err == nil && strings.EqualFold(u.Host, r.Host) {
		return true
	}
	return slices.ContainsFunc(c.AllowOrigins, func(allowed string) bool {
		return allowed == "*" || strings.EqualFold(strings.TrimSuffix(allowed, "/"), origin)
	})
}

// clientAddress follows X-Forwarded-For back for as long as each hop is trusted.
func (c *Config) clientAddress(r *http.Request) netip.Addr {
	peer, _ := netip.ParseAddrPort(r.RemoteAddr) // all that have no address share the zero one
	addr := peer.Addr().Unmap()
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		before, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !slices.ContainsFunc(c.TrustedProxies, func(p netip.Prefix) bool { return p.Contains(addr) }) {
			break
		}
		addr = before.Unmap()
	}
	return addr
}

// A gate counts connections, in all and from each address.
type gate struct {
	config *Config

	mu        sync.Mutex
	open      int
	addresses map[netip.Prefix]*address
	swept     time.Time
}

type address struct {
	open  int
	joins *rate.Limiter
}

// admit counts a connection until release is called.
func (g *gate) admit(from netip.Addr) (release func(), err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.sweep()
	if g.open >= g.config.MaxConnections {
		return nil, wire.CloseConnections
	}
	network, _ := from.Prefix(min(from.BitLen(), 64)) // an IPv6 subscriber has a whole /64
	a := g.addresses[network]
	if a == nil {
		a = &address{joins: rate.NewLimiter(rate.Limit(g.config.MaxJoinRate), g.config.MaxPerAddress)}
		g.addresses[network] = a
	}
	if a.open >= g.config.MaxPerAddress {
		return nil, wire.CloseAddress
	}
	if !a.joins.Allow() {
		return nil, wire.CloseRate
	}
	g.open++
	a.open++
	return func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		g.open--
		a.open--
	}, nil
}

// sweep forgets, now and then, the addresses that are as good as new.
func (g *gate) sweep() {
	if time.Since(g.swept) < time.Minute {
		return
	}
	g.swept = time.Now()
	maps.DeleteFunc(g.addresses, func(_ netip.Prefix, a *address) bool {
		return a.open == 0 && a.joins.Tokens() >= float64(a.joins.Burst())
	})
}
