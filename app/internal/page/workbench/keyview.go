package workbench

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	"maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// listedOrders fill the Field menu: every field up to 257, and some larger ones.
var listedOrders = func() (orders []int) {
	for q := 4; q <= 257; q++ {
		if _, _, ok := field.PrimePower(q); ok {
			orders = append(orders, q)
		}
	}
	return append(orders, 343, 512, 729, 1021, 1024, 4096, 59049, 65521, 65536, 65537)
}()

// Render implements [ui.Component].
func (e *keyEditor) Render() g.Node {
	if e.field == nil {
		return nil
	}
	return h.Section(h.Class("key"),
		h.Div(h.Class("heading"),
			h.Label(h.For("key"), g.Text("Key")),
			e.copier.Button("key", e.copyText()),
			widget.Button("Random key", func(ctx ui.Context) { e.changed(ctx, e.random()) }),
			widget.Button("Adjust", func(ui.Context) { e.adjusting = !e.adjusting }, h.Class("adjust"), h.Aria("expanded", strconv.FormatBool(e.adjusting)))),
		h.Input(h.ID("key"), h.Type("text"), widget.Verbatim(), h.Placeholder("p=89 t=2 r=5"), h.Aria("describedby", "key-feedback"),
			g.If(e.err != nil, h.Aria("invalid", "true")), e.value(e.text),
			ui.On("input", func(ctx ui.Context, ev ui.Event) { e.changed(ctx, ev.Value) })),
		widget.Feedback("key-feedback", e.renderReading()),
		h.Div(components.Classes{"controls": true, "open": e.adjusting},
			e.renderField(),
			e.renderNumber("t", "the exponent", &e.t, matrix.MaxT(e.field)),
			e.renderNumber("r", "the diagonal", &e.r, e.field.Order()-1),
			g.Iff(e.field.Degree() > 1, e.renderPoly)),
	)
}

func (e *keyEditor) value(text string) g.Node { return g.If(!e.blank, ui.Value(text)) }

func (e *keyEditor) copyText() string {
	if e.key == nil {
		return ""
	}
	return e.key.String()
}

func (e *keyEditor) renderReading() g.Node {
	if e.err != nil {
		return widget.KeyProblem(e.err, e.changed)
	}
	if e.blank {
		return h.P(h.Class("hint"), g.Text("Type a key, or wait a moment for a random one."))
	}
	remark := ""
	if !e.primitive {
		remark = " P is irreducible but not primitive, which gives a field all the same."
	}
	return h.P(h.Class("hint"), g.Text("Read as "), h.Code(g.Text(e.key.String())), g.Textf(", in %v.%s", e.field, remark))
}

func control(id string, label g.Node, parts ...g.Node) g.Node {
	return h.Div(h.Class("control "+id), ui.Key(id), h.Label(h.For(id), label), h.Div(parts...))
}

// including returns list, with item put first if it lacks it.
func including[E comparable](list []E, item E) []E {
	if slices.Contains(list, item) {
		return list
	}
	return append([]E{item}, list...)
}

func (e *keyEditor) renderField() g.Node {
	option := func(q int) g.Node { return h.Option(h.Value(strconv.Itoa(q)), g.Textf("GF(%d)", q)) }
	return control("field", g.Text("Field"), h.Select(h.ID("field"), ui.Value(strconv.Itoa(e.field.Order())),
		g.Map(including(listedOrders, e.field.Order()), option),
		ui.On("input", func(ctx ui.Context, ev ui.Event) {
			if q, err := strconv.Atoi(ev.Value); err == nil {
				e.setOrder(ctx, q)
			}
		})))
}

func (e *keyEditor) renderNumber(name, meaning string, value *string, most int) g.Node {
	shared := g.Group{h.Min("1"), h.Max(strconv.Itoa(most)), e.value(*value), ui.On("input", func(ctx ui.Context, ev ui.Event) {
		*value = ev.Value
		e.write(ctx, "")
	})}
	return control(name, h.Var(g.Text(name)),
		h.Input(h.ID(name), h.Type("number"), shared),
		h.Input(h.Type("range"), h.Aria("label", fmt.Sprintf("Slider for %s, %s", name, meaning)), shared))
}

func (e *keyEditor) renderPoly() g.Node {
	option := func(poly field.Poly) g.Node { return h.Option(g.Text(poly.String())) }
	return control("poly", h.Var(g.Text("P")), h.Select(h.ID("poly"), ui.Value(e.field.Poly().String()),
		g.Map(including(e.polys, e.field.Poly()), option),
		ui.On("input", func(ctx ui.Context, ev ui.Event) { e.write(ctx, ev.Value) })))
}
