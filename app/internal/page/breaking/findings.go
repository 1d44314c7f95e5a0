package breaking

import (
	"fmt"
	"image"
	"math"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// findings are an attack's result, ready to draw.
type findings struct {
	*job.Findings
	scores *image.RGBA // nil unless every key was tried
	best   *cipher.Key
	copier widget.Copier
}

func newFindings(output []byte) (*findings, error) {
	parsed, err := job.ParseFindings(output)
	if err != nil {
		return nil, err
	}
	f := &findings{Findings: parsed}
	if len(f.Map) > 0 {
		f.scores = image.NewRGBA(image.Rect(0, 0, len(f.Map[0]), len(f.Map)))
		for t, row := range f.Map {
			for r := range len(row) {
				f.scores.SetRGBA(r, t, heatmap.Colour(row[r]))
			}
		}
		f.best, err = cipher.ParseKey(f.Keys[0])
	}
	return f, err
}

func (f *findings) renderSteps() g.Node {
	step := func(text string) g.Node { return h.Li(g.Text(text)) }
	return h.Section(h.Class("stack"), h.H2(g.Text(f.Method)), h.Ol(g.Map(f.Steps, step)))
}

func verdict(text g.Node) g.Node { return h.P(h.Class("verdict"), text) }

func (f *findings) renderVerdict() g.Node {
	switch {
	case f.Convincing:
		key := h.P(h.Class("verdict"), widget.Untranslated(), g.Text(f.Keys[0]))
		return g.Group{h.Div(h.Class("row"), key, f.copier.Button("key", f.Keys[0])), recovered(f.Texts[0])}
	case f.Fit && f.Count == 1:
		return g.Group{verdict(widget.Phrase("One key fits: %s", f.Keys[0])), recovered(f.Texts[0])}
	case f.Fit:
		return g.Group{verdict(widget.Phrase("%d keys fit", f.Count)), g.Iff(f.listsFirst(), f.renderEvery)}
	case f.listsFirst():
		return g.Group{verdict(widget.Phrase("The message is one of these %d", f.Count)), f.renderEvery()}
	case f.Tie:
		return g.Group{verdict(g.Text("The best keys tie")), hint("One of them gives:"), recovered(f.Texts[0])}
	}
	return verdict(g.Text("No convincing key"))
}

func recovered(text string) g.Node {
	return h.P(h.Class("recovered"), widget.Untranslated(), g.Attr("dir", "auto"), h.TabIndex("0"), g.Text(text))
}

// listsFirst reports whether the list of every decryption is itself the answer.
func (f *findings) listsFirst() bool { return len(f.EveryKey) > 0 && !f.Convincing && f.Count > 1 }

// renderEvery lists every key with its decryption. Once some are ruled out, it marks the others.
func (f *findings) renderEvery() g.Node {
	var rows g.Group
	for i, key := range f.EveryKey {
		text := g.El("bdi", g.Text(f.EveryText[i]))
		if f.Convincing && key == f.Keys[0] || !f.Convincing && f.Fit && f.Possible[i] == 1 {
			text = h.Mark(text)
		}
		rows = append(rows, h.Li(h.Code(g.Text(key)), g.Text(" "), text))
	}
	return h.Ul(h.Class("every"), widget.Untranslated(), h.TabIndex("0"), h.Aria("label", "Every decryption"), rows)
}

func (f *findings) renderEveryFigure() g.Node {
	caption := fmt.Sprintf("GF(%d) has only these %d keys.", f.Order, len(f.EveryKey))
	return figure("Every decryption", caption, f.renderEvery())
}

// evidence lists the tables and pictures that there are for this result.
func (f *findings) evidence() (list []exhibit) {
	if len(f.EveryKey) > 0 && !f.listsFirst() {
		list = append(list, exhibit{"Every key", f.renderEveryFigure})
	}
	if len(f.EveryKey) == 0 && len(f.Keys) > 0 {
		list = append(list, exhibit{"Candidates", f.renderCandidates})
	}
	if len(f.Counts) > 0 {
		list = append(list, exhibit{"Counts", f.renderCounts})
	}
	if f.scores != nil && !f.listsFirst() {
		list = append(list, exhibit{"Scores", f.renderScores})
	}
	return append(list, exhibit{"Last block", f.renderEnd}, exhibit{"Key size", f.renderKeySpace})
}

func (f *findings) renderEvidence() g.Node {
	render := func(e exhibit) g.Node { return e.render() }
	return h.Div(h.Class("pair evidence"), ui.Key("evidence"), g.Map(f.evidence(), render))
}

func (f *findings) renderCandidates() g.Node {
	var rows g.Group
	for i := range f.Keys {
		key := h.Code(g.Text(f.Keys[i]))
		text := g.El("bdi", g.Textf("%.40q", f.Texts[i]))
		rows = append(rows, h.Tr(h.Td(key), h.Td(g.Text(f.Scores[i])), h.Td(text)))
	}
	head := h.Tr(h.Th(g.Text("Key")), h.Th(g.Text("Bits")), h.Th(g.Text("Message")))
	more := widget.Phrase("These are the first of %d. The crack command lists them all.", f.Count)
	return h.Section(h.Class("stack"),
		h.H2(g.Text("Candidates")),
		h.Table(h.Class("lines"), h.THead(head), h.TBody(widget.Untranslated(), rows)),
		g.If(f.scores != nil && f.Count < 10, hint("Every other key was abandoned, or did no better than noise.")),
		g.If(f.Count > len(rows), h.P(h.Class("hint"), more)))
}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func figure(title, caption string, picture ...g.Node) g.Node {
	return h.Section(h.Class("stack"), h.H2(g.Text(title)), g.Group(picture), hint(caption))
}

// percent is an SVG attribute that is a percentage of the picture's size.
func percent(name string, value float64) g.Node { return g.Attr(name, fmt.Sprintf("%.2f%%", value)) }

func (f *findings) renderScores() g.Node {
	size := f.scores.Rect.Size()
	t, r := f.best.T(), int(f.best.R())
	caption := fmt.Sprintf("r runs across, from 1 to %d, and t down, from 1 to %d. "+
		"Brighter is better, and the ring marks t = %d, r = %d.", size.X, size.Y, t, r)
	if best := f.best.Field(); best.Degree() > 1 {
		caption += fmt.Sprintf(" These are the keys with P = %v.", best.Poly())
	}
	middle := func(n, count int) float64 { return 100 * (float64(n) - 0.5) / float64(count) }
	ring := g.El("circle", g.Attr("r", "9"), percent("cx", middle(r, size.X)), percent("cy", middle(t, size.Y)))
	plot := h.Div(h.Class("plot scores"), h.Role("img"), h.Aria("label", caption),
		h.Canvas(ui.Picture(f.scores)), h.SVG(ring))
	return figure("The score of every t and r", caption, plot)
}

// renderEnd plots the last symbols in a box of 400 by 160, with a margin of 4.
func (f *findings) renderEnd() g.Node {
	var dots strings.Builder
	for i, e := range f.End {
		x, y := 4+i*392/(len(f.End)-1), 156-e*152/(f.Order-1)
		fmt.Fprintf(&dots, "M%d %dh0", x, y) // a line of no length, whose round cap is the dot
	}
	caption := fmt.Sprintf("The last %d symbols, from 0 at the bottom to %d at the top. %s",
		len(f.End), f.Order-1, f.aboutPadding())
	plot := h.SVG(h.Class("dots"), g.Attr("viewBox", "0 0 400 160"), h.Role("img"), h.Aria("label", caption),
		g.El("path", g.Attr("d", dots.String())))
	return figure("The end of the ciphertext", caption, plot)
}

// aboutPadding says what padding would look like in the last block.
func (f *findings) aboutPadding() string {
	const rule = "Where the message is padding, C_i is a constant less z_i·S0"
	if f.Flat {
		return rule + ". This block has S0 = 0, so any padding is a flat line, whatever t is."
	}
	if _, alpha, _ := field.PrimePower(f.Order); alpha > 1 {
		return rule + ", so it follows z."
	}
	return rule + fmt.Sprintf(". Places i and %d − i of padding are then equal if t is even, "+
		"and add up to a constant mod %[1]d if t is odd.", f.Order)
}

func (f *findings) renderKeySpace() g.Node {
	q := float64(f.Order)
	claimed := q * q * math.Log2(q)
	actual := math.Log2((q - 1) * math.Floor((q-2)/2))
	caption := "The paper counts every q×q matrix. But W follows from t and r alone."
	if _, alpha, _ := field.PrimePower(f.Order); alpha > 1 {
		caption = fmt.Sprintf("The paper counts every q×q matrix. But W follows from t, r and P. "+
			"The real size is for one P, whose choice adds at most %.0f more.", math.Ceil(math.Log2(q/float64(alpha))))
	}
	bar := func(label g.Node, bits float64) g.Node {
		width := max(0.3, 100*bits/max(claimed, 256)) // never too thin to see
		shape := g.El("rect", g.Attr("height", "14"), percent("width", width))
		return h.Div(
			h.P(label, widget.Phrase(": %.0f bits", bits)),
			h.SVG(h.Class("bar"), h.Aria("hidden", "true"), shape))
	}
	return figure("The size of the key", caption,
		bar(widget.Phrase("Claimed for %s", fmt.Sprintf("GF(%d)", f.Order)), claimed),
		bar(g.Text("Real"), actual),
		bar(g.Text("ChaCha20, to compare"), 256))
}
