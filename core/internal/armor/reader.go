package armor

import (
	"bufio"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxPreamble is how many bytes of other text may stand before the armor, and
// how many after it are searched for a second one.
const MaxPreamble = 1 << 20

// The kinds of failure.
var (
	ErrNotFound  = errors.New("it has no BEGIN line")
	ErrNoEnd     = errors.New("the armor's END line is missing")
	ErrMalformed = errors.New("the armor is malformed")
	ErrSeveral   = errors.New("the text holds more than one armored message; keep only the one to open")
)

var isBase64 = func() (set [256]bool) {
	for _, c := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=" {
		set[c] = true
	}
	return set
}()

type reader struct {
	src     *bufio.Reader
	label   string // without its spaces
	offset  int64  // bytes of src consumed
	chars   []byte // base64 not yet decoded
	buf     []byte
	decoded []byte
	padded  bool
	err     error
}

// NewReader skips to the BEGIN line with label, and returns a reader of the bytes
// in the armor. It ignores white space, quote marks (> and |) and NUL anywhere,
// which also lets it read UTF-16, and it takes any dash for "-".
func NewReader(src io.Reader, label string) (io.Reader, error) {
	r := &reader{src: bufio.NewReader(src), label: strings.ReplaceAll(label, " ", "")}
	found, err := r.findBegin()
	if err != nil {
		return nil, err
	} else if !found {
		return nil, ErrNotFound
	}
	for {
		c, err := r.next()
		if err != nil {
			return nil, noEnd(err)
		}
		if c != '-' {
			return r, r.take(c)
		}
	}
}

// next returns the next character that matters.
func (r *reader) next() (rune, error) {
	for start := r.offset; r.offset-start < MaxPreamble; {
		c, size, err := r.src.ReadRune()
		if err != nil {
			return 0, err
		}
		r.offset += int64(size)
		switch {
		case c == 0 || c == '>' || c == '|' || unicode.IsSpace(c):
		case c == utf8.RuneError && size == 1: // a no-break space in a legacy code page
		case c > unicode.MaxASCII && unicode.Is(unicode.Cf, c):
		case c > unicode.MaxASCII && (c == '−' || unicode.Is(unicode.Pd, c)):
			return '-', nil
		default:
			return c, nil
		}
	}
	return 0, io.EOF
}

func (r *reader) findBegin() (bool, error) {
	marker := "-BEGIN" + r.label + "-"
	matched := 0
	for start := r.offset; matched < len(marker); {
		c, err := r.next()
		switch {
		case errors.Is(err, io.EOF) || matched == 0 && r.offset-start > MaxPreamble || r.offset-start > 2*MaxPreamble:
			return false, nil
		case err != nil:
			return false, err
		case c == rune(marker[matched]):
			matched++
		case c == '-':
			matched = 1
		default:
			matched = 0
		}
	}
	return true, nil
}

func noEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return ErrNoEnd
	}
	return err
}

func (r *reader) Read(p []byte) (int, error) {
	for len(r.decoded) == 0 && r.err == nil {
		r.err = r.gather()
		if err := r.decode(); err != nil {
			r.err = err
		}
	}
	if len(r.decoded) == 0 {
		return 0, r.err
	}
	n := copy(p, r.decoded)
	r.decoded = r.decoded[n:]
	return n, nil
}

// gather collects base64 characters. It returns io.EOF after a proper END line.
func (r *reader) gather() error {
	for len(r.chars) < flushBytes {
		window, _ := r.src.Peek(r.src.Buffered()) // cannot fail
		n := 0
		for n < len(window) && isBase64[window[n]] {
			n++
		}
		r.chars = append(r.chars, window[:n]...)
		n, _ = r.src.Discard(n) // cannot fail
		r.offset += int64(n)

		c, err := r.next()
		if err != nil {
			return noEnd(err)
		}
		if c == '-' {
			return r.end()
		}
		if err := r.take(c); err != nil {
			return err
		}
	}
	return nil
}

// remedy is for a stray character, which most often comes from a program that printed the lines as a list.
const remedy = "remove any quotes, commas or line numbers around the lines, or copy the text again from where " +
	"it was made (in R, print it with writeLines)"

func (r *reader) take(c rune) error {
	if c > unicode.MaxASCII || !isBase64[c] {
		return fmt.Errorf("%w: %q does not belong at byte %d; %s", ErrMalformed, c, r.offset, remedy)
	}
	r.chars = append(r.chars, byte(c))
	return nil
}

// end reads the END line after its first dash.
func (r *reader) end() error {
	marker := "END" + r.label
	for matched := 0; matched < len(marker); {
		c, err := r.next()
		switch {
		case err != nil:
			return noEnd(err)
		case c == rune(marker[matched]):
			matched++
		case c != '-' || matched > 0:
			return fmt.Errorf("%w: a dash does not belong before byte %d", ErrMalformed, r.offset)
		}
	}
	if len(r.chars)%4 != 0 {
		return fmt.Errorf("%w: characters were lost or added", ErrMalformed)
	}
	if another, err := r.findBegin(); err != nil {
		return err
	} else if another {
		return ErrSeveral
	}
	return io.EOF
}

// decode turns the whole groups of four characters into bytes.
func (r *reader) decode() (err error) {
	whole := len(r.chars) &^ 3
	if whole == 0 {
		return nil
	}
	r.buf, err = base64.StdEncoding.Strict().AppendDecode(r.buf[:0], r.chars[:whole])
	if err != nil || r.padded {
		return fmt.Errorf("%w: characters were lost, added or changed", ErrMalformed)
	}
	r.decoded = r.buf
	r.padded = r.chars[whole-1] == '='
	r.chars = append(r.chars[:0], r.chars[whole:]...)
	return nil
}
