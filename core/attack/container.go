package attack

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/container"
)

// checkBits is the evidence in a key check that matches.
const checkBits = 8 * container.CheckSize

var tag = binary.LittleEndian.Uint32([]byte(container.CheckTag))

// Container attacks a container from bytes mode, binary or armored. Its key check
// confirms the answer, whatever the plaintext is. Up to [MaxSearch] every key is
// tried; in a larger field the key comes from the last block's padding.
func Container(data []byte, progress Progress) (*Result, error) {
	first, last, frames, err := endFrames(data)
	if err != nil {
		return nil, err
	}
	q := int(frames.Header.Q)
	r := &Result{LastBlock: last[len(last)-q:]}
	parcel, err := cipher.NewReader(bytes.NewReader(data), nil)
	if err == nil {
		r.Method = "Reading the header"
		r.Convincing = true
		r.Candidates = []Candidate{{parcel.Key(), checkBits}}
		r.say("This is a parcel, as the paper transmits it: its key is in its header. There is nothing to break.")
		return r, nil
	} else if !errors.Is(err, cipher.ErrNoKey) {
		return nil, err
	}
	confirm := func(f *field.Field, t int, diagonal field.Elem) bool {
		key, err := cipher.NewKey(f, t, diagonal)
		if err == nil {
			_, err = cipher.NewReader(bytes.NewReader(data), key)
		}
		if err == nil {
			r.offer(f, t, diagonal, checkBits)
		}
		return err == nil
	}

	f, _ := field.New(q) // reading the header has already shown that q is a field's order
	if q <= MaxSearch {
		r.searchContainer(f, first, frames.Plain.GroupSize(), progress, confirm)
	} else {
		for _, s := range solvePadding(f, last) {
			if len(r.Candidates) == 0 && confirm(f, s.t, s.r) {
				r.sayPadding(s)
			}
		}
		if len(r.Candidates) == 0 {
			r.sayTooLarge(f)
		}
	}
	r.Convincing = len(r.Candidates) > 0
	if r.Convincing {
		r.say("The container's own key check matches that key, which confirms it whatever the plaintext is.")
	}
	return r, nil
}

func (r *Result) searchContainer(
	f *field.Field, symbols []field.Elem, group int, progress Progress,
	confirm func(*field.Field, int, field.Elem) bool,
) {
	q := uint32(f.Order())
	begin := func(k *trial) { k.need(0, group-1) }
	// start returns the first four bytes of plaintext, as the low bits of the first group.
	start := func(k *trial) (value uint32) {
		for i := group - 1; i >= 0; i-- {
			value = value*q + uint32(k.at(i))
		}
		return value
	}
	list := everyPoly(f.Order())
	keys := search(list, symbols, progress, begin, func(k *trial) {
		// When p = 2, each symbol is some of the bits, so the first symbol alone rules out most keys.
		if q%2 == 0 && uint32(k.at(0)) != tag%q {
			return
		}
		if start(k) == tag {
			confirm(k.f, k.t, k.r())
		}
	})
	r.Method = "Trying every key"
	r.say("The header names %v, which has %s. That is %d keys.", f, choices(f, list), keys)
	r.say("Every container's plaintext starts with %q, so a key is abandoned after at most %d symbols.",
		container.CheckTag, group)
	r.mapScores(symbols, begin, func(k *trial) float64 { return float64(32 - bits.OnesCount32(start(k)^tag)) })
}

// endFrames returns the symbols of a container's first and last frames.
func endFrames(data []byte) (first, last []field.Elem, frames *container.Reader, err error) {
	frames, err = container.Open(bytes.NewReader(data))
	if err != nil {
		return nil, nil, nil, err
	}
	for {
		frame, err := frames.Next()
		if err != nil {
			return nil, nil, nil, err
		}
		if first == nil || frame.Last {
			last = make([]field.Elem, frames.Symbols(frame.Length))
			if !frames.Cipher.Split(last, frame.Body) || len(last) < frames.Plain.GroupSize() && first == nil {
				return nil, nil, nil, cipher.ErrDamaged
			}
		}
		if first == nil {
			first = last
		}
		if frame.Last {
			return first, last, frames, nil
		}
	}
}
