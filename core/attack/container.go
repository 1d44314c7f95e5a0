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
	return KnownContainer(data, nil, 0, progress)
}

// KnownContainer is [Container] with plaintext that is known to start at byte at, counted
// from 0. Known bytes that give no key are set aside, and the other attacks go ahead.
func KnownContainer(data, known []byte, at int, progress Progress) (*Result, error) {
	a := &containerAttack{Result: &Result{}, data: data, known: known, at: at, progress: progress}
	if err := a.readFrames(); err != nil {
		return nil, err
	}
	parcel, err := cipher.NewReader(bytes.NewReader(data), nil)
	if err == nil {
		a.Method = "Reading the header"
		a.Convincing = true
		a.Candidates = []Candidate{{parcel.Key(), checkBits}}
		a.say("This is a parcel, as the paper transmits it: its key is in its header. There is nothing to break.")
		return a.Result, nil
	} else if !errors.Is(err, cipher.ErrNoKey) {
		return nil, err
	}
	if len(known) > 0 && (at < 0 || len(known) > a.size-streamHead-at) {
		a.say("The known plaintext was not used, because it would end beyond the container's contents.")
		a.known = nil
	}
	a.run()
	a.Convincing = len(a.Candidates) > 0
	if a.Convincing {
		a.say("The container's own key check matches that key, which confirms it whatever the plaintext is.")
	} else {
		a.sayNothing()
	}
	return a.Result, nil
}

type containerAttack struct {
	*Result
	data     []byte
	known    []byte
	at       int
	progress Progress

	f      *field.Field // under the Conway polynomial
	layout *container.Layout
	frames []frame // the first, those in which the known bytes may start, and the last
	size   int     // of the whole stream of plaintext
}

// A frame is the ciphertext for length bytes of the stream, from start.
type frame struct {
	start, length int
	symbols       []field.Elem
}

// run tries the attacks, the quicker first.
func (a *containerAttack) run() {
	if a.solveKnown() {
		return
	}
	if a.f.Order() <= MaxSearch {
		a.search()
	} else if !a.solvePadding() && a.solveKnownAfterName() {
		return
	}
	if len(a.known) > 0 && len(a.Candidates) > 0 {
		a.say("The known plaintext was tried first, and gave no key by itself.")
	}
}

// confirm makes a key the answer if the container's key check matches it.
func (a *containerAttack) confirm(f *field.Field, t int, r field.Elem) bool {
	key := keyParts{f, t, r}.key()
	_, err := cipher.NewReader(bytes.NewReader(a.data), key)
	if err == nil {
		a.Candidates = append(a.Candidates, Candidate{key, checkBits})
	}
	return err == nil
}

// solveUnder confirms a solution under the Conway polynomial or, failing that, under
// another P that s allows.
func (a *containerAttack) solveUnder(s stretch, solve func(*field.Field) []solution) (found solution, ok bool) {
	try := func(f *field.Field) bool {
		found, ok = a.confirmAny(f, solve(f))
		return ok
	}
	if !try(a.f) {
		eachField(otherPolys(a.f, s), a.progress, try)
	}
	return found, ok
}

func (a *containerAttack) confirmAny(f *field.Field, solutions []solution) (solution, bool) {
	for _, s := range solutions {
		if a.confirm(f, s.t, s.r) {
			return s, true
		}
	}
	return solution{}, false
}

func (a *containerAttack) solvePadding() bool {
	padding := a.knownStretch(a.size, nil)
	s, ok := a.solveUnder(padding, func(f *field.Field) []solution { return solvePadding(f, a.LastBlock) })
	if ok {
		a.sayPadding(s)
	}
	return ok
}

func (a *containerAttack) sayNothing() {
	if a.f.Order() <= MaxSearch {
		a.Advice = "No key passes the key check, so this container was not made by encrypting."
		return
	}
	a.Method = "Padding"
	a.say("%v is too large to try every key here, and its last block shows no padding that gives one.", a.f)
	a.Advice = notSafe + "The whole file as known plaintext would nearly always settle it, under any P."
	if len(a.known) > 0 {
		a.say("The %d known bytes gave no key either.", len(a.known))
		a.Advice += " It has to be the same byte for byte, line ends included."
	}
	if a.f.Degree() > 1 {
		a.sayPolys(a.f, false)
	}
}

func (a *containerAttack) search() {
	f := a.f
	symbols := a.frames[0].symbols
	group := a.layout.Plain.GroupSize()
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
	keys := search(list, symbols, a.progress, begin, func(k *trial) {
		// When p = 2, each symbol is some of the bits, so the first symbol alone rules out most keys.
		if q%2 == 0 && uint32(k.at(0)) != tag%q {
			return
		}
		if start(k) == tag {
			a.confirm(k.f, k.t, k.r())
		}
	})
	a.Method = "Trying every key"
	a.say("The header names %v, which has %s. That is %d keys.", f, choices(f, list), keys)
	a.say("Every container's plaintext starts with %q, so a key is abandoned after at most %d symbols.",
		container.CheckTag, group)
	a.mapScores(symbols, begin, func(k *trial) float64 { return float64(32 - bits.OnesCount32(start(k)^tag)) })
}

// readFrames checks every frame, and keeps those that the attacks need.
func (a *containerAttack) readFrames() error {
	frames, err := container.Open(bytes.NewReader(a.data))
	if err != nil {
		return err
	}
	q := int(frames.Header.Q)
	a.f, _ = field.New(q) // reading the header has already shown that q is a field's order
	a.layout = frames.Layout
	for {
		next, err := frames.Next()
		if err != nil {
			return err
		}
		f := frame{start: a.size, length: next.Length}
		a.size += next.Length
		nearKnown := len(a.known) > 0 && a.size > a.at && f.start-a.at < 2*frames.Capacity
		if f.start == 0 || nearKnown || next.Last {
			f.symbols = make([]field.Elem, frames.Symbols(next.Length))
			if !frames.Cipher.Split(f.symbols, next.Body) ||
				len(f.symbols) == 0 || f.start == 0 && len(f.symbols) < frames.Plain.GroupSize() {
				return cipher.ErrDamaged
			}
			a.frames = append(a.frames, f)
		}
		if next.Last {
			a.LastBlock = f.symbols[len(f.symbols)-q:]
			return nil
		}
	}
}
