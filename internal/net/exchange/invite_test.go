package exchange_test

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// storedLink stands for links that users hold. Never change it, or its room.
const (
	storedLink = "https://school.test/cipher/exchange/?join#v=1&s=" +
		"aaaqeayeaudaocajbifqydiob4ibceqtcqkrmfyydenbwha5dyp4db6i"
	storedRoom = "ea8463a06d70e31d062f2d6874adea3152e4ee00e4b6aa41c35e36b3e0af4256"
)

func TestLinksAsTheyArrive(t *testing.T) {
	for _, link := range []string{
		storedLink, storedLink + ".", "<" + storedLink + ">),", " " + storedLink + "\r\n",
		storedLink + "?utm_source=mail", storedLink + "&fbclid=1",
		strings.Replace(storedLink, "?join", "?join=&utm_source=mail", 1),
		strings.Replace(storedLink, "/?join", "", 1), strings.Replace(storedLink, "&", "&amp;", 1),
	} {
		in, err := exchange.ParseLink(link)
		if err != nil || in.Link() != storedLink || in.Relay != "wss://school.test/cipher/relay" ||
			fmt.Sprintf("%x", in.Room()) != storedRoom {
			t.Errorf("%s: %+v, %v", link, in, err)
		}
	}
}

func TestBrokenLinks(t *testing.T) {
	link := exchange.NewInvite("http://a.test/", "wss://b.test:8443/x/relay").Link()
	hash := strings.Index(link, "#")
	for n := hash; n < len(link); n++ {
		want := "cut short"
		if n <= hash+1 {
			want = "lost its secret"
		}
		if _, err := exchange.ParseLink(link[:n]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", link[:n], err)
		}
	}
	changed := strings.Replace(storedLink, "s=a", "s=b", 1)
	if _, err := exchange.ParseLink(changed); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a changed letter: %v", err)
	}
	later := strings.Replace(link, "v=1", "v=2", 1)
	if _, err := exchange.ParseLink(later); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Errorf("a later version: %v", err)
	}
	if _, err := exchange.ParseLink("http://a.test/exchange/#top"); !errors.Is(err, exchange.ErrNotInvite) {
		t.Errorf("the page itself: %v", err)
	}
}

func TestAnEscapedHashIsMended(t *testing.T) {
	for _, link := range []string{storedLink, exchange.NewInvite("http://a.test/", "wss://b.test:8443/x/relay").Link()} {
		want, _ := exchange.ParseLink(link)
		address, fragment, _ := strings.Cut(link, "#")
		for _, broken := range []string{
			address + "%23" + fragment, address + "%23" + fragment + "#", address + "%2523" + fragment,
			address + "%23" + url.QueryEscape(fragment), address + "%23" + fragment + "&utm_source=mail#top",
		} {
			mended, ok := exchange.MendLink(broken)
			if got, err := exchange.ParseLink(mended); !ok || got != want {
				t.Errorf("%s: %+v, %v", broken, got, err)
			}
		}
		short := address + "%23" + fragment[:len(fragment)-1]
		for _, left := range []string{link, link + "%23", short} {
			if got, ok := exchange.MendLink(left); ok || got != left {
				t.Errorf("%s became %s", left, got)
			}
		}
		if _, err := exchange.ParseLink(short); err == nil || !strings.Contains(err.Error(), "cannot be mended") {
			t.Errorf("%s: %v", short, err)
		}
	}
}

func FuzzParseLink(f *testing.F) {
	f.Add(storedLink)
	f.Add(exchange.NewInvite("http://a.test/", "wss://b.test:8443/x/relay").Link())
	f.Fuzz(func(t *testing.T, link string) {
		in, err := exchange.ParseLink(link)
		if again, againErr := exchange.ParseLink(in.Link()); err == nil && (againErr != nil || again != in) {
			t.Fatalf("%+v reads back as %+v, %v", in, again, againErr)
		}
	})
}
