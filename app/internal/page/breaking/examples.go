package breaking

import (
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type example struct {
	label, key string
	mode       modes.Mode
	message    string
	clues      job.Clues
}

// greeting is exactly one block of GF(27).
const greeting = "DEAR STUDENTS OF MY SEMINAR"

// pi is exactly one block of GF(127), so that it has neither English nor padding.
const pi = "3141592653589793238462643383279502884197169399375105820974944592" +
	"307816406286208998628034825342117067982148086513282306647093844"

var examples = []example{
	{label: "Paper's example", key: "p=89 t=2 r=5", mode: modes.Text, message: "COVID-19"},
	{label: "Twelve keys", key: "p=7 t=2 r=3", mode: modes.Symbols, message: "3 1 4 1 5 2 2"},
	{
		label: "A known block", key: "q=27 t=5 r=7", mode: modes.Text,
		message: greeting + " THE TEST IS ON FRIDAY AND THE ANSWERS ARE IN MY DESK",
		clues:   job.Clues{Alphabet: "ABCDEFGHIJKLMNOPQRSTUVWXYZ ", Known: greeting},
	},
	{label: "Only digits", key: "p=127 t=31 r=94", mode: modes.Text, message: pi},
	{label: "Padding in GF(1021)", key: "p=1021 t=314 r=159", mode: modes.Text, message: "Καλημέρα!"},
	{
		label: "A container", key: "p=2 t=51 r=11 P=0x11B", mode: modes.Bytes,
		message: "The language makes no difference: 秘密 🔑",
	},
}

func (p *Page) load(ctx ui.Context, e example) {
	key, _ := cipher.ParseKey(e.key) // the examples are valid, and tested
	var out strings.Builder
	settings := modes.Settings{
		Key: key, Mode: e.mode, Alphabet: e.clues.Alphabet, Container: cipher.Options{Armor: true},
	}
	_, _ = modes.Encrypt(&out, strings.NewReader(e.message), settings)
	p.attackAfresh(ctx, out.String(), e.clues)
}
