package seal

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/agefile"
	"github.com/orthocipher/orthocipher/core/internal/container"
	"github.com/orthocipher/orthocipher/core/seal/lock"
)

// The ways in which a sealed file can fail to open, besides [cipher.ErrDamaged],
// [cipher.ErrTruncated] and [lock.ErrKind]. Test for them with [errors.Is].
var (
	// ErrNotSealed means that the input is no age file or, from [NewReader], that it is
	// not a parcel under a passphrase.
	ErrNotSealed = errors.New("this is not a sealed file")
	// ErrPassphrase means a wrong passphrase, or damage that looks like one.
	ErrPassphrase = errors.New("wrong passphrase, or the start of the file is damaged")
	// ErrIdentity means a wrong identity, or damage that looks like one.
	ErrIdentity = errors.New("the file is not sealed for this identity, or its start is damaged")
	// ErrNeedsIdentity means that the file is for a public key, and has no passphrase.
	ErrNeedsIdentity = errors.New("this file is sealed for a public key, so it opens with " +
		"that key's identity, and has no passphrase")
	// ErrNeedsPassphrase is the reverse of ErrNeedsIdentity.
	ErrNeedsPassphrase = errors.New("this file is sealed with a passphrase, so no identity opens it")
	// ErrCost means that the file asks for more memory than is allowed: by default, 256 MiB.
	ErrCost = errors.New("the file demands too much memory and time to open")
)

// Recognize reports whether head, the start of an input, belongs to an age file,
// binary or armored.
func Recognize(head []byte) bool { return agefile.Recognize(head) }

// A File is an age file whose header has been read. Secrets can be tried on it until one
// fits. Its contents can then be read once.
type File struct {
	// MaxCost is the greatest scrypt work factor that is tried. It starts at 18.
	MaxCost int

	lock   lock.Lock
	header []byte
	start  bytes.Buffer // all that was read in search of the header
	source *source
}

// Parse reads the header of the age file in src, which may be binary, or armored within
// other text.
func Parse(src io.Reader) (*File, error) {
	binary, err := agefile.Dearmor(src)
	if errors.Is(err, agefile.ErrNotFound) {
		return nil, ErrNotSealed
	} else if err != nil {
		return nil, err
	}
	f := &File{MaxCost: maxWorkFactor, source: &source{r: binary}}
	f.header, err = age.ExtractHeader(io.TeeReader(f.source, &f.start))
	if err != nil {
		return nil, f.source.explain(err)
	}
	f.lock, err = lock.Read(f.header)
	if err != nil {
		return nil, err
	}
	return f, nil
}

// CheckPassphrase says why it is no use to ask for a passphrase, or returns nil.
func (f *File) CheckPassphrase() error {
	switch {
	case !f.lock.Passphrase:
		return ErrNeedsIdentity
	case f.lock.Cost > f.MaxCost:
		return fmt.Errorf("%w: its scrypt work factor is %d, and the limit is %d", ErrCost, f.lock.Cost, f.MaxCost)
	}
	return nil
}

// Open tries a passphrase as it is, and then in its other Unicode normal forms.
func (f *File) Open(passphrase string) (*Contents, error) {
	plain, err := f.decryptWithPassphrase(passphrase)
	if err != nil {
		return nil, err
	}
	return unwrap(plain)
}

// OpenWith tries identities, which are the private halves of public keys.
func (f *File) OpenWith(identities ...age.Identity) (*Contents, error) {
	if f.lock.Passphrase && !f.lock.Identity {
		return nil, ErrNeedsPassphrase
	}
	plain, err := f.decrypt(ErrIdentity, identities...)
	if err != nil {
		return nil, err
	}
	return unwrap(plain)
}

func (f *File) decryptWithPassphrase(passphrase string) (io.Reader, error) {
	if err := f.CheckPassphrase(); err != nil {
		return nil, err
	}
	for _, form := range normalForms(passphrase) {
		identity, err := age.NewScryptIdentity(form)
		if err != nil {
			return nil, err
		}
		identity.SetMaxWorkFactor(f.MaxCost)
		plain, err := f.decrypt(ErrPassphrase, identity)
		if f.lock.Cost >= workFactor {
			runtime.GC() // so that what follows takes the place of scrypt's memory, instead of adding to it
		}
		if !errors.Is(err, ErrPassphrase) {
			return plain, err
		}
	}
	return nil, ErrPassphrase
}

// decrypt returns the error wrong, and reads nothing, if no identity fits.
func (f *File) decrypt(wrong error, identities ...age.Identity) (io.Reader, error) {
	key, err := age.DecryptHeader(f.header, identities...)
	if errors.Is(err, age.ErrIncorrectIdentity) {
		return nil, wrong
	} else if err != nil {
		return nil, errChanged
	}
	plain, err := age.Decrypt(io.MultiReader(&f.start, f.source), age.NewInjectedFileKeyIdentity(key))
	if err != nil {
		return nil, f.source.explain(err)
	}
	return payload{plain, f.source}, nil
}

// Contents are what a sealed file holds: the data in its parcel or, if it holds anything
// but a binary parcel, that. Reading gives only bytes that age has authenticated, and
// io.EOF only at the true end; after any other error, what was read is incomplete.
type Contents struct {
	io.Reader

	// Name is the parcel's stored name, as in [cipher.Reader.Name], or "".
	Name string
}

func unwrap(plain io.Reader) (*Contents, error) {
	buffered := bufio.NewReader(plain)
	head, _ := buffered.Peek(container.HeaderSize) // age gives the same error at the next read
	if !container.IsParcel(head) {
		return &Contents{Reader: buffered}, nil
	}
	parcel, err := cipher.NewReader(buffered, nil)
	if err != nil {
		return nil, err
	}
	return &Contents{Reader: parcel, Name: parcel.Name()}, nil
}

// NewReader opens a parcel that is sealed with a passphrase; [Parse] takes any age file.
// The file may be binary, or armored within other text. The reader returns only bytes
// that age has authenticated, and io.EOF only at the true end; after any other error,
// what was read is incomplete.
func NewReader(src io.Reader, passphrase string) (*cipher.Reader, error) {
	var plain io.Reader
	f, err := Parse(src)
	if err == nil {
		plain, err = f.decryptWithPassphrase(passphrase)
	}
	if errors.Is(err, ErrNeedsIdentity) || errors.Is(err, lock.ErrKind) {
		return nil, fmt.Errorf("%w: it is an age file for a key instead of a passphrase, or its header is damaged",
			ErrNotSealed)
	} else if err != nil {
		return nil, err
	}
	r, err := cipher.NewReader(plain, nil)
	if errors.Is(err, cipher.ErrNotContainer) || errors.Is(err, cipher.ErrNoKey) {
		return nil, fmt.Errorf("%w: the passphrase is right, but it holds no parcel; open it with age -d", ErrNotSealed)
	}
	return r, err
}
