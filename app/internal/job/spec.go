package job

import (
	"maps"
	"net/url"
	"strconv"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// An Op is what a job does.
type Op string

// The operations.
const (
	Encrypt Op = "encrypt"
	Decrypt Op = "decrypt"
	Seal    Op = "seal"
	Open    Op = "open"
	Matrix  Op = "matrix"
	Crack   Op = "crack"

	HillCrack Op = "hill-crack"

	// These take no input. The first writes a passphrase, and the second an identity file, whose
	// public key is the report's Name.
	NewPassphrase Op = "new-passphrase"
	NewIdentity   Op = "new-identity"
)

// MaxOrder is the order of the largest matrix that the app builds.
const MaxOrder = 2048

// A Spec describes a job.
type Spec struct {
	Op Op
	modes.Settings
	Sealing

	// These are for Matrix.
	Recipe construct.Recipe
	Format string

	// Clues are for Crack.
	Clues Clues

	// Hill is for HillCrack.
	Hill HillClues
}

// texts names each text of a Spec in a request. Both directions read this one list.
func (s *Spec) texts() map[string]*string {
	texts := map[string]*string{
		"op": (*string)(&s.Op), "mode": (*string)(&s.Mode), "alphabet": &s.Alphabet, "layout": (*string)(&s.Layout),
		"name": &s.Container.Name, "passphrase": &s.Passphrase, "format": &s.Format,
		"recipients": &s.Recipients, "identity": &s.Identity, "manifest": (*string)(&s.Manifest),

		"field": &s.Recipe.Field, "poly": &s.Recipe.Poly, "weight": &s.Recipe.Weight,
		"t": &s.Recipe.T, "r": &s.Recipe.R, "s": &s.Recipe.S, "u": &s.Recipe.U,
		"hadamard": &s.Recipe.Hadamard, "own": &s.Recipe.OwnHadamard,

		"hill-letters": &s.Hill.Letters, "hill-size": &s.Hill.Size, "hill-known": &s.Hill.Known, "hill-at": &s.Hill.At,
	}
	maps.Copy(texts, s.Clues.Fields())
	return texts
}

// switches does for the booleans what texts does for the texts.
func (s *Spec) switches() map[string]*bool {
	return map[string]*bool{
		"chars": &s.Chars, "armor": &s.Container.Armor, "parcel": &s.Container.Parcel, "double": &s.Recipe.Double,
		"plain": &s.Plain, "costly": &s.Costly,

		"hill-rows": &s.Hill.Rows, "hill-from-one": &s.Hill.FromOne, "hill-keep": &s.Hill.Keep,
	}
}

func (s Spec) encode() string {
	v := url.Values{}
	for name, text := range s.texts() {
		v.Set(name, *text)
	}
	for name, on := range s.switches() {
		v.Set(name, strconv.FormatBool(*on))
	}
	if s.Key != nil {
		v.Set("key", s.Key.String())
	}
	return v.Encode()
}

// Decode reads a request, in the worker.
func Decode(request string) (s Spec, err error) {
	v, err := url.ParseQuery(request)
	if err != nil {
		return s, err
	}
	for name, text := range s.texts() {
		*text = v.Get(name)
	}
	for name, on := range s.switches() {
		*on = v.Get(name) == "true"
	}
	if v.Has("key") {
		s.Key, err = cipher.ParseKey(v.Get("key"))
	}
	return s, err
}

// room bounds the size of the result for an input of a size.
func (s Spec) room(size int64) int64 {
	if s.Op == Seal {
		size += s.overhead()
	}
	switch {
	case s.Op == NewPassphrase || s.Op == NewIdentity:
		return maxMade
	case s.Op == Crack || s.Op == HillCrack:
		return MaxFindings
	case s.Op == Matrix:
		return 7 * MaxOrder * MaxOrder
	case s.Op == Decrypt || s.Op == Open:
		return size
	case s.Mode != modes.Bytes:
		return min(9*size, modes.MaxList)
	case s.Container.Armor:
		size += size * 36 / 100
	}
	return size + size*3/100 + modes.HeadSize
}
