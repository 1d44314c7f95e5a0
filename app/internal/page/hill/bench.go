package hill

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// maxBox is the most characters that a box of text holds.
const maxBox = 150_000

var errTooLong = fmt.Errorf("that text has more than %d characters, so it was not taken; "+
	"the command orthocipher hill takes longer ones", maxBox)

// A side is the Message box or the Ciphertext box.
type side int

const (
	message side = iota
	ciphertext
)

// A bench is what follows from the key and the text, and the place that the reader has reached in the working.
type bench struct {
	alphabet    *hill.Alphabet
	alphabetErr error
	cipher      *hill.Cipher // nil if there is a keyErr
	keyErr      error
	keyFixes    []widget.Fix

	result  hill.Result
	textErr error
	refused [2]bool // whether a text was too long for each box

	// earlierMessage is what was typed as the message before a ciphertext took its place.
	earlierMessage string

	// suspicion and comparison are remarks on the result, and on the expected answer.
	suspicion, comparison remark

	// usual is the start of the result under the default convention, if another is chosen and gives something else.
	usual string

	block, step int
	cofactor    int // the entry of the adjugate that is explained, counting row by row

	copiers [2]widget.Copier
}

// A remark is a note that may come with buttons.
type remark struct {
	text  string
	fixes []widget.Fix
}

func (p *Page) computeBench() {
	b := &p.bench
	b.refused = [2]bool{}
	b.result = hill.Result{}
	b.textErr = nil
	b.suspicion = remark{}
	b.comparison = remark{}
	b.usual = ""
	b.alphabet, b.alphabetErr = p.options.Alphabet()
	b.cipher, b.keyErr = hill.New(p.keyText, p.options)
	if b.keyErr != nil {
		b.keyFixes = p.keyFixes()
		return
	}
	if p.source == message {
		b.result = b.cipher.Encrypt(p.given)
	} else {
		b.result, b.textErr = b.cipher.Decrypt(p.given)
		b.suspicion = p.suspect()
	}
	b.usual = p.usualResult()
	if p.expected != "" {
		b.comparison = p.compare()
	}
	n := b.cipher.Key().Size()
	b.block = max(min(b.block, len(b.result.In)/n-1), 0)
	b.step = min(b.step, n*n-1)
	b.cofactor = min(b.cofactor, n*n-1)
}

func (p *Page) usualResult() string {
	const mostLetters = 12
	b := &p.bench
	options := p.options
	options.Convention = hill.Convention{}
	if options == p.options {
		return ""
	}
	usual, err := hill.New(p.keyText, options)
	if err != nil {
		return "" // a keyword may have no inverse under the other numbering
	}
	n := usual.Key().Size()
	count := min(len(b.result.In), mostLetters/n*n)
	start := b.alphabet.Text(b.result.In[:count])
	result := usual.Encrypt(start)
	if p.source == ciphertext {
		result, _ = usual.Decrypt(start) // it has whole blocks
	}
	switch {
	case result.Text == b.alphabet.Text(b.result.Out[:count]):
		return ""
	case count < len(b.result.In):
		return result.Text + "…"
	}
	return result.Text
}

func (p *Page) keyFixes() (fixes []widget.Fix) {
	if mended := hill.Mend(p.keyText, p.options); mended != "" {
		apply := func(ctx ui.Context) { p.change(ctx, func() { p.keyText = mended }) }
		fixes = append(fixes, widget.Fix{Label: "Use ", Value: mended, Apply: apply})
	}
	// A keyword stands for other numbers under the other numbering, and those may have an inverse.
	other := p.options
	other.FromOne = !other.FromOne
	if _, err := hill.New(p.keyText, other); err == nil {
		fixes = append(fixes, p.switchTo(other.Convention))
	}
	return fixes
}

// suspect looks for signs that a ciphertext was made under another convention.
func (p *Page) suspect() remark {
	b := &p.bench
	if b.earlierMessage != "" {
		if other, found := b.cipher.MatchesUnder(b.earlierMessage, p.given); found {
			text := fmt.Sprintf("this is what your earlier message gives with %v", other)
			return remark{text, []widget.Fix{p.switchTo(other)}}
		}
	}
	if other, found := b.cipher.ReadsUnder(p.given); found {
		return remark{fmt.Sprintf("this looks more like English with %v", other), []widget.Fix{p.switchTo(other)}}
	}
	return remark{}
}

// compare says whether the expected answer is the result and, if not, what may be the reason.
func (p *Page) compare() remark {
	b := &p.bench
	plain, encrypted := p.given, p.expected
	if p.source == ciphertext {
		plain, encrypted = encrypted, plain
	}
	got, want := b.result.Out, b.alphabet.Numbers(p.expected)
	switch {
	case len(want) == 0:
		return remark{text: "that has no letters of the alphabet"}
	case slices.Equal(got, want):
		return remark{text: "they agree"}
	case b.cipher.Matches(plain, encrypted):
		return remark{text: "they agree, but for the padding of the last block"}
	}
	if other, found := b.cipher.MatchesUnder(plain, encrypted); found {
		text := fmt.Sprintf("that is the answer with %v; books differ", other)
		return remark{text, []widget.Fix{p.switchTo(other)}}
	}
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	if same == min(len(got), len(want)) {
		return remark{text: fmt.Sprintf("they agree up to letter %d, where one of them ends", same)}
	}
	n := b.cipher.Key().Size()
	show := widget.Fix{Label: "Show its working", Apply: func(ui.Context) {
		b.block = same / n
		b.step = same%n*n + n - 1
	}}
	text := fmt.Sprintf("they first differ at letter %d, and no other convention gives that answer", same+1)
	return remark{text, []widget.Fix{show}}
}

// text returns what a box holds.
func (p *Page) text(s side) string {
	if s == p.source {
		return p.given
	}
	return p.bench.result.Text
}

func (p *Page) enter(ctx ui.Context, s side, e ui.Event) {
	if len(e.Files) > 0 {
		p.bench.refused[s] = true
		return
	}
	if s == ciphertext && p.source == message {
		p.bench.earlierMessage = p.given
	}
	p.noteTyping()
	p.change(ctx, func() {
		if s != p.source {
			p.expected = "" // it was an answer for the other box
		}
		p.source = s
		p.given = e.Value
	})
}

func (p *Page) chooseRandomKey(ctx ui.Context, size int) {
	key, err := hill.RandomKey(rand.NewPCG(rand.Uint64(), rand.Uint64()), p.bench.alphabet.Len(), size)
	if err == nil {
		p.replace(ctx, func() { p.keyText = key.String() })
	}
}

// keyProblem returns the error that belongs beside the key. The alphabet and the padding show their own.
func (b *bench) keyProblem() error {
	if b.alphabetErr != nil || errors.Is(b.keyErr, hill.ErrPadding) {
		return nil
	}
	return b.keyErr
}

type example struct {
	key, message string
	hill.Convention
}

var examples = []example{
	{"GYBNQKURP", "ACT", hill.Convention{}},
	{"3 3; 2 5", "HELP", hill.Convention{}},
	{"11 8; 3 7", "JULY", hill.Convention{Rows: true}},
}

func (p *Page) loadExample(ctx ui.Context, e example) {
	p.replace(ctx, func() {
		p.options = hill.Options{Convention: e.Convention}
		p.keyText = e.key
		p.source = message
		p.given = e.message
		p.expected = ""
	})
}
