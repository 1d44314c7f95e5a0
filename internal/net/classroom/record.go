package classroom

import (
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A record is a message between ends, or an entry in a store. It travels as a
// URL-encoded query whose "is" says what it is. A field that is missing is zero.
type record url.Values

// newRecord takes pairs of names and values.
func newRecord(is string, pairs ...any) record { return record{"is": {is}}.with(pairs...) }

func (r record) with(pairs ...any) record {
	for i := 0; i < len(pairs); i += 2 {
		var text string
		switch value := pairs[i+1].(type) {
		case string:
			text = value
		case int:
			text = strconv.Itoa(value)
		case bool:
			if value {
				text = "1"
			}
		case time.Time:
			if !value.IsZero() {
				text = strconv.FormatInt(value.UnixMilli(), 10)
			}
		case *cipher.Key:
			if value != nil {
				text = challenge.FormatKey(value)
			}
		default:
			panic("classroom: a record cannot hold this")
		}
		if text != "" {
			r[pairs[i].(string)] = []string{text}
		}
	}
	return r
}

func parseRecord(text string) record {
	v, _ := url.ParseQuery(text) // a malformed field is left out
	return record(v)
}

func (r record) String() string          { return url.Values(r).Encode() }
func (r record) line() string            { return r.String() + "\n" }
func (r record) is() string              { return r.text("is") }
func (r record) text(name string) string { return url.Values(r).Get(name) }
func (r record) flag(name string) bool   { return r.text(name) != "" }
func (r record) number(name string) int  { return r.numbers(name, 1)[0] }

// numbers reads a list that is joined by dots, and makes it at least so long. What
// is not a number reads as 0.
func (r record) numbers(name string, length int) (list []int) {
	for text := range strings.SplitSeq(r.text(name), ".") {
		n, err := strconv.ParseUint(text, 10, 31)
		if err != nil {
			n = 0
		}
		list = append(list, int(n))
	}
	return append(list, make([]int, max(0, length-len(list)))...)
}

// time reads a moment that was written in Unix milliseconds.
func (r record) time(name string) time.Time {
	milliseconds, err := strconv.ParseInt(r.text(name), 10, 64)
	if err != nil {
		return time.Time{}
	}
	return time.UnixMilli(milliseconds)
}

// key gives nil for what is no key of a class.
func (r record) key(name string) *cipher.Key { return challenge.ParseKey(r.text(name)) }

func (r record) withParcel(p Parcel) record { return r.with("key", p.Key, "c", p.Ciphertext) }
func (r record) parcel() Parcel             { return Parcel{r.key("key"), r.text("c")} }
