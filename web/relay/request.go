package relay

import (
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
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
	addr := plain(peer.Addr())
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		hop = strings.Trim(hop, " \t\"")
		if hop == "" { // HTTP allows empty elements in a list
			continue
		}
		before, ok := parseHop(hop)
		if !ok || !slices.ContainsFunc(c.TrustedProxies, func(p netip.Prefix) bool { return p.Contains(addr) }) {
			break
		}
		addr = before
	}
	return addr
}

// parseHop reads an address as gateways write it: with or without a port, and in
// IPv6 with or without brackets.
func parseHop(hop string) (netip.Addr, bool) {
	beforePort := hop[:max(0, strings.LastIndexByte(hop, ':'))]
	for _, text := range []string{hop, beforePort} {
		if addr, err := netip.ParseAddr(strings.Trim(text, "[]")); err == nil {
			return plain(addr), true
		}
	}
	return netip.Addr{}, false
}

// plain drops an IPv6 zone, and the IPv6 form of an IPv4 address. No network contains either.
func plain(addr netip.Addr) netip.Addr { return addr.Unmap().WithZone("") }
