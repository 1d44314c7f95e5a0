package learn

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A demo is what the reader has changed in the last two parts.
type demo struct {
	draws   int // how often other inputs were asked for
	flipped int // the bit of the column, from the top left

	stranger uint64 // seeds the key to attack, or is 0 for the reader's own
	numbers  string // the message that a word has taken the place of
}

// random returns the same numbers until the reader asks for others.
func (d demo) random() *rand.PCG { return rand.NewPCG(uint64(d.draws), 1) }

// columns returns two columns of bytes.
func (d demo) columns() (first, second bytes4) {
	random := d.random()
	for i := range first {
		first[i], second[i] = int(random.Uint64()%256), int(random.Uint64()%256)
	}
	if d.draws == 0 {
		first = standardColumn
	}
	return first, second
}

func (p *Page) drawAgain(label string) g.Node {
	return w.Button(label, p.edit(func() { p.demo.draws++ }))
}

func (p *Page) sideBySide() view {
	ours := square("W", p.q, p.entryOfW)
	ours.Most = 4
	mix := stepper.Grid{Name: `"Mix"`, Rows: 4, Cols: 4, Cell: func(i, j int) stepper.Cell {
		return aesRing().Cell(mixEntry(i, j), stepper.Plain)
	}}
	exhibit := func(name string, matrix stepper.Grid, column, secret string) g.Node {
		return h.Div(h.H3(g.Text(name)), stepper.Side(matrix), w.Prose("%s", column), w.Prose("%s", secret))
	}
	return view{
		wide: true,
		text: w.Prose("One of the steps of AES is called MixColumns. " +
			"It does what Hill's cipher and ours do: it multiplies a column by a matrix."),
		figure: h.Div(h.Class("exhibits"),
			exhibit("Hill", square("K", 2, hillKey().At), "times 2 letters, mod 26.", "The matrix is the key."),
			exhibit("Ours", ours, fmt.Sprintf("times %d symbols, in %v.", p.q, p.f), "The matrix comes from the key."),
			exhibit("MixColumns", mix, "times 4 bytes, in GF(256).", "The matrix is fixed, and public.")),
	}
}

func (p *Page) mixColumns() view {
	return view{
		text: g.Group{
			w.Prose("It is the same walk along a row and down a column, with the sums and products of bytes."),
			w.Prose("Times 02 is the shift, and times 03 is that plus the byte itself."),
		},
		product:    standardColumn.mixing(),
		after:      standardColumn.renderSumInBits(p.step),
		conclusion: w.Prose("This is the worked example in FIPS 197, the standard that defines AES."),
	}
}

// bitTable shows four bytes, with a cell for each bit.
func bitTable(name string, c bytes4, cell func(n, bit int) g.Node) g.Node {
	var rows g.Group
	for i, b := range c {
		row := g.Group{h.Th(h.Class("label"), h.Scope("row"), g.Textf("%02x", b))}
		for place := range 8 {
			row = append(row, cell(8*i+place, b>>(7-place)&1))
		}
		rows = append(rows, h.Tr(row))
	}
	return h.Table(h.Class("grid bits"), h.Caption(g.Text(name)), h.TBody(w.Untranslated(), rows))
}

func (p *Page) flip() view {
	before, _ := p.demo.columns()
	var change bytes4
	change[p.demo.flipped/8] = 0x80 >> (p.demo.flipped % 8)
	changedBytes := 0
	for _, b := range before.mixed().plus(before.plus(change).mixed()) {
		changedBytes += min(b, 1)
	}
	after := before
	if p.revealed() {
		after = before.plus(change)
	}
	difference := before.mixed().plus(after.mixed())
	input := bitTable("Input", after, func(n, bit int) g.Node {
		press := func(ctx ui.Context) {
			p.demo.flipped = n
			p.reveal(ctx)
		}
		flipped := p.revealed() && n == p.demo.flipped
		return h.Td(h.Button(h.Type("button"), ui.OnClick(press), h.Aria("pressed", strconv.FormatBool(flipped)),
			h.Aria("label", fmt.Sprintf("Bit %d of byte %d: %d", n%8, n/8, bit)), g.Textf("%d", bit)))
	})
	output := bitTable("After MixColumns", after.mixed(), func(n, bit int) g.Node {
		changed := difference[n/8]>>(7-n%8)&1 == 1
		return h.Td(g.If(changed, h.Class("now")), g.Textf("%d", bit), g.If(changed, w.Unseen(", changed")))
	})
	return view{
		text:   w.Prose("In a good cipher a small change spreads. Guess first, and then press a bit of the input."),
		figure: h.Div(h.Class("grids bit-tables"), input, output),
		question: quiz.Question{
			Text:    "When one bit of the input flips, how many of the four bytes of the output change?",
			Answer:  []int{changedBytes},
			Read:    quiz.Whole,
			Hint:    "Each row of the matrix uses every byte of the input.",
			Working: "No entry of the matrix is 0, so each byte of the input reaches every byte of the output.",
		},
		conclusion: g.Group{
			w.Prose("But try other bytes, with the same bit flipped. The same bits of the output change every time."),
			actions(p.drawAgain("Other bytes")),
		},
	}
}

