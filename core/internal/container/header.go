// Package container implements the parts of the bytes-mode container that need
// no key: the header, the frames and their sizes. docs/formats.md specifies it.
package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
)

// Magic starts every container, of any version.
const Magic = "\x89ORTHOC"

// HeaderSize is the length of a version 1 header, checksum included.
const HeaderSize = 28

const version = 1

// The kinds of failure. Package cipher documents and exports them.
var (
	ErrNotContainer = errors.New("this is not an Orthocipher container")
	ErrVersion      = errors.New("unknown container version")
	ErrDamaged      = errors.New("the ciphertext is damaged")
	ErrTruncated    = errors.New("the ciphertext is cut short")
)

// KeyNumbers is a key as it is stored. P is 0 for a prime field. In the header
// of a container that does not hold its key, all but Q are 0.
type KeyNumbers struct{ Q, T, R, P uint32 }

func (k KeyNumbers) append(b []byte) []byte {
	for _, n := range []uint32{k.Q, k.T, k.R, k.P} {
		b = binary.LittleEndian.AppendUint32(b, n)
	}
	return b
}

// CheckSize is the length of a key check.
const CheckSize = 8

// CheckTag is how every key check starts.
const CheckTag = "OKEY"

// Check returns the bytes that start the plaintext stream under key k.
func (k KeyNumbers) Check() []byte {
	return binary.LittleEndian.AppendUint32([]byte(CheckTag), crc32.ChecksumIEEE(k.append(nil)))
}

// header returns the bytes that the header's checksum covers.
func (k KeyNumbers) header() []byte { return k.append(append([]byte(Magic), version)) }

// parseHeader reads the header from its bytes, which are fewer than HeaderSize
// only if the input ends there.
func parseHeader(b []byte) (KeyNumbers, error) {
	magic := bytes.HasPrefix(b, []byte(Magic))
	if len(b) == HeaderSize {
		at := func(i int) uint32 { return binary.LittleEndian.Uint32(b[8+4*i:]) }
		k := KeyNumbers{at(0), at(1), at(2), at(3)}
		if want := k.header(); crc32.ChecksumIEEE(want) == at(4) {
			if bytes.HasPrefix(b, want) {
				return k, nil
			}
			return k, fmt.Errorf("%w: its first bytes were changed", ErrDamaged)
		}
	}
	switch {
	case len(b) == 0:
		return KeyNumbers{}, fmt.Errorf("%w: the input is empty", ErrTruncated)
	case magic && len(b) > len(Magic) && b[len(Magic)] != version:
		return KeyNumbers{}, fmt.Errorf("%w %d: a newer Orthocipher wrote it, or its header is damaged",
			ErrVersion, b[len(Magic)])
	case magic && len(b) == HeaderSize:
		return KeyNumbers{}, fmt.Errorf("%w: the header's checksum does not match", ErrDamaged)
	case magic || bytes.HasPrefix([]byte(Magic), b):
		return KeyNumbers{}, fmt.Errorf("%w: it ends inside the header", ErrTruncated)
	}
	return KeyNumbers{}, ErrNotContainer
}

// Recognize reports whether head, the first HeaderSize bytes of an input or all
// of a shorter one, belongs to a binary container, whole or not.
func Recognize(head []byte) bool {
	_, err := parseHeader(head[:min(len(head), HeaderSize)])
	return !errors.Is(err, ErrNotContainer)
}

// IsParcel reports whether head starts with the intact header of a container that holds its key.
func IsParcel(head []byte) bool {
	key, err := parseHeader(head[:min(len(head), HeaderSize)])
	return err == nil && key.T != 0
}

// fill reads until b is full or r ends. Unlike [io.ReadFull], it does not take
// an io.ErrUnexpectedEOF from r for the end of the input.
func fill(r io.Reader, b []byte) (n int, err error) {
	for n < len(b) && err == nil {
		var more int
		more, err = r.Read(b[n:])
		n += more
	}
	if err == io.EOF {
		err = nil
	}
	return n, err
}
