// Package fragment keeps a page's state in the fragment of a link: a version, a
// query, and a mark that shows that nothing was cut off.
package fragment

import (
	"errors"
	"net/url"
	"strings"
)

const (
	start = "v=1&"
	end   = "&end"
)

// MaxLength is the length of the longest fragment that a page should make.
const MaxLength = 100_000

// ErrDamaged reports a link that is whole, and makes no sense.
var ErrDamaged = errors.New("this link is damaged; ask for it again")

// Encode returns the fragment for v.
func Encode(v url.Values) string { return start + v.Encode() + end }

// Parse reads a fragment. For one that holds no state, it gives nil and no error.
func Parse(fragment string) (url.Values, error) {
	query, _, complete := strings.Cut(fragment, end)
	switch {
	case !strings.HasPrefix(fragment, "v="):
		return nil, nil
	case len(fragment) > 2*MaxLength:
		return nil, errors.New("this link is too long to be one of this page's")
	case !complete:
		return nil, errors.New("this link was cut short; ask for it again, and copy all of it")
	case !strings.HasPrefix(fragment, start):
		return nil, errors.New("a newer Orthocipher made this link; reload the page, or update it")
	}
	v, err := url.ParseQuery(query)
	if err != nil {
		return nil, ErrDamaged
	}
	return v, nil
}
