package matrices

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

func (p *Page) prepareExport() {
	e := &p.export
	e.running.Cancel()
	e.running = nil
	e.text = ""
	e.err = nil
	if p.plan.Order <= maxInlineCheck && p.checkErr == nil {
		var text strings.Builder
		e.err = construct.Export(&text, e.format.Name, p.m, p.weight)
		e.text = text.String()
	}
}

func (p *Page) fileName(extension string) string {
	return fmt.Sprintf("matrix-gf%d-order%d.%s", p.plan.Field.Order(), p.plan.Order, extension)
}

func (p *Page) download(ctx ui.Context) {
	e := &p.export
	name := p.fileName(e.format.Extension)
	if e.text != "" {
		ctx.Save(ctx.NewBlob([]byte(e.text)), name)
		return
	}
	e.running.Cancel()
	spec := job.Spec{Op: job.Matrix, Recipe: p.recipe, Format: e.format.Name}
	e.running = job.Start(ctx, spec, ctx.NewBlob(nil), func(ctx ui.Context, r job.Result) {
		e.running = nil
		e.err = r.Err
		if r.Err == nil {
			ctx.Save(r.Output, name)
		}
	})
}

func (p *Page) downloadPicture(ctx ui.Context) {
	ctx.SavePicture(heatmap.Picture(heatmap.Of("M", p.m)), p.fileName("png"))
}

func (p *Page) onFormat(_ ui.Context, e ui.Event) {
	for _, f := range construct.Formats {
		if f.Name == e.Value {
			p.export.format = f
		}
	}
	p.prepareExport()
}

func (p *Page) renderExport() g.Node {
	e := &p.export
	option := func(f construct.Format) g.Node { return h.Option(h.Value(f.Name), g.Text(f.Label)) }
	menu := h.Select(h.ID("format"), h.Aria("label", "Format"), ui.Value(e.format.Name), ui.On("input", p.onFormat),
		g.Map(construct.Formats, option))
	advice := widget.Phrase(
		"An entry is written as its element's number. Above order %d, download it instead of copying.", maxInlineCheck)
	problem := g.Iff(e.err != nil, func() g.Node { return widget.Problem(e.err) })
	return h.Section(h.Class("export"),
		h.H2(g.Text("Export")),
		h.Div(h.Class("row"),
			menu,
			widget.Button("Download", p.download),
			e.copier.Button("export", e.text),
			widget.Button("Download PNG", p.downloadPicture)),
		h.P(h.Class("hint"), advice),
		widget.Feedback("export-feedback", g.If(e.running != nil, widget.Progress("Exporting", 0, 1)), problem))
}
