package relay

import (
	"net/http"
	"net/netip"
	"testing"
)

func TestClientAddress(t *testing.T) {
	const proxy = "10.0.0.1:443"
	config := Config{
		TrustedProxies: []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8"), netip.MustParsePrefix("fe80::/10")},
	}
	for _, c := range []struct{ peer, forwarded, want string }{
		{proxy, "192.0.2.7", "192.0.2.7"},
		{proxy, "192.0.2.7:51000", "192.0.2.7"},
		{proxy, "2001:db8::7", "2001:db8::7"},
		{proxy, "[2001:db8::7]", "2001:db8::7"},
		{proxy, "[2001:db8::7]:51000", "2001:db8::7"},
		{proxy, "2001:db8::7:51000", "2001:db8::7"},
		{proxy, "2001:db8:0:0:0:0:0:7:443", "2001:db8::7"},
		{proxy, `"[2001:db8::7]:51000"`, "2001:db8::7"},
		{proxy, "[2001:db8::7%eth0]:51000", "2001:db8::7"},
		{proxy, "[::ffff:192.0.2.7]:51000", "192.0.2.7"},
		{proxy, "::ffff:192.0.2.7:51000", "192.0.2.7"},
		{proxy, "192.0.2.7:51000,\t10.0.0.2:80 , [fe80::2%3]:80", "192.0.2.7"},
		{proxy, "192.0.2.7,, ", "192.0.2.7"},
		{"[fe80::1%eth0]:443", "192.0.2.7", "192.0.2.7"},
		{"[::ffff:10.0.0.1]:443", "192.0.2.7", "192.0.2.7"},

		// What a client wrote itself is never reached, even past a hop that cannot be read.
		{proxy, "192.0.2.1, 192.0.2.7:51000", "192.0.2.7"},
		{proxy, "192.0.2.1, unknown", "10.0.0.1"},
		{proxy, "192.0.2.1, example.org:80", "10.0.0.1"},
		{proxy, "", "10.0.0.1"},
		{"192.0.2.9:443", "192.0.2.7:51000", "192.0.2.9"},
	} {
		request := &http.Request{RemoteAddr: c.peer, Header: http.Header{"X-Forwarded-For": {c.forwarded}}}
		if got := config.clientAddress(request).String(); got != c.want {
			t.Errorf("%q from %s counts as %s, want %s", c.forwarded, c.peer, got, c.want)
		}
	}
}
