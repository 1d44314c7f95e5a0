package wire

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"
)

// ParseAddress returns the websocket address of the relay that text names: the
// relay itself, or the site that serves it, with or without a scheme.
func ParseAddress(text string) (string, error) {
	text = strings.TrimSpace(text)
	if !strings.Contains(text, "://") {
		text = "ws://" + text
	}
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || u.User != nil || len(text) > 512 {
		return "", errAddress
	}
	switch u.Scheme {
	case "http", "https":
		u.Scheme = "ws" + u.Scheme[len("http"):]
	case "ws", "wss":
	default:
		return "", errAddress
	}
	site := strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(u.Path, "/"), "/"+Path), "/exchange")
	return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: site + "/" + Path}).String(), nil
}

var errAddress = errors.New("a relay's address looks like https://relay.example.org or 192.168.1.20:8080")

// Site returns the root of the site that serves the relay at an address from
// [ParseAddress].
func Site(address string) string { return "http" + strings.TrimSuffix(address[len("ws"):], Path) }

// StatusUpgradeRequired is the relay's answer to a request that is not a websocket's.
const StatusUpgradeRequired = 426

// DialError explains a failure to connect from the HTTP status at the relay's
// address, or from 0 if there was no answer.
func DialError(status int) error {
	switch {
	case status == 0:
		return errors.New("the relay cannot be reached")
	case status/100 == 3:
		return errors.New("a proxy redirects the relay's address, and a websocket cannot follow a redirect")
	case status == StatusUpgradeRequired:
		return errors.New("the relay is there, but a proxy on the way blocks or redirects the websocket upgrade")
	case status/100 == 2 || status == 404:
		return errors.New("there is no relay at this address")
	}
	return fmt.Errorf("the relay's address answers with HTTP status %d", status)
}

// IsLoopback reports whether an address means this computer to whoever uses it,
// and so cannot lead another device here.
func IsLoopback(u *url.URL) bool {
	host := strings.ToLower(u.Hostname())
	addr, err := netip.ParseAddr(host)
	return host == "localhost" || strings.HasSuffix(host, ".localhost") ||
		err == nil && (addr.IsLoopback() || addr.IsUnspecified())
}
