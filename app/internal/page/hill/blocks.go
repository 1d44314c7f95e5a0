package hill

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/hill"
)

const (
	// lettersOnShow is about how many letters the buttons for blocks hold together.
	lettersOnShow = 60

	// mostSums is the largest size for which every sum is written out, and not only the present step's.
	mostSums = 4
)

// blockLetters returns the numbers that go into the chosen block, if there is one.
func (b *bench) blockLetters() []int {
	if len(b.result.In) == 0 {
		return nil
	}
	n := b.cipher.Key().Size()
	return b.result.In[b.block*n:][:n]
}

// product returns the multiplication of the chosen block, in the direction that the page is working in.
func (p *Page) product() stepper.Product {
	key := p.bench.cipher.Key()
	product := stepper.Product{
		Ring: stepper.Modulo(key.Modulus()), In: p.bench.blockLetters(), FromLeft: p.options.Rows,
		Matrix: "K", Column: "M", Result: "C", Entry: key.At, First: 1,
	}
	if p.source == ciphertext {
		product.Matrix = "{(K^{−1})}"
		product.Column, product.Result = product.Result, product.Column
		product.Entry = key.Inverse().At
	}
	return product
}

func (p *Page) renderBlocks() g.Node {
	b := &p.bench
	title := h.H2(g.Text("Block by block"))
	if len(b.result.In) == 0 {
		return h.Section(h.Class("stack part"), title, hint("Type a message or a ciphertext to see it worked out."))
	}
	return h.Section(h.Class("stack part"), title, b.renderChooser(), p.renderSums())
}

func (p *Page) renderTerms() g.Node {
	b := &p.bench
	product := p.product()
	goTo := func(_ ui.Context, step int) { b.step = step }
	return h.Section(h.Class("stack part"), ui.Key("terms"),
		h.H2(widget.Phrase("Block %d, term by term", b.block+1)),
		h.Div(h.Class("terms"),
			h.Div(h.Class("stack"), product.Tables(b.step), product.Controls(b.step, goTo)),
			product.Working(b.step)))
}

// renderChooser has a button for each block, a few dozen letters at a time.
func (b *bench) renderChooser() g.Node {
	n := b.cipher.Key().Size()
	count, atOnce := len(b.result.In)/n, lettersOnShow/n
	first := b.block / atOnce * atOnce
	var buttons g.Group
	for block := first; block < min(first+atOnce, count); block++ {
		buttons = append(buttons, b.blockButton(block, n))
	}
	jump := func(label string, block int) g.Node {
		// A disabled button would drop the focus, so at either end it stays and does nothing.
		if block < 0 || block >= count {
			return widget.Button(label, func(ui.Context) {}, h.Class("quiet"), h.Aria("disabled", "true"))
		}
		return widget.Button(label, func(ui.Context) { b.block = block }, h.Class("quiet"))
	}
	return h.Div(h.Class("blocks"), h.Role("group"), h.Aria("label", "Choose a block"),
		buttons, g.If(count > atOnce, g.Group{jump("Earlier", first-atOnce), jump("Later", first+atOnce)}))
}

func (b *bench) blockButton(block, n int) g.Node {
	in := visible(b.alphabet.Text(b.result.In[block*n:][:n]))
	out := visible(b.alphabet.Text(b.result.Out[block*n:][:n]))
	return h.Button(h.Type("button"), h.Class("chip"), ui.Key(fmt.Sprint(block)),
		h.Aria("pressed", fmt.Sprint(block == b.block)),
		ui.OnClick(func(ui.Context) { b.block = block }),
		widget.Unseen(fmt.Sprintf("Block %d: ", block+1)),
		h.Span(h.Class("before"), widget.Untranslated(), g.Text(in)),
		widget.Unseen(" becomes "),
		h.Span(widget.Untranslated(), g.Text(out)))
}

// onColumns returns the matrix that does to a column what a key does under a convention.
func onColumns(key *hill.Key, c hill.Convention) *hill.Key {
	if c.Rows {
		return key.Transpose()
	}
	return key
}

// longhand writes one entry of a product as a book does: every term, their sum, and only then its remainder.
func longhand(key *hill.Key, i int, block []int) string {
	var terms []string
	sum := 0
	for j, x := range block {
		terms = append(terms, fmt.Sprintf("%d·%d", key.At(i, j), x))
		sum += key.At(i, j) * x
	}
	return strings.Join(terms, "+") + "=" + reduction(sum, key.Modulus())
}

// reduction writes a number, and its remainder if that differs.
func reduction(n, modulus int) string {
	remainder := (n%modulus + modulus) % modulus
	if remainder == n {
		return signed(n)
	}
	return fmt.Sprintf("{%s}≡%d", signed(n), remainder) // the braces keep a minus sign close to its number
}

func (p *Page) renderSums() g.Node {
	b := &p.bench
	key := onColumns(b.cipher.Key(), p.options.Convention)
	if p.source == ciphertext {
		key = key.Inverse()
	}
	block := b.blockLetters()
	var lines g.Group
	for i, out := range key.Apply(block) {
		current := i == b.step/key.Size()
		if !current && key.Size() > mostSums {
			continue
		}
		letter := h.Strong(widget.Untranslated(), g.Text(visible(b.alphabet.Text([]int{out}))))
		lines = append(lines, h.Li(g.If(current, h.Class("marked")),
			h.Span(widget.Formula("%s", longhand(key, i, block))), letter))
	}
	lead := widget.Phrase("%s is %s. Written out in full:", visible(b.alphabet.Text(block)), spaced(block))
	return h.Div(h.Class("stack"), h.P(h.Class("hint"), lead), h.Ul(h.Class("sums"), lines))
}

// spaced writes numbers with spaces between them.
func spaced(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
