package seal

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/agefile"
	"github.com/orthocipher/orthocipher/core/internal/armor"
	"github.com/orthocipher/orthocipher/core/internal/container"
)

// The ways in which a sealed file can fail to open, besides [cipher.ErrDamaged]
// and [cipher.ErrTruncated]. Test for them with [errors.Is].
var (
	// ErrNotSealed means that the input is not a parcel under an age passphrase.
	ErrNotSealed = errors.New("this is not a sealed file")
	// ErrPassphrase means a wrong passphrase, or damage that looks like one.
	ErrPassphrase = errors.New("wrong passphrase, or the start of the file is damaged")
	// ErrCost means that the file asks for more than 256 MiB of memory.
	ErrCost = errors.New("the file demands too much memory and time to open")
)

// Recognize reports whether head, the start of an input, belongs to an age file,
// binary or armored.
func Recognize(head []byte) bool { return agefile.Recognize(head) }

func dearmor(src io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(src)
	head, err := buffered.Peek(agefile.HeadSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if agefile.IsBinary(head) {
		return buffered, nil
	}
	text, err := armor.NewReader(buffered, agefile.ArmorLabel)
	if errors.Is(err, armor.ErrNotFound) {
		return nil, ErrNotSealed
	}
	return container.Dearmored{Reader: text}, container.ArmorError(err)
}

// NewReader opens the sealed file in src, which may be binary, or armored within
// other text. The reader returns only bytes that age has authenticated, and io.EOF
// only at the true end; after any other error, what was read is incomplete.
func NewReader(src io.Reader, passphrase string) (*cipher.Reader, error) {
	scrypt, err := age.NewScryptIdentity(passphrase)
	if err != nil {
		return nil, err
	}
	scrypt.SetMaxWorkFactor(maxWorkFactor)
	binary, err := dearmor(src)
	if err != nil {
		return nil, err
	}
	source := &source{r: binary}
	identity := &identity{scrypt: scrypt}
	parcel, err := age.Decrypt(source, identity)
	switch {
	case identity.refusal != nil:
		return nil, identity.refusal
	case errors.Is(err, age.ErrIncorrectIdentity):
		return nil, ErrPassphrase
	case err != nil:
		return nil, source.explain(err)
	}
	r, err := cipher.NewReader(payload{parcel, source}, nil)
	if errors.Is(err, cipher.ErrNotContainer) || errors.Is(err, cipher.ErrNoKey) {
		return nil, fmt.Errorf("%w: the passphrase is right, but it holds no parcel; open it with age -d", ErrNotSealed)
	}
	return r, err
}

// identity names the reasons for which age would refuse before running scrypt.
type identity struct {
	scrypt  *age.ScryptIdentity
	refusal error
}

func (i *identity) Unwrap(stanzas []*age.Stanza) ([]byte, error) {
	for _, s := range stanzas {
		if s.Type != "scrypt" || len(s.Args) != 2 {
			continue
		}
		if cost, _ := strconv.Atoi(s.Args[1]); cost > maxWorkFactor { // age refuses what is not a number
			i.refusal = fmt.Errorf("%w: its scrypt work factor is %d, and the limit is %d",
				ErrCost, cost, maxWorkFactor)
			return nil, i.refusal
		}
		return i.scrypt.Unwrap(stanzas)
	}
	i.refusal = fmt.Errorf("%w: it is an age file for a key instead of a passphrase, or its header is damaged",
		ErrNotSealed)
	return nil, i.refusal
}

// A source remembers how its reader ended, which age's errors do not say.
type source struct {
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (n int, err error) {
	n, s.err = s.r.Read(p)
	return n, s.err
}

// explain gives an error from age its kind.
func (s *source) explain(err error) error {
	switch {
	case s.err == nil:
		return fmt.Errorf("%w: it was changed after it was sealed", cipher.ErrDamaged)
	case !errors.Is(s.err, io.EOF):
		return s.err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("%w: its end is missing", cipher.ErrTruncated)
	}
	return lastChunkError{}
}

// A lastChunkError is both kinds, because a last chunk that fails to authenticate
// does not show whether it was changed or cut.
type lastChunkError struct{}

func (lastChunkError) Error() string   { return "the sealed file is cut short, or damaged near its end" }
func (lastChunkError) Unwrap() []error { return []error{cipher.ErrTruncated, cipher.ErrDamaged} }

type payload struct {
	r      io.Reader
	source *source
}

func (p payload) Read(b []byte) (int, error) {
	n, err := p.r.Read(b)
	if err != nil && err != io.EOF { //nolint:errorlint // the end is io.EOF itself; a wrapped one is a failure
		err = p.source.explain(err)
	}
	return n, err
}
