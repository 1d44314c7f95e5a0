package cipher

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/spelling"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// maxKeyText bounds the text of a key, in bytes.
const maxKeyText = 1024

// A KeyError says why text is not a key.
type KeyError struct {
	Err error

	// Suggestions are valid keys close to what was written, if any are known.
	Suggestions []*Key
}

func (e *KeyError) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e *KeyError) Unwrap() error { return e.Err }

// ParseKey reads a key as [Key.String] prints it, or as people write it:
//
//	(89, 2, 5)                    bare numbers are (p, t, r) or (p, t, r, P)
//	r = 5; t = 2; p = 89          labels come in any order and case
//	q=2^8 t=3 r=7                 without P, the Conway polynomial
//	p=2 t=3 r=x^2+x+1 P=0x11D     r and P as [field.ParsePoly] reads them
//	p=89 t=2 r=-1                 a negative r is the negative of that element
//
// Every error is a [*KeyError].
func ParseKey(s string) (*Key, error) {
	if len(s) > maxKeyText {
		return nil, &KeyError{Err: fmt.Errorf("a key can be at most %d bytes long", maxKeyText)}
	}
	parts, bare, err := splitKey(s)
	if err != nil {
		return nil, &KeyError{Err: err}
	}
	k, repairs, err := parts.key()
	if err == nil {
		return k, nil
	}
	if bare { // the paper sends its example as (p, r, t)
		swapped := parts.with(partT, parts[partR]).with(partR, parts[partT])
		repairs = append([]keyParts{swapped}, repairs...)
	}
	keyErr := &KeyError{Err: err}
	for _, repaired := range repairs {
		if k, _, err := repaired.key(); err == nil {
			keyErr.Suggestions = append(keyErr.Suggestions, k)
		}
	}
	return nil, keyErr
}

func (parts keyParts) with(p part, value string) keyParts {
	parts[p] = value
	return parts
}

func (parts keyParts) withNumber(p part, n int) keyParts { return parts.with(p, strconv.Itoa(n)) }

// key builds the key. On failure it also returns changes that may mend it.
func (parts keyParts) key() (*Key, []keyParts, error) {
	f, repairs, err := parts.field()
	if err != nil {
		return nil, repairs, err
	}
	if err := matrix.CheckT(f, 1); err != nil {
		return nil, []keyParts{{partOrder: "4", partT: "1", partR: "1"}}, err
	}
	switch {
	case parts[partT] == "" && parts[partR] == "":
		return nil, []keyParts{parts.with(partT, "1").with(partR, "1")}, errors.New("t and r are missing")
	case parts[partT] == "":
		return nil, []keyParts{parts.with(partT, "1")}, errors.New("t is missing")
	case parts[partR] == "":
		return nil, []keyParts{parts.with(partR, "1")}, errors.New("r is missing")
	}
	t, err := parts.number(partT)
	if err != nil {
		return nil, nil, err
	}
	if err := matrix.CheckT(f, t); err != nil {
		return nil, []keyParts{parts.withNumber(partT, min(max(t, 1), matrix.MaxT(f)))}, err
	}
	r, err := f.ParseElem(parts[partR])
	if errors.Is(err, field.ErrOutside) {
		r = tooLarge // for NewKey to refuse, with the range of r
	} else if err != nil {
		return nil, nil, fmt.Errorf("in r, %w", err)
	}
	k, err := NewKey(f, t, r)
	return k, []keyParts{parts.withNumber(partR, min(max(int(r), 1), f.Order()-1))}, err
}

// tooLarge stands for any number beyond every range in a key.
const tooLarge = 1 << 30

// readPower reads an integer, or a power such as 2^8.
func readPower(s string) (int, bool) {
	s, negative := strings.CutPrefix(s, "-")
	baseText, exponentText, raised := strings.Cut(s, "^")
	base, ok := spelling.Number(strings.TrimSpace(baseText))
	exponent := int64(1)
	if ok && raised {
		exponent, ok = spelling.Number(strings.Trim(exponentText, " (){}"))
	}
	n := power(int(min(base, tooLarge)), int(min(exponent, tooLarge)))
	if negative {
		n = -n
	}
	return n, ok
}

// number reads a part as an integer, and gives 0 for an absent one.
func (parts keyParts) number(p part) (int, error) {
	if parts[p] == "" {
		return 0, nil
	}
	n, ok := readPower(parts[p])
	if !ok {
		return 0, fmt.Errorf("%s must be a whole number, not %s", partNames[p], spelling.Quote(parts[p]))
	}
	return n, nil
}
