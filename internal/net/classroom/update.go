package classroom

import (
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// Each part of a room has a record, which replaces what was known of that part.

func (r Rules) rulesRecord() record {
	return newRecord("rules", "paused", r.Paused, "since", r.pausedAt, "quiet", r.NoParcels, "locked", r.Locked,
		"hide", r.HideKeys, "ended", r.Ended)
}

func (r record) rules() Rules {
	return Rules{
		Paused: r.flag("paused"), pausedAt: r.time("since"), NoParcels: r.flag("quiet"), Locked: r.flag("locked"),
		HideKeys: r.flag("hide"), Ended: r.flag("ended"),
	}
}

func (s Seat) record() record {
	var results, earned, given []string
	for _, r := range s.Results {
		n := 2 * r.Wrong
		if r.Solved {
			n++
		}
		results = append(results, strconv.Itoa(n))
		earned = append(earned, strconv.Itoa(r.Earned))
		given = append(given, strconv.Itoa(r.given))
	}
	return newRecord("seat", "n", s.Number, "name", s.Name, "online", s.Online, "removed", s.Removed, "free", s.Free,
		"results", strings.Join(results, "."), "earned", strings.Join(earned, "."), "given", strings.Join(given, "."),
		"latest", s.latest)
}

func (r record) seat() Seat {
	s := Seat{
		Number: r.number("n"), Name: r.text("name"), StudentNumber: r.text("number"),
		Online: r.flag("online"), Removed: r.flag("removed"), Free: r.flag("free"), latest: r.number("latest"),
	}
	results := r.numbers("results", 0)
	earned, given := r.numbers("earned", len(results)), r.numbers("given", len(results))
	for i, n := range results {
		result := Result{Wrong: n / 2, Solved: n%2 == 1, Earned: earned[i], given: given[i]}
		if result.Solved && !r.flag("earned") {
			result.Earned = challenge.FullMarks - releasedCost*result.Wrong
		}
		s.Results = append(s.Results, result)
	}
	return s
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
		room.Rules = r.rules()
	case "seat":
		if s := r.seat(); s.Name != "" {
			put(&room.Seats, n, s)
		}
	case "variant":
		if c, err := r.challenge(); err == nil {
			put(&room.Challenges, n, c)
		}
	case "challenge":
		if c, err := r.releasedChallenge(); err == nil {
			put(&room.Challenges, n, c)
		}
	case "entry":
		room.addEntry(Entry{n, r.number("from"), r.number("to"), r.parcel()})
	}
}
