package classroom

import (
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Each part of a room has a record, which replaces what was known of that part.

func (r Rules) rulesRecord() record {
	return newRecord("rules", "paused", r.Paused, "locked", r.Locked, "hide", r.HideKeys, "ended", r.Ended)
}

func (s Seat) record() record {
	results := make([]string, len(s.Results))
	for i, r := range s.Results {
		n := 2 * r.Wrong
		if r.Solved {
			n++
		}
		results[i] = strconv.Itoa(n)
	}
	return newRecord("seat", "n", s.Number, "name", s.Name, "online", s.Online, "removed", s.Removed, "free", s.Free,
		"results", strings.Join(results, "."), "latest", s.latest)
}

// The known block is plaintext, and so travels as a parcel, as all plaintext does.
func (c Challenge) record() record {
	r := newRecord("challenge", "n", c.Number, "kind", int(c.Kind), "closed", c.Closed, "field", c.Field,
		"alphabet", c.Alphabet, "ciphertext", c.Ciphertext, "solution", c.Key)
	if c.Known == "" {
		return r
	}
	if known, err := wrap(modes.RandomKey(), c.Known); err == nil { // a block of spaces is left out
		r.withParcel(known)
	}
	return r
}

func (e Entry) record() record {
	return newRecord("entry", "n", e.Number, "from", e.From, "to", e.To).withParcel(e.Parcel)
}

// put replaces item n of a list, or adds it if it is the next.
func put[E any](list *[]E, n int, item E) {
	if n == len(*list)+1 {
		*list = append(*list, item)
	} else if n >= 1 && n <= len(*list) {
		(*list)[n-1] = item
	}
}

// apply skips a record of a kind that it does not know.
func (room *Room) apply(r record) {
	switch n := r.number("n"); r.is() {
	case "rules":
		room.Rules = Rules{r.flag("paused"), r.flag("locked"), r.flag("hide"), r.flag("ended")}
	case "seat":
		s := Seat{
			Number: n, Name: r.text("name"),
			Online: r.flag("online"), Removed: r.flag("removed"), Free: r.flag("free"), latest: r.number("latest"),
		}
		for _, result := range r.numbers("results", 0) {
			s.Results = append(s.Results, Result{result / 2, result%2 == 1})
		}
		if s.Name != "" {
			put(&room.Seats, n, s)
		}
	case "challenge":
		c := Challenge{
			Number: n, Kind: Kind(r.number("kind")), Closed: r.flag("closed"), Field: r.field("field"),
			Alphabet: r.text("alphabet"), Ciphertext: r.text("ciphertext"), Key: r.key("solution"),
		}
		c.Known, _ = r.parcel().Read()
		if c.Field != nil && c.Kind <= CiphertextOnly {
			put(&room.Challenges, n, c)
		}
	case "entry":
		room.addEntry(Entry{n, r.number("from"), r.number("to"), r.parcel()})
	}
}
