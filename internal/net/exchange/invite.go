package exchange

import (
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"errors"
	"net/url"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// PagePath is the exchange page's address, relative to the site's root.
const PagePath = "exchange/"

// inviteQuery marks a link as an invite, so that one which has lost its fragment
// can be told from the page's own address.
const inviteQuery = "join"

// An Invite is what both ends need.
type Invite struct {
	Secret [32]byte

	// Site is the root of the site with the page, and Relay the relay's address.
	Site, Relay string
}

// NewInvite draws a secret.
func NewInvite(site, relay string) Invite {
	in := Invite{Site: site, Relay: relay}
	_, _ = rand.Read(in.Secret[:]) // never fails
	return in
}

func (in Invite) derive(purpose string, size int) []byte {
	// Key fails only for a size beyond HKDF's limit.
	key, _ := hkdf.Key(sha256.New, in.Secret[:], nil, "orthocipher exchange v1 "+purpose, size)
	return key
}

// Room returns the room's name, which does not reveal the secret.
func (in Invite) Room() wire.Room { return wire.Room(in.derive("room", len(wire.Room{}))) }

// A link ends in the secret and three check bytes, as letters and digits alone,
// which no program takes for the punctuation after a link.
var secretEncoding = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567")

const secretLength = 56

func (in Invite) secretText() string {
	return secretEncoding.EncodeToString(append(in.Secret[:], in.derive("check", 3)...))
}

// OwnRelay reports whether the relay is that of the site.
func (in Invite) OwnRelay() bool {
	own, _ := wire.ParseAddress(in.Site) // a failure gives "", which matches no relay
	return in.Relay == own
}

// Link returns the invite as a link, with the secret in its fragment.
func (in Invite) Link() string {
	relay := ""
	if !in.OwnRelay() {
		relay = "&relay=" + url.QueryEscape(in.Relay)
	}
	return in.Site + PagePath + "?" + inviteQuery + "#v=1" + relay + "&s=" + in.secretText()
}

// ErrNotInvite reports an address that does not claim to be an invite.
var ErrNotInvite = errors.New("this is not an invite link, or it has lost everything after the page's address")

// MendLink restores a link whose # a program has turned into %23, once or twice over. It does
// so only if the link has no invite in a fragment of its own, and the secret's check bytes then
// fit. A browser sends such a link to the server whole, so the user should be told [Exposed].
func MendLink(link string) (mended string, ok bool) {
	if _, err := ParseLink(link); err == nil {
		return link, false
	}
	mended, _, _ = strings.Cut(link, "#")
	for range 2 {
		mended, _ = url.PathUnescape(mended) // a failure gives "", which is no invite
		if _, err := ParseLink(mended); err == nil {
			return mended, true
		}
	}
	return link, false
}

// Exposed is the warning for a link that [MendLink] has mended.
const Exposed = "this link’s # had been turned into %23, and is mended. In that form, opening or previewing it " +
	"sends its secret to the server, whose owner could then join or pose as the other end. " +
	"For anything private, ask for a new link, or for words"

// ParseLink reads a link, with whatever a mail or chat program has added to it.
func ParseLink(link string) (in Invite, err error) {
	address, fragment, _ := strings.Cut(strings.TrimLeft(strings.TrimSpace(link), `<("'[`), "#")
	u, err := url.Parse(address)
	if err != nil || len(link) > 8192 || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return in, ErrNotInvite
	}
	fragment, _, _ = strings.Cut(strings.ReplaceAll(fragment, "&amp;", "&"), "?")
	v, _ := url.ParseQuery(fragment) // a pair that is malformed is left out
	secret := strings.ToLower(v.Get("s"))
	switch {
	case fragment == "" && strings.HasPrefix(u.RawQuery, inviteQuery+"%2"):
		return in, errors.New("this invite link was changed on its way, and cannot be mended; ask for it again")
	case fragment == "" && u.Query().Has(inviteQuery):
		return in, errors.New("this invite link has lost its secret, the part after #; " +
			"ask for it again, and copy all of it")
	case !strings.HasPrefix(fragment, "v") && !u.Query().Has(inviteQuery):
		return in, ErrNotInvite
	case v.Get("v") != "" && v.Get("v") != "1":
		return in, errors.New("a newer Orthocipher made this link; reload the page, or update it")
	case len(secret) < secretLength:
		return in, errors.New("this invite link was cut short; ask for it again, and copy all of it")
	}
	data, _ := secretEncoding.DecodeString(secret[:secretLength]) // text that does not decode fails the check below
	copy(in.Secret[:], data)
	root := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(u.EscapedPath(), "index.html"), "/")+"/", PagePath)
	in.Site = (&url.URL{Scheme: u.Scheme, Host: u.Host}).String() + root
	relay := in.Site
	if v.Has("relay") {
		relay = v.Get("relay")
	}
	in.Relay, err = wire.ParseAddress(relay)
	if err != nil || in.secretText() != secret[:secretLength] {
		return Invite{}, errors.New("this invite link is damaged or cut short; ask for it again, and copy all of it")
	}
	return in, nil
}
