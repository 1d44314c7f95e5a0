package workbench

import (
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
		e.renderHeading(),
		e.renderBox(),
		widget.Feedback("key-feedback", e.renderPassphrasePointer(), e.renderReading()),
		e.renderControls())
}

func (e *keyEditor) renderHeading() g.Node {
	toggle := func(ui.Context) { e.adjusting = !e.adjusting }
	return h.Div(h.Class("heading"),
		h.Label(h.For("key"), g.Text("Key")),
		e.copier.Button("key", e.copyText()),
		widget.Button("Random key", func(ctx ui.Context) { e.changed(ctx, e.random()) }),
		widget.Button("Adjust", toggle, h.Class("adjust"), h.Aria("expanded", strconv.FormatBool(e.adjusting))))
}

func (e *keyEditor) renderBox() g.Node {
	return h.Input(h.ID("key"), h.Type("text"), widget.Verbatim(), h.Placeholder("p=89 t=2 r=5"), e.value(e.text),
		h.Aria("describedby", "key-feedback"),
		g.If(e.err != nil, h.Aria("invalid", "true")),
		ui.On("input", func(ctx ui.Context, ev ui.Event) { e.changed(ctx, ev.Value) }))
}

func (e *keyEditor) renderControls() g.Node {
	return h.Div(components.Classes{"controls": true, "open": e.adjusting},
		e.renderField(),
		e.renderNumber("t", "the exponent", &e.t, matrix.MaxT(e.field)),
		e.renderNumber("r", "the diagonal", &e.r, e.field.Order()-1),
		g.Iff(e.field.Degree() > 1, e.renderPoly))
}

// value is [ui.Value] for a control that shows part of the key, and so is empty while that is blank.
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
	key := h.Code(widget.Untranslated(), g.Text(e.key.String()))
	return h.P(h.Class("hint"), g.Text("Read as "), key, widget.Phrase(", in %v."+remark, e.field))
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
	chosen := func(ctx ui.Context, ev ui.Event) {
		if q, err := strconv.Atoi(ev.Value); err == nil {
			e.setOrder(ctx, q)
		}
	}
	order := e.field.Order()
	menu := h.Select(h.ID("field"), widget.Untranslated(), ui.Value(strconv.Itoa(order)), ui.On("input", chosen),
		g.Map(including(listedOrders, order), option))
	return control("field", g.Text("Field"), menu)
}

func variable(name string) g.Node { return h.Var(widget.Untranslated(), g.Text(name)) }

func (e *keyEditor) renderNumber(name, meaning string, value *string, most int) g.Node {
	typed := func(ctx ui.Context, ev ui.Event) {
		*value = ev.Value
		e.write(ctx, "")
	}
	shared := g.Group{h.Min("1"), h.Max(strconv.Itoa(most)), e.value(*value), ui.On("input", typed)}
	return control(name, variable(name),
		h.Input(h.ID(name), h.Type("number"), shared),
		h.Input(h.Type("range"), h.Aria("label", "Slider for "+name+", "+meaning), shared))
}

func (e *keyEditor) renderPoly() g.Node {
	option := func(poly field.Poly) g.Node { return h.Option(g.Text(poly.String())) }
	chosen := func(ctx ui.Context, ev ui.Event) { e.write(ctx, ev.Value) }
	poly := e.field.Poly()
	menu := h.Select(h.ID("poly"), widget.Untranslated(), ui.Value(poly.String()), ui.On("input", chosen),
		g.Map(including(e.polys, poly), option))
	return control("poly", variable("P"), menu)
}
