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
	if e.running, e.text, e.err = nil, "", nil; p.plan.Order <= maxInlineCheck && p.checkErr == nil {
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
	e.running = job.Start(ctx, job.Spec{Op: job.Matrix, Recipe: p.recipe, Format: e.format.Name}, ctx.NewBlob(nil), func(ctx ui.Context, r job.Result) {
		if e.running, e.err = nil, r.Err; r.Err == nil {
			ctx.Save(r.Output, name)
		}
	})
}

func (p *Page) renderExport() g.Node {
	e := &p.export
	option := func(f construct.Format) g.Node { return h.Option(h.Value(f.Name), g.Text(f.Label)) }
	return h.Section(h.Class("export"),
		h.H2(g.Text("Export")),
		h.Div(h.Class("row"),
			h.Select(h.ID("format"), h.Aria("label", "Format"), ui.Value(e.format.Name), g.Map(construct.Formats, option),
				ui.On("input", func(_ ui.Context, ev ui.Event) {
					for _, f := range construct.Formats {
						if f.Name == ev.Value {
							e.format = f
						}
					}
					p.prepareExport()
				})),
			widget.Button("Download", p.download),
			e.copier.Button("export", e.text),
			widget.Button("Download PNG", func(ctx ui.Context) { ctx.SavePicture(heatmap.Picture(heatmap.Of("M", p.m)), p.fileName("png")) })),
		h.P(h.Class("hint"), g.Textf("An entry is written as its element's number. Above order %d, download it instead of copying.", maxInlineCheck)),
		widget.Feedback("export-feedback",
			g.If(e.running != nil, widget.Progress("Exporting", 0, 1)),
			g.Iff(e.err != nil, func() g.Node { return widget.Problem(e.err) })))
}
