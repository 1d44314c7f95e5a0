package class

import (
	"crypto/rand"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// keptDays is how long a class stays on the device after it was last used.
const keptDays = 30

// docs/formats.md describes these keys.
const (
	shelfPrefix = "orthocipher.shelf.v1."
	ownerKey    = "owner"
	usedKey     = "used"
	recordsKey  = "records."

	// ticketKey is in the tab's storage. It holds a shelf's name, a dot, and the
	// token under which the tab last owned that shelf.
	ticketKey = "orthocipher.ticket.v1"
)

// A shelf is the part of the device's storage that holds one end of one class. It
// implements [classroom.Store]. All tabs can read it, but only the last one to claim
// it can change it, so that an older tab never overwrites what a newer one has done.
type shelf struct {
	device ui.Storage
	name   string
	token  string // "" until this tab claims the shelf
}

func (s *shelf) key(rest string) string { return shelfPrefix + s.name + "." + rest }

func (s *shelf) owner() string { return s.device.Get(s.key(ownerKey)) }

func (s *shelf) owned() bool { return s.token != "" && s.owner() == s.token }

// taken reports whether another tab has claimed the shelf.
func (s *shelf) taken() bool { return s.owner() != "" && !s.owned() }

// claim makes the tab the owner, and reports whether there was room to say so.
func (s *shelf) claim(tab ui.Storage) bool {
	s.token = rand.Text()
	tab.Store(ticketKey, s.name+"."+s.token) // without it, a reload offers Resume
	return s.touch() && s.device.Store(s.key(ownerKey), s.token)
}

func (s *shelf) touch() bool {
	return s.device.Store(s.key(usedKey), strconv.FormatInt(time.Now().Unix(), 10))
}

func (s *shelf) used() time.Time {
	seconds, _ := strconv.ParseInt(s.device.Get(s.key(usedKey)), 10, 64) // a damaged one has expired
	return time.Unix(seconds, 0)
}

func (s *shelf) erase() { s.device.Forget(s.key("")) }

func (s *shelf) Stored(prefix string) map[string]string {
	records := map[string]string{}
	for key, value := range s.device.Stored(s.key(recordsKey + prefix)) {
		records[strings.TrimPrefix(key, s.key(recordsKey))] = value
	}
	return records
}

func (s *shelf) Store(key, value string) bool {
	return s.owned() && s.touch() && s.device.Store(s.key(recordsKey+key), value)
}

func (s *shelf) Forget(prefix string) {
	if s.owned() {
		s.device.Forget(s.key(recordsKey + prefix))
	}
}

// newShelf returns a shelf that the tab owns, with records on it. It returns nil if
// the device cannot keep them.
func newShelf(device, tab ui.Storage, records map[string]string) *shelf {
	s := &shelf{device: device, name: rand.Text()[:12]}
	kept := device.Lasts() && s.claim(tab)
	for key, value := range records {
		kept = kept && s.Store(key, value)
	}
	if !kept {
		s.erase()
		tab.Forget(ticketKey)
		return nil
	}
	return s
}

// ownShelf returns the shelf that the tab had before it was loaded, or nil if it had
// none or another tab has claimed it since.
func ownShelf(device, tab ui.Storage) *shelf {
	name, token, _ := strings.Cut(tab.Get(ticketKey), ".")
	if s := (&shelf{device, name, token}); s.owned() {
		return s
	}
	return nil
}

// A keptClass is a class on the device, as it was when the shelves were listed.
type keptClass struct {
	classroom.Summary
	shelf *shelf
	used  time.Time
}

// listKept returns the classes on the device, last used first. It erases those that
// have expired.
func listKept(device ui.Storage) (kept []keptClass) {
	for key := range device.Stored(shelfPrefix) {
		name, rest, _ := strings.Cut(strings.TrimPrefix(key, shelfPrefix), ".")
		if rest != usedKey {
			continue
		}
		s := &shelf{device: device, name: name}
		if time.Since(s.used()) > keptDays*24*time.Hour {
			s.erase()
		} else if summary, ok := classroom.Summarize(s); ok {
			kept = append(kept, keptClass{summary, s, s.used()})
		}
	}
	slices.SortFunc(kept, func(a, b keptClass) int {
		if a.used.Equal(b.used) {
			return strings.Compare(a.shelf.name, b.shelf.name)
		}
		return b.used.Compare(a.used)
	})
	return kept
}