func (p *Page) otherMessage() []field.Elem {
	random := p.demo.random()
	other := make([]field.Elem, p.q)
	for i := range other {
		other[i] = field.Elem(random.Uint64() % uint64(p.q))
	}
	return other
}

func (p *Page) linear() view {
	other := p.otherMessage()
	sum := make([]field.Elem, p.q)
	for i := range other {
		sum[i] = p.f.Add(p.plain[i], other[i])
	}
	otherEncrypted, _ := p.key.Encrypt(other) // both are whole blocks
	sumEncrypted, _ := p.key.Encrypt(sum)
	at := 0 // a place where copying the sum of the messages would be wrong, if there is one
	for at < p.q-1 && sum[at] == sumEncrypted[at] {
		at++
	}
	return view{
		text: g.Group{
			w.Prose("Back to our $W$. Here are two messages, $M$ and $N$, with their ciphertexts. " +
				"Add the messages, symbol by symbol, to make a third."),
			actions(p.drawAgain("Another N")),
		},
		figure: stepper.Strip(p.q, at, stepper.Counting("i", 0),
			stepper.Numbers("M", p.plain), stepper.Numbers("N", other), stepper.Numbers("M+N", sum),
			stepper.Numbers("WM", p.encrypted).Marked(at, stepper.Line),
			stepper.Numbers("WN", otherEncrypted).Marked(at, stepper.Line),
			p.afterReveal(stepper.Numbers("W{(M+N)}", sumEncrypted)).With(at, p.secret(sumEncrypted[at]))),
		question: p.ask(sumEncrypted[at],
			fmt.Sprintf("Without the key: what is symbol %d of the third message's ciphertext?", at),
			"Multiply out $W(M+N)$.",
			fmt.Sprintf("$W(M+N)=WM+WN$, and $%d+%d=%d$ %s.",
				p.encrypted[at], otherEncrypted[at], sumEncrypted[at], p.ring.Name)),
		conclusion: w.Prose("Add two ciphertexts, and you have the ciphertext of the sum. Multiplying by any matrix is " +
			"like that: it is linear. So known blocks give an attacker equations that are easy to solve."),
	}
}

func (p *Page) spoiled() view {
	withSBox := p.step == 1
	m, n := p.demo.columns()
	added := m.twoRounds(withSBox).plus(n.twoRounds(withSBox))
	ofSum := m.plus(n).twoRounds(withSBox)
	row := func(name string, c bytes4, mark stepper.Mark) stepper.Row {
		return stepper.Row{Name: name, Cell: func(i int) stepper.Cell { return aesRing().Cell(c[i], mark) }}
	}
	verdict := "The last two rows are equal: adding still works."
	if added != ofSum {
		verdict = "The last two rows differ: adding no longer works."
	}
	toggle := w.Checkbox("Put the S-box between the rounds", withSBox, func(ctx ui.Context, _ bool) {
		p.goToStep(ctx, 1-p.step)
	})
	return view{
		steps: 2,
		text: g.Group{
			w.Prose("AES repeats its steps, in rounds. Let $F$ be two rounds of MixColumns alone. That is still linear."),
			w.Prose("Another step of AES is the S-box, which replaces each byte by another from a fixed table. " +
				"The table is made from inverses in GF(256). Will adding survive it?"),
			actions(toggle, p.drawAgain("Other bytes")),
		},
		figure: g.Group{
			stepper.Strip(len(m), 0,
				row("M", m, stepper.Plain), row("N", n, stepper.Plain),
				row("F(M)", m.twoRounds(withSBox), stepper.Plain), row("F(N)", n.twoRounds(withSBox), stepper.Plain),
				row("{F(M)+F(N)}", added, stepper.Line), row("{F(M+N)}", ofSum, stepper.Line)),
			h.P(h.Role("status"), h.Strong(g.Text(verdict))),
		},
		conclusion: w.Prose("The S-box is not linear, so no matrix can stand for $F$."),
	}
}

func (p *Page) moral() view {
	return view{
		wide: true,
		text: w.Prose("Both mix with a matrix over a field. AES does not stop there."),
		figure: table([]string{"", "Our cipher", "AES"},
			[]string{"Steps", "one matrix, once", "a matrix, the S-box and more, for 10 to 14 rounds"},
			[]string{"Linear?", "yes", "no, because of the S-box"},
			[]string{"The key", "makes the matrix", "makes bytes that are added in every round"},
			[]string{"Keys to try", fmt.Sprint(matrix.MaxT(p.f) * (p.q - 1)), "$2^{128}$ or more"},
			[]string{"A known block", "gives the key, if its $S_0$ is not 0", "no practical way to the key is known"}),
		conclusion: h.P(g.Text("Ours is for study. To keep something secret, "),
			p.pageLink("seal/", "seal it with a passphrase"), g.Text(", which uses a standard cipher.")),
		sides: []string{"example"},
	}
}
