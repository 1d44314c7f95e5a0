package classroom

import (
	"errors"
	"math/rand/v2"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// A Kind is what a challenge gives, and what it asks for.
type Kind int

// The kinds of challenge.
const (
	GivenKey       Kind = iota // gives the key, and asks for the message
	KnownBlock                 // gives the message's first block, and asks for the key
	CiphertextOnly             // asks for the key or the message
)

func (k Kind) String() string {
	return [...]string{"Decrypt with the key", "Find the key from a known block", "Ciphertext only"}[k]
}

// A Draft is a challenge with its solution, which only the teacher's end has.
type Draft struct {
	Kind              Kind
	Key               *cipher.Key
	Alphabet, Message string
}

// A Challenge is a problem as students see it.
type Challenge struct {
	Number     int
	Kind       Kind
	Closed     bool
	Field      *field.Field
	Alphabet   string // "" for code points
	Ciphertext string
	Key        *cipher.Key // if it is given, or the challenge is closed
	Known      string      // the first block, without its padding
}

// The first two presets are small enough to work by hand. The known block's symbols
// do not sum to 0, so it gives r by one division.
var presets = [...]struct {
	order            int
	alphabet, before string
	endings          string
}{
	GivenKey: {7, "AEHRST ", "", "HEART,EARTH,SHARE,STARE,HASTE,TRASH,TEASE,STREET,THREAT,HEARTH,RESET,ASSERT," +
		"ARREST,THEATRE,SHEET,THESE,THERE,THREE,START,TASTE,STATE,ERASE,EASTER,RATHER,SHATTER,RETREAT," +
		"RASHER,SHEAR,TREAT,STEER,STASH,HARSH,ASSET,TERSE,AREAS,HEATER"},
	KnownBlock: {11, "ADEHINORST ", "THE NOTE IS ", "IN THE HAT,ON THE TIN,IN A SHOE,HIDDEN,AT THE INN," +
		"IN THE SHED,ON A STONE,IN THE SAND,TORN,ON THE DOOR"},
	CiphertextOnly: {127, "", "Meet me ", "behind the library at noon.,on the last train to the coast.," +
		"where the two rivers join.,under the clock after the concert.,by the greenhouse before it rains.," +
		"on the roof when the bell rings.,at the bakery and bring the map.,outside the museum on Thursday.," +
		"in the orchard with a ladder.,at the harbour when the tide turns.,beside the old oak at dusk.," +
		"at the top of the tower."},
}

// Preset draws a key and a message for a kind of challenge.
func Preset(kind Kind) Draft {
	p := presets[kind]
	endings := strings.Split(p.endings, ",")
	return Draft{kind, modes.RandomKeyIn(p.order), p.alphabet, p.before + endings[rand.N(len(endings))]}
}

// pose returns what students see of a draft.
func (d Draft) pose(number int, closed bool) (c Challenge, err error) {
	if err := errors.Join(CheckKey(d.Key), checkMessage(d.Message)); err != nil {
		return c, err
	}
	if strings.ContainsFunc(d.Alphabet, modes.Unprintable) {
		return c, errors.New("an alphabet cannot have control characters")
	}
	c = Challenge{Number: number, Kind: d.Kind, Closed: closed, Field: d.Key.Field(), Alphabet: d.Alphabet}
	if d.Kind == GivenKey || closed {
		c.Key = d.Key
	}
	if d.Kind == KnownBlock {
		message := []rune(d.Message)
		c.Known = string(message[:min(len(message), c.Field.Order())])
	}
	c.Ciphertext, err = encryptText(d.Key, d.Alphabet, d.Message)
	return c, err
}

// Solution returns the message of a challenge whose key is known.
func (c Challenge) Solution() string { return c.decrypt(c.Key) }

func (c Challenge) decrypt(key *cipher.Key) string {
	message, _ := decryptText(key, c.Alphabet, c.Ciphertext) // a failure gives "", which is never a message
	return message
}

// solves takes any key that decrypts the ciphertext, since a block need not tell
// two keys apart, and a message whatever its case and spacing.
func (d Draft) solves(c Challenge, answer Parcel) bool {
	want := c.decrypt(d.Key)
	if answer.Ciphertext == "" {
		return d.Kind != GivenKey && answer.Key != nil && answer.Key.Field().Order() == c.Field.Order() &&
			c.decrypt(answer.Key) == want
	}
	got, ok := answer.Read()
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	return ok && d.Kind != KnownBlock && (strings.EqualFold(squeeze(got), squeeze(want)) || got == d.Message)
}
