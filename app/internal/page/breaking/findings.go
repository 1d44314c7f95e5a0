package breaking

import (
	"fmt"
	"image"
	"math"
	"strconv"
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

func (f *findings) renderAnswer() g.Node {
	answer := h.P(h.Class("verdict"), g.Text("No convincing key"))
	if f.Convincing {
		answer = g.Group{
			h.Div(h.Class("row"), h.P(h.Class("verdict"), g.Text(f.Keys[0])), f.copier.Button("key", f.Keys[0])),
			h.P(h.Class("recovered"), g.Attr("dir", "auto"), h.TabIndex("0"), g.Text(f.Texts[0])),
		}
	} else if f.Count > 1 && f.Method == "Known plaintext" {
		answer = h.P(h.Class("verdict"), g.Textf("%d keys fit", f.Count))
	}
	return g.Group{answer, h.H2(g.Text(f.Method)), h.Ol(g.Map(f.Steps, func(step string) g.Node { return h.Li(g.Text(step)) }))}
}

func (f *findings) renderEvidence() g.Node {
	var rows g.Group
	for i, key := range f.Keys {
		rows = append(rows, h.Tr(h.Td(h.Code(g.Text(key))), h.Td(g.Text(f.Scores[i])), h.Td(g.El("bdi", g.Textf("%.40q", f.Texts[i])))))
	}
	return h.Div(h.Class("pair evidence"), ui.Key("evidence"),
		g.If(len(rows) > 0, h.Section(h.Class("stack"), h.H2(g.Text("Candidates")),
			h.Table(h.Class("lines"), h.THead(h.Tr(h.Th(g.Text("Key")), h.Th(g.Text("Bits")), h.Th(g.Text("Message")))), h.TBody(rows)),
			g.If(f.scores != nil && f.Count < 10, h.P(h.Class("hint"), g.Text("Every other key was abandoned, or did no better than noise."))),
			g.If(f.Count > len(rows), h.P(h.Class("hint"), g.Textf("These are the first of %d. The crack command lists them all.", f.Count))))),
		g.Iff(f.scores != nil, f.renderScores),
		f.renderEnd(),
		f.renderKeySpace())
}

func figure(title, caption string, picture ...g.Node) g.Node {
	return h.Section(h.Class("stack"), h.H2(g.Text(title)), g.Group(picture), h.P(h.Class("hint"), g.Text(caption)))
}

func number(name string, n any) g.Node { return g.Attr(name, fmt.Sprint(n)) }

func (f *findings) renderScores() g.Node {
	size := f.scores.Rect.Size()
	caption := fmt.Sprintf("r runs across, from 1 to %d, and t down, from 1 to %d. Brighter is better, and the ring marks t = %d, r = %d.", size.X, size.Y, f.best.T(), f.best.R())
	return figure("The score of every key", caption, h.Div(h.Class("plot scores"), h.Role("img"), h.Aria("label", caption),
		h.Canvas(ui.Picture(f.scores)),
		h.SVG(g.El("circle", number("r", 9),
			g.Attr("cx", fmt.Sprintf("%.2f%%", 100*(float64(f.best.R())-0.5)/float64(size.X))), g.Attr("cy", fmt.Sprintf("%.2f%%", 100*(float64(f.best.T())-0.5)/float64(size.Y)))))))
}

func (f *findings) renderEnd() g.Node {
	var dots strings.Builder
	for i, e := range f.End {
		dots.WriteString("M" + strconv.Itoa(4+i*392/(len(f.End)-1)) + " " + strconv.Itoa(156-e*152/(f.Order-1)) + "h0")
	}
	caption := fmt.Sprintf("The last %d symbols, from 0 at the bottom to %d at the top. Padding draws the curve of z, which in a prime field is its own mirror image, or that upside down.", len(f.End), f.Order-1)
	return figure("The end of the ciphertext", caption,
		h.SVG(h.Class("dots"), g.Attr("viewBox", "0 0 400 160"), h.Role("img"), h.Aria("label", caption), g.El("path", g.Attr("d", dots.String()))))
}

func (f *findings) renderKeySpace() g.Node {
	q := float64(f.Order)
	claimed, actual := q*q*math.Log2(q), math.Log2((q-1)*math.Floor((q-2)/2))
	caption := "The paper counts every q×q matrix. But W follows from t and r alone."
	if _, alpha, _ := field.PrimePower(f.Order); alpha > 1 {
		caption += fmt.Sprintf(" The choice of P adds at most %.0f bits.", math.Ceil(math.Log2(q/float64(alpha))))
	}
	bar := func(label string, bits float64) g.Node {
		return h.Div(h.P(g.Textf("%s: %.0f bits", label, bits)),
			h.SVG(h.Class("bar"), h.Aria("hidden", "true"), g.El("rect", number("height", 14), g.Attr("width", fmt.Sprintf("%.2f%%", max(0.3, 100*bits/max(claimed, 256)))))))
	}
	return figure("The size of the key", caption, bar(fmt.Sprintf("Claimed for GF(%d)", f.Order), claimed), bar("Real", actual), bar("ChaCha20, to compare", 256))
}
