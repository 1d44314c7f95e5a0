package workbench

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func follow(t *testing.T, link string) *uitest.Browser {
	return uitest.Open(t, New(), strings.TrimPrefix(link, uitest.Root))
}

func TestShareLinks(t *testing.T) {
	for _, e := range examples {
		b := open(t)
		b.Click(e.label)
		b.Click("Share link")
		other := follow(t, b.Value("link"))
		other.WantValue("key", "")
		other.WantValue("message", "")
		other.Type("key", e.key)
		other.WantValue("message", e.message)
		if strings.Contains(other.Address, "#") {
			t.Error("the address still holds the link after an edit")
		}

		b.Check("Include the key", true)
		link := b.Value("link")
		follow(t, link+").").WantValue("message", e.message)
		follow(t, link[:len(link)-6]).WantText("cut short")
		b.Check("Include the ciphertext", false)
		other = follow(t, b.Value("link"))
		other.WantValue("key", e.key)
		other.WantValue("ciphertext", "")
	}
}

func TestLinkLeavesOutAParcelsKeyAndSurroundings(t *testing.T) {
	b := open(t)
	b.Type("ciphertext", "it says secret\n"+parcelOf(t, []byte("secret"), ""))
	b.Click("Share link")
	other := follow(t, b.Value("link"))
	other.WantText("does not hold its key")
	if strings.Contains(b.Value("link")+other.Value("ciphertext"), "secret") {
		t.Error("the link holds the message")
	}
}

// These stand for links that users have kept. Never change one.
var storedLinks = map[string]string{
	"v=1&alphabet=ABCD+&c=4.4.0.0.4&chars=1&key=p%3D5+t%3D1+r%3D2&mode=text&end": "CAB",
	"v=1&c=2.2.1.1.2&key=p%3D5+t%3D1+r%3D4&mode=symbols&end":                     "3 1 0 3 0",
	"v=1&c=iU9SVEhPQwENAAAAAAAAAAAAAAAAAAAAkXfcVgwAAIBCZe19g-dTbzRXZmOMyyAsAQAAAAAAAN3BrVA" +
		"&key=p%3D13+t%3D2+r%3D5&mode=bytes&end": "hi",
}

func TestStoredLinksOpen(t *testing.T) {
	for fragment, want := range storedLinks {
		follow(t, "#"+fragment).WantValue("message", want)
	}
	follow(t, "#v=2&x&end").WantText("newer Orthocipher")
	follow(t, "#v=1&mode=bytes&c=%&end").WantText("damaged")
}

func FuzzLink(f *testing.F) {
	for fragment := range storedLinks {
		f.Add(fragment)
	}
	f.Fuzz(func(t *testing.T, fragment string) {
		p := New()
		b := uitest.Open(t, p, "#"+fragment)
		if again, err := p.fragment(true, true); err == nil {
			follow(t, "#"+again).WantValue("message", b.Value("message"))
		}
	})
}
