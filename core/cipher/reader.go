package cipher

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/core/internal/container"
)

// The ways in which a container can fail to open. Test for them with [errors.Is].
var (
	// ErrNotContainer means that the input is neither a container nor armor.
	ErrNotContainer = container.ErrNotContainer
	// ErrVersion means that a later release wrote the container.
	ErrVersion = container.ErrVersion
	// ErrDamaged means that bytes were changed, added, dropped or reordered.
	ErrDamaged = container.ErrDamaged
	// ErrTruncated means that the end is missing.
	ErrTruncated = container.ErrTruncated
	// ErrWrongKey means that the ciphertext is intact and the key is not its key.
	ErrWrongKey = errors.New("wrong key")
	// ErrNoKey means that no key was given, and the container is not a parcel.
	ErrNoKey = errors.New("the container does not hold its key")
)

// A Reader decrypts a container. It returns a frame's bytes only after the
// frame's checksum has matched, and io.EOF only after the container's end.
type Reader struct {
	frames    *container.Reader
	converter converter
	key       *Key
	name      string
	buf       []byte
	unread    []byte
	err       error
}

// NewReader opens the container in src, which may be binary, or armored within
// other text. It reads the first frame, so it reports a wrong key at once. For a
// parcel, k may be nil.
func NewReader(src io.Reader, k *Key) (*Reader, error) {
	frames, err := container.Open(src)
	if err != nil {
		return nil, err
	}
	k, err = chooseKey(frames.Header, k)
	if err != nil {
		return nil, err
	}
	r := &Reader{
		frames:    frames,
		key:       k,
		converter: converter{kernel: k.inverse(), from: frames.Cipher, to: frames.Plain},
	}
	exact, err := r.nextFrame()
	if err != nil {
		return nil, err
	}
	rest, keyMatches := bytes.CutPrefix(r.unread, k.numbers().Check())
	if !keyMatches && !r.Parcel() {
		return nil, fmt.Errorf("%w: the ciphertext is intact, but this key did not make it", ErrWrongKey)
	}
	if !keyMatches || !exact || len(rest) < 2 {
		return nil, errForged
	}
	size := int(binary.LittleEndian.Uint16(rest))
	rest = rest[2:]
	if size > min(maxName, len(rest)) {
		return nil, errForged
	}
	r.name = safeName(string(rest[:size]))
	r.unread = rest[size:]
	return r, nil
}

var errForged = fmt.Errorf("%w: its checksums match, but no encryption gives its contents", ErrDamaged)

func chooseKey(header container.KeyNumbers, given *Key) (*Key, error) {
	if header == (container.KeyNumbers{Q: header.Q}) {
		if given == nil {
			return nil, fmt.Errorf("%w, which is a key in GF(%d)", ErrNoKey, header.Q)
		}
		if given.numbers().Q != header.Q {
			return nil, fmt.Errorf("%w: the ciphertext is in GF(%d), and the key is in %v",
				ErrWrongKey, header.Q, given.f)
		}
		return given, nil
	}
	if given != nil && given.numbers() == header {
		return given, nil
	}
	held := keyFromNumbers(header)
	if held == nil {
		return nil, fmt.Errorf("%w: the key in its header is not valid", ErrDamaged)
	}
	if given != nil {
		return nil, fmt.Errorf("%w: this is a parcel, which holds a different key and needs none", ErrWrongKey)
	}
	return held, nil
}

// Key returns the key that opened the container.
func (r *Reader) Key() *Key { return r.key }

// Parcel reports whether the container holds its key.
func (r *Reader) Parcel() bool { return r.frames.Header.T != 0 }

// Name returns the file name in the container, or "". It is never a path,
// whatever was stored: directories are dropped, and control characters replaced.
func (r *Reader) Name() string { return r.name }

func (r *Reader) nextFrame() (exact bool, err error) {
	frame, err := r.frames.Next()
	if err != nil {
		return false, err
	}
	r.buf = container.Resize(r.buf, frame.Length)
	r.unread = r.buf
	if frame.Last {
		r.err = io.EOF
	}
	return r.converter.convert(r.buf, frame.Body, r.frames.Symbols(frame.Length)), nil
}

// fill decrypts the next frame if the last is used up, and reports whether there are bytes to give.
func (r *Reader) fill() bool {
	if len(r.unread) == 0 && r.err == nil {
		if exact, err := r.nextFrame(); err != nil {
			r.err = err
		} else if !exact {
			r.unread = nil
			r.err = errForged
		}
	}
	return len(r.unread) > 0
}

// Read implements [io.Reader].
func (r *Reader) Read(p []byte) (int, error) {
	if !r.fill() {
		return 0, r.err
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// WriteTo implements [io.WriterTo], which saves [io.Copy] a copy of each frame.
func (r *Reader) WriteTo(w io.Writer) (written int64, err error) {
	for r.fill() {
		n, err := w.Write(r.unread)
		written += int64(n)
		r.unread = r.unread[n:]
		if err != nil {
			return written, err
		} else if len(r.unread) > 0 {
			return written, io.ErrShortWrite
		}
	}
	if r.err == io.EOF { //nolint:errorlint // the end is io.EOF itself; a wrapped one is a failure
		return written, nil
	}
	return written, r.err
}
