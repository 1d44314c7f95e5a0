package seal

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A keyPair is one that the user had the page make, so that others can lock things for them.
type keyPair struct {
	making           *job.Job
	identity, public string
	saved            bool
	included         bool // whether what the user locks for public keys is for this one too
	copier           widget.Copier
}

func (k *keyPair) unsaved() bool { return k.identity != "" && !k.saved }

// showPair shows the user's key, and makes it first if there is none.
func (p *Page) showPair(ctx ui.Context) {
	p.stop()
	p.receiving = true
	if p.pair.identity != "" {
		return
	}
	p.pair.making.Cancel()
	p.pair.making = job.Make(ctx, job.NewIdentity, func(_ ui.Context, file string, r job.Result) {
		if r.Err != nil {
			p.err = r.Err
			p.receiving = false
			return
		}
		p.pair = keyPair{identity: file, public: r.Report.Name}
	})
}

func (p *Page) saveIdentity(ctx ui.Context) {
	p.pair.saved = true
	ctx.Save(ctx.NewBlob([]byte(p.pair.identity)), "identity.txt")
}

func (p *Page) renderPairButton() g.Node {
	if p.pair.identity != "" {
		return widget.Button("Show my key", p.showPair, h.Class("quiet"))
	}
	return widget.Button("Make a key for receiving", p.showPair, h.Class("quiet"))
}

func (p *Page) renderReceiving() g.Node {
	steps := hint("Making your key…")
	if p.pair.identity != "" {
		steps = p.renderPair()
	}
	return h.Section(h.Class("stack"), ui.Key("receiving"),
		h.H2(g.Text("Your key for receiving")),
		steps,
		h.Div(widget.Button("Back", func(ui.Context) { p.receiving = false })))
}

func (p *Page) renderPair() g.Node {
	save := widget.Button("Save secret key file", p.saveIdentity, g.If(!p.pair.saved, h.Class("primary")), ui.Focus())
	return g.Group{
		h.Div(h.Class("reminder"),
			h.P(g.Text("Save your "+keyFile+", and show it to nobody. "+
				"Only it opens what is locked for you, and this page does not store it.")),
			h.Div(save)),
		h.Div(h.Class("reminder"),
			h.P(g.Text("Give your public key to anyone who wants to lock something for you.")),
			h.Div(h.Class("row"),
				h.Code(widget.Untranslated(), g.Text(p.pair.public)),
				p.pair.copier.LabelledButton("Copy public key", p.pair.public))),
	}
}
